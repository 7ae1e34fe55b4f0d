//! The one grammar of expressions. It builds no tree: a [`Meaning`] gives each part a value as it
//! is read, be it a polynomial, a matrix entry or an integer of another system.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }     the last only if the meaning `joins` it
//! signed  = { "+" | "-" } power
//! power   = atom [ exponent ]                         which the meaning takes, in `raise`
//! atom    = operand | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}"
//! ```
//!
//! The parser is compiled once for each meaning, so all that needs no value stays out of it.

use super::diagnostic::{Fault, Span};
use super::doubts::refuse_double_minus;
use super::lexer::{Bracket, Kind, Lexer};
use super::limits::NESTING;

pub(crate) trait Meaning {
    type Value;

    /// Takes a number, a name or a call. `None` leaves a bracket or a `\frac` to the grammar.
    fn operand(&mut self, lexer: &mut Lexer<'_>) -> Result<Option<Self::Value>, Fault>;
    /// Takes the exponent, if one follows the base that began at `start`.
    fn raise(
        &mut self,
        base: Self::Value,
        start: Span,
        lexer: &mut Lexer<'_>,
    ) -> Result<Self::Value, Fault>;
    /// Whether a factor opens at the cursor, with no sign before it.
    fn joins(&self, lexer: &Lexer<'_>, divisor: Divisor) -> Result<bool, Fault>;
    fn negate(&mut self, value: Self::Value) -> Self::Value;
    fn sum(&mut self, terms: Vec<Self::Value>, at: Span) -> Result<Self::Value, Fault>;
    fn multiply(&mut self, a: Self::Value, b: Self::Value, at: Span) -> Result<Self::Value, Fault>;
    fn divide(
        &mut self,
        a: Self::Value,
        b: Self::Value,
        at: Quotient,
    ) -> Result<Self::Value, Fault>;

    fn unexpected(&self, lexer: &Lexer<'_>, wanted: &str) -> Fault {
        lexer.expected(wanted)
    }
}

/// The divisor since the last `*`, of which a factor with no sign might be a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Divisor {
    Absent,
    /// As in `1/2 x`.
    OfNumber,
    /// As in `x/2 y`.
    OfName,
}

/// Where a quotient and its parts stand.
#[derive(Clone, Copy)]
pub(crate) struct Quotient {
    pub(crate) whole: Span,
    pub(crate) sign: Span,
    pub(crate) divisor: Span,
}

/// Takes one part of an expression, and leaves the lexer at what follows it.
pub(crate) struct Parser<'a, 't, M> {
    lexer: &'a mut Lexer<'t>,
    meaning: &'a mut M,
    depth: usize,
}

impl<'a, 't, M: Meaning> Parser<'a, 't, M> {
    pub(crate) fn new(lexer: &'a mut Lexer<'t>, meaning: &'a mut M) -> Self {
        Self { lexer, meaning, depth: 0 }
    }

    pub(crate) fn sum(&mut self) -> Result<M::Value, Fault> {
        let start = self.lexer.token.span;
        let first = self.product()?;
        if !at_sign(self.lexer) {
            return Ok(first);
        }
        let mut terms = vec![first];
        while at_sign(self.lexer) {
            // In problem text `product` takes the signs, and judges them.
            let is_subtracted = self.lexer.is_script() && self.lexer.advance().kind == Kind::Minus;
            let term = self.product()?;
            terms.push(if is_subtracted { self.meaning.negate(term) } else { term });
        }
        self.meaning.sum(terms, self.lexer.since(start))
    }

    fn product(&mut self) -> Result<M::Value, Fault> {
        let start = self.lexer.token.span;
        let mut value = self.signed()?;
        let mut divisor = Divisor::Absent;
        let mut factor_start = start;
        loop {
            let sign = self.lexer.token;
            if sign.kind == Kind::Slash {
                divisor = divisor_of(self.lexer.since(factor_start).of(self.lexer.text));
                self.lexer.advance();
            } else if self.lexer.eat(Kind::Times) {
                divisor = Divisor::Absent;
            } else if at_sign(self.lexer) || !self.meaning.joins(self.lexer, divisor)? {
                return Ok(value);
            }
            factor_start = self.lexer.token.span;
            let factor = self.signed()?;
            let whole = self.lexer.since(start);
            value = if sign.kind == Kind::Slash {
                let divisor = self.lexer.since(factor_start);
                self.meaning.divide(value, factor, Quotient { whole, sign: sign.span, divisor })?
            } else {
                self.meaning.multiply(value, factor, whole)?
            };
        }
    }

    fn signed(&mut self) -> Result<M::Value, Fault> {
        let is_negative = at_sign(self.lexer) && signs(self.lexer)?;
        let start = self.lexer.token.span;
        let base = self.atom()?;
        let power = self.meaning.raise(base, start, self.lexer)?;
        Ok(if is_negative { self.meaning.negate(power) } else { power })
    }

    #[inline]
    pub(super) fn atom(&mut self) -> Result<M::Value, Fault> {
        match self.meaning.operand(self.lexer)? {
            Some(value) => Ok(value),
            None if self.lexer.at(Kind::Fraction) => self.fraction(),
            None => self.group(),
        }
    }

    fn group(&mut self) -> Result<M::Value, Fault> {
        let Some(bracket) = self.lexer.eat_open() else {
            return Err(self.meaning.unexpected(self.lexer, OPERAND));
        };
        if self.depth == NESTING {
            return Err(too_deep(self.lexer.previous.span));
        }
        self.depth += 1;
        let value = self.sum()?;
        self.depth -= 1;
        if self.lexer.eat(Kind::Close(bracket)) {
            return Ok(value);
        }
        Err(self.meaning.unexpected(self.lexer, bracket.closer()))
    }

    /// A part of a `\frac`: in braces, or one digit.
    fn argument(&mut self) -> Result<M::Value, Fault> {
        if self.lexer.keep_one_digit() {
            return self.atom();
        }
        brace(self.lexer)?;
        self.group()
    }

    fn fraction(&mut self) -> Result<M::Value, Fault> {
        let sign = self.lexer.advance().span;
        let top = self.argument()?;
        let start = self.lexer.token.span;
        let bottom = self.argument()?;
        let at = Quotient { whole: self.lexer.since(sign), sign, divisor: self.lexer.since(start) };
        self.meaning.divide(top, bottom, at)
    }
}

/// What is wanted where an expression begins.
pub(super) const OPERAND: &str = "a number, a variable or `(`";

#[inline]
fn at_sign(lexer: &Lexer<'_>) -> bool {
    matches!(lexer.token.kind, Kind::Plus | Kind::Minus)
}

/// Takes a run of signs, and says whether they negate.
fn signs(lexer: &mut Lexer<'_>) -> Result<bool, Fault> {
    let mut is_negative = false;
    while at_sign(lexer) {
        is_negative ^= lexer.advance().kind == Kind::Minus;
        if !lexer.is_script() {
            refuse_double_minus(lexer)?;
        }
    }
    Ok(is_negative)
}

fn divisor_of(dividend: &str) -> Divisor {
    let has_name = dividend.contains(|c: char| c.is_alphabetic() || c == '[');
    if has_name { Divisor::OfName } else { Divisor::OfNumber }
}

fn brace(lexer: &Lexer<'_>) -> Result<(), Fault> {
    if !lexer.at(Kind::Open(Bracket::Curly)) {
        return Err(lexer.expected("`{`, as in `\\frac{1}{2}`"));
    }
    Ok(())
}

pub(super) fn too_deep(at: Span) -> Fault {
    at.limit(format!("brackets are nested past the limit of {NESTING}: multiply some of them out"))
}
