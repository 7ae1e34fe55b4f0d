//! Reads the generators of a numerical semigroup.

use super::Semigroup;
use crate::algebra::MAX_EXPONENT;
use crate::problem::Stating;
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::limits::VARIABLES;
use crate::syntax::{Diagnostic, Fault, Span, quote};

pub(super) fn read(stating: &Stating<'_>) -> Result<Semigroup, Fault> {
    generators(stating.text, stating.body)
}

/// The generators alone, as a command takes them.
pub(super) fn read_semigroup(text: &str) -> Result<Semigroup, Diagnostic> {
    generators(text, Span::all(text)).map_err(|fault| fault.locate(text))
}

/// Whole numbers separated by commas or spaces, in any brackets or none.
fn generators(text: &str, body: Span) -> Result<Semigroup, Fault> {
    let mut lexer = Lexer::new(text, body);
    lexer.eat_label();
    let first = lexer.token.span;
    let bracket = lexer.eat_open();
    let mut numbers = Vec::new();
    while lexer.at(Kind::Number) {
        let digits = lexer.current();
        let at = lexer.token.span;
        numbers.push(match digits.parse::<u32>() {
            _ if digits.contains('.') => {
                return Err(at.fault(format!(
                    "{} is not a whole number: write generators such as `7, 9, 11`",
                    quote(digits)
                )));
            }
            Ok(0) => {
                return Err(at.fault(
                    "a generator must be positive: leave 0 out, since every semigroup has it",
                ));
            }
            Ok(_) if digits.starts_with('0') => {
                let message = "a number may not begin with 0: write thousands without separators";
                return Err(at.fault(message));
            }
            Ok(number) if number <= MAX_EXPONENT && numbers.len() + 1 < VARIABLES => number.into(),
            _ => return Err(at.limit(format!(
                "the limit is {} generators, each up to {MAX_EXPONENT}: use fewer or smaller ones",
                VARIABLES - 1
            ))),
        });
        lexer.advance();
        while lexer.eat(Kind::Comma) || lexer.eat(Kind::Semicolon) {}
    }
    if numbers.is_empty() || !matches!(lexer.token.kind, Kind::End | Kind::Close(_)) {
        return Err(lexer.expected("a positive whole number, as in `7, 9, 11`"));
    }
    lexer.close_any(bracket)?;
    lexer.expect(Kind::End, "nothing more after the generators")?;
    Semigroup::new(numbers).map_err(|factor| {
        lexer.since(first).fault(format!(
            "the generators have the common factor {factor}, so there would be infinitely many \
             gaps: divide them by {factor}, or add one that is coprime to it"
        ))
    })
}
