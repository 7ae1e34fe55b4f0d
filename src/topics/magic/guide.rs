//! How the workbench shows a kind of magic square.

use super::Magic;
use super::report::{MagicReport, name, stages};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of};
use crate::problem::{Guide, Stage, Steps};
use crate::topics::Method;

impl Guide for Magic {
    fn summary(&self) -> String {
        format!("the relations among the generators of the {}", name(*self))
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let series = self.series(Method::Auto, monitor)?;
        document_of(&MagicReport::new(*self, &series, None, monitor)?)
    }

    fn steps(&self) -> Steps {
        Steps::StagesThenIdeal
    }

    fn pane_titles(&self) -> [&'static str; 2] {
        ["Counts", "Generators"]
    }

    fn table(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let series = self.series(Method::Auto, monitor)?;
        Ok(Document::default().with(MagicReport::new(*self, &series, None, monitor)?.table()))
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        stages(*self, monitor)
    }
}
