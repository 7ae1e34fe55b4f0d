//! Arithmetic modulo a prime of 62 bits, large enough that a random value is seldom zero.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::control::Assured;

/// Its values are residues times 2^64, below the modulus.
#[derive(Clone, Copy, Debug)]
pub(super) struct Modulus {
    pub(super) prime: u64,
    /// −1/prime modulo 2^64.
    twist: u64,
    /// 2^128 modulo the prime.
    square: u64,
    pub(super) one: u64,
}

impl Modulus {
    /// The primes below 2^62, from the largest down.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (1u64 << 60..1 << 61).rev().map(|half| Self::new(2 * half + 1)).filter(Self::is_prime)
    }

    fn new(prime: u64) -> Self {
        let inverse = (0..6).fold(1u64, |inverse, _| {
            inverse.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(inverse)))
        });
        let one = prime.wrapping_neg() % prime;
        Self {
            prime,
            twist: inverse.wrapping_neg(),
            square: (u128::from(one).pow(2) % u128::from(prime)) as u64,
            one,
        }
    }

    /// Miller–Rabin to the first twelve primes, which is exact below 2^64.
    fn is_prime(&self) -> bool {
        let twos = (self.prime - 1).trailing_zeros();
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
            let start = self.power(self.word(base), (self.prime - 1) >> twos);
            let squares =
                std::iter::successors(Some(start), |&value| Some(self.times(value, value)));
            start == self.one
                || squares.take(twos as usize).any(|value| value == self.negated(self.one))
        })
    }

    #[inline]
    pub(super) fn times(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let value = ((product
            + u128::from((product as u64).wrapping_mul(self.twist)) * u128::from(self.prime))
            >> 64) as u64;
        value.min(value.wrapping_sub(self.prime))
    }

    #[inline]
    pub(super) fn plus(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub(super) fn negated(&self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.prime - a }
    }

    #[inline]
    pub(super) fn dot<'a>(
        &self,
        a: impl IntoIterator<Item = &'a u64>,
        b: impl IntoIterator<Item = &'a u64>,
    ) -> u64 {
        a.into_iter().zip(b).fold(0, |sum, (&a, &b)| self.plus(sum, self.times(a, b)))
    }

    fn power(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one, |result, bit| {
            let square = self.times(result, result);
            if exponent >> bit & 1 == 1 { self.times(square, base) } else { square }
        })
    }

    /// Zero for zero, which spoils an evaluation, so that it is redone with other primes.
    pub(super) fn inverse(&self, value: u64) -> u64 {
        self.power(value, self.prime - 2)
    }

    #[inline]
    pub(super) fn word(&self, value: i64) -> u64 {
        let size = self.times(value.unsigned_abs(), self.square);
        if value < 0 { self.negated(size) } else { size }
    }

    pub(super) fn big(&self, value: &BigInt) -> u64 {
        let word = value.to_i64().or_else(|| value.mod_floor(&self.prime.into()).to_i64());
        self.word(word.assured("a residue is a word"))
    }

    /// The plain residue.
    pub(super) fn residue(&self, value: u64) -> u64 {
        self.times(value, 1)
    }
}
