//! What the reader and the workbench know of a matrix.

use std::sync::Arc;

use super::guide::ToricGuide;
use super::{Matrix, reader};
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::problem::{Depth, Guide, Subject, Topic};

pub(crate) const SUBJECT: Subject = Subject {
    keywords: &[("matrix", |stating| Ok(Arc::new(reader::read(stating)?)))],
    files: Some(&super::files::FourTiTwo),
};

impl Topic for Matrix {
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt> {
        Matrix::ideal(self, field.unwrap_or(Field::Rationals), depth, monitor)
    }

    fn guide(&self, ring: &Ring) -> Arc<dyn Guide> {
        Arc::new(ToricGuide::new(self, ring))
    }
}
