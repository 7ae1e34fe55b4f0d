//! What the reader is told of the topics: their keywords, and the other programs' files that they read.

use std::io;
use std::path::Path;
use std::sync::Arc;

use super::{Topic, Unmarked};
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::control::Monitor;
use crate::syntax::evaluate::Evaluator;
use crate::syntax::{Diagnostic, Fault, Span, infer};

/// Every topic that a text may state.
#[derive(Clone, Copy)]
pub(crate) struct Catalogue(pub(crate) &'static [Subject]);

/// What one topic's folder registers.
pub(crate) struct Subject {
    /// Each keyword, with the reader of all that follows it up to the next keyword.
    pub(crate) keywords: &'static [(&'static str, Read)],
    pub(crate) files: Option<&'static dyn Files>,
}

pub(crate) type Read = fn(&Stating<'_>) -> Result<Arc<dyn Topic>, Fault>;

/// The files of other programs that a topic reads. They come without its keyword.
pub(crate) trait Files: Sync {
    /// The keyword for a whole text of its own, in which no other word then counts as one.
    fn claims_all(&self, _text: &str) -> Option<&'static str> {
        None
    }

    /// For the lines of a text that follow no keyword.
    fn claims(&self, text: &str, lines: Span, unmarked: Unmarked) -> Option<Claim>;

    /// The text for an editor, where it must say what only the file's name said; or why it cannot.
    fn for_editor(&self, text: String, unmarked: Unmarked) -> Result<String, &'static str>;

    /// Refuses files beside this one that would change its ideal. `is_ordered` if a flag gives the order.
    fn check_beside(
        &self,
        _path: &Path,
        _text: &str,
        _is_ordered: bool,
        _read: fn(&Path) -> io::Result<String>,
    ) -> Result<(), String> {
        Ok(())
    }
}

/// The keyword that some lines stand under. Of two claims the later in this list wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Claim {
    /// They have the right look.
    Likely(&'static str),
    /// They have the words of one program's format.
    Certain(&'static str),
}

impl Catalogue {
    pub(super) fn keywords(self) -> impl Iterator<Item = &'static (&'static str, Read)> {
        self.0.iter().flat_map(|subject| subject.keywords)
    }

    pub(crate) fn files(self) -> impl Iterator<Item = &'static dyn Files> {
        self.0.iter().filter_map(|subject| subject.files)
    }

    /// A file's text for an editor, where it must say what only its name said; or why it cannot.
    pub(crate) fn with_format_named(
        self,
        path: &Path,
        text: String,
    ) -> Result<String, &'static str> {
        let Some(unmarked) = Unmarked::of_name(path) else { return Ok(text) };
        self.files().try_fold(text, |text, files| files.for_editor(text, unmarked))
    }
}

/// A topic's statement within a text.
#[derive(Clone, Copy)]
pub(crate) struct Stating<'a> {
    pub(crate) text: &'a str,
    pub(crate) keyword: Span,
    pub(crate) body: Span,
    /// What `vars` declares. If these are the variables of the topic's ideal, they rank them.
    pub(crate) variables: Option<&'a [String]>,
    pub(crate) parameters: &'a [String],
    /// How to read a body that came without its keyword.
    pub(crate) unmarked: Unmarked,
    pub(crate) monitor: &'a Monitor,
}

impl Stating<'_> {
    /// Reads a command's argument as if it followed a topic's keyword.
    pub(crate) fn alone<T>(
        text: &str,
        variables: Option<&[String]>,
        monitor: &Monitor,
        read: fn(&Stating<'_>) -> Result<T, Fault>,
    ) -> Result<T, Diagnostic> {
        let all = Span::all(text);
        let unmarked = Unmarked::default();
        read(&Stating {
            text,
            keyword: all,
            body: all,
            variables,
            parameters: &[],
            unmarked,
            monitor,
        })
        .map_err(|fault| fault.locate(text))
    }

    /// The declared variables, or else those of the one polynomial in this part.
    pub(crate) fn names(&self, part: Span) -> Result<Vec<String>, Fault> {
        if let Some(names) = self.variables {
            return Ok(names.to_vec());
        }
        Ok(infer::variables(self.text, &mut [part].into_iter(), &|_| false, &[], self.monitor)?
            .names)
    }

    /// The body as one rational polynomial in lex, and where it stands.
    pub(crate) fn polynomial(&self) -> Result<(Polynomial, Span), Fault> {
        let written = self.body.of(self.text);
        let at = Span { start: self.body.end - written.trim_start().len(), end: self.body.end };
        let names = self.names(self.body)?;
        let ring = Ring::new(Field::Rationals, names, Order::LEX)
            .map_err(|error| at.halted(error.into()))?;
        let mut evaluator =
            Evaluator::new(&ring, self.variables.is_some(), self.text, self.monitor);
        Ok((evaluator.polynomial(self.text, self.body)?, at))
    }
}
