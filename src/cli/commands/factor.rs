//! `escalera factor`, `gcd` and `resultant`.

use crate::command::source::RingFlags;
use crate::command::{Answer, Command, Failure, POLYNOMIAL};
use crate::control::Monitor;
use crate::report::{FactorReport, GcdReport, ResultantReport};
use crate::syntax::read_variables;
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Factor a polynomial into irreducible ones",
    after_help = "Examples:\n  escalera factor 'x^4 - y^4'\n  escalera factor 'x^4 + 1' --field 'QQ[i]'"
)]
pub(super) struct Factor {
    /// In any number of variables, or - for standard input
    #[arg(value_name = POLYNOMIAL)]
    polynomial: String,
    #[command(flatten)]
    ring: RingFlags,
}

impl Command for Factor {
    fn run(self, monitor: &Monitor) -> Answer {
        let polynomial = self.ring.polynomials(&[self.polynomial], CATALOGUE, monitor)?.remove(0);
        Ok(Box::new(FactorReport::new(polynomial, monitor)?))
    }
}

#[derive(clap::Args)]
#[command(
    about = "Find the greatest common divisor of polynomials",
    after_help = "Example:\n  escalera gcd 'x^3 - y^3' 'x^2 - y^2'"
)]
pub(super) struct Gcd {
    /// Two or more
    #[arg(value_name = POLYNOMIAL, num_args = 2.., required = true)]
    polynomials: Vec<String>,
    #[command(flatten)]
    ring: RingFlags,
}

impl Command for Gcd {
    fn run(self, monitor: &Monitor) -> Answer {
        Ok(Box::new(GcdReport::new(
            &self.ring.polynomials(&self.polynomials, CATALOGUE, monitor)?,
            monitor,
        )?))
    }
}

#[derive(clap::Args)]
#[command(
    about = "Eliminate a variable from two polynomials by their resultant",
    after_help = "Example:\n  escalera resultant 'a*x^2 + b*x + c' '2a*x + b' x --matrix"
)]
pub(super) struct Resultant {
    /// The polynomial f
    #[arg(value_name = POLYNOMIAL)]
    first: String,
    /// The polynomial g
    #[arg(value_name = POLYNOMIAL)]
    second: String,
    /// The variable to eliminate, unless there is only one
    #[arg(value_name = "VAR")]
    variable: Option<String>,
    /// Show Sylvester's matrix too
    #[arg(long)]
    matrix: bool,
    #[command(flatten)]
    ring: RingFlags,
}

impl Command for Resultant {
    fn run(self, monitor: &Monitor) -> Answer {
        let pair = self.ring.polynomials(&[self.first, self.second], CATALOGUE, monitor)?;
        let ring = pair[0].ring();
        let only = ring.names().first().filter(|_| ring.variables() == 1);
        let named = self.variable.as_ref().or(only).map_or("", String::as_str);
        let [variable] = read_variables(named, ring).map_err(Failure::input)?[..] else {
            return Err(Failure::input("a resultant eliminates one variable: name just one"));
        };
        Ok(Box::new(ResultantReport::new([&pair[0], &pair[1]], variable, self.matrix, monitor)?))
    }
}
