//! What every result can do: give its documents for people, and its keys for programs.

use std::io;

use super::figure::Figure;
use super::json::Object;
use super::{Block, Document};
use crate::control::Halt;

/// Takes the parts of a report in turn.
pub(crate) type Sink<'a> = dyn FnMut(Document) -> io::Result<()> + 'a;

pub(crate) trait Report {
    /// The result for people, in as many parts as it needs to keep each one small.
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()>;

    /// The documents as a file or a pipe gets them, where there is a faster way to write that.
    fn plain_text(&self, _out: &mut dyn io::Write) -> Option<io::Result<()>> {
        None
    }

    /// The result for programs. Released keys never change their meaning.
    fn json(&self, object: &mut Object<'_>) -> io::Result<()>;

    /// Why there is nothing to give to programs, if that is so.
    fn without_json(&self) -> Option<&str> {
        None
    }

    /// What CSV holds: a header, and then the rows.
    fn cells(&self) -> Option<Vec<Vec<String>>> {
        None
    }

    /// What SVG and TikZ show.
    fn figure(&self) -> Option<Figure> {
        None
    }

    /// What the user should know, though it is no part of the result.
    fn remarks(&self) -> &[String] {
        &[]
    }
}

/// A document that is already made. It has nothing to say to programs.
impl Report for Document {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        sink(self.clone())
    }

    fn json(&self, _: &mut Object<'_>) -> io::Result<()> {
        Ok(())
    }

    fn figure(&self) -> Option<Figure> {
        self.blocks.iter().find_map(|block| match block {
            Block::Figure(figure, _) => Some(figure.clone()),
            _ => None,
        })
    }
}

/// A whole report as one document.
pub(crate) fn document_of(report: &dyn Report) -> Result<Document, Halt> {
    let mut whole = Document::default();
    let written = report.documents(&mut |part| {
        whole.blocks.extend(part.blocks);
        Ok(())
    });
    written.map(|()| whole).map_err(|error| Halt::Limit(error.to_string()))
}
