//! What the reader and the workbench know of a Latin square.

use std::sync::Arc;

use super::{Latin, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, Subject, Topic};

pub(crate) const SUBJECT: Subject =
    Subject { keywords: &[("latin", |stating| Ok(Arc::new(reader::read(stating)?)))], files: None };

impl Topic for Latin {
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        Latin::ideal(self, field, depth, monitor)
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }
}
