//! What the reader and the workbench know of a symmetric polynomial.

use std::sync::Arc;

use super::guide::SymmetricGuide;
use super::{Symmetric, reader};
use crate::algebra::{Field, Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, Subject, Topic};
use crate::topics::rational_only;

pub(crate) const SUBJECT: Subject = Subject {
    keywords: &[("symmetric", |stating| Ok(Arc::new(reader::read(stating)?)))],
    files: None,
};

impl Topic for Symmetric {
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        rational_only(field)?;
        Symmetric::ideal(self, depth, monitor)
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(SymmetricGuide(self.clone()))
    }

    fn takes_variables(&self) -> bool {
        true
    }

    fn queries(&self, ring: &Ring) -> Vec<Polynomial> {
        self.polynomial().in_ring(ring).into_iter().collect()
    }
}
