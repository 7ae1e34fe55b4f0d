//! The commands: a file each, and a row each in [`COMMANDS`].

mod brackets;
mod chromatic;
mod divide;
mod engine;
mod example;
mod exercise;
mod export;
mod fan;
mod galois;
mod gb;
mod hilbert;
mod ideal;
mod invariants;
mod latin;
mod magic;
mod method;
mod polytope;
mod polytope_source;
mod reduce;
mod semigroup;
mod solve;
mod staircase;
mod symmetric;
mod toric;
mod trace;

use clap::ArgMatches;

use super::failure::Failure;
use crate::algebra::Monitor;
use crate::report::results::Report;

/// In the order that the help lists them.
pub(super) const COMMANDS: &[Registration] = &[
    register::<gb::Gb>("gb"),
    register::<trace::Trace>("trace"),
    register::<reduce::Reduce>("reduce"),
    register::<divide::Divide>("divide"),
    register::<staircase::Staircase>("staircase"),
    register::<ideal::Ideal>("ideal"),
    register::<hilbert::Hilbert>("hilbert"),
    register::<solve::Solve>("solve"),
    register::<fan::Fan>("fan"),
    register::<semigroup::Semigroup>("semigroup"),
    register::<latin::Latin>("latin"),
    register::<chromatic::Chromatic>("chromatic"),
    register::<magic::Magic>("magic"),
    register::<toric::Toric>("toric"),
    register::<toric::HilbertBasis>("hilbert-basis"),
    register::<invariants::Invariants>("invariants"),
    register::<galois::Galois>("galois"),
    register::<symmetric::Symmetric>("symmetric"),
    register::<brackets::Straighten>("straighten"),
    register::<brackets::Brackets>("brackets"),
    register::<polytope::Polytope>("polytope"),
    register::<export::Export>("export"),
    register::<example::Example>("example"),
    register::<exercise::Exercise>("exercise"),
];

type Answer = Result<Box<dyn Report>, Failure>;

/// The arguments of a command, with its help. It prints nothing itself.
trait Command: clap::Args {
    fn run(self, monitor: &Monitor) -> Answer;
}

pub(super) struct Registration {
    pub(super) name: &'static str,
    pub(super) arguments: fn(clap::Command) -> clap::Command,
    pub(super) run: fn(&ArgMatches, &Monitor) -> Answer,
}

const fn register<C: Command>(name: &'static str) -> Registration {
    Registration {
        name,
        arguments: C::augment_args,
        run: |matches, monitor| C::from_arg_matches(matches)?.run(monitor),
    }
}
