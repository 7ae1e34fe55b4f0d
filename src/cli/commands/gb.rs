//! `escalera gb`.

use crate::command::engine::EngineFlags;
use crate::command::{Answer, Command, Source};
use crate::control::Monitor;
use crate::report::{BasisReport, assuming};
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Compute the reduced Gröbner basis",
    after_help = "Example:\n  echo 'x^2 + y^2 = 1, xy = 1/2' | escalera gb - --order lex"
)]
pub(super) struct Gb {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Command for Gb {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(CATALOGUE, monitor)?;
        let (basis, solver) = self.engine.basis(&problem, monitor)?;
        let report =
            BasisReport { ring: problem.ring.clone(), basis, certainty: solver.certainty() };
        Ok(assuming(report, &problem.ring, &solver, monitor)?)
    }
}
