//! `escalera symmetric`.

use super::reader;
use super::report::{Family, SymmetricReport};
use crate::command::{
    Answer, Command, POLYNOMIAL, Registration, argument, named_argument, register,
};
use crate::control::Monitor;
use crate::problem::{Staged, Stating};
use crate::syntax::read_names;

const TEMPLATE: &str = "\
# Rewrite a symmetric polynomial
# In e1, e2, ... and power sums.
symmetric x^3 + y^3 + z^3
";

pub(crate) const COMMANDS: &[Registration] =
    &[register::<Symmetric>("symmetric").with_template(TEMPLATE)];

#[derive(Clone, Copy, clap::ValueEnum)]
enum Basis {
    Elementary,
    #[value(alias = "power-sums")]
    Power,
}

#[derive(clap::Args)]
#[command(
    about = "Write a symmetric polynomial in the elementary ones or the power sums",
    after_help = "Example:\n  escalera symmetric 'x^3 + y^3' --steps"
)]
struct Symmetric {
    /// The symmetric polynomial
    #[arg(value_name = POLYNOMIAL)]
    polynomial: String,
    /// Write it in e1, e2, ... or in p1, p2, ...
    #[arg(long, default_value = "elementary")]
    basis: Basis,
    /// Its variables, such as x,y,z, where they could be misread
    #[arg(long)]
    vars: Option<String>,
    /// Show each leading term being cancelled
    #[arg(long)]
    steps: bool,
}

impl Command for Symmetric {
    fn prepare_for_json(&mut self) {
        self.steps = false;
    }

    fn run(self, monitor: &Monitor) -> Answer {
        let names =
            self.vars.map(|text| named_argument(&text, "--vars", read_names)).transpose()?;
        let read = |text: &str| Stating::alone(text, names.as_deref(), monitor, reader::read);
        let symmetric = argument(&self.polynomial, 0, read)?;
        let family =
            if matches!(self.basis, Basis::Power) { Family::PowerSums } else { Family::Elementary };
        let write = if self.steps { SymmetricReport::with_stages } else { SymmetricReport::new };
        let report = write(&symmetric, family, monitor)?;
        Ok(Box::new(Staged(report.stages.clone(), Box::new(report))))
    }
}
