//! An exercise: problem text that reads back, followed on request by its worked solution.

use std::io;

use super::TraceReport;
use crate::algebra::{Polynomial, Ring};
use crate::document::json::{Object, Shown};
use crate::document::{Document, Report, Sink};
use crate::groebner::practice::Level;

pub(crate) struct ExerciseReport {
    pub(crate) seed: u64,
    pub(crate) level: Level,
    pub(crate) ring: Ring,
    pub(crate) generators: Vec<Polynomial>,
    pub(crate) solution: Option<TraceReport>,
}

impl ExerciseReport {
    pub(crate) fn text(&self) -> String {
        let generators: String =
            self.generators.iter().map(|generator| format!("{generator}\n")).collect();
        let title = format!("Level {}, seed {}", self.level.number(), self.seed);
        let ring = format!("vars {}\norder {}", self.ring.names().join(", "), self.ring.order());
        format!("# {title}: find the reduced basis.\n{ring}\n{generators}")
    }
}

impl Report for ExerciseReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        sink(Document::verbatim(&self.text()))?;
        self.solution.iter().try_for_each(|solution| solution.documents(sink))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("seed", Shown(self.seed))?;
        object.field("level", self.level.number())?;
        object.field("problem", Shown(self.text()))?;
        object.strings("generators", &self.generators)?;
        match &self.solution {
            Some(solution) => solution.json(object),
            None => object.ring(&self.ring),
        }
    }
}
