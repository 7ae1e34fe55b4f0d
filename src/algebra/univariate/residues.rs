//! Dense polynomials modulo a prime, as residues from the constant up.

use super::Univariate;
use crate::control::{Halt, Monitor};
use crate::number::Prime;
use crate::number::integer::residue;

fn trimmed(mut residues: Vec<u32>) -> Vec<u32> {
    while residues.pop_if(|last| *last == 0).is_some() {}
    residues
}

pub(super) fn image(polynomial: &Univariate, prime: Prime) -> Vec<u32> {
    trimmed(polynomial.0.iter().map(|value| residue(value, prime.get())).collect())
}

fn add_multiple(target: &mut [u32], source: &[u32], factor: u32, prime: Prime) {
    for (entry, &value) in target.iter_mut().zip(source) {
        *entry = prime.reduce(u64::from(*entry) + u64::from(factor) * u64::from(value));
    }
}

pub(crate) fn derivative(a: &[u32], prime: Prime) -> Vec<u32> {
    trimmed(a.iter().zip(0..).skip(1).map(|(&value, power)| prime.multiply(value, power)).collect())
}

pub(crate) fn product(a: &[u32], b: &[u32], prime: Prime) -> Vec<u32> {
    let mut product = vec![0; a.len() + b.len()];
    for (shift, &factor) in a.iter().enumerate().filter(|(_, factor)| **factor != 0) {
        add_multiple(&mut product[shift..], b, factor, prime);
    }
    trimmed(product)
}

pub(crate) fn remainder(mut a: Vec<u32>, divisor: &[u32], prime: Prime) -> Vec<u32> {
    let Some(inverse) = divisor.last().map(|&last| prime.invert(last)) else { return a };
    while let Some(shift) = a.len().checked_sub(divisor.len()) {
        let factor = prime.negate(prime.multiply(a.pop().unwrap_or(0), inverse));
        add_multiple(&mut a[shift..], divisor, factor, prime);
    }
    trimmed(a)
}

/// Monic, unless both are zero.
pub(super) fn gcd(
    mut a: Vec<u32>,
    mut b: Vec<u32>,
    prime: Prime,
    monitor: &Monitor,
) -> Result<Vec<u32>, Halt> {
    while !b.is_empty() {
        monitor.check()?;
        let rest = remainder(a, &b, prime);
        (a, b) = (b, rest);
    }
    let scale = a.last().map_or(1, |&last| prime.invert(last));
    Ok(a.into_iter().map(|value| prime.multiply(value, scale)).collect())
}
