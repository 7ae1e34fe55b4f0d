//! How the workbench shows a symmetric polynomial.

use super::report::{Family, SymmetricReport};
use super::{Symmetric, all_products};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of, math};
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

    fn pane_titles(&self) -> [&'static str; 2] {
        ["Elementary", "Leading term"]
    }

    fn table(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let mut rows = Vec::new();
        // Those of a higher degree cannot occur.
        for (name, degree) in
            self.tags("e")?.names().iter().zip(1..=self.polynomial().degree().max(1) as usize)
        {
            let elementary =
                all_products(self.polynomial().ring(), 0..self.size(), degree, false, monitor)?;
            rows.push((math(format!("{name} =")), (&elementary).into()));
        }
        Ok(Document::default().list(rows))
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        Ok(SymmetricReport::with_stages(self, Family::PowerSums, monitor)?.stages)
    }
}
