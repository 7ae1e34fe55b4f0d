//! `escalera galois`.

use super::reader::read_equation;
use super::report::GaloisReport;
use crate::command::{Answer, Command, Registration, named_argument, register};
use crate::control::Monitor;
use crate::problem::Staged;

pub(crate) const COMMANDS: &[Registration] = &[register::<Galois>("galois")];

#[derive(clap::Args)]
#[command(
    about = "Find the Galois group of a polynomial",
    after_help = "Example:\n  escalera galois 'x^5 - 5x + 12' --steps"
)]
struct Galois {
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
