//! Reads `magic 3` or `magic 4 diagonals`, and a square written out.

use num_bigint::BigUint;

use super::Magic;
use crate::problem::Stating;
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::{Diagnostic, Fault, Span};

pub(super) fn read(stating: &Stating<'_>) -> Result<Magic, Fault> {
    let mut lexer = Lexer::new(stating.text, stating.body);
    let Some(order) = lexer.current().parse().ok().filter(|&order| order > 0) else {
        return Err(lexer.expected("the number of rows, as in `magic 3` or `magic 4 diagonals`"));
    };
    lexer.advance();
    let is_promised = lexer.eat(Kind::Comma) | lexer.eat_word("with");
    let diagonals = lexer.eat_word("diagonals");
    if !lexer.at(Kind::End) || is_promised && !diagonals {
        return Err(lexer.expected("`diagonals`, or nothing more"));
    }
    Ok(Magic { order, diagonals })
}

/// A square's entries row by row, with any of commas, semicolons, brackets and line ends between.
pub(super) fn read_square(text: &str, order: usize) -> Result<Vec<Vec<BigUint>>, Diagnostic> {
    let mut lexer = Lexer::new(text, Span::all(text));
    let mut entries = Vec::new();
    while !lexer.at(Kind::End) {
        match (lexer.token.kind, lexer.current().parse::<BigUint>()) {
            (Kind::Number, Ok(entry)) => entries.push(entry),
            (Kind::Comma | Kind::Semicolon | Kind::Open(_) | Kind::Close(_), _) => {}
            _ => return Err(lexer.expected("a whole number that is not negative").locate(text)),
        }
        lexer.advance();
    }
    if Some(entries.len()) != order.checked_mul(order) {
        let message = format!(
            "there are {} entries: give {order} rows of {order}, such as `2 1; 1 2` for order 2",
            entries.len()
        );
        return Err(Span::all(text).fault(message).locate(text));
    }
    Ok(entries.chunks(order.max(1)).map(<[_]>::to_vec).collect())
}
