//! An exact rational number, which needs no allocation while it is short.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive};

use super::integer::{gcd, lcm};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rational(Value);

/// Always in lowest terms and `Small` when it fits, so that equal numbers are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Value {
    Small { numerator: i64, denominator: u32 },
    Big(Arc<(BigInt, BigInt)>),
}

impl Rational {
    pub(crate) const ZERO: Self = Self::integer(0);
    pub(crate) const ONE: Self = Self::integer(1);

    pub(crate) const fn integer(value: i64) -> Self {
        Self(Value::Small { numerator: value, denominator: 1 })
    }

    pub(crate) fn ratio(numerator: i64, denominator: u32) -> Self {
        Self::from_wide(numerator.into(), denominator.into())
    }

    fn in_lowest_terms(numerator: BigInt, denominator: BigInt) -> Self {
        match (numerator.to_i64(), denominator.to_u32()) {
            (Some(numerator), Some(denominator)) => Self(Value::Small { numerator, denominator }),
            _ => Self(Value::Big(Arc::new((numerator, denominator)))),
        }
    }

    fn from_wide(mut numerator: i128, mut denominator: u64) -> Self {
        if denominator != 1 {
            let rest = (numerator.unsigned_abs() % u128::from(denominator)) as u64;
            let common = rest.gcd(&denominator);
            numerator /= i128::from(common);
            denominator /= common;
        }
        match (i64::try_from(numerator), u32::try_from(denominator)) {
            (Ok(numerator), Ok(denominator)) => Self(Value::Small { numerator, denominator }),
            _ => Self(Value::Big(Arc::new((numerator.into(), denominator.into())))),
        }
    }

    fn small(&self) -> Option<(i128, u64)> {
        match self.0 {
            Value::Small { numerator, denominator } => Some((numerator.into(), denominator.into())),
            Value::Big(_) => None,
        }
    }

    /// Lends the numerator and the denominator without copying long ones.
    pub(crate) fn with_parts<T>(&self, read: impl FnOnce(&BigInt, &BigInt) -> T) -> T {
        match &self.0 {
            &Value::Small { numerator, denominator } => {
                read(&numerator.into(), &denominator.into())
            }
            Value::Big(parts) => read(&parts.0, &parts.1),
        }
    }

    pub(crate) fn to_rational(&self) -> BigRational {
        self.with_parts(|top, bottom| BigRational::new_raw(top.clone(), bottom.clone()))
    }

    /// The least multiple of `common` that the denominator divides.
    pub(crate) fn common_denominator(&self, common: &BigInt) -> BigInt {
        self.with_parts(|_, bottom| lcm(common, bottom))
    }

    /// Its numerator when it is written over a multiple of its denominator.
    pub(crate) fn numerator_over(&self, common: &BigInt) -> BigInt {
        self.with_parts(|top, bottom| top * (common / bottom))
    }

    /// The value, when it is an integer that fits.
    #[inline]
    pub(crate) fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Value::Small { numerator, denominator: 1 } => Some(numerator),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.to_i64() == Some(0)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.to_i64() == Some(1)
    }

    pub(crate) fn is_integer(&self) -> bool {
        match &self.0 {
            Value::Small { denominator, .. } => *denominator == 1,
            Value::Big(parts) => parts.1.is_one(),
        }
    }

    pub(crate) fn is_negative(&self) -> bool {
        match &self.0 {
            Value::Small { numerator, .. } => *numerator < 0,
            Value::Big(parts) => parts.0.is_negative(),
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the numerator and the denominator together.
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Value::Small { numerator, denominator } => u64::from(
                95 - numerator.unsigned_abs().leading_zeros() - denominator.leading_zeros(),
            ),
            Value::Big(parts) => parts.0.bits() + parts.1.bits() - 1,
        }
    }

    pub(crate) fn floor(&self) -> BigInt {
        self.with_parts(|top, bottom| top.div_floor(bottom))
    }

    /// One over this rational, unless it is zero.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        (!self.is_zero()).then(|| {
            self.with_parts(|top, bottom| Self::in_lowest_terms(bottom * top.signum(), top.abs()))
        })
    }

    /// The result has `exponent` times the digits: the caller bounds that.
    pub(crate) fn power(&self, exponent: u64) -> Self {
        // Powers of coprime numbers are coprime, so no gcd is needed.
        self.with_parts(|top, bottom| {
            Self::in_lowest_terms(Pow::pow(top, exponent), Pow::pow(bottom, exponent))
        })
    }

    fn with_both<T>(&self, other: &Self, read: impl FnOnce([&BigInt; 4]) -> T) -> T {
        self.with_parts(|a, b| other.with_parts(|c, d| read([a, b, c, d])))
    }
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: Self) -> Rational {
        if let (Some((a, b)), Some((c, d))) = (self.small(), other.small()) {
            return Rational::from_wide(a * i128::from(d) + c * i128::from(b), b * d);
        }
        self.with_both(other, |[a, b, c, d]| {
            // Only a factor common to the denominators can cancel, and it is the shorter gcd.
            let common = gcd(b, d);
            if common.is_one() {
                return Rational::in_lowest_terms(a * d + c * b, b * d);
            }
            let (b_rest, d_rest) = (b / &common, d / &common);
            let top = a * d_rest + c * &b_rest;
            let cancelled = gcd(&top, &common);
            Rational::in_lowest_terms(top / &cancelled, b_rest * (d / &cancelled))
        })
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: Self) -> Rational {
        if let (Some((a, b)), Some((c, d))) = (self.small(), other.small()) {
            return Rational::from_wide(a * c, b * d);
        }
        self.with_both(other, |[a, b, c, d]| {
            if b.is_one() && d.is_one() {
                return Rational::from(a * c);
            }
            let (first, second) = (gcd(a, d), gcd(c, b));
            Rational::in_lowest_terms((a / &first) * (c / &second), (b / &second) * (d / &first))
        })
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        match self.0 {
            Value::Small { numerator, denominator } if numerator != i64::MIN => {
                Rational(Value::Small { numerator: -numerator, denominator })
            }
            _ => self.with_parts(|top, bottom| Rational::in_lowest_terms(-top, bottom.clone())),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: Self) -> Rational {
        self + &-other
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.small(), other.small()) {
            (Some((a, b)), Some((c, d))) => (a * i128::from(d)).cmp(&(c * i128::from(b))),
            _ => self.with_both(other, |[a, b, c, d]| (a * d).cmp(&(c * b))),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<i64> for Rational {
    fn from(value: i64) -> Self {
        Self::integer(value)
    }
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Self::in_lowest_terms(value, BigInt::one())
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        Self::in_lowest_terms(numerator, denominator)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Small { numerator, denominator: 1 } => write!(out, "{numerator}"),
            Value::Small { numerator, denominator } => write!(out, "{numerator}/{denominator}"),
            Value::Big(parts) if parts.1.is_one() => write!(out, "{}", parts.0),
            Value::Big(parts) => write!(out, "{}/{}", parts.0, parts.1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_num_rational_across_the_size_boundary() {
        let tops = [0, 1, -1, 6, -35, i64::MAX as i128, i64::MIN as i128, 1 << 63, -(3 << 90)];
        let bottoms = [1, 2, 15, u32::MAX as i128, 1 << 32, 9 << 70];
        let over = |top: i128| bottoms.map(|bottom| BigRational::new(top.into(), bottom.into()));
        let values = tops.map(over).concat();
        for a in &values {
            for b in &values {
                let (x, y) = (Rational::from(a.clone()), Rational::from(b.clone()));
                assert_eq!(&x + &y, (a + b).into());
                assert_eq!(&x - &y, (a - b).into());
                assert_eq!(&x * &y, (a * b).into());
                assert_eq!(x.cmp(&y), a.cmp(b));
                if let Some(inverse) = y.reciprocal() {
                    assert_eq!(&x * &inverse, (a / b).into());
                }
            }
        }
    }
}
