//! `escalera fan`.

use crate::command::{Answer, Command, Source};
use crate::control::Monitor;
use crate::groebner::fan;
use crate::report::FanReport;
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "List every reduced basis of the ideal, each with a weight vector that gives it",
    after_help = "The problem may have up to 8 variables. With 2 or 3, svg and tikz draw the fan.\n\nExample:\n  echo 'y - x^2, z - x^3' | escalera fan -"
)]
pub(super) struct Fan {
    #[command(flatten)]
    source: Source,
    /// Stop without an answer if there are more cones than this
    #[arg(long, value_name = "N", default_value_t = fan::MAX_CONES)]
    max_cones: usize,
}

impl Command for Fan {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(CATALOGUE, monitor)?;
        let fan = fan::Fan::of(&problem.ring, &problem.generators, self.max_cones, monitor)?;
        Ok(Box::new(FanReport { ring: problem.ring, fan }))
    }
}
