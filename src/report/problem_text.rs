//! A problem, printed so that it can be read back.

use std::io;

use crate::document::json::{Object, Shown};
use crate::document::{Document, Report, Sink};

pub(crate) struct ProblemText(pub(crate) String);

impl Report for ProblemText {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        sink(Document::verbatim(&self.0))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("problem", Shown(&self.0))
    }
}
