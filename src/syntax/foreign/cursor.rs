//! The tokens, statements and lists of a Singular or Macaulay2 script.

use super::System;
use crate::syntax::diagnostic::{Fault, Span, quote};
use crate::syntax::expression::too_deep;
use crate::syntax::limits::NESTING;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    /// A string, with its quotation marks.
    Text,
    Sign,
    /// A string or a comment that runs to the end.
    Unclosed,
    End,
}

/// A place in part of a script. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    /// The script up to the end of that part.
    pub(super) text: &'a str,
    pub(super) system: System,
    pub(super) kind: Kind,
    pub(super) span: Span,
    pub(super) previous: Span,
    pub(super) after_break: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(system: System, text: &'a str, part: Span) -> Self {
        let (text, span) = (&text[..part.end], Span { start: part.start, end: part.start });
        let mut cursor =
            Self { text, system, kind: Kind::End, span, previous: span, after_break: false };
        cursor.advance();
        cursor
    }

    pub(super) fn within(&self, part: Span) -> Self {
        Self::new(self.system, self.text, part)
    }

    /// Returns the current token and moves on.
    pub(super) fn advance(&mut self) -> &'a str {
        (self.previous, self.after_break) = (self.span, false);
        let (line, open, close) = match self.system {
            System::Macaulay2 => ("--", "-*", "*-"),
            _ => ("//", "/*", "*/"),
        };
        let mut start = self.span.end;
        let (kind, length) = loop {
            let rest = &self.text[start..];
            let Some(first) = rest.chars().next() else {
                start = self.previous.end;
                break (Kind::End, 0);
            };
            if first.is_whitespace() || matches!(first, '\u{feff}' | '\u{200b}') {
                self.after_break |= matches!(first, '\n' | '\r');
                start += first.len_utf8();
            } else if rest.starts_with(line) || first == '#' && self.opens_line(start) {
                start += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if let Some(comment) = rest.strip_prefix(open) {
                let Some(length) = comment.find(close) else { break (Kind::Unclosed, rest.len()) };
                start += length + 4;
            } else {
                break token(rest, first, self.system);
            }
        };
        (self.kind, self.span) = (kind, Span { start, end: start + length });
        self.previous.of(self.text)
    }

    /// Macaulay2 counts a list with `#`, so only `# ` at the start of a line is a comment.
    fn opens_line(&self, at: usize) -> bool {
        (at == 0 || self.text[..at].ends_with(['\n', '\r']))
            && self.text[at + 1..].starts_with([' ', '!', '#'])
    }

    pub(super) fn current(&self) -> &'a str {
        self.span.of(self.text)
    }

    pub(super) fn is_done(&self) -> bool {
        self.kind == Kind::End
    }

    pub(super) fn touching(&self) -> bool {
        self.previous.end == self.span.start
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        let found = self.current() == token;
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<(), Fault> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub(super) fn finish(&self) -> Result<(), Fault> {
        if self.is_done() { Ok(()) } else { Err(self.expected("nothing more here")) }
    }

    pub(super) fn expected(&self, wanted: &str) -> Fault {
        self.span.fault(match self.kind {
            Kind::End => format!("something is missing: add {wanted}"),
            _ => format!("expected {wanted}, not {}", quote(self.current())),
        })
    }

    /// From the current token to the end of the part.
    pub(super) fn rest(&self) -> Span {
        Span { start: self.span.start, end: self.text.len() }
    }

    /// Takes one token, or a bracket with all that it holds.
    pub(super) fn skip(&mut self) -> Result<Span, Fault> {
        let (first, mut open) = (self.span, Vec::new());
        loop {
            if self.kind == Kind::Unclosed {
                return Err(self.span.fault("this string or comment is never closed: close it"));
            }
            match self.advance() {
                "(" => open.push(b')'),
                "[" => open.push(b']'),
                "{" => open.push(b'}'),
                closer @ (")" | "]" | "}") if open.pop() != closer.bytes().next() => {
                    return Err(self
                        .previous
                        .fault("this bracket matches none: check the brackets"));
                }
                _ => {}
            }
            if open.len() > NESTING {
                return Err(too_deep(self.previous));
            } else if open.is_empty() {
                return Ok(first.to(self.previous));
            } else if self.is_done() {
                return Err(first.fault("this bracket is never closed: close it"));
            }
        }
    }

    /// Takes a bracket that opens with one of these, and gives a cursor over what it holds.
    pub(super) fn bracket(&mut self, openers: &str) -> Result<Option<Self>, Fault> {
        if self.kind != Kind::Sign || !openers.contains(self.current()) {
            return Ok(None);
        }
        let whole = self.skip()?;
        Ok(Some(self.within(Span { start: whole.start + 1, end: whole.end - 1 })))
    }

    /// What lies inside, if all the rest is one such bracket; else the rest.
    pub(super) fn unwrapped(self, openers: &str) -> Result<Self, Fault> {
        let mut ahead = self;
        Ok(ahead.bracket(openers)?.filter(|_| ahead.is_done()).unwrap_or(self))
    }

    /// The rest, cut at the commas outside brackets.
    pub(super) fn items(mut self) -> Result<Vec<Self>, Fault> {
        let mut items = Vec::new();
        while !self.is_done() {
            if self.current() == "," {
                return Err(self.span.fault("nothing stands before this comma: remove it"));
            }
            let first = self.span;
            while !self.is_done() && self.current() != "," {
                self.skip()?;
            }
            items.push(self.within(first.to(self.previous)));
            self.eat(",");
        }
        Ok(items)
    }

    /// Takes the next statement. In Macaulay2 a line ends one, unless an operator ends the line.
    pub(super) fn statement(&mut self) -> Result<Option<Self>, Fault> {
        while self.eat(";") {}
        let first = self.span;
        while !self.is_done() && self.current() != ";" {
            let is_whole = self.kind != Kind::Sign || "([{".contains(self.current());
            self.skip()?;
            if self.system == System::Macaulay2 && is_whole && self.after_break {
                break;
            }
        }
        Ok((self.span != first).then(|| self.within(first.to(self.previous))))
    }
}

fn token(rest: &str, first: char, system: System) -> (Kind, usize) {
    let run = |from: usize, keep: &dyn Fn(char) -> bool| {
        rest[from..].find(|c| !keep(c)).map_or(rest.len(), |length| from + length)
    };
    let digits = |from| run(from, &|c| c.is_ascii_digit());
    let inner = if system == System::Macaulay2 { '\'' } else { '_' };
    let is_letter = |c: char| c.is_ascii_alphabetic() || ('α'..='ω').contains(&c);
    if is_letter(first) {
        (Kind::Word, run(0, &|c| is_letter(c) || c.is_ascii_digit() || c == inner))
    } else if let whole @ 1.. = digits(0) {
        let has_point = matches!(rest.as_bytes()[whole..], [b'.', b'0'..=b'9', ..]);
        (Kind::Number, if has_point { digits(whole + 1) } else { whole })
    } else if first == '"' {
        let mut escaped = false;
        let end = rest.bytes().skip(1).position(|byte| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        });
        end.map_or((Kind::Unclosed, rest.len()), |end| (Kind::Text, end + 2))
    } else {
        let is_long = matches!(
            rest.as_bytes().first_chunk(),
            Some(b".." | b"**" | b"==" | b"!=" | b"<=" | b">=" | b"=>" | b"->" | b":=" | b"<-")
        );
        (Kind::Sign, if is_long { 2 } else { first.len_utf8() })
    }
}
