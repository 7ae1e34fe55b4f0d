//! Why a call gave no answer.

use std::fmt;

use crate::control::{Halt, contained};
use crate::syntax::Diagnostic;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text or an argument is wrong.
    Input,
    /// A stated limit was reached.
    Limit,
    /// A [`Canceller`](crate::Canceller) stopped the work.
    Cancelled,
    /// An invariant of the library is broken. The fault is not the caller's.
    Internal,
}

/// Why a call gave no answer. It displays as the cause and what to change.
///
/// ```
/// let error = escalera::Ideal::parse("vars x, y\nx + w").unwrap_err();
/// assert_eq!(error.kind(), escalera::ErrorKind::Input);
/// assert_eq!(error.position(), Some((2, 5)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    position: Option<(usize, usize)>,
    message: String,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// For an error in a text, its line and its column in characters, both from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, position: None, message: message.into() }
    }

    pub(super) fn halted(halt: Halt) -> Self {
        let kind = match halt {
            Halt::Cancelled => ErrorKind::Cancelled,
            Halt::ExponentOverflow | Halt::Limit(_) => ErrorKind::Limit,
            Halt::Internal(_) => ErrorKind::Internal,
        };
        Self::new(kind, halt.to_string())
    }

    pub(super) fn in_text(diagnostic: Diagnostic) -> Self {
        let kind = if diagnostic.limit { ErrorKind::Limit } else { ErrorKind::Input };
        let position = Some((diagnostic.line, diagnostic.column));
        Self { kind, position, message: diagnostic.message }
    }
}

/// Every computation of the library runs in this.
pub(super) fn computed<T>(work: impl FnOnce() -> Result<T, Halt>) -> Result<T, Error> {
    contained(work).flatten().map_err(Error::halted)
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position {
            write!(out, "{line}:{column}: ")?;
        }
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
