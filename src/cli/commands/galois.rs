//! `escalera galois`.

use super::{Answer, Command};
use crate::algebra::Monitor;
use crate::cli::source::named_argument;
use crate::problem::topics::galois::read_equation;
use crate::report::topics::Staged;
use crate::report::topics::galois::GaloisReport;

#[derive(clap::Args)]
#[command(
    about = "Find the Galois group of a polynomial",
    after_help = "Example:\n  escalera galois 'x^5 - 5x + 12' --steps"
)]
pub(super) struct Galois {
    /// Irreducible over QQ, in one variable, of degree up to 7
    #[arg(allow_hyphen_values = true)]
    polynomial: String,
    /// Show each invariant and its test first
    #[arg(long)]
    steps: bool,
}

impl Command for Galois {
    fn run(self, monitor: &Monitor) -> Answer {
        let equation =
            named_argument(&self.polynomial, "<polynomial>", |text| read_equation(text, monitor))?;
        let report = GaloisReport::new(&equation, monitor)?;
        Ok(Box::new(Staged(if self.steps { report.stages() } else { Vec::new() }, report)))
    }
}
