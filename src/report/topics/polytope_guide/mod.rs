//! A polytope in the workbench.

use super::Guide;
use crate::algebra::{Halt, Monitor};
use crate::report::Document;
use crate::topics::polytope::Stated;

pub(super) struct PolytopeGuide(pub(super) Stated);

impl Guide for PolytopeGuide {
    fn summary(&self) -> String {
        format!("a polytope in {}", self.0.names.join(", "))
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let dimension = self
            .0
            .polytope(monitor)?
            .map(|polytope| format!("Its dimension is {}.", polytope.dimension()));
        Ok(Document::default().paragraph(dimension.unwrap_or_else(|_| "It is unbounded.".into())))
    }
}
