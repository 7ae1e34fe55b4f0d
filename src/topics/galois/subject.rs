//! What the reader and the workbench know of an equation.

use std::sync::Arc;

use super::{Equation, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, NoIdeal, Subject, Topic};

pub(crate) const SUBJECT: Subject = Subject {
    keywords: &[("galois", |stating| Ok(Arc::new(reader::read(stating)?)))],
    files: None,
};

impl Topic for Equation {
    fn ideal(&self, field: Option<Field>, _: Depth, _: &Monitor) -> Result<Ideal, Halt> {
        if field.is_some_and(|field| field != Field::Rationals) {
            return Err(Halt::Limit("Galois groups are found over QQ: leave `field` out".into()));
        }
        Ok(Ideal { ring: self.polynomial.ring().clone(), generators: Vec::new() })
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }

    fn no_ideal(&self) -> Option<NoIdeal> {
        Some(NoIdeal {
            what: "a Galois problem",
            remedy: "`escalera galois POLYNOMIAL` finds the group; for the polynomial's ideal, \
                     remove the word `galois`",
        })
    }
}
