//! `escalera symmetric`.

use super::{Answer, Command};
use crate::algebra::Monitor;
use crate::cli::arguments::POLYNOMIAL;
use crate::cli::failure::Failure;
use crate::cli::source::{argument, named_argument};
use crate::problem::topics::read_as;
use crate::report::topics::Staged;
use crate::report::topics::symmetric::{Family, SymmetricReport};
use crate::topics::Topic;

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
pub(super) struct Symmetric {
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
    fn run(self, monitor: &Monitor) -> Answer {
        let names = self
            .vars
            .map(|text| named_argument(&text, "--vars", crate::problem::topics::read_names))
            .transpose()?;
        let Topic::Symmetric(symmetric) = argument(&self.polynomial, 0, |text| {
            read_as("symmetric", text, names.as_deref(), monitor)
        })?
        else {
            return Err(Failure::input("give a symmetric polynomial"));
        };
        let family =
            if matches!(self.basis, Basis::Power) { Family::PowerSums } else { Family::Elementary };
        let report = SymmetricReport::new(&symmetric, family, monitor)?;
        Ok(Box::new(Staged(if self.steps { report.stages.clone() } else { Vec::new() }, report)))
    }
}
