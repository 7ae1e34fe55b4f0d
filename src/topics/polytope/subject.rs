//! What the reader and the workbench know of a polytope.

use std::sync::Arc;

use super::chambers::Family;
use super::monoid::Monoid;
use super::report::PolytopeReport;
use super::{Stated, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::document::Report;
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, NoIdeal, Subject, Topic};
use crate::topics::rational_only;

pub(crate) const SUBJECT: Subject = Subject {
    keywords: &[
        ("polytope", reader::clauses::constraints),
        ("vertices", reader::clauses::rows),
        ("latte", |stating| Ok(Arc::new(reader::files::read(stating)?))),
    ],
    files: Some(&reader::files::Formats),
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

    fn answer(&self, command: &str, monitor: &Monitor) -> Option<Result<Box<dyn Report>, Halt>> {
        (command == "hilbert-basis")
            .then(|| Ok(Box::new(Monoid::of(self, monitor)?) as Box<dyn Report>))
    }
}

impl Topic for Family {
    fn ideal(&self, field: Option<Field>, _: Depth, _: &Monitor) -> Result<Ideal, Halt> {
        rational_only(
            field
                .map(|field| field.parameters().map_or(field.clone(), |ring| ring.field().clone())),
        )?;
        let field = Field::Rationals.with_parameters(self.parameters.clone());
        Ok(Ideal { ring: Ring::plain(field, self.names.clone()), generators: Vec::new() })
    }

    fn guide(&self, _: &Ring) -> Arc<dyn Guide> {
        Arc::new(self.clone())
    }

    fn no_ideal(&self) -> Option<NoIdeal> {
        Some(NoIdeal {
            what: "a polytope with parameters",
            remedy: "`escalera polytope` gives its chambers",
        })
    }

    fn takes_variables(&self) -> bool {
        true
    }

    fn takes_parameters(&self) -> bool {
        true
    }
}
