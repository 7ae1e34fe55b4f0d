//! What the reader and the workbench know of a kind of magic square.

use std::sync::Arc;

use super::{Question, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, Subject, Topic};

pub(crate) const SUBJECT: Subject =
    Subject { keywords: &[("magic", |stating| Ok(Arc::new(reader::read(stating)?)))], files: None };

impl Topic for Question {
    /// The relations among the generators.
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        let magic = self.family.magic;
        magic.ideal_of(
            &magic.generators(monitor)?,
            field.unwrap_or(Field::Rationals),
            depth,
            monitor,
        )
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }
}
