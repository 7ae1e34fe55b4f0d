//! The public library: opaque wrappers, so that the types inside stay free to change.

mod basis;
mod error;
mod ideal;
mod operations;
mod polynomial;
mod trace;

pub use basis::{Basis, Staircase};
pub use error::{Error, ErrorKind};
pub use ideal::{Canceller, Combination, Ideal};
pub use operations::{Component, Coordinate, Solution};
pub use polynomial::Polynomial;
pub use trace::{Criteria, Step, Strategy, Trace};
