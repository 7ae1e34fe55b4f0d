//! What the reader and the workbench know of a polytope.

use std::sync::Arc;

use super::report::PolytopeReport;
use super::{Stated, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, NoIdeal, Subject, Topic};
use crate::topics::rational_only;

pub(crate) const SUBJECT: Subject = Subject {
    keywords: &[
        ("polytope", |stating| Ok(Arc::new(reader::read(stating)?))),
        ("vertices", |stating| Ok(Arc::new(reader::points::read(stating)?))),
        ("latte", |stating| Ok(Arc::new(reader::files::read(stating)?))),
    ],
    files: Some(&reader::files::LatteAndCdd),
};

impl Topic for Stated {
    fn ideal(&self, field: Option<Field>, _: Depth, _: &Monitor) -> Result<Ideal, Halt> {
        rational_only(field)?;
        Ok(Ideal { ring: PolytopeReport::ring(self)?, generators: Vec::new() })
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }

    fn no_ideal(&self) -> Option<NoIdeal> {
        let remedy = "`escalera polytope` answers questions about it";
        Some(NoIdeal { what: "a polytope", remedy })
    }

    fn takes_variables(&self) -> bool {
        true
    }
}
