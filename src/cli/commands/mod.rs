//! The commands about ideals, a file each, and the list of all commands.

mod divide;
mod example;
mod exercise;
mod export;
mod factor;
mod fan;
mod gb;
mod hilbert;
mod ideal;
mod mark;
mod plot;
mod reduce;
mod solve;
mod staircase;
mod trace;

use crate::command::{Registration, register};
use crate::topics;

const ON_IDEALS: &[Registration] = &[
    register::<gb::Gb>("gb"),
    register::<trace::Trace>("trace"),
    register::<reduce::Reduce>("reduce"),
    register::<divide::Divide>("divide"),
    register::<staircase::Staircase>("staircase"),
    register::<ideal::Ideal>("ideal"),
    register::<hilbert::Hilbert>("hilbert"),
    register::<solve::Solve>("solve"),
    register::<factor::Factor>("factor"),
    register::<factor::Gcd>("gcd"),
    register::<factor::Resultant>("resultant"),
    register::<plot::Plot>("plot"),
    register::<fan::Fan>("fan"),
];

const WRITING_PROBLEMS: &[Registration] = &[
    register::<export::Export>("export"),
    register::<example::Example>("example"),
    register::<exercise::Exercise>("exercise"),
    register::<mark::Mark>("mark"),
];

/// In the order that the help lists them.
pub(super) fn all() -> impl Iterator<Item = &'static Registration> {
    ON_IDEALS.iter().chain(topics::COMMANDS.iter().copied().flatten()).chain(WRITING_PROBLEMS)
}
