//! How the workbench shows a kind of magic square.

use super::Magic;
use super::report::{MagicReport, name, stages};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of};
use crate::problem::{Guide, Stage, Steps};
use crate::topics::Method;

pub(super) struct MagicGuide(pub(super) Magic);

impl Guide for MagicGuide {
    fn summary(&self) -> String {
        format!("the relations among the generators of the {}", name(self.0))
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        document_of(&MagicReport::new(
            self.0,
            &self.0.series(Method::Auto, monitor)?,
            None,
            monitor,
        )?)
    }

    fn steps(&self) -> Steps {
        Steps::StagesThenIdeal
    }

    fn pane_titles(&self) -> [&'static str; 2] {
        ["Table", "Generators"]
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        stages(self.0, monitor)
    }
}
