//! Buchberger's algorithm as a machine that takes one small step at a time, in either direction.
//!
//! A run is a list of stages, one for each batch of generators, and a stage is a list of episodes:
//! one pair, one dropped element or one inter-reduction each. Elements and episodes are only ever
//! appended, so the state at the start of any episode is a prefix of both. Going back means
//! returning there, or to a checkpoint inside a long reduction, and replaying. Nothing is stored
//! for single steps.
//!
//! Saved sessions hold step numbers: the sequence of steps must not change. `tests.rs` pins it.

mod checkpoints;
mod closing;
mod describe;
mod episode;
mod overview;
mod paper;
mod queue;
mod run;
mod stage;
mod step;
#[cfg(test)]
mod tests;

pub(crate) use episode::Outcome;
pub(crate) use overview::{Overview, PairRecord, Phase, Standing};
pub(crate) use paper::Paper;
pub(crate) use run::{Attempt, Pick, Run, buchberger, buchberger_within};
pub(crate) use step::{Chooser, Step, Subject};
