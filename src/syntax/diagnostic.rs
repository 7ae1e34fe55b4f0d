//! Errors in problem text: where they are and what to change.

use std::fmt;
use std::ops::Range;

use super::Setting;
use crate::control::Halt;

/// A range of bytes in the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    pub(crate) fn all(text: &str) -> Self {
        Self { start: 0, end: text.len() }
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    pub(crate) fn fault(self, message: impl Into<String>) -> Fault {
        Fault { span: self, message: message.into(), limit: false }
    }

    pub(crate) fn limit(self, message: impl Into<String>) -> Fault {
        Fault { span: self, message: message.into(), limit: true }
    }

    pub(crate) fn halted(self, halt: Halt) -> Fault {
        self.limit(halt.to_string())
    }
}

/// An error placed by bytes. Lines are only counted for the errors that are shown.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub(crate) span: Span,
    message: String,
    pub(crate) limit: bool,
}

impl Fault {
    pub(crate) fn moved(self, span: Span) -> Self {
        Self { span, ..self }
    }

    pub(crate) fn adding(self, remark: &str) -> Self {
        Self { message: self.message + remark, ..self }
    }

    pub(crate) fn locate(self, text: &str) -> Diagnostic {
        let before = &text[..self.span.start];
        let line_start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let lone_returns = before.matches('\r').count() - before.matches("\r\n").count();
        let marked = self.span.of(text).chars().take_while(|c| !matches!(c, '\n' | '\r'));
        Diagnostic {
            line: 1 + before.bytes().filter(|&byte| byte == b'\n').count() + lone_returns,
            column: 1 + before[line_start..].chars().count(),
            width: marked.count().max(1),
            message: self.message,
            limit: self.limit,
            in_override: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    /// From 1.
    pub(crate) line: usize,
    /// From 1, in characters.
    pub(crate) column: usize,
    /// In characters, on that line; at least 1.
    pub(crate) width: usize,
    /// What is wrong and what to change. It holds no control characters.
    pub(crate) message: String,
    /// The text may be right, but it is past a stated limit or the work was stopped.
    pub(crate) limit: bool,
    /// Set when the place is in the text of this override, not in the problem text.
    pub(crate) in_override: Option<Setting>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}: {}", self.line, self.column, self.message)
    }
}

/// The user's text in backquotes, short and safe to print.
pub(crate) fn quote(text: &str) -> String {
    const SHOWN: usize = 32;
    let mut quoted = String::from("`");
    for (count, c) in text.chars().take(SHOWN + 1).enumerate() {
        match c {
            _ if count == SHOWN => quoted.push_str("..."),
            '\\' | '\'' | '"' => quoted.push(c),
            _ => quoted.extend(c.escape_debug()),
        }
    }
    quoted + "`"
}

/// The candidate that `word` most likely misspells.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = word.to_lowercase();
    let allowed = (word.chars().count() / 3).min(2);
    let scored = candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 2 * allowed)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate));
    scored.filter(|score| score.0 <= allowed).min_by_key(|score| score.0).map(|score| score.1)
}
