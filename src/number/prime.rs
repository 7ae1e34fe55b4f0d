//! Arithmetic modulo a prime that fits in a word.

use super::Rational;
use super::integer::{inverse_modulo, is_prime, power_modulo, residue};
use crate::control::Assured;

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

    pub(crate) fn power(self, base: u32, exponent: u64) -> u32 {
        power_modulo(base, exponent, self.value)
    }

    pub(crate) fn inverse(self, residue: u32) -> Option<u32> {
        inverse_modulo(residue, self.value)
    }

    /// The inverse of a residue that cannot be zero.
    #[track_caller]
    pub(crate) fn invert(self, residue: u32) -> u32 {
        self.inverse(residue).assured("a residue to invert is not zero")
    }

    /// The integer of least size with this residue.
    #[inline]
    pub(crate) fn centred(self, residue: u32) -> i64 {
        let shift = if residue > self.value / 2 { self.value } else { 0 };
        i64::from(residue) - i64::from(shift)
    }

    /// The residue of any rational, unless p divides its denominator.
    pub(crate) fn image(self, rational: &Rational) -> Option<u32> {
        if let Some(value) = rational.to_i64() {
            return Some(value.rem_euclid(self.value.into()) as u32);
        }
        rational.with_parts(|top, bottom| {
            let inverse = inverse_modulo(residue(bottom, self.value), self.value)?;
            Some(self.reduce(u64::from(residue(top, self.value)) * u64::from(inverse)))
        })
    }
}
