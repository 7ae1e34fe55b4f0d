//! Monomials as lists of exponents, one for each variable of the ring.

use crate::control::Halt;

pub(crate) type Exponent = u32;

/// Half the range of the type, so that the sum of two exponents can be formed and then checked.
pub(crate) const MAX_EXPONENT: Exponent = i32::MAX as Exponent;

/// An owned monomial. Functions take `&[Exponent]`, which a polynomial lends without copying.
pub(crate) type Monomial = Vec<Exponent>;

pub(crate) fn degree(monomial: &[Exponent]) -> u64 {
    monomial.iter().map(|&exponent| u64::from(exponent)).sum()
}

pub(crate) fn is_one(monomial: &[Exponent]) -> bool {
    monomial.iter().all(|&exponent| exponent == 0)
}

#[inline]
pub(crate) fn divides(divisor: &[Exponent], multiple: &[Exponent]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

pub(crate) fn coprime(a: &[Exponent], b: &[Exponent]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| a == 0 || b == 0)
}

pub(crate) fn lcm(a: &[Exponent], b: &[Exponent]) -> Monomial {
    a.iter().zip(b).map(|(&a, &b)| a.max(b)).collect()
}

pub(crate) fn product(a: &[Exponent], b: &[Exponent]) -> Result<Monomial, Halt> {
    let sum: Monomial = a.iter().zip(b).map(|(a, b)| a + b).collect();
    if sum.iter().all(|&exponent| exponent <= MAX_EXPONENT) {
        Ok(sum)
    } else {
        Err(Halt::ExponentOverflow)
    }
}

/// `a / gcd(a, b)`: the plain quotient when `b` divides `a`.
pub(crate) fn quotient(a: &[Exponent], b: &[Exponent]) -> Monomial {
    a.iter().zip(b).map(|(a, &b)| a.saturating_sub(b)).collect()
}
