//! How work is shared among threads, and how it ends without an answer: when it is told to stop,
//! meets a limit, or breaks an invariant.

mod allowance;
mod assured;
mod monitor;
pub(crate) mod parallel;

pub(crate) use self::allowance::Allowance;
pub(crate) use self::assured::{Assured, broken, contained, unwatched};
pub(crate) use self::monitor::{Halt, Monitor, Progress};
