//! A script's expressions in whole numbers, with the values that its system gives them.
//!
//! Singular types them as `int`, so `7 / 2` and `n/2` drop the remainder. But `7/2` without spaces
//! is one token, a fraction, and so is `7x`.

use super::System;
use super::cursor::{Cursor, Kind};
use super::scope::{Meaning, Scope};
use crate::syntax::diagnostic::{Fault, Span, quote};

#[derive(Clone, Copy)]
pub(super) struct Whole {
    /// Absent if it, or a step on the way to it, is past 2^63.
    pub(super) value: Option<i64>,
    pub(super) span: Span,
}

/// `None` where the text is no such expression. The cursor then stays where it was.
type Taken = Result<Option<Whole>, Fault>;

pub(super) struct Integers<'a> {
    scope: &'a Scope,
    /// Some part is a quotient or a remainder.
    pub(super) divides: bool,
    /// About a step that the writer may not have expected of Singular.
    pub(super) warning: Option<Fault>,
}

impl<'a> Integers<'a> {
    pub(super) fn new(scope: &'a Scope) -> Self {
        Self { scope, divides: false, warning: None }
    }

    fn is_singular(&self) -> bool {
        self.scope.system == System::Singular
    }

    pub(super) fn sum(&mut self, cursor: &mut Cursor<'_>) -> Taken {
        self.chain(cursor, &["+", "-"], Self::product)
    }

    pub(super) fn product(&mut self, cursor: &mut Cursor<'_>) -> Taken {
        let signs: &[&str] =
            if self.is_singular() { &["*", "/", "div", "%", "mod"] } else { &["*"] };
        self.chain(cursor, signs, Self::signed)
    }

    /// Operands from the left, for as long as they are whole numbers.
    fn chain(
        &mut self,
        cursor: &mut Cursor<'_>,
        signs: &[&str],
        operand: fn(&mut Self, &mut Cursor<'_>) -> Taken,
    ) -> Taken {
        let Some(mut left) = operand(self, cursor)? else { return Ok(None) };
        while signs.contains(&cursor.current()) {
            let mut ahead = *cursor;
            let sign = ahead.advance();
            let Some(right) = operand(self, &mut ahead)? else { break };
            *cursor = ahead;
            left = self.apply(left, sign, right, cursor.text)?;
        }
        Ok(Some(left))
    }

    fn signed(&mut self, cursor: &mut Cursor<'_>) -> Taken {
        let mut ahead = *cursor;
        let is_negative = ahead.eat("-");
        let signs: &[&str] = if self.is_singular() { &["^", "**"] } else { &["^"] };
        let Some(power) = self.chain(&mut ahead, signs, Self::atom)? else { return Ok(None) };
        if signs.contains(&ahead.current()) {
            return Ok(None);
        }
        let span = cursor.span.to(power.span);
        *cursor = ahead;
        let value = if is_negative { power.value.and_then(i64::checked_neg) } else { power.value };
        Ok(Some(Whole { value, span }))
    }

    /// A number, a name for one, or a sum in brackets. Statements have had their nesting checked.
    pub(super) fn atom(&mut self, cursor: &mut Cursor<'_>) -> Taken {
        let mut ahead = *cursor;
        let value = match cursor.kind {
            Kind::Sign if ahead.eat("(") => match self.sum(&mut ahead)? {
                Some(inner) if ahead.eat(")") => inner.value,
                _ => return Ok(None),
            },
            Kind::Word => {
                match self.scope.name(&mut ahead).ok().and_then(|name| self.scope.get(&name)) {
                    Some(&Meaning::Integer(value)) => Some(value),
                    _ => return Ok(None),
                }
            }
            Kind::Number if let Some(value) = self.literal(&mut ahead) => Some(value),
            _ => return Ok(None),
        };
        let span = cursor.span.to(ahead.previous);
        *cursor = ahead;
        Ok(Some(Whole { value, span }))
    }

    fn literal(&self, cursor: &mut Cursor<'_>) -> Option<i64> {
        let digits = cursor.advance();
        let mut after = *cursor;
        if !self.is_singular() {
            return digits.parse().ok();
        }
        let is_monomial = after.touching() && after.kind == Kind::Word;
        let is_fraction =
            after.touching() && after.eat("/") && after.touching() && after.kind == Kind::Number;
        // A longer number is a coefficient, and divides exactly.
        digits.parse::<i32>().ok().filter(|_| !is_monomial && !is_fraction).map(i64::from)
    }

    fn apply(&mut self, left: Whole, sign: &str, right: Whole, text: &str) -> Result<Whole, Fault> {
        let span = left.span.to(right.span);
        let divides = matches!(sign, "/" | "div" | "%" | "mod");
        self.divides |= divides;
        let Some((a, b)) = left.value.zip(right.value) else {
            return Ok(Whole { value: None, span });
        };
        if divides && b == 0 {
            return Err(right.span.fault("division by zero: change this denominator"));
        }
        let value = match sign {
            "+" => a.checked_add(b),
            "-" => a.checked_sub(b),
            "*" => a.checked_mul(b),
            "/" | "div" => a.checked_div(b),
            "%" | "mod" => a.checked_rem(b),
            _ => u32::try_from(b).ok().and_then(|exponent| a.checked_pow(exponent)),
        };
        let surprise = match value.map(i32::try_from) {
            _ if !self.is_singular() || self.warning.is_some() || b < 0 && value.is_none() => None,
            Some(Ok(quotient)) if sign == "/" && a % b != 0 => Some(format!(
                "is {quotient}, since Singular divides integers: write `div` if that is meant, or \
                 `{a}/{b}` without spaces for the fraction"
            )),
            Some(Ok(_)) => None,
            _ => Some("is read exactly, though Singular's integers wrap around at 2^31: write out its value".into()),
        };
        if let Some(surprise) = surprise {
            self.warning = Some(span.fault(format!("{} {surprise}", quote(span.of(text)))));
        }
        Ok(Whole { value, span })
    }
}
