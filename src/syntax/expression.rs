//! The grammar of expressions. It builds no tree: a [`Meaning`] gives each part a value as it is
//! read, so a topic with other values (matrix entries, linear forms) can use the same grammar.

use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::diagnostic::{Fault, Span, quote};
use super::lexer::{Bracket, Kind, Lexer, starts_line};
use super::limits::{DIGITS, NESTING, RANGE_ROWS};
use super::names::function;
use super::spelling::{is_function, superscript};
use crate::algebra::{Exponent, MAX_EXPONENT};
use crate::number::Rational;
use crate::number::integer::fraction;

pub(crate) trait Meaning {
    type Value;

    fn number(&mut self, value: Rational, at: Span) -> Result<Self::Value, Fault>;
    /// A word to a power. In `xy^2` the power belongs to the last name alone.
    fn word(&mut self, word: &str, exponent: Exponent, at: Span) -> Result<Self::Value, Fault>;
    /// An operand in square brackets that opens here, such as the determinant `[1 4]`, and its end.
    fn bracket(&self, opener: Span) -> Option<(Self::Value, usize)>;
    /// Whether the `e` in `5e-1` scales the number, and is not a variable.
    fn scientific(&self, mantissa: &str, at: Span) -> Result<bool, Fault>;
    fn negate(&mut self, value: Self::Value) -> Self::Value;
    fn sum(&mut self, terms: Vec<Self::Value>, at: Span) -> Result<Self::Value, Fault>;
    fn multiply(&mut self, a: Self::Value, b: Self::Value, at: Span) -> Result<Self::Value, Fault>;
    fn reciprocal(&mut self, value: Self::Value, at: Span) -> Result<Self::Value, Fault>;
    fn power(
        &mut self,
        base: Self::Value,
        exponent: Exponent,
        at: Span,
    ) -> Result<Self::Value, Fault>;
}

/// What an exponent such as `1..30` may do.
pub(crate) enum Ranges {
    Refused,
    /// It stands for the exponent this far from its start.
    Allowed {
        offset: Exponent,
    },
    Found(RangeInclusive<Exponent>),
}

pub(crate) struct Parser<'a, M> {
    lexer: Lexer<'a>,
    meaning: &'a mut M,
    depth: usize,
    pub(crate) ranges: Ranges,
}

impl<'a, M: Meaning> Parser<'a, M> {
    pub(crate) fn new(text: &'a str, part: Span, meaning: &'a mut M, ranges: Ranges) -> Self {
        Self { lexer: Lexer::new(text, part), meaning, depth: 0, ranges }
    }

    /// All of the text: an expression, or an equation as its left side minus its right.
    pub(crate) fn equation(&mut self) -> Result<M::Value, Fault> {
        let start = self.lexer.token.span;
        let mut value = self.sum()?;
        if self.lexer.eat(Kind::Equals) {
            let right = self.sum()?;
            let sides = vec![value, self.meaning.negate(right)];
            value = self.meaning.sum(sides, self.since(start))?;
        }
        if self.lexer.at(Kind::End) { Ok(value) } else { Err(self.unexpected("an operator")) }
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.lexer.previous.span)
    }

    fn sum(&mut self) -> Result<M::Value, Fault> {
        let start = self.lexer.token.span;
        let more = |lexer: &Lexer<'_>| matches!(lexer.token.kind, Kind::Plus | Kind::Minus);
        let first = self.product()?;
        if !more(&self.lexer) {
            return Ok(first);
        }
        let mut terms = vec![first];
        while more(&self.lexer) {
            terms.push(self.product()?);
        }
        self.meaning.sum(terms, self.since(start))
    }

    fn product(&mut self) -> Result<M::Value, Fault> {
        let start = self.lexer.token.span;
        let mut value = self.signed()?;
        // Only a fraction of plain numbers may stand before a factor with no sign: 1/2 x.
        let mut open_divisor = false;
        let mut last_start = start;
        loop {
            let next = self.lexer.token;
            let factor = match next.kind {
                Kind::Times => {
                    self.lexer.advance();
                    open_divisor = false;
                    last_start = self.lexer.token.span;
                    self.signed()?
                }
                Kind::Slash => {
                    let dividend = self.since(last_start).of(self.lexer.text);
                    open_divisor = dividend.contains(|c: char| c.is_alphabetic() || c == '[');
                    self.lexer.advance();
                    last_start = self.lexer.token.span;
                    let divisor = self.signed()?;
                    self.meaning.reciprocal(divisor, self.since(last_start))?
                }
                Kind::Word | Kind::Number | Kind::Fraction | Kind::Open(_) => {
                    self.check_juxtaposition(open_divisor)?;
                    last_start = next.span;
                    self.power()?
                }
                _ => return Ok(value),
            };
            value = self.meaning.multiply(value, factor, self.since(start))?;
        }
    }

    fn check_juxtaposition(&self, open_divisor: bool) -> Result<(), Fault> {
        let next = self.lexer.token;
        Err(next.span.fault(if next.after_break {
            "nothing joins this to the line above: put an operator or a comma between them"
        } else if next.kind == Kind::Number {
            "a number follows with no operator: put `*` before a factor, `^` before an exponent, \
             or a comma before a new polynomial"
        } else if self.is_numbering() {
            "a number here may be a factor or may number the equation: put `*` beside a factor, \
             or remove the numbering"
        } else if open_divisor {
            "it is not clear whether this factor is part of the divisor: put `*` before it to \
             multiply, or brackets around the divisor"
        } else {
            return Ok(());
        }))
    }

    /// Whether the gap at the cursor follows `(1)` or `1.` that opens a line, or precedes `(1)`.
    fn is_numbering(&self) -> bool {
        if self.lexer.touching() {
            return false;
        }
        let is_digit = |c: char| c.is_ascii_digit();
        let before = &self.lexer.text[..self.lexer.previous.span.end];
        let opened = before.strip_suffix(')').and_then(|rest| {
            let label = rest.trim_end_matches(|c| is_digit(c) || c == '.');
            label.strip_suffix('(').filter(|_| label.len() < rest.len())
        });
        let opened = opened.or_else(|| Some(before.strip_suffix('.')?.trim_end_matches(is_digit)));
        let mut ahead = self.lexer;
        opened.is_some_and(|rest| starts_line(self.lexer.text, rest.len()))
            || ahead.eat(Kind::Open(Bracket::Round))
                && ahead.eat(Kind::Number)
                && ahead.eat(Kind::Close(Bracket::Round))
                && ahead.at(Kind::End)
    }

    fn signed(&mut self) -> Result<M::Value, Fault> {
        let mut negative = false;
        while matches!(self.lexer.token.kind, Kind::Plus | Kind::Minus) {
            let sign = self.lexer.advance();
            negative ^= sign.kind == Kind::Minus;
            let rest = &self.lexer.text[sign.span.start..];
            if rest.strip_prefix("--").is_some_and(|it| it.starts_with([' ', '\t', '-'])) {
                return Err(sign.span.fault("`--` may open a comment: write `#` for one, or `+`"));
            }
            // Printed mathematics repeats the sign where a line breaks; a program means both.
            if sign.kind == Kind::Minus
                && self.lexer.at(Kind::Minus)
                && self.lexer.token.after_break
            {
                return Err(sign
                    .span
                    .fault("this `-` is repeated on the next line: keep one, or write `+`"));
            }
        }
        let value = self.power()?;
        Ok(if negative { self.meaning.negate(value) } else { value })
    }

    fn power(&mut self) -> Result<M::Value, Fault> {
        let first = self.lexer.token;
        let base = match first.kind {
            Kind::Word => {
                self.lexer.advance();
                self.refuse_index(first.span)?;
                let exponent = self.exponent()?.unwrap_or(1);
                return self.meaning.word(first.span.of(self.lexer.text), exponent, first.span);
            }
            Kind::Number => self.number()?,
            Kind::Fraction => self.latex_fraction()?,
            Kind::Open(Bracket::Square)
                if let Some((value, end)) = self.meaning.bracket(first.span) =>
            {
                self.lexer.advance();
                self.lexer.extend_previous(end);
                value
            }
            _ => self.group()?,
        };
        match self.exponent()? {
            Some(exponent) => self.meaning.power(base, exponent, self.since(first.span)),
            None => Ok(base),
        }
    }

    /// Other programs write x(1) or x[1] for a variable, which must not read as x times 1.
    fn refuse_index(&self, word: Span) -> Result<(), Fault> {
        if !matches!(self.lexer.token.kind, Kind::Open(_)) || !self.lexer.touching() {
            return Ok(());
        }
        let mut ahead = self.lexer;
        ahead.advance();
        let (name, index) = (word.of(ahead.text), ahead.current());
        if ahead.eat(Kind::Number) && matches!(ahead.token.kind, Kind::Close(_)) {
            return Err(word.to(ahead.token.span).fault(format!(
                "this may be an index or a product: write {} for a variable, or {}",
                quote(&format!("{name}{index}")),
                quote(&format!("{index}*{name}"))
            )));
        }
        Ok(())
    }

    fn group(&mut self) -> Result<M::Value, Fault> {
        let bracket = match self.lexer.token.kind {
            Kind::Open(bracket) if bracket != Bracket::Angle => bracket,
            _ => return Err(self.unexpected("a number, a variable or `(`")),
        };
        let opener = self.lexer.advance();
        if self.depth == NESTING {
            return Err(too_deep(opener.span));
        }
        self.depth += 1;
        let value = self.sum()?;
        self.depth -= 1;
        if self.lexer.eat(Kind::Close(bracket)) {
            return Ok(value);
        }
        Err(self.unexpected(&format!("`{}`", bracket.closer())))
    }

    fn latex_fraction(&mut self) -> Result<M::Value, Fault> {
        let start = self.lexer.advance().span;
        let mut part = || {
            if !self.lexer.at(Kind::Open(Bracket::Curly)) {
                return Err(self.lexer.expected("`{`, as in `\\frac{1}{2}`"));
            }
            let start = self.lexer.token.span;
            Ok((self.group()?, self.since(start)))
        };
        let ((top, _), (bottom, place)) = (part()?, part()?);
        let factor = self.meaning.reciprocal(bottom, place)?;
        self.meaning.multiply(top, factor, self.since(start))
    }

    fn number(&mut self) -> Result<M::Value, Fault> {
        let mut span = self.lexer.advance().span;
        let mantissa = span.of(self.lexer.text);
        let mut scale = Some(0);
        if let Some(suffix) = scientific_suffix(&self.lexer.text[span.end..]) {
            let whole = Span { start: span.start, end: span.end + suffix.len() };
            if self.meaning.scientific(mantissa, whole)? {
                (span, scale) = (whole, suffix[1..].parse().ok());
                self.lexer.extend_previous(span.end);
            }
        }
        let value = scale
            .and_then(|scale| decimal(mantissa, scale))
            .ok_or_else(|| too_many_digits(span))?;
        self.meaning.number(value, span)
    }

    fn exponent(&mut self) -> Result<Option<Exponent>, Fault> {
        let exponent = match self.lexer.token.kind {
            Kind::Superscript => {
                let digits: String = self.lexer.current().chars().filter_map(superscript).collect();
                whole_exponent(&digits, self.lexer.advance().span)?
            }
            Kind::Caret => {
                self.lexer.advance();
                let bracket = self.lexer.eat_open();
                let first = self.exponent_digits()?;
                let exponent = if self.lexer.at(Kind::Range) { self.range(first)? } else { first };
                if bracket.is_some_and(|bracket| !self.lexer.eat(Kind::Close(bracket))) {
                    return Err(self.lexer.token.span.fault(
                        "an exponent is one whole number: write its value, then close the bracket",
                    ));
                }
                exponent
            }
            _ => return Ok(None),
        };
        if matches!(self.lexer.token.kind, Kind::Caret | Kind::Superscript) {
            return Err(self.lexer.token.span.fault(
                "a power of a power can be read in two ways: write `(x^2)^3`, or one exponent",
            ));
        }
        Ok(Some(exponent))
    }

    fn exponent_digits(&mut self) -> Result<Exponent, Fault> {
        let digits = if self.lexer.at(Kind::Minus) { "-" } else { self.lexer.current() };
        if let Some(suffix) = scientific_suffix(&self.lexer.text[self.lexer.token.span.end..])
            && self.meaning.scientific("", self.lexer.token.span)?
        {
            return whole_exponent(suffix, self.lexer.token.span);
        }
        whole_exponent(digits, self.lexer.advance().span)
    }

    fn range(&mut self, first: Exponent) -> Result<Exponent, Fault> {
        let start = self.lexer.previous.span;
        let dots = self.lexer.advance().span;
        let offset = match self.ranges {
            Ranges::Allowed { offset } => offset,
            Ranges::Found(_) => {
                return Err(dots.fault("a row takes one range: put this one in another row"));
            }
            Ranges::Refused => {
                return Err(dots.fault("a range belongs after `reduce`: write one exponent here"));
            }
        };
        let last = self.exponent_digits()?;
        if last < first {
            return Err(self
                .since(start)
                .fault(format!("this range is empty: write `{last}..{first}`")));
        }
        if last - first >= RANGE_ROWS {
            let message = format!("this range is past the limit of {RANGE_ROWS} rows: shorten it");
            return Err(self.since(start).limit(message));
        }
        self.ranges = Ranges::Found(first..=last);
        Ok(first + offset)
    }

    fn unexpected(&self, wanted: &str) -> Fault {
        let (token, written) = (self.lexer.token, self.lexer.current());
        token.span.fault(match token.kind {
            Kind::Unknown if written == "_" => {
                "an index is missing: write `x_1` or `x_{12}`".into()
            }
            Kind::Unknown if written == "√" || written == "\\sqrt" => {
                "a root is not a polynomial: use a new variable r and an equation such as `r^2 = 2`"
                    .into()
            }
            Kind::Unknown if written.strip_prefix('\\').is_some_and(is_function) => {
                return function(written, token.span);
            }
            Kind::Unknown if written.starts_with(['½', '⅓', '⅔', '¼', '¾']) => {
                format!("{} is one character: write a fraction as in `1/2`", quote(written))
            }
            Kind::Unknown => format!(
                "{} has no meaning in a polynomial: remove it, or put `#` before a comment",
                quote(written)
            ),
            Kind::Equals if self.lexer.previous.kind.ends_operand() => {
                "an equation has one `=`, outside all brackets: write each equation on its own line"
                    .into()
            }
            Kind::Comma if self.lexer.previous.kind.ends_operand() => {
                "a comma cannot stand inside a polynomial: write decimals with a point, as in `0.5`"
                    .into()
            }
            Kind::Range => {
                "dots cannot stand for terms: write every term, or a range as in `reduce x^1..9`"
                    .into()
            }
            _ => return self.lexer.expected(wanted),
        })
    }
}

/// The `e-3` that `rest` begins with, if any.
#[inline]
pub(crate) fn scientific_suffix(rest: &str) -> Option<&str> {
    let signed = rest.strip_prefix(['e', 'E'])?;
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    (after.len() < unsigned.len()).then(|| &rest[..rest.len() - after.len()])
}

pub(crate) fn too_deep(at: Span) -> Fault {
    at.limit(format!("brackets are nested past the limit of {NESTING}: multiply some of them out"))
}

pub(crate) fn too_many_digits(at: Span) -> Fault {
    at.limit(format!(
        "this number is past the limit of {DIGITS} digits: use a smaller one, or a prime field"
    ))
}

/// `mantissa` times ten to the `scale`, exactly; `None` past the limit on digits.
pub(crate) fn decimal(mantissa: &str, scale: i32) -> Option<Rational> {
    if scale == 0
        && let Ok(small) = mantissa.parse()
    {
        return Some(Rational::integer(small));
    }
    if mantissa.len() + scale.unsigned_abs() as usize > DIGITS {
        return None;
    }
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: BigInt = format!("{whole}{decimals}").parse().ok()?;
    let scale = scale - decimals.len() as i32;
    let shift = BigInt::from(10).pow(scale.unsigned_abs());
    Some(if scale < 0 { fraction(digits, shift).into() } else { (digits * shift).into() })
}

fn whole_exponent(written: &str, at: Span) -> Result<Exponent, Fault> {
    let digits = written.strip_suffix('.').unwrap_or(written);
    if digits.starts_with('-') {
        return Err(at.fault("a polynomial has no negative exponent: multiply through to clear it"));
    }
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(at.fault("an exponent must be a whole number, as in `x^2`"));
    }
    digits.parse().ok().filter(|&exponent| exponent <= MAX_EXPONENT).ok_or_else(|| {
        at.limit(format!("this exponent is past the limit of {MAX_EXPONENT}: use a smaller one"))
    })
}
