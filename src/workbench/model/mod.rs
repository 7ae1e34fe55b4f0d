//! The mathematics on display, and the workers that keep it current. Nothing here draws.

mod computation;
mod open_topic;
mod timeline;

pub(crate) use self::computation::{Basis, Computation, Finished};
pub(crate) use self::open_topic::OpenTopic;
pub(crate) use self::timeline::{Moment, Move, Timeline};
