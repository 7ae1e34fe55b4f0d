//! What the reader and the workbench know of a Latin square.

use std::sync::Arc;

use super::table::Census;
use super::{Latin, reader};
use crate::algebra::{Field, Order, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, NoIdeal, Subject, Topic};

pub(crate) const SUBJECT: Subject = Subject { keywords: &[("latin", reader::read)], files: None };

impl Topic for Latin {
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        Latin::ideal(self, field, depth, monitor)
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }
}

impl Topic for Census {
    fn ideal(&self, _: Option<Field>, _: Depth, _: &Monitor) -> Result<Ideal, Halt> {
        self.check()?;
        Ok(Ideal {
            ring: Ring::new(Field::Rationals, Vec::new(), Order::LEX)?,
            generators: Vec::new(),
        })
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(*self)
    }

    fn no_ideal(&self) -> Option<NoIdeal> {
        Some(NoIdeal {
            what: "a table of Latin squares",
            remedy: "`escalera latin N --table` prints it; for an ideal, write one `structure`",
        })
    }
}
