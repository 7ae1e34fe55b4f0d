//! Reads matrix entries such as `(1 + i)/2`, `zeta(5)^2` and `1/sqrt(2)`.

use num_integer::Integer;

use crate::algebra::cyclotomic::{Cyclotomic, Number};
use crate::control::Monitor;
use crate::number::Rational;
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::limits::NESTING;
use crate::syntax::{Fault, Span, quote};

/// Entries of a finite group are short; this keeps half-typed ones quick.
const MAX_BITS: u64 = 2048;

enum Constant {
    Root(usize),
    SquareRoot(i32),
}

/// Reads `i`, `zeta(n)`, `zetaN` or `sqrt(n)`, if a word stands here.
fn constant(lexer: &mut Lexer<'_>) -> Result<Option<Constant>, Fault> {
    let (word, at) = (lexer.current().trim_start_matches('\\').to_lowercase(), lexer.token.span);
    if !lexer.at(Kind::Word) && word != "√" && word != "sqrt" {
        return Ok(None);
    }
    lexer.advance();
    let name = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let attached = word[name.len()..].parse::<i32>().ok();
    let argument = |lexer: &mut Lexer<'_>| {
        let (bracket, is_negative) = (lexer.eat_open(), lexer.eat(Kind::Minus));
        let size: i32 = lexer
            .current()
            .parse()
            .map_err(|_| lexer.expected("a whole number, as in `zeta(3)` or `sqrt(2)`"))?;
        lexer.advance();
        bracket.into_iter().try_for_each(|bracket| lexer.close(bracket))?;
        Ok(if is_negative { -size } else { size })
    };
    Ok(Some(match name.trim_end_matches('_') {
        "i" if attached.is_none() => Constant::Root(4),
        "zeta" | "ζ" => match attached.map_or_else(|| argument(lexer), Ok)? {
            order @ 1.. => Constant::Root(order as usize),
            _ => {
                return Err(
                    at.fault("a root of unity has a positive order: write, for example, `zeta(3)`")
                );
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
                return Err(at.limit(format!("the entries need roots of unity of order {order}, past the limit of {}: use smaller ones", Cyclotomic::MAX_ORDER)));
            }
        }
    }
    Ok(Cyclotomic::new(order))
}

pub(super) struct Entries<'a> {
    pub(super) lexer: Lexer<'a>,
    pub(super) field: &'a Cyclotomic,
    pub(super) monitor: &'a Monitor,
}

impl Entries<'_> {
    pub(super) fn sum(&mut self, depth: usize) -> Result<Number, Fault> {
        let mut total = self.field.rational(Rational::ZERO);
        loop {
            let sign = if self.lexer.eat(Kind::Minus) {
                -1
            } else {
                self.lexer.eat(Kind::Plus);
                1
            };
            let term = self.product(self.field.rational(Rational::integer(sign)), depth)?;
            total = self.field.plus(&total, &term);
            if !matches!(self.lexer.token.kind, Kind::Plus | Kind::Minus) {
                return Ok(total);
            }
        }
    }

    fn product(&mut self, mut value: Number, depth: usize) -> Result<Number, Fault> {
        let mut divides = false;
        loop {
            let mut factor = self.power(depth)?;
            if divides {
                factor = self.inverse(&factor)?;
            }
            value = self.times(&value, &factor)?;
            let was_divided = std::mem::replace(&mut divides, self.lexer.eat(Kind::Slash));
            if divides || self.lexer.eat(Kind::Times) {
                continue;
            }
            match self.lexer.token.kind {
                Kind::Word | Kind::Open(_) if was_divided => {
                    return Err(self.lexer.token.span.fault("this could multiply or divide: write `*` before it, or put the denominator in brackets"));
                }
                Kind::Word | Kind::Open(_) => {}
                _ => return Ok(value),
            }
        }
    }

    fn times(&self, a: &Number, b: &Number) -> Result<Number, Fault> {
        let (product, at) = (self.field.times(a, b), self.lexer.previous.span);
        self.monitor.check().map_err(|halt| at.halted(halt))?;
        match product.iter().all(|part| part.bits() <= MAX_BITS) {
            true => Ok(product),
            false => Err(at.limit(format!(
                "an entry passes the limit of {MAX_BITS} bits: use smaller numbers"
            ))),
        }
    }

    fn inverse(&self, number: &Number) -> Result<Number, Fault> {
        let at = self.lexer.previous.span;
        self.field
            .inverse(number, self.monitor)
            .map_err(|halt| at.halted(halt))?
            .ok_or_else(|| at.fault("this divides by zero: change the denominator"))
    }

    fn power(&mut self, depth: usize) -> Result<Number, Fault> {
        let mut base = self.atom(depth)?;
        if !self.lexer.eat(Kind::Caret) {
            return Ok(base);
        }
        let bracket = self.lexer.eat_open();
        if self.lexer.eat(Kind::Minus) {
            base = self.inverse(&base)?;
        }
        let exponent: u32 =
            self.lexer.current().parse().map_err(|_| self.lexer.expected("a whole exponent"))?;
        self.lexer.advance();
        bracket.into_iter().try_for_each(|bracket| self.lexer.close(bracket))?;
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(
            self.field.rational(Rational::ONE),
            |result, bit| {
                let square = self.times(&result, &result)?;
                if exponent >> bit & 1 == 1 { self.times(&square, &base) } else { Ok(square) }
            },
        )
    }

    fn atom(&mut self, depth: usize) -> Result<Number, Fault> {
        match constant(&mut self.lexer)? {
            Some(Constant::Root(order)) => return Ok(self.field.root_of_unity(order)),
            Some(Constant::SquareRoot(radicand)) => return Ok(self.field.square_root(radicand)),
            None => {}
        }
        if depth > NESTING {
            return Err(self
                .lexer
                .token
                .span
                .limit(format!("brackets nest deeper than the limit of {NESTING}: remove some")));
        }
        if let Some(bracket) = self.lexer.eat_open() {
            let inside = self.sum(depth + 1)?;
            return self.lexer.close(bracket).map(|()| inside);
        }
        let token = self.lexer.expect(Kind::Number, "a number, `i`, `zeta(n)` or `sqrt(n)`")?;
        let value = crate::syntax::expression::decimal(token.span.of(self.lexer.text), 0);
        Ok(self
            .field
            .rational(value.ok_or_else(|| crate::syntax::expression::too_many_digits(token.span))?))
    }
}
