//! The fields of coefficients, and their elements.
//!
//! A [`Coefficient`] does not know its field, and has no arithmetic and no spelling of its own: both
//! go through a [`Field`]. So code written on these two works over every field, and a new field is a
//! new variant of each, in this file.

use std::fmt;

use crate::control::Assured;
use crate::number::{Arithmetic, Prime, Rational};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Field {
    Rationals,
    Prime(Prime),
}

/// An element of some field. Equal elements are equal values, and 0 and 1 are the same in every field.
///
/// Modulo p it holds the integer between −p/2 and p/2, so that x − 1 still reads as x − 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Coefficient(Rational);

/// A coefficient as it stands in a term. Every notation prints from this.
pub(crate) struct Written {
    /// Whether a minus goes before the term.
    pub(crate) is_negative: bool,
    /// What follows the sign.
    pub(crate) size: Rational,
}

impl Coefficient {
    pub(crate) const ZERO: Self = Self(Rational::ZERO);
    pub(crate) const ONE: Self = Self(Rational::ONE);

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// Roughly the room that it takes, by which work is estimated and limited.
    pub(crate) fn bits(&self) -> u64 {
        self.0.bits()
    }

    /// The element of GF(p) for a residue in `0..p`.
    #[inline]
    pub(crate) fn of_residue(prime: Prime, residue: u32) -> Self {
        Self(Rational::integer(prime.centred(residue)))
    }

    /// The residue in `0..p` of an element of GF(p).
    #[inline]
    pub(crate) fn residue(&self, prime: Prime) -> u32 {
        let value = self.0.to_i64().assured("an element of a prime field is a small integer");
        (if value < 0 { value + i64::from(prime.get()) } else { value }) as u32
    }
}

impl Field {
    pub(crate) fn has_characteristic_zero(&self) -> bool {
        match self {
            Self::Rationals => true,
            Self::Prime(_) => false,
        }
    }

    /// A rational as an element of this field, unless its denominator vanishes here.
    pub(crate) fn embed(&self, rational: Rational) -> Option<Coefficient> {
        match *self {
            Self::Rationals => Some(Coefficient(rational)),
            Self::Prime(p) => p.image(&rational).map(|residue| Coefficient::of_residue(p, residue)),
        }
    }

    /// As `embed`, for a rational whose denominator cannot vanish here.
    #[track_caller]
    pub(crate) fn element(&self, rational: impl Into<Rational>) -> Coefficient {
        self.embed(rational.into()).assured("the denominator is not zero in the field")
    }

    pub(crate) fn integer(&self, value: i64) -> Coefficient {
        self.element(Rational::integer(value))
    }

    /// An element of the rationals as the number that it is. No other field may be asked.
    #[track_caller]
    pub(crate) fn rational<'a>(&self, a: &'a Coefficient) -> &'a Rational {
        (*self == Self::Rationals).then_some(&a.0).assured("the field is the rationals")
    }

    /// An element's image in GF(p), if it has one.
    pub(crate) fn image(&self, a: &Coefficient, prime: Prime) -> Option<u32> {
        match *self {
            Self::Rationals => prime.image(&a.0),
            Self::Prime(own) => (own == prime).then(|| a.residue(prime)),
        }
    }

    pub(crate) fn written(&self, a: &Coefficient) -> Written {
        match self {
            Self::Rationals | Self::Prime(_) => {
                Written { is_negative: a.0.is_negative(), size: a.0.abs() }
            }
        }
    }

    #[inline]
    pub(crate) fn add(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match *self {
            Self::Rationals => Coefficient(&a.0 + &b.0),
            Self::Prime(p) => {
                Coefficient::of_residue(p, p.reduce(u64::from(a.residue(p) + b.residue(p))))
            }
        }
    }

    #[inline]
    pub(crate) fn negate(&self, a: &Coefficient) -> Coefficient {
        match *self {
            Self::Rationals => Coefficient(-&a.0),
            Self::Prime(p) => Coefficient::of_residue(p, p.negate(a.residue(p))),
        }
    }

    #[inline]
    pub(crate) fn multiply(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match *self {
            Self::Rationals => Coefficient(&a.0 * &b.0),
            Self::Prime(p) => Coefficient::of_residue(p, p.multiply(a.residue(p), b.residue(p))),
        }
    }

    pub(crate) fn inverse(&self, a: &Coefficient) -> Option<Coefficient> {
        match *self {
            Self::Rationals => a.0.reciprocal().map(Coefficient),
            Self::Prime(p) => {
                p.inverse(a.residue(p)).map(|residue| Coefficient::of_residue(p, residue))
            }
        }
    }

    /// The inverse of an element that cannot be zero.
    #[track_caller]
    pub(crate) fn invert(&self, a: &Coefficient) -> Coefficient {
        self.inverse(a).assured("an element to invert is not zero")
    }

    pub(crate) fn divide(&self, a: &Coefficient, b: &Coefficient) -> Option<Coefficient> {
        if b.is_one() { Some(a.clone()) } else { Some(self.multiply(a, &self.inverse(b)?)) }
    }

    /// Over the rationals the result has `exponent` times the digits: the caller bounds that.
    pub(crate) fn power(&self, base: &Coefficient, exponent: u64) -> Coefficient {
        match *self {
            Self::Rationals => Coefficient(base.0.power(exponent)),
            Self::Prime(p) => Coefficient::of_residue(p, p.power(base.residue(p), exponent)),
        }
    }
}

impl Arithmetic for Field {
    type Element = Coefficient;
    const ZERO: Coefficient = Coefficient::ZERO;

    fn integer(&self, value: i64) -> Coefficient {
        Field::integer(self, value)
    }

    fn negative(&self, a: &Coefficient) -> Coefficient {
        self.negate(a)
    }

    fn add_product(&self, sum: &mut Coefficient, a: &Coefficient, b: &Coefficient) {
        *sum = self.add(sum, &self.multiply(a, b));
    }

    fn over(&self, divisor: &Coefficient) -> impl Fn(&Coefficient) -> Option<Coefficient> {
        let inverse = self.invert(divisor);
        move |a| Some(self.multiply(a, &inverse))
    }
}

impl fmt::Display for Written {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", if self.is_negative { "-" } else { "" }, self.size)
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rationals => write!(out, "QQ"),
            Self::Prime(p) => write!(out, "GF({})", p.get()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prime_fields_agree_with_the_rationals() {
        let mut random = fastrand::Rng::with_seed(2);
        for p in [2, 3, 32003, 2147483647] {
            let field = Field::Prime(Prime::new(p).unwrap());
            let image = |value: &Rational| field.element(value.clone());
            for _ in 0..500 {
                let [a, b] = [(); 2].map(|()| Rational::integer(random.i64(..)));
                let (x, y) = (image(&a), image(&b));
                assert_eq!(field.add(&x, &field.negate(&y)), image(&(&a - &b)));
                assert_eq!(field.multiply(&x, &y), image(&(&a * &b)));
                assert_eq!(field.power(&x, p.into()), x);
                match field.divide(&x, &y) {
                    Some(quotient) => assert_eq!(field.multiply(&quotient, &y), x),
                    None => assert!(y.is_zero()),
                }
            }
        }
    }
}
