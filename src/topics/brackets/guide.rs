//! How the workbench shows a question about brackets.

use super::report::{BracketReport, SyzygyReport, TABULATED_POINTS};
use super::{Coordinates, Question};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of};
use crate::problem::{Guide, Stage, Steps};
use crate::report::explain::count;

impl Question {
    fn report(&self, monitor: &Monitor) -> Result<BracketReport, Halt> {
        match self {
            Question::Invariant(coordinates, polynomial) => {
                BracketReport::rewriting(coordinates, polynomial, monitor)
            }
            Question::Straighten(given, names) => {
                BracketReport::straightening(given, names, false, true, monitor)
            }
        }
    }

    /// The last point and the dimension.
    fn size(&self) -> (u16, usize) {
        match self {
            Question::Invariant(coordinates, _) => {
                (coordinates.points.last().copied().unwrap_or(0), coordinates.dimension)
            }
            Question::Straighten(given, _) => {
                (given.0.keys().flatten().flatten().copied().max().unwrap_or(0), given.dimension())
            }
        }
    }
}

impl Guide for Question {
    fn summary(&self) -> String {
        format!("brackets of {} in dimension {}", count(self.size().0, "point"), self.size().1)
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        document_of(&self.report(monitor)?)
    }

    fn steps(&self) -> Steps {
        Steps::Stages
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        Ok(self.report(monitor)?.stages)
    }

    fn pane_titles(&self) -> [&'static str; 2] {
        ["Syzygies", "Tableaux"]
    }

    fn table(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let (Question::Straighten(_, names) | Question::Invariant(Coordinates { names, .. }, _)) =
            self;
        match self.size() {
            (points, dimension) if points <= TABULATED_POINTS => {
                document_of(&SyzygyReport::new(points, dimension, names, monitor)?)
            }
            (points, dimension) => Ok(Document::default().paragraph(format!(
                "Too many to list here: run escalera straighten --syzygies {points},{dimension}."
            ))),
        }
    }
}
