//! How other systems spell comments, strings, names and signs, as a table for the lexer.

use super::lexer::{Kind, Piece, character};

pub(super) struct Dialect {
    line_comment: &'static str,
    /// What opens one and what closes it.
    block_comment: [&'static str; 2],
    /// What a name may hold besides letters and digits.
    in_names: char,
    /// Signs and words that are not as in problem text.
    signs: &'static [(&'static str, Kind)],
}

pub(super) const SINGULAR: Dialect = Dialect {
    line_comment: "//",
    block_comment: ["/*", "*/"],
    in_names: '_',
    signs: &[("**", Kind::Caret), ("%", Kind::Slash), ("div", Kind::Slash), ("mod", Kind::Slash)],
};

pub(super) const MACAULAY2: Dialect = Dialect {
    line_comment: "--",
    block_comment: ["-*", "*-"],
    in_names: '\'',
    // The tensor product, which on polynomials is their product.
    signs: &[("**", Kind::Times)],
};

/// Each of these is one token.
const LONG_SIGNS: [&str; 10] = ["..", "**", "==", "!=", "<=", ">=", "=>", "->", ":=", "<-"];

impl Dialect {
    /// What stands at `start`, and its length. Out of line, so that problem text does not pay.
    #[inline(never)]
    pub(super) fn piece(&self, text: &str, start: usize) -> (Piece, usize) {
        let rest = &text[start..];
        let [opener, closer] = self.block_comment;
        // Macaulay2 counts a list with `#`, so only `# ` at the start of a line is a comment.
        let is_our_comment = matches!(rest.as_bytes(), [b'#', b' ' | b'!' | b'#', ..])
            && (start == 0 || text[..start].ends_with(['\n', '\r']));
        if is_our_comment || rest.starts_with(self.line_comment) {
            return (Piece::Space, rest.find(['\n', '\r']).unwrap_or(rest.len()));
        } else if let Some(comment) = rest.strip_prefix(opener) {
            return match comment.find(closer) {
                Some(length) => (Piece::Space, opener.len() + length + closer.len()),
                None => (Piece::Token(Kind::Unclosed), rest.len()),
            };
        }
        let (kind, length) = match rest.as_bytes() {
            [b'\n' | b'\r', ..] => return (Piece::Break, 1),
            [b'0'..=b'9', ..] => (Kind::Number, number_length(rest)),
            [b'"', ..] => string(rest),
            _ if rest.starts_with(is_letter) => {
                let is_past = |c: char| !is_letter(c) && !c.is_ascii_digit() && c != self.in_names;
                (Kind::Word, rest.find(is_past).unwrap_or(rest.len()))
            }
            _ if LONG_SIGNS.iter().any(|sign| rest.starts_with(sign)) => (Kind::Unknown, 2),
            [b'*', ..] => (Kind::Times, 1),
            [b'^', ..] => (Kind::Caret, 1),
            _ => match character(rest) {
                (Piece::Token(Kind::Word), _) => (Kind::Unknown, rest.ceil_char_boundary(1)),
                (Piece::Token(kind), length) => (kind, length),
                (_, length) => return (Piece::Space, length),
            },
        };
        let own = self.signs.iter().find(|sign| sign.0 == &rest[..length]);
        (Piece::Token(own.map_or(kind, |sign| sign.1)), length)
    }
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || ('α'..='ω').contains(&c)
}

/// A decimal point has digits on both sides.
fn number_length(rest: &str) -> usize {
    let end = |from: usize| from + rest[from..].bytes().take_while(u8::is_ascii_digit).count();
    let whole = end(0);
    if matches!(rest.as_bytes()[whole..], [b'.', b'0'..=b'9', ..]) { end(whole + 1) } else { whole }
}

fn string(rest: &str) -> (Kind, usize) {
    let mut escaped = false;
    let end = rest.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    end.map_or((Kind::Unclosed, rest.len()), |end| (Kind::Text, end + 2))
}
