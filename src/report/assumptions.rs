//! What an answer with parameters assumes not to vanish.

use std::io;

use crate::algebra::{Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::document::figure::Figure;
use crate::document::json::Object;
use crate::document::{Document, Report, Rich, Sink, math, rich};
use crate::groebner::Solver;

/// `a ≠ 0, a − b ≠ 0`.
pub(crate) fn nonzero(list: &[Polynomial]) -> Rich {
    let distinct = list.iter().enumerate().filter(|(place, it)| !list[..*place].contains(it));
    Rich::joined(distinct.map(|(_, it)| rich![it, math(" ≠ 0")]), ", ")
}

struct Assuming(Box<dyn Report>, Vec<Polynomial>);

/// The report, with the assumptions of the solver's bases if the ring has parameters.
pub(crate) fn assuming(
    report: impl Report + 'static,
    ring: &Ring,
    solver: &Solver,
    monitor: &Monitor,
) -> Result<Box<dyn Report>, Halt> {
    Ok(match solver.assumptions(ring.field(), monitor)? {
        Some(assumed) => Box::new(Assuming(Box::new(report), assumed)),
        None => Box::new(report),
    })
}

impl Report for Assuming {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        self.0.documents(sink)?;
        sink(match &self.1[..] {
            [] => Document::default().paragraph("No step divided by anything that could vanish."),
            assumed => Document::default()
                .heading("Assumptions")
                .list(assumed.chunks(1).map(|it| (rich![], nonzero(it))))
                .paragraph("The steps divided by these. Where one vanishes, put in the values and ask again."),
        })
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        self.0.json(object)?;
        object.strings("assumptions", &self.1)
    }

    fn figure(&self) -> Option<Figure> {
        self.0.figure()
    }

    fn remarks(&self) -> &[String] {
        self.0.remarks()
    }
}
