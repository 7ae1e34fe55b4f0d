//! A reduced Gröbner basis.

use std::io::{self, Write};

use super::explain::count;
use super::{in_ring, numbered_list};
use crate::algebra::{Flat, Ring};
use crate::document::json::Object;
use crate::document::text::{self, Style};
use crate::document::{Document, Report, Sink, bulk};
use crate::groebner::{Basis, Certainty};

pub(crate) struct BasisReport {
    pub(crate) ring: Ring,
    pub(crate) basis: Basis,
    pub(crate) certainty: Certainty,
}

impl BasisReport {
    fn opening(&self) -> Document {
        let caveat = match self.certainty {
            Certainty::Probabilistic => " (probabilistic; --certify proves it)",
            Certainty::Proved => "",
        };
        let size = count(self.basis.len(), "polynomial");
        in_ring(&self.ring).heading(format!("Reduced Gröbner basis: {size}{caveat}"))
    }
}

impl Report for BasisReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let (document, basis) = (self.opening(), self.basis.expanded());
        sink(match basis.first() {
            None => {
                document.paragraph("Every generator is 0, and the zero ideal has the empty basis.")
            }
            Some(first) if first.is_constant() => document
                .with(numbered_list('g', &basis))
                .paragraph("The ideal is the whole ring: the equations have no common solution."),
            Some(_) => document.with(numbered_list('g', &basis)),
        })
    }

    fn plain_text(&self, out: &mut dyn Write) -> Option<io::Result<()>> {
        let indent = self.basis.len().to_string().len() + 2;
        (self.basis.len() > 1 && self.ring.field().adjoined().is_none()).then(|| {
            text::write(&self.opening(), Style::PLAIN, out)?;
            bulk::write(&self.basis, out, &|place| (format!("g{:<indent$}", place + 1), "\n"))
        })
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.ring(&self.ring)?;
        object.basis("basis", &self.basis)?;
        if self.ring.field().functions().is_some() {
            object.strings(
                "cleared",
                Flat::expanded(&self.ring, &self.basis.expanded()).map_err(io::Error::other)?.1,
            )?;
        }
        object.field("certainty", self.certainty.name())
    }
}
