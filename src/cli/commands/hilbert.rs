//! `escalera hilbert`.

use crate::command::engine::SolverFlags;
use crate::command::{Answer, Command, Failure, Source};
use crate::control::{Halt, Monitor};
use crate::report::{HilbertReport, assuming};
use crate::syntax::read_weights;
use crate::topics::CATALOGUE;

const MOST_VALUES: i64 = 1_000_000;

#[derive(clap::Args)]
#[command(
    about = "Find the dimension, the degree, and the Hilbert series, polynomial and function",
    after_help = "Example:\n  echo 'w*y - x^2, x*z - y^2, w*z - x*y' | escalera hilbert - --up-to 5"
)]
pub(super) struct Hilbert {
    #[command(flatten)]
    source: Source,
    /// The degree of each variable, such as 1,2,3; otherwise 1, or a Macaulay2 ring's Degrees
    #[arg(long, value_name = "W1,W2,..", allow_hyphen_values = true)]
    weights: Option<String>,
    /// The last degree at which to give the Hilbert function
    #[arg(
        long,
        value_name = "DEGREE",
        default_value_t = HilbertReport::DEFAULT_UP_TO as u32,
        value_parser = clap::value_parser!(u32).range(..=MOST_VALUES)
    )]
    up_to: u32,
    #[command(flatten)]
    solver: SolverFlags,
}

impl Command for Hilbert {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(CATALOGUE, monitor)?;
        let ideal = problem.ideal();
        let weights = match &self.weights {
            Some(text) => read_weights(text, &ideal.ring)
                .map_err(|reason| Failure::input(format!("--weights: {reason}")))?,
            None => problem.weights().map_err(Halt::Limit)?,
        };
        let up_to = self.up_to as usize;
        let solver = self.solver.solver();
        Ok(assuming(
            HilbertReport::new(&ideal, &weights, up_to, &solver, monitor)?,
            &ideal.ring,
            &solver,
            monitor,
        )?)
    }
}
