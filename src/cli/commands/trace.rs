//! `escalera trace`.

use super::{Answer, Command};
use crate::algebra::Monitor;
use crate::cli::source::Source;
use crate::groebner::{Criteria, Settings, Strategy};
use crate::report::results::TraceReport;

#[derive(clap::Args)]
#[command(
    about = "Show every step of Buchberger's algorithm",
    after_help = "Example:\n  echo 'x^3 - 2xy, x^2y - 2y^2 + x' | escalera trace - --order grlex"
)]
pub(super) struct Trace {
    #[command(flatten)]
    source: Source,
    /// Which pair is taken next: the oldest, the least lcm or the least sugar
    #[arg(long, value_enum, default_value_t, help_heading = "Algorithm")]
    strategy: Strategy,
    /// Which criteria may skip a pair
    #[arg(long, value_enum, default_value_t, help_heading = "Algorithm")]
    criteria: Criteria,
}

impl Command for Trace {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(monitor)?;
        let settings = Settings { strategy: self.strategy, criteria: self.criteria };
        Ok(Box::new(TraceReport::new(problem.ring, &problem.generators, settings, monitor)?))
    }
}
