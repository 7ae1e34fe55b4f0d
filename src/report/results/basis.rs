//! A reduced Gröbner basis.

use std::io;

use super::{Report, Sink, in_ring, numbered_list};
use crate::algebra::{Polynomial, Ring};
use crate::report::explain::count;
use crate::report::json::{Object, Shown};

pub(crate) struct BasisReport {
    pub(crate) ring: Ring,
    pub(crate) basis: Vec<Polynomial>,
}

impl Report for BasisReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let title = format!("Reduced Gröbner basis: {}", count(self.basis.len(), "polynomial"));
        let document = in_ring(&self.ring).heading(title);
        sink(match self.basis.first() {
            None => {
                document.paragraph("Every generator is 0, and the zero ideal has the empty basis.")
            }
            Some(first) if first.is_constant() => document
                .with(numbered_list('g', &self.basis))
                .paragraph("The ideal is the whole ring: the equations have no common solution."),
            Some(_) => document.with(numbered_list('g', &self.basis)),
        })
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.ring(&self.ring)?;
        object.strings("basis", &self.basis)?;
        object.field("certainty", Shown("proved"))
    }
}
