//! What the reader and the workbench know of a matrix.

use std::sync::Arc;

use super::guide::ToricGuide;
use super::{Bases, Matrix, binomials, reader};
use crate::algebra::{Field, Order, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, Subject, Topic};
use crate::topics::numbered;

pub(crate) const SUBJECT: Subject = Subject {
    keywords: &[("matrix", |stating| Ok(Arc::new(reader::read(stating)?)))],
    files: Some(&super::files::FourTiTwo),
};

impl Topic for Matrix {
    /// The toric ideal in `x1` to `xn`, by a minimal Markov basis.
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        let field = field.unwrap_or(Field::Rationals);
        let ring = Ring::new(field, numbered("x", self.columns), Order::GREVLEX)?;
        let generators = match depth {
            Depth::Ideal => binomials(&Bases::of(self, &ring, monitor)?.markov, &ring)?,
            Depth::RingOnly => Vec::new(),
        };
        Ok(Ideal { ring, generators })
    }

    fn guide(&self, ring: &Ring) -> Arc<dyn Guide> {
        Arc::new(ToricGuide::new(self, ring))
    }
}
