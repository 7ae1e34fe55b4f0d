//! Arithmetic modulo a number of up to 62 bits, by the reduction of Montgomery (1985).
//!
//! It is the wide twin of [`Prime`](super::Prime). Among 2^31 residues a random value is zero too
//! often for a sum that divides by millions of them, and among 2^62 it is not. An exact answer also
//! takes half as many primes, while a product takes only about 1.4 times as long.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Arithmetic;
use super::integer::{is_prime, power, residue};

/// An odd modulus n. The number x is held as x·2^64 mod n.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Montgomery {
    pub(crate) modulus: u64,
    /// −1/n modulo 2^64.
    twist: u64,
    /// 2^128 modulo n.
    square: u64,
    pub(crate) one: u64,
}

impl Montgomery {
    /// The primes of 62 bits, from the largest down.
    pub(crate) fn primes() -> impl Iterator<Item = Self> {
        (1 << 61..1 << 62).rev().filter(|&number| is_prime(number)).map(Self::new)
    }

    pub(super) fn new(modulus: u64) -> Self {
        debug_assert!(modulus % 2 == 1 && modulus < 1 << 62);
        // Newton's step doubles the bits that are right, from one to 64.
        let mut inverse = 1u64;
        for _ in 0..6 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(inverse)));
        }
        let one = modulus.wrapping_neg() % modulus;
        let square = (u128::from(one).pow(2) % u128::from(modulus)) as u64;
        Self { modulus, twist: inverse.wrapping_neg(), square, one }
    }

    /// Adding a multiple of n clears the product's low word, so the high word is a·b/2^64 modulo n.
    /// It is below 2n if either factor is below n.
    #[inline]
    pub(crate) fn multiply(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let times = (product as u64).wrapping_mul(self.twist);
        let high = ((product + u128::from(times) * u128::from(self.modulus)) >> 64) as u64;
        high.min(high.wrapping_sub(self.modulus))
    }

    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.modulus))
    }

    #[inline]
    pub(crate) fn negate(&self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.modulus - a }
    }

    #[inline]
    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| self.add(sum, self.multiply(a, b)))
    }

    pub(super) fn power(&self, base: u64, exponent: u64) -> u64 {
        power(self.one, base, exponent, |a, b| self.multiply(a, b))
    }

    /// By Fermat's little theorem, so the modulus must be prime.
    pub(crate) fn inverse(&self, a: u64) -> Option<u64> {
        (a != 0).then(|| self.power(a, self.modulus - 2))
    }

    #[inline]
    pub(super) fn of_word(&self, value: u64) -> u64 {
        self.multiply(value, self.square)
    }

    pub(crate) fn of(&self, value: &BigInt) -> u64 {
        match value.to_i64() {
            Some(word) => self.integer(word),
            None => self.of_word(residue(value, self.modulus)),
        }
    }

    /// The plain residue that a value stands for.
    pub(crate) fn plain(&self, a: u64) -> u64 {
        self.multiply(a, 1)
    }
}
