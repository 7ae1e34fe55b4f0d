//! `escalera galois`.

use super::reader;
use super::report::GaloisReport;
use crate::command::{Answer, Command, Registration, named_argument, register};
use crate::control::Monitor;
use crate::problem::{Staged, Stating};

const TEMPLATE: &str = "\
# The Galois group of a polynomial
# Irreducible, up to degree 7.
galois x^4 - 2
";

pub(crate) const COMMANDS: &[Registration] =
    &[register::<Galois>("galois").with_template(TEMPLATE)];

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
        let read = |text: &str| Stating::alone(text, None, monitor, reader::read);
        let equation = named_argument(&self.polynomial, "<polynomial>", read)?;
        let report = GaloisReport::new(&equation, monitor)?;
        let stages = if self.steps { report.stages() } else { Vec::new() };
        Ok(Box::new(Staged(stages, Box::new(report))))
    }
}
