//! The flags that choose how a basis is computed, shared by the commands that need one.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::algebra::{Halt, Monitor, Polynomial};
use crate::groebner::{Criteria, Run, Settings, Strategy, buchberger};
use crate::problem::Problem;

impl ValueEnum for Strategy {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.name().into())
    }
}

impl ValueEnum for Criteria {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.name().into())
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Engine {
    Auto,
    Buchberger,
}

#[derive(clap::Args)]
pub(super) struct EngineFlags {
    /// What computes the basis; the answer is the same
    #[arg(long, default_value = "auto", help_heading = "Algorithm")]
    engine: Engine,
    /// Which pair Buchberger's algorithm takes next (sugar unless given)
    #[arg(long, help_heading = "Algorithm")]
    strategy: Option<Strategy>,
    /// Which criteria may skip a pair (all unless given)
    #[arg(long, help_heading = "Algorithm")]
    criteria: Option<Criteria>,
}

impl EngineFlags {
    /// The reduced basis, smallest leading monomial first.
    pub(super) fn basis(
        &self,
        problem: &Problem,
        monitor: &Monitor,
    ) -> Result<Vec<Polynomial>, Halt> {
        match (self.engine, self.strategy, self.criteria) {
            (Engine::Auto | Engine::Buchberger, None, None) => {
                buchberger(&problem.ring, &problem.generators, monitor)
            }
            _ => self.run(problem).finish(monitor),
        }
    }

    /// A run of the stepper, for work that needs its history.
    pub(super) fn run(&self, problem: &Problem) -> Run {
        let strategy = self.strategy.unwrap_or(Strategy::Sugar);
        Run::new(
            &problem.ring,
            &problem.generators,
            Settings { strategy, criteria: self.criteria.unwrap_or_default() },
        )
    }
}
