//! Arithmetic modulo a prime that fits in a word.

use std::collections::HashSet;

use num_bigint::BigInt;

use super::integer::{inverse_modulo, is_prime, power, residue};
use super::{Arithmetic, Rational};
use crate::control::Assured;

/// A prime below 2^31.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Prime {
    value: u32,
    /// ⌊(2^64 − 1)/p⌋, which turns a division into a multiplication.
    reciprocal: u64,
}

/// Primes between 2^30 and 2^31, drawn so that no input can be built against them. None repeats.
pub(crate) fn random_primes() -> impl Iterator<Item = Prime> {
    let mut random = fastrand::Rng::new();
    let mut drawn = HashSet::new();
    std::iter::repeat_with(move || random.u32(1 << 30..1 << 31) | 1)
        .filter_map(Prime::new)
        .filter(move |&prime| drawn.insert(prime))
}

impl Prime {
    /// All of them, from the largest down.
    pub(crate) fn falling() -> impl Iterator<Item = Self> {
        (2..1 << 31).rev().filter_map(Self::new)
    }

    pub(crate) fn new(value: u32) -> Option<Self> {
        (value < 1 << 31 && is_prime(value.into()))
            .then(|| Self { value, reciprocal: u64::MAX / u64::from(value) })
    }

    #[inline]
    pub(crate) fn get(self) -> u32 {
        self.value
    }

    /// `value mod p`, by the reduction of Barrett (1986): the reciprocal gives the quotient or one less.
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
        power(1, base, exponent, |a, b| self.multiply(a, b))
    }

    pub(crate) fn inverse(self, residue: u32) -> Option<u32> {
        inverse_modulo(residue.into(), self.value.into()).map(|inverse| inverse as u32)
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

    /// A fraction a/b with this residue and |a|·b below p/256, which few residues have by chance. It
    /// is among the steps of Euclid's algorithm, where each remainder is its cofactor times the residue.
    pub(crate) fn short_fraction(self, residue: u32) -> Option<Rational> {
        let ([mut earlier, mut remainder], [mut before, mut cofactor]) =
            ([self.value, residue].map(i64::from), [0i64, 1]);
        while remainder * cofactor.abs() > i64::from(self.value >> 8) {
            let quotient = earlier / remainder;
            (earlier, remainder) = (remainder, earlier - quotient * remainder);
            (before, cofactor) = (cofactor, before - quotient * cofactor);
        }
        (remainder != 0 || residue == 0)
            .then(|| Rational::ratio(remainder * cofactor.signum(), cofactor.unsigned_abs() as u32))
    }

    /// An exponent k with p^k > 2^bits. The fourth power gives log p to a quarter of a bit.
    pub(crate) fn digits(self, bits: u64) -> u64 {
        bits * 4 / u64::from(u128::from(self.value).pow(4).ilog2()) + 1
    }

    pub(crate) fn residue(self, number: &BigInt) -> u32 {
        residue(number, self.value.into()) as u32
    }

    /// The residue of any rational, unless p divides its denominator.
    pub(crate) fn image(self, rational: &Rational) -> Option<u32> {
        if let Some(value) = rational.to_i64() {
            return Some(self.integer(value));
        }
        rational.with_parts(|top, bottom| {
            Some(self.multiply(self.residue(top), self.inverse(self.residue(bottom))?))
        })
    }
}
