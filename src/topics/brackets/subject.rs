//! What the reader and the workbench know of a question about brackets.

use std::sync::Arc;

use super::{Question, reader};
use crate::algebra::{Field, Order, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, NoIdeal, Subject, Topic};
use crate::topics::rational_only;

pub(crate) const SUBJECT: Subject = Subject {
    keywords: &[
        ("straighten", |stating| Ok(Arc::new(reader::read_straighten(stating)?))),
        ("brackets", |stating| Ok(Arc::new(reader::read_invariant(stating)?))),
    ],
    files: None,
};

impl Topic for Question {
    fn ideal(&self, field: Option<Field>, _: Depth, _: &Monitor) -> Result<Ideal, Halt> {
        rational_only(field)?;
        let ring = Ring::new(Field::Rationals, Vec::new(), Order::LEX)?;
        Ok(Ideal { ring, generators: Vec::new() })
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }

    fn no_ideal(&self) -> Option<NoIdeal> {
        Some(match self {
            Self::Straighten(..) => NoIdeal {
                what: "a bracket polynomial",
                remedy: "`escalera straighten POLYNOMIAL` straightens it",
            },
            Self::Invariant(..) => NoIdeal {
                what: "an invariant to write in brackets",
                remedy: "`escalera brackets` does that",
            },
        })
    }

    fn takes_variables(&self) -> bool {
        matches!(self, Self::Invariant(..))
    }
}
