//! `escalera solve`.

use crate::command::engine::SolverFlags;
use crate::command::{Answer, Command, Failure, Source};
use crate::control::Monitor;
use crate::report::SolveReport;
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Count the solutions of a system over QQ, and list the real ones",
    after_help = "There may be up to 4096 solutions, counted with multiplicity.\n\nExample:\n  \
                  echo 'x^2 + y^2 = 4, xy = 1' | escalera solve - --digits 20"
)]
pub(super) struct Solve {
    #[command(flatten)]
    source: Source,
    /// Decimal places of an irrational coordinate, up to 10000
    #[arg(
        long,
        value_name = "N",
        default_value_t = SolveReport::DEFAULT_DIGITS,
        value_parser = clap::value_parser!(u32).range(1..=10_000)
    )]
    digits: u32,
    #[command(flatten)]
    solver: SolverFlags,
}

impl Command for Solve {
    fn run(self, monitor: &Monitor) -> Answer {
        let ideal = self.source.read(CATALOGUE, monitor)?.ideal();
        if let Some(reason) = SolveReport::refusal(&ideal.ring) {
            return Err(Failure::input(reason));
        }
        Ok(Box::new(SolveReport::new(&ideal, self.digits, &self.solver.solver(), monitor)?))
    }
}
