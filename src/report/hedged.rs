//! Says how sure an answer is, when it rests on a basis.

use std::io;

use crate::document::figure::Figure;
use crate::document::json::Object;
use crate::document::{Document, Report, Sink};
use crate::groebner::Certainty;

/// A report with the certainty of the basis behind it.
pub(crate) struct Hedged<R>(pub(crate) R, pub(crate) Certainty);

impl<R: Report> Report for Hedged<R> {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        self.0.documents(sink)?;
        sink(super::question::with_certainty(Document::default(), self.1))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        self.0.json(object)?;
        object.field("certainty", self.1.name())
    }

    fn figure(&self) -> Option<Figure> {
        self.0.figure()
    }

    fn remarks(&self) -> &[String] {
        self.0.remarks()
    }
}
