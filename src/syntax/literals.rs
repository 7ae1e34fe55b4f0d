//! Numbers and exponents that are written out in digits.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::diagnostic::{Fault, Span};
use super::lexer::{Kind, Lexer, Token};
use super::limits::{DIGITS, RANGE_ROWS};
use super::spelling::superscript;
use crate::algebra::{Exponent, MAX_EXPONENT};
use crate::number::Rational;
use crate::number::integer::fraction;

/// What the `e` of `5e-1` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LetterE {
    Scale,
    Variable,
    Doubtful,
}

impl LetterE {
    fn scales(self, mantissa: &str, at: Span) -> Result<bool, Fault> {
        match self {
            Self::Scale => Ok(true),
            // Nobody writes a coefficient of 1, so 1e-3 is in doubt even where e is a variable.
            Self::Variable if mantissa != "1" => Ok(false),
            _ => Err(at.fault(
                "this `e` may be a variable or a power of ten: put `*` before a variable, write \
                 the number as a decimal, or list the variables with `vars`",
            )),
        }
    }
}

/// The `e-3` that `rest` begins with, if any.
#[inline]
pub(super) fn scientific_suffix(rest: &str) -> Option<&str> {
    let signed = rest.strip_prefix(['e', 'E'])?;
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    (after.len() < unsigned.len()).then(|| &rest[..rest.len() - after.len()])
}

/// Takes the number at the cursor, such as `12`, `0.25` or `1.5E+03`, exactly.
#[inline]
pub(crate) fn number(lexer: &mut Lexer<'_>, letter: LetterE) -> Result<Rational, Fault> {
    let mut span = lexer.advance().span;
    let mantissa = span.of(lexer.text);
    let mut scale = Some(0);
    if let Some(suffix) = scientific_suffix(&lexer.text[span.end..]) {
        let whole = Span { start: span.start, end: span.end + suffix.len() };
        if letter.scales(mantissa, whole)? {
            span = whole;
            scale = suffix[1..].parse().ok();
            lexer.extend_previous(span.end);
        }
    }
    scale.and_then(|scale| decimal(mantissa, scale)).ok_or_else(|| too_many_digits(span))
}

pub(super) fn too_many_digits(at: Span) -> Fault {
    at.limit(format!(
        "this number is past the limit of {DIGITS} digits: use a smaller one, or a prime field"
    ))
}

/// `mantissa` times ten to the `scale`, exactly; `None` past the limit on digits.
pub(super) fn decimal(mantissa: &str, scale: i32) -> Option<Rational> {
    if scale == 0
        && let Ok(small) = mantissa.parse()
    {
        return Some(Rational::integer(small));
    }
    if let Some((top, bottom)) = mantissa.chars().next().and_then(super::spelling::vulgar) {
        return Some(&Rational::ratio(top, bottom) * &decimal("1", scale)?);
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

/// What an exponent may be, besides a natural number.
pub(crate) enum Exponents {
    Natural,
    /// Negative too, for a base that is a number.
    Signed,
    /// A range such as `1..30`, which stands for the exponent this far from its start.
    Range {
        offset: Exponent,
    },
    /// That range has been read.
    Found {
        is_last: bool,
    },
}

impl Exponents {
    /// Takes `^2`, `^{2}` or `²`, if one stands here. Its size fits an [`Exponent`].
    #[inline]
    pub(crate) fn take(
        &mut self,
        lexer: &mut Lexer<'_>,
        letter: LetterE,
    ) -> Result<Option<i64>, Fault> {
        let exponent = match lexer.token.kind {
            Kind::Superscript => self.digits(lexer)?,
            Kind::Caret => {
                lexer.advance();
                let bracket = lexer.eat_open();
                let mut exponent = self.after_caret(lexer, letter)?;
                if lexer.at(Kind::Range) {
                    exponent = self.range(exponent, lexer, letter)?;
                }
                if bracket.is_some_and(|bracket| !lexer.eat(Kind::Close(bracket))) {
                    return Err(lexer.fault(
                        "an exponent is one whole number: write its value, then close the bracket",
                    ));
                }
                exponent
            }
            _ => return Ok(None),
        };
        if matches!(lexer.token.kind, Kind::Caret | Kind::Superscript) {
            return Err(power_of_power(lexer.token.span));
        }
        Ok(Some(exponent))
    }

    fn after_caret(&self, lexer: &mut Lexer<'_>, letter: LetterE) -> Result<i64, Fault> {
        let Token { kind, span, .. } = lexer.token;
        let is_scaled = scientific_suffix(&lexer.text[span.end..]).is_some();
        if is_scaled && letter.scales("", span)? || kind == Kind::Superscript {
            return Err(not_whole(span));
        }
        let is_negative = matches!(self, Self::Signed) && lexer.eat(Kind::Minus);
        self.digits(lexer).map(|size| if is_negative { -size } else { size })
    }

    /// Takes one token, of plain or raised digits.
    pub(super) fn digits(&self, lexer: &mut Lexer<'_>) -> Result<i64, Fault> {
        let Token { kind, span, .. } = lexer.advance();
        let written: Cow<'_, str> = match kind {
            Kind::Superscript => span.of(lexer.text).chars().filter_map(superscript).collect(),
            Kind::Minus => "-".into(),
            _ => span.of(lexer.text).trim_end_matches('.').into(),
        };
        let (sign, digits) = written.strip_prefix('-').map_or((1, &*written), |rest| (-1, rest));
        self.check(sign, span)?;
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(not_whole(span));
        }
        self.check(sign * digits.parse().unwrap_or(i64::MAX), span)
    }

    #[inline]
    pub(super) fn check(&self, exponent: i64, at: Span) -> Result<i64, Fault> {
        let most = match self {
            Self::Signed => Exponent::MAX,
            _ if exponent >= 0 => MAX_EXPONENT,
            _ => {
                return Err(
                    at.fault("a polynomial has no negative exponent: multiply through to clear it")
                );
            }
        };
        if exponent.unsigned_abs() > most.into() {
            return Err(
                at.limit(format!("this exponent is past the limit of {most}: use a smaller one"))
            );
        }
        Ok(exponent)
    }

    fn range(&mut self, first: i64, lexer: &mut Lexer<'_>, letter: LetterE) -> Result<i64, Fault> {
        let start = lexer.previous.span;
        let dots = lexer.advance().span;
        let Self::Range { offset } = *self else {
            return Err(dots.fault(match self {
                Self::Found { .. } => "a row takes one range: put this one in another row",
                Self::Signed => "a number has one exponent: remove the range",
                _ => "a range belongs after `reduce`: write one exponent here",
            }));
        };
        let last = self.after_caret(lexer, letter)?;
        let at = lexer.since(start);
        if last < first {
            return Err(at.fault(format!("this range is empty: write `{last}..{first}`")));
        } else if last - first >= RANGE_ROWS.into() {
            let message = format!("this range is past the limit of {RANGE_ROWS} rows: shorten it");
            return Err(at.limit(message));
        }
        let exponent = first + i64::from(offset);
        *self = Self::Found { is_last: exponent == last };
        Ok(exponent)
    }
}

pub(super) fn not_whole(at: Span) -> Fault {
    at.fault("an exponent must be a whole number, as in `x^2`")
}

pub(super) fn power_of_power(at: Span) -> Fault {
    at.fault("a power of a power can be read in two ways: write `(x^2)^3`, or one exponent")
}
