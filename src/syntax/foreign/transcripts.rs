//! The statements of a script, or of a transcript, whose output lines are passed over.

use crate::syntax::diagnostic::{Fault, Span};
use crate::syntax::dialect::{Dialect, opening};
use crate::syntax::lexer::{Kind, Lexer};

/// What a statement that changes a value holds outside its brackets.
const CHANGING: [&str; 6] = ["=", ":=", "append", "extend", "push", "AppendTo"];

pub(super) struct Input<'a> {
    dialect: &'static Dialect,
    cursor: Lexer<'a>,
    /// Where the last line that was judged ends.
    judged: usize,
    has_prompt: bool,
    /// Whether a line without a prompt is output now.
    is_answering: bool,
}

impl<'a> Input<'a> {
    pub(super) fn new(dialect: &'static Dialect, text: &'a str) -> Self {
        let cursor = Lexer::script(dialect, text);
        Self { dialect, cursor, judged: 0, has_prompt: false, is_answering: false }
    }

    pub(super) fn statement(&mut self) -> Result<Option<Lexer<'a>>, Fault> {
        self.next_token();
        (!self.cursor.is_done()).then(|| self.cursor.statement(self.dialect)).transpose()
    }

    /// Moves on to the next statement, and gives its first token.
    pub(super) fn next_token(&mut self) -> &'a str {
        let text = self.cursor.text;
        while !self.cursor.is_done() {
            let at = self.cursor.token.span.start;
            if at >= self.judged {
                let start = text[..at].rfind(['\n', '\r']).map_or(0, |it| it + 1);
                self.judged = text[at..].find(['\n', '\r']).map_or(text.len(), |it| at + it);
                // The line on which a statement ended is input.
                let is_fresh = self.cursor.previous.span.end <= start;
                if is_fresh && self.is_output(text[start..self.judged].trim()) {
                    self.cursor = self.cursor.within(Span { start: self.judged, end: text.len() });
                    continue;
                }
            }
            if !self.dialect.ends.contains(&self.cursor.current()) {
                break;
            }
            self.cursor.advance();
        }
        self.cursor.current()
    }

    fn is_output(&mut self, line: &str) -> bool {
        if opening(self.dialect.prompts, line).is_some() {
            self.has_prompt = true;
            self.is_answering = self.dialect.answers.is_empty();
            return false;
        } else if self.has_prompt && opening(self.dialect.answers, line).is_some() {
            self.is_answering = true;
            return true;
        }
        self.is_answering && !self.looks_typed(line)
    }

    /// A statement that has lost its prompt must not be taken for output.
    fn looks_typed(&self, line: &str) -> bool {
        let mut cursor = Lexer::script(self.dialect, line);
        if self.dialect.ends.contains(&"\n") {
            let has = |token: &&str| cursor.cut_at(token).is_ok_and(|sides| sides.is_some());
            return cursor.at(Kind::Word) && CHANGING.iter().any(has);
        }
        while !cursor.is_done() {
            cursor.advance();
        }
        self.dialect.ends.contains(&cursor.previous.span.of(line))
    }
}
