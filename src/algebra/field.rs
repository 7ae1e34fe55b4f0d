//! The fields of coefficients: the rationals and the prime fields.

use std::fmt;

use crate::control::Assured;
use crate::number::Prime;
use crate::number::Scalar;
use crate::number::integer::inverse_modulo;

/// Its methods take and give elements of the field: pass other rationals through [`Field::embed`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Field {
    Rationals,
    Prime(Prime),
}

impl Field {
    /// Zero for the rationals.
    pub(crate) fn characteristic(&self) -> u32 {
        match self {
            Self::Rationals => 0,
            Self::Prime(p) => p.get(),
        }
    }

    /// A rational as an element of this field, unless its denominator vanishes here.
    pub(crate) fn embed(&self, rational: &Scalar) -> Option<Scalar> {
        match self {
            Self::Rationals => Some(rational.clone()),
            Self::Prime(p) => p.image(rational).map(|residue| p.element(residue)),
        }
    }

    pub(crate) fn integer(&self, value: i64) -> Scalar {
        self.embed(&Scalar::integer(value)).assured("an integer has no denominator")
    }

    pub(crate) fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match self {
            Self::Rationals => a + b,
            Self::Prime(p) => p.element(p.reduce(u64::from(p.residue(a) + p.residue(b)))),
        }
    }

    pub(crate) fn negate(&self, a: &Scalar) -> Scalar {
        match self {
            Self::Prime(p) if p.get() == 2 => a.clone(),
            _ => -a,
        }
    }

    pub(crate) fn subtract(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.negate(b))
    }

    pub(crate) fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match self {
            Self::Rationals => a * b,
            Self::Prime(p) => {
                p.element(p.reduce(u64::from(p.residue(a)) * u64::from(p.residue(b))))
            }
        }
    }

    pub(crate) fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        match self {
            Self::Rationals => a.reciprocal(),
            Self::Prime(p) => {
                inverse_modulo(p.residue(a), p.get()).map(|residue| p.element(residue))
            }
        }
    }

    /// The inverse of an element that cannot be zero.
    #[track_caller]
    pub(crate) fn invert(&self, a: &Scalar) -> Scalar {
        self.inverse(a).assured("an element to invert is not zero")
    }

    pub(crate) fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        if b.is_one() { Some(a.clone()) } else { Some(self.multiply(a, &self.inverse(b)?)) }
    }

    /// Over the rationals the result has `exponent` times the digits: the caller bounds that.
    pub(crate) fn power(&self, base: &Scalar, exponent: u64) -> Scalar {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Scalar::ONE, |result, bit| {
            let square = self.multiply(&result, &result);
            if exponent >> bit & 1 == 1 { self.multiply(&square, base) } else { square }
        })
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
            let image = |value: &Scalar| field.embed(value).unwrap();
            for _ in 0..500 {
                let [a, b] = [(); 2].map(|()| Scalar::integer(random.i64(..)));
                let (x, y) = (image(&a), image(&b));
                assert_eq!(field.subtract(&x, &y), image(&(&a - &b)));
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
