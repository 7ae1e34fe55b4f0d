//! How the workbench shows a symmetric polynomial.

use super::Symmetric;
use super::report::{Family, SymmetricReport};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of};
use crate::problem::{Guide, Stage, Steps};

impl Guide for Symmetric {
    fn summary(&self) -> String {
        let names = self.polynomial().ring().names().join(", ");
        format!("a symmetric polynomial in {names}, and the ideal that names the elementary ones")
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let written = |family| document_of(&SymmetricReport::new(self, family, monitor)?);
        Ok(written(Family::Elementary)?.then(written(Family::PowerSums)?))
    }

    fn steps(&self) -> Steps {
        Steps::StagesThenIdeal
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        Ok(SymmetricReport::new(self, Family::PowerSums, monitor)?.stages)
    }
}
