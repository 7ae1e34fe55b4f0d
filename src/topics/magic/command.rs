//! `escalera magic`.

use num_bigint::BigUint;

use super::reader::read_square;
use super::report::{CountReport, DecompositionReport, MagicReport, stages};
use super::{Unbalanced, decompose};
use crate::command::numbers::natural;
use crate::command::{Answer, Command, Failure, Registration, named_argument, register};
use crate::control::Monitor;
use crate::problem::Staged;
use crate::topics::Method;
use crate::topics::method::MethodFlag;

const TEMPLATE: &str = "\
# Count magic squares
# Try: magic 3 diagonals
magic 3
";

pub(crate) const COMMANDS: &[Registration] = &[register::<Magic>("magic").with_template(TEMPLATE)];

#[derive(clap::Args)]
#[command(
    about = "Count magic squares, or take one apart",
    after_help = "Example:\n  escalera magic 4 --sum 34 --diagonals"
)]
struct Magic {
    /// The number of rows
    #[arg(value_name = "N", value_parser = clap::value_parser!(u8).range(1..=100))]
    order: u8,
    /// Count the squares with this line sum
    #[arg(long, value_parser = natural)]
    sum: Option<BigUint>,
    /// Both diagonals have the line sum too
    #[arg(long)]
    diagonals: bool,
    /// Show the generators, their toric ideal and its series first
    #[arg(long)]
    steps: bool,
    /// Write this square, such as '2 1; 1 2', as a sum of permutation matrices
    #[arg(long, value_name = "SQUARE", conflicts_with_all = ["sum", "diagonals", "steps"])]
    decompose: Option<String>,
    #[command(flatten)]
    method: MethodFlag,
}

impl Command for Magic {
    fn run(self, monitor: &Monitor) -> Answer {
        let magic = super::Magic { order: self.order.into(), diagonals: self.diagonals };

        let wants_formula = self.method.method == Method::Groebner || self.steps;
        if let Some(sum) = self.sum.clone().filter(|_| !wants_formula)
            && let Some(count) = magic.count_alone(&sum, monitor)?
        {
            return Ok(Box::new(CountReport { magic, sum, count }));
        }
        let Some(text) = self.decompose else {
            let series = magic.series(self.method.method, monitor)?;
            let report = MagicReport::new(magic, &series, self.sum, monitor)?;
            let stages = if self.steps { stages(magic, monitor)? } else { Vec::new() };
            return Ok(Box::new(Staged(stages, Box::new(report))));
        };
        let square = named_argument(&text, "--decompose", |text| read_square(text, magic.order))?;
        match decompose(&square, monitor)? {
            Ok(parts) => Ok(Box::new(DecompositionReport(parts))),
            Err(Unbalanced { is_row, place, sum, expected }) => Err(Failure::input(format!(
                "the square is not semi-magic: {} {} adds up to {sum}, but row 1 to {expected}; make all rows and columns agree",
                if is_row { "row" } else { "column" },
                place + 1
            ))),
        }
    }
}
