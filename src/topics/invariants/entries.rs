//! The values of matrix entries such as `(1 + i)/2`, `zeta(5)^2` and `1/sqrt(2)`.

use num_integer::Integer;

use crate::algebra::cyclotomic::{Cyclotomic, Number};
use crate::control::Monitor;
use crate::number::Rational;
use crate::syntax::expression::{Divisor, Meaning, Quotient};
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::literals::{self, Exponents, LetterE};
use crate::syntax::{Fault, Span, quote};

/// Entries of a finite group are short; this keeps half-typed ones quick.
const MAX_BITS: u64 = 2048;

enum Constant {
    Root(usize),
    SquareRoot(i32),
}

fn at_constant(lexer: &Lexer<'_>) -> bool {
    lexer.at(Kind::Word)
        || ["√", "\\sqrt"].iter().any(|it| it.eq_ignore_ascii_case(lexer.current()))
}

/// Reads `i`, `zeta(n)`, `zetaN` or `sqrt(n)`, if a word stands here.
fn constant(lexer: &mut Lexer<'_>) -> Result<Option<Constant>, Fault> {
    if !at_constant(lexer) {
        return Ok(None);
    }
    let at = lexer.advance().span;
    let word = at.of(lexer.text).trim_start_matches('\\').to_lowercase();
    let name = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let attached = word[name.len()..].parse::<i32>().ok();
    let argument = |lexer: &mut Lexer<'_>| {
        let bracket = lexer.eat_open();
        let is_negative = lexer.eat(Kind::Minus);
        let wanted = "a whole number, as in `zeta(3)` or `sqrt(2)`";
        let size: i32 = lexer.current().parse().map_err(|_| lexer.expected(wanted))?;
        lexer.advance();
        lexer.close_any(bracket)?;
        Ok(if is_negative { -size } else { size })
    };
    Ok(Some(match name.trim_end_matches('_') {
        "i" if attached.is_none() => Constant::Root(4),
        "zeta" | "ζ" => match attached.map_or_else(|| argument(lexer), Ok)? {
            order @ 1.. => Constant::Root(order as usize),
            _ => {
                let message = "a root of unity has a positive order: write, for example, `zeta(3)`";
                return Err(at.fault(message));
            }
        },
        "sqrt" | "√" => Constant::SquareRoot(attached.map_or_else(|| argument(lexer), Ok)?),
        _ => {
            return Err(at.fault(format!(
                "{} is not a number: entries may use `i`, `zeta(n)` and `sqrt(n)`",
                quote(at.of(lexer.text))
            )));
        }
    }))
}

/// The field that holds every constant in these parts of the text.
pub(super) fn field_of(text: &str, parts: impl Iterator<Item = Span>) -> Result<Cyclotomic, Fault> {
    let mut order = 1;
    for mut lexer in parts.map(|part| Lexer::new(text, part)) {
        lexer.eat_word("diag");
        while !lexer.at(Kind::End) {
            let at = lexer.token.span;
            match constant(&mut lexer)? {
                Some(Constant::Root(own)) => order = order.lcm(&own),
                Some(Constant::SquareRoot(radicand)) => {
                    order = order.lcm(&Cyclotomic::order_for_root(radicand))
                }
                None => drop(lexer.advance()),
            }
            if order > Cyclotomic::MAX_ORDER {
                return Err(at.limit(format!(
                    "the entries need roots of unity of order {order}, past the limit of {}: use \
                     smaller ones",
                    Cyclotomic::MAX_ORDER
                )));
            }
        }
    }
    Ok(Cyclotomic::new(order))
}

pub(super) struct Entries<'a> {
    pub(super) text: &'a str,
    pub(super) field: &'a Cyclotomic,
    pub(super) monitor: &'a Monitor,
}

impl Entries<'_> {
    /// A step is blamed on its last token.
    fn end_of(&self, step: Span) -> Span {
        let mut lexer = Lexer::new(self.text, step);
        while !lexer.at(Kind::End) {
            lexer.advance();
        }
        lexer.previous.span
    }

    fn checked(&self, number: Number, at: Span) -> Result<Number, Fault> {
        self.monitor.check().map_err(|halt| at.halted(halt))?;
        if number.iter().any(|part| part.bits() > MAX_BITS) {
            let message =
                format!("an entry passes the limit of {MAX_BITS} bits: use smaller numbers");
            return Err(self.end_of(at).limit(message));
        }
        Ok(number)
    }

    fn inverse(&self, number: &Number, at: Span) -> Result<Number, Fault> {
        let inverse = self.field.inverse(number, self.monitor).map_err(|halt| at.halted(halt))?;
        inverse.ok_or_else(|| self.end_of(at).fault("this divides by zero: change the denominator"))
    }
}

impl Meaning for Entries<'_> {
    type Value = Number;

    fn operand(&mut self, lexer: &mut Lexer<'_>) -> Result<Option<Number>, Fault> {
        let at = lexer.token.span;
        let number = match (constant(lexer)?, lexer.token.kind) {
            (Some(Constant::Root(order)), _) => self.field.root_of_unity(order),
            (Some(Constant::SquareRoot(radicand)), _) => self.field.square_root(radicand),
            (_, Kind::Number) => self.field.rational(literals::number(lexer, LetterE::Scale)?),
            (_, Kind::Open(_) | Kind::Fraction) => return Ok(None),
            _ => return Err(lexer.expected("a number, `i`, `zeta(n)` or `sqrt(n)`")),
        };
        self.checked(number, lexer.since(at)).map(Some)
    }

    fn raise(&mut self, base: Number, start: Span, lexer: &mut Lexer<'_>) -> Result<Number, Fault> {
        let Some(exponent) = Exponents::Signed.take(lexer, LetterE::Scale)? else {
            return Ok(base);
        };
        let at = lexer.since(start);
        let base = if exponent < 0 { self.inverse(&base, at)? } else { base };
        let size = exponent.unsigned_abs();
        let mut power = self.field.rational(Rational::ONE);
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            power = self.checked(self.field.times(&power, &power), at)?;
            if size >> bit & 1 == 1 {
                power = self.checked(self.field.times(&power, &base), at)?;
            }
        }
        Ok(power)
    }

    /// Unlike `1/2x`, `1/2i` is often meant as 1/(2i).
    fn joins(&self, lexer: &Lexer<'_>, divisor: Divisor) -> Result<bool, Fault> {
        // A gap before `\sqrt` may be a missing comma, and `1\frac{1}{2}` may be a sum.
        let is_factor = matches!(lexer.token.kind, Kind::Word | Kind::Open(_))
            || at_constant(lexer) && lexer.touching();
        if is_factor && divisor != Divisor::Absent {
            return Err(lexer.fault(
                "this could multiply or divide: write `*` before it, or put the denominator in \
                 brackets",
            ));
        }
        Ok(is_factor)
    }

    fn negate(&mut self, number: Number) -> Number {
        self.field.times(&number, &self.field.rational(Rational::integer(-1)))
    }

    fn sum(&mut self, terms: Vec<Number>, at: Span) -> Result<Number, Fault> {
        let zero = self.field.rational(Rational::ZERO);
        terms.iter().try_fold(zero, |total, term| self.checked(self.field.plus(&total, term), at))
    }

    fn multiply(&mut self, a: Number, b: Number, at: Span) -> Result<Number, Fault> {
        self.checked(self.field.times(&a, &b), at)
    }

    fn divide(&mut self, a: Number, b: Number, at: Quotient) -> Result<Number, Fault> {
        let factor = self.inverse(&b, at.divisor)?;
        self.multiply(a, factor, at.whole)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::expression::Parser;

    fn entry(text: &str) -> Result<Number, usize> {
        let field = Cyclotomic::new(8);
        let mut entries = Entries { text, field: &field, monitor: &Monitor::default() };
        let value = Parser::new(&mut Lexer::new(text, Span::all(text)), &mut entries).sum();
        value.map_err(|fault| fault.locate(text).column)
    }

    #[test]
    fn entries_are_spelt_as_polynomials_are() {
        for (text, plain) in [
            (r"\frac{1}{2}", "0.5"),
            ("i²", "-1"),
            ("i⁻¹", "-i"),
            ("zeta(8)^{-2}", "-i"),
            (r"\frac{2\sqrt{2}}{4}", "1/sqrt(2)"),
            ("2 * -i", "-2i"),
        ] {
            assert_eq!(entry(text).unwrap(), entry(plain).unwrap(), "{text}");
        }
        for (text, column) in [("1/2i", 4), ("1/(1-1)", 7), ("2^3^2", 4), ("2^9999", 3)] {
            assert_eq!(entry(text), Err(column), "{text}");
        }
    }
}
