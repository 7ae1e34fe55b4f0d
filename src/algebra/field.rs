//! The fields of coefficients: the rationals and the prime fields.

use std::fmt;

use super::integer::{inverse_modulo, is_prime, residue};
use super::{Assured, Scalar};

/// A prime below 2^31.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Prime {
    value: u32,
    /// ⌊(2^64 − 1)/p⌋, which turns a division into a multiplication.
    reciprocal: u64,
}

impl Prime {
    pub(crate) fn new(value: u32) -> Option<Self> {
        (value < 1 << 31 && is_prime(value))
            .then(|| Self { value, reciprocal: u64::MAX / u64::from(value) })
    }

    #[inline]
    pub(crate) fn get(self) -> u32 {
        self.value
    }

    /// `value mod p`.
    #[inline]
    pub(crate) fn reduce(self, value: u64) -> u32 {
        let p = u64::from(self.value);
        let rest = value - ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64 * p;
        (if rest >= p { rest - p } else { rest }) as u32
    }

    #[inline]
    pub(crate) fn multiply(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    #[inline]
    pub(crate) fn negate(self, residue: u32) -> u32 {
        if residue == 0 { 0 } else { self.value - residue }
    }

    pub(crate) fn inverse(self, residue: u32) -> Option<u32> {
        inverse_modulo(residue, self.value)
    }

    /// The inverse of a residue that cannot be zero.
    #[track_caller]
    pub(crate) fn invert(self, residue: u32) -> u32 {
        self.inverse(residue).assured("a residue to invert is not zero")
    }

    /// The field element for a residue in `0..p`. It lies between −p/2 and p/2, so that x − 1
    /// still reads as x − 1.
    #[inline]
    pub(crate) fn element(self, residue: u32) -> Scalar {
        Scalar::integer(self.centred(residue))
    }

    /// The integer of least size with this residue.
    #[inline]
    pub(crate) fn centred(self, residue: u32) -> i64 {
        let shift = if residue > self.value / 2 { self.value } else { 0 };
        i64::from(residue) - i64::from(shift)
    }

    /// The residue in `0..p` of an element of this field.
    #[inline]
    pub(crate) fn residue(self, element: &Scalar) -> u32 {
        let value = element.to_i64().assured("an element of a prime field is a small integer");
        (if value < 0 { value + i64::from(self.value) } else { value }) as u32
    }

    /// The residue of any rational, unless p divides its denominator.
    pub(crate) fn image(self, rational: &Scalar) -> Option<u32> {
        if let Some(value) = rational.to_i64() {
            return Some(value.rem_euclid(self.value.into()) as u32);
        }
        rational.with_parts(|top, bottom| {
            let inverse = inverse_modulo(residue(bottom, self.value), self.value)?;
            Some(self.reduce(u64::from(residue(top, self.value)) * u64::from(inverse)))
        })
    }
}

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
