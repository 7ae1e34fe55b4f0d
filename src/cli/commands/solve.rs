//! `escalera solve`.

use crate::algebra::Field;
use crate::command::engine::SolverFlags;
use crate::command::{Answer, Command, Failure, Source};
use crate::control::Monitor;
use crate::report::{SolveReport, Wanted, assuming};
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Solve a system: its real, complex or finite-field solutions, or their components",
    after_help = "There may be up to 4096 solutions, counted with multiplicity. A small problem shows everything without a flag.\n\nExample:\n  \
                  echo 'x^2 + y^2 = 4, xy = 1' | escalera solve - --digits 20"
)]
pub(super) struct Solve {
    #[command(flatten)]
    source: Source,
    /// Decimal places of an irrational coordinate, up to 10000
    #[arg(
        long,
        value_name = "N",
        default_value_t = Wanted::USUAL.digits,
        value_parser = clap::value_parser!(u32).range(1..=10_000)
    )]
    digits: u32,
    /// List the complex solutions too, however many there are
    #[arg(long)]
    complex: bool,
    /// Give the irreducible components, and the isolated points of an infinite set
    #[arg(long)]
    components: bool,
    #[command(flatten)]
    solver: SolverFlags,
}

impl Command for Solve {
    fn run(self, monitor: &Monitor) -> Answer {
        let ideal = self.source.read(CATALOGUE, monitor)?.ideal();
        let (field, solver) = (ideal.ring.field(), self.solver.solver());
        if self.complex && *field != Field::Rationals {
            return Err(Failure::input(format!(
                "`--complex` needs the field QQ, not {field}: leave it out, or make the field's names variables"
            )));
        }
        let wanted =
            Wanted { digits: self.digits, complex: self.complex, components: self.components };
        Ok(assuming(
            SolveReport::new(&ideal, wanted, &solver, monitor)?,
            &ideal.ring,
            &solver,
            monitor,
        )?)
    }
}
