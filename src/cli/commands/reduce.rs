//! `escalera reduce`.

use crate::command::engine::EngineFlags;
use crate::command::{Answer, Command, Failure, POLYNOMIAL, Source, argument};
use crate::control::Monitor;
use crate::groebner::{Solver, denominators};
use crate::report::{Hedged, NormalFormReport, assuming};
use crate::syntax::read_queries;
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Find normal forms, and so test membership of the ideal",
    after_help = "Example:\n  echo 'x^2 - y, y^2 - 1' | escalera reduce - 'x^4 - 1' 'x^1..5'"
)]
pub(super) struct Reduce {
    #[command(flatten)]
    source: Source,
    /// Polynomials, or ranges such as x^1..30; without any, the file's `reduce` rows
    #[arg(value_name = POLYNOMIAL)]
    polynomials: Vec<String>,
    /// Also write each as a combination of the file's generators, plus its normal form
    #[arg(long)]
    cofactors: bool,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Command for Reduce {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(CATALOGUE, monitor)?;
        let ring = problem.ring.clone();
        let mut queries =
            if self.polynomials.is_empty() { problem.queries.clone() } else { Vec::new() };
        for (place, text) in self.polynomials.iter().enumerate() {
            queries.extend(argument(text, place, |text| read_queries(text, &ring, monitor))?);
        }
        if queries.is_empty() {
            return Err(Failure::input(
                "there is nothing to reduce: give a polynomial after the file, or put a line such as `reduce x^3` in it",
            ));
        }
        let divided = denominators(&queries);
        let (report, solver) = if self.cofactors {
            let (mut run, solver) = (self.engine.run(&problem), Solver::default());
            run.finish(monitor)?;
            solver.assume(run.divisors());
            (NormalFormReport::with_cofactors(ring, queries, run.lineage(), monitor)?, solver)
        } else {
            let (basis, solver) = self.engine.basis(&problem, monitor)?;
            (NormalFormReport::new(ring, queries, &basis.expanded(), monitor)?, solver)
        };
        solver.assume(divided);
        Ok(assuming(Hedged(report, solver.certainty()), &problem.ring, &solver, monitor)?)
    }
}
