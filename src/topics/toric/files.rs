//! Knows a matrix that comes without its keyword, as 4ti2's files do.

use std::io;
use std::path::Path;

use super::companions::{Asked, Companions};
use crate::problem::{Claim, Files, Unmarked};
use crate::syntax::Span;
use crate::syntax::lexer::{Kind, Lexer};

pub(super) struct FourTiTwo;

impl Files for FourTiTwo {
    fn claims(&self, text: &str, lines: Span, unmarked: Unmarked) -> Option<Claim> {
        (!unmarked.is_geometric() && is_matrix(text, lines, unmarked))
            .then_some(Claim::Likely("matrix"))
    }

    fn for_editor(&self, text: String, unmarked: Unmarked) -> Result<String, &'static str> {
        match unmarked {
            Unmarked::Lattice => {
                Err("it holds a lattice, and the workbench needs a matrix: `escalera toric FILE` \
                 reads it")
            }
            Unmarked::SizedMatrix => Ok(with_size_apart(text)),
            _ => Ok(text),
        }
    }

    fn check_beside(
        &self,
        path: &Path,
        text: &str,
        is_ordered: bool,
        read: fn(&Path) -> io::Result<String>,
    ) -> Result<(), String> {
        let asked = if is_ordered { Asked::OrderedIdeal } else { Asked::Ideal };
        Companions::of(path, text, asked, read).map(drop)
    }
}

/// Whether lines without a keyword hold a matrix. Two numbers side by side are no polynomial.
pub(super) fn is_matrix(text: &str, part: Span, unmarked: Unmarked) -> bool {
    let mut lexer = Lexer::new(text, part);
    let mut side_by_side = false;
    loop {
        let Lexer { previous, token, .. } = lexer;
        match token.kind {
            Kind::End => return side_by_side || unmarked != Unmarked::Polynomials,
            Kind::Number => side_by_side |= previous.kind == Kind::Number && !token.after_break,
            Kind::Minus | Kind::Plus | Kind::Comma | Kind::Semicolon => {}
            Kind::Open(_) | Kind::Close(_) => {}
            // A stray sign in what must be a matrix is best explained by its reader.
            _ => return unmarked != Unmarked::Polynomials && !part.of(text).contains(['^', '*']),
        }
        lexer.advance();
    }
}

/// Without its suffix, a 4ti2 file is known by a first line of two numbers.
fn with_size_apart(text: String) -> String {
    let mut lexer = Lexer::new(&text, Span::all(&text));
    let height = lexer.token.span;
    if !lexer.eat(Kind::Number) || !lexer.eat(Kind::Number) {
        return text;
    }
    let width = lexer.previous.span;
    let gap = if lexer.token.after_break { "" } else { "\n" };
    format!("{} {}{gap}{}", &text[..height.end], width.of(&text), &text[width.end..])
}
