//! What the reader and the workbench know of a group.

use std::sync::Arc;

use super::guide::GroupGuide;
use super::{Group, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, Subject, Topic};

pub(crate) const SUBJECT: Subject =
    Subject { keywords: &[("group", |stating| Ok(Arc::new(reader::read(stating)?)))], files: None };

impl Topic for Group {
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        Group::ideal(self, field, depth, monitor)
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(GroupGuide(self.clone()))
    }

    fn computes_its_ring(&self) -> bool {
        true
    }

    fn takes_variables(&self) -> bool {
        true
    }
}
