//! `escalera divide`.

use crate::command::{Answer, Command, POLYNOMIAL, Source, argument};
use crate::control::Monitor;
use crate::report::DivisionReport;
use crate::syntax::read_polynomial;
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Divide a polynomial by the list as written, as on paper",
    after_help = "Example:\n  echo 'xy - 1, y^2 - 1' | escalera divide - 'x^2y + xy^2 + y^2' --order lex"
)]
pub(super) struct Divide {
    #[command(flatten)]
    source: Source,
    /// The polynomial to divide
    #[arg(value_name = POLYNOMIAL)]
    polynomial: String,
}

impl Command for Divide {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(CATALOGUE, monitor)?;
        let dividend =
            argument(&self.polynomial, 0, |text| read_polynomial(text, &problem.ring, monitor))?;
        Ok(Box::new(DivisionReport::new(&dividend, &problem.generators, monitor)?))
    }
}
