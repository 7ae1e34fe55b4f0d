//! Vectors of big integers.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::number::integer;

pub(crate) type Vector = Vec<BigInt>;

pub(crate) fn unit(dimension: usize, axis: usize) -> Vector {
    (0..dimension).map(|at| u8::from(at == axis).into()).collect()
}

pub(crate) fn widen(words: &[i64]) -> Vector {
    words.iter().map(|&entry| entry.into()).collect()
}

pub(crate) fn negated(vector: &[BigInt]) -> Vector {
    vector.iter().map(|entry| -entry).collect()
}

pub(crate) fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Takes a multiple of one vector from another.
pub(crate) fn subtract(from: &mut [BigInt], times: &BigInt, vector: &[BigInt]) {
    if !times.is_zero() {
        let pairs = from.iter_mut().zip(vector).filter(|(_, entry)| !entry.is_zero());
        pairs.for_each(|(target, entry)| *target -= times * entry);
    }
}

/// `start + Σ factor·vector`.
pub(crate) fn combination(mut start: Vector, factors: &[BigInt], vectors: &[Vector]) -> Vector {
    for (factor, vector) in factors.iter().zip(vectors) {
        subtract(&mut start, &-factor, vector);
    }
    start
}

/// The shortest integer vector in the same direction.
pub(crate) fn primitive(mut vector: Vector) -> Vector {
    let common = vector.iter().fold(BigInt::zero(), |so_far, entry| integer::gcd(&so_far, entry));
    if common > BigInt::one() {
        vector.iter_mut().for_each(|entry| *entry /= &common);
    }
    vector
}
