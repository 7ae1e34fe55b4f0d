//! What the reader and the workbench know of a group.

use std::sync::Arc;

use super::comparison::Comparison;
use super::{Finite, Generators, Group, molien, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::Solver;
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, NoIdeal, Subject, Topic};

pub(crate) const SUBJECT: Subject =
    Subject { keywords: &[("group", reader::read_topic)], files: None };

impl Topic for Group {
    /// The ideal whose elimination gives the relations among a minimal set of generators.
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        if field.is_some_and(|field| field != Field::Rationals) {
            let message = "invariants are limited to characteristic 0; leave `field` out";
            return Err(Halt::Limit(message.into()));
        }
        if depth == Depth::RingOnly {
            return Ok(Ideal { ring: self.ring()?, generators: Vec::new() });
        }
        let finite = Finite::required(self, monitor)?;
        let series = molien(&finite, monitor)?;
        self.graph(&Generators::of(&finite, &series, &Solver::default(), monitor)?.invariants)
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }

    fn computes_its_ring(&self) -> bool {
        true
    }

    fn takes_variables(&self) -> bool {
        true
    }
}

impl Topic for Comparison {
    fn ideal(&self, field: Option<Field>, _: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        self.group.ideal(field, Depth::RingOnly, monitor)
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }

    fn no_ideal(&self) -> Option<NoIdeal> {
        Some(NoIdeal {
            what: "a question about invariants",
            remedy: "`escalera invariants FILE` answers it; the group alone has an ideal",
        })
    }

    fn takes_variables(&self) -> bool {
        true
    }
}
