//! `escalera staircase`.

use super::engine::EngineFlags;
use super::{Answer, Command};
use crate::algebra::Monitor;
use crate::cli::source::Source;
use crate::report::results::StaircaseReport;

#[derive(clap::Args)]
#[command(
    about = "Show the corners of the leading ideal and the standard monomials",
    after_help = "Example:\n  echo 'x^3 - y, y^3 - xy' | escalera staircase -"
)]
pub(super) struct Staircase {
    #[command(flatten)]
    source: Source,
    /// Count the standard monomials without listing them
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Command for Staircase {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(monitor)?;
        let basis = self.engine.basis(&problem, monitor)?;
        let report = StaircaseReport::counted(problem.ring, &basis, monitor)?;
        Ok(Box::new(if self.count { report } else { report.listed(monitor)? }))
    }
}
