//! How the workbench shows a symmetric polynomial.

use super::Symmetric;
use super::report::{Family, SymmetricReport};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of};
use crate::problem::{Guide, Stage, Steps};

pub(super) struct SymmetricGuide(pub(super) Symmetric);

impl Guide for SymmetricGuide {
    fn summary(&self) -> String {
        format!(
            "a symmetric polynomial in {}, and the ideal that names the elementary ones",
            self.0.polynomial().ring().names().join(", ")
        )
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let written = |family| document_of(&SymmetricReport::new(&self.0, family, monitor)?);
        Ok(written(Family::Elementary)?.then(written(Family::PowerSums)?))
    }

    fn steps(&self) -> Steps {
        Steps::StagesThenIdeal
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        Ok(SymmetricReport::new(&self.0, Family::PowerSums, monitor)?.stages)
    }
}
