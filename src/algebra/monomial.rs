//! Monomials as lists of exponents, one for each variable of the ring.

use crate::control::Halt;
use crate::pairing::Beside;

pub(crate) type Exponent = u32;

/// Half the range of the type, so that the sum of two exponents can be formed and then checked.
pub(crate) const MAX_EXPONENT: Exponent = i32::MAX as Exponent;

/// An owned monomial. Functions take `&[Exponent]`, which a polynomial lends without copying.
pub(crate) type Monomial = Vec<Exponent>;

#[inline]
pub(crate) fn degree(monomial: &[Exponent]) -> u64 {
    monomial.iter().fold(0, |sum, &exponent| sum + u64::from(exponent))
}

#[inline]
pub(crate) fn is_one(monomial: &[Exponent]) -> bool {
    monomial.iter().all(|&exponent| exponent == 0)
}

#[inline]
pub(crate) fn divides(divisor: &[Exponent], multiple: &[Exponent]) -> bool {
    divisor.iter().beside(multiple).all(|(a, b)| a <= b)
}

#[inline]
pub(crate) fn coprime(a: &[Exponent], b: &[Exponent]) -> bool {
    a.iter().beside(b).all(|(&a, &b)| a == 0 || b == 0)
}

fn combined(
    a: &[Exponent],
    b: &[Exponent],
    by: impl Fn(Exponent, Exponent) -> Exponent,
) -> Monomial {
    let mut result = a.to_vec();
    result.iter_mut().beside(b).for_each(|(a, &b)| *a = by(*a, b));
    result
}

pub(crate) fn lcm(a: &[Exponent], b: &[Exponent]) -> Monomial {
    combined(a, b, Exponent::max)
}

pub(crate) fn product(a: &[Exponent], b: &[Exponent]) -> Result<Monomial, Halt> {
    let sum = combined(a, b, |a, b| a + b);
    let fits = sum.iter().all(|&exponent| exponent <= MAX_EXPONENT);
    if fits { Ok(sum) } else { Err(Halt::ExponentOverflow) }
}

/// `a / gcd(a, b)`: the plain quotient when `b` divides `a`.
pub(crate) fn quotient(a: &[Exponent], b: &[Exponent]) -> Monomial {
    combined(a, b, Exponent::saturating_sub)
}
