//! What the reader and the workbench know of a colouring.

use std::sync::Arc;

use super::guide::GraphGuide;
use super::{Colouring, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, Subject, Topic};

pub(crate) const SUBJECT: Subject =
    Subject { keywords: &[("graph", |stating| Ok(Arc::new(reader::read(stating)?)))], files: None };

impl Topic for Colouring {
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        Colouring::ideal(self, field, depth, monitor)
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(GraphGuide(self.clone()))
    }
}
