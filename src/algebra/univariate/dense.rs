//! The arithmetic of dense polynomials and power series, written once for every kind of coefficient.
//!
//! A polynomial is its coefficients from the constant up. Results end in no zero, and a divisor must
//! not. Series keep the length that is asked for.

use crate::control::{Assured, Halt, Monitor};
use crate::number::Arithmetic;

type Dense<A> = Vec<<A as Arithmetic>::Element>;

pub(crate) fn trimmed<A: Arithmetic>(_: &A, mut a: Dense<A>) -> Dense<A> {
    while a.pop_if(|last| *last == A::ZERO).is_some() {}
    a
}

/// `target += factor·source`, as far as both go.
#[inline]
pub(crate) fn add_multiple<A: Arithmetic>(
    ring: &A,
    target: &mut [A::Element],
    source: &[A::Element],
    factor: &A::Element,
) {
    if *factor != A::ZERO {
        for (sum, term) in target.iter_mut().zip(source) {
            ring.add_product(sum, factor, term);
        }
    }
}

pub(crate) fn derivative<A: Arithmetic>(ring: &A, a: &[A::Element]) -> Dense<A> {
    let term = |power: usize| ring.product(&a[power], &ring.integer(power as i64));
    trimmed(ring, (1..a.len()).map(term).collect())
}

/// By Horner's rule.
#[inline]
pub(crate) fn value<A: Arithmetic>(ring: &A, a: &[A::Element], point: &A::Element) -> A::Element {
    a.iter().cloned().rfold(A::ZERO, |higher, mut sum| {
        ring.add_product(&mut sum, &higher, point);
        sum
    })
}

pub(crate) fn product<A: Arithmetic>(
    ring: &A,
    a: &[A::Element],
    b: &[A::Element],
    monitor: &Monitor,
) -> Result<Dense<A>, Halt> {
    let mut product = vec![A::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (shift, factor) in a.iter().enumerate() {
        monitor.check()?;
        add_multiple(ring, &mut product[shift..], b, factor);
    }
    Ok(trimmed(ring, product))
}

/// Times x − root.
pub(crate) fn with_root<A: Arithmetic>(ring: &A, a: &[A::Element], root: &A::Element) -> Dense<A> {
    let mut product = [&[A::ZERO], a].concat();
    add_multiple(ring, &mut product, a, &ring.negative(root));
    product
}

/// Long division in place: the remainder is left below the divisor's degree, and the quotient from
/// there up. It fails if the divisor's leading coefficient does not go into a term.
fn divide<A: Arithmetic>(
    ring: &A,
    a: &mut [A::Element],
    divisor: &[A::Element],
    monitor: &Monitor,
) -> Result<bool, Halt> {
    let (leading, tail) = divisor.split_last().assured("a divisor is not zero");
    let over_leading = ring.over(leading);
    for top in (tail.len()..a.len()).rev() {
        monitor.check()?;
        if a[top] != A::ZERO {
            let Some(factor) = over_leading(&a[top]) else { return Ok(false) };
            add_multiple(ring, &mut a[top - tail.len()..], tail, &ring.negative(&factor));
            a[top] = factor;
        }
    }
    Ok(true)
}

/// The quotient, if it is exact.
pub(crate) fn quotient<A: Arithmetic>(
    ring: &A,
    mut a: Dense<A>,
    divisor: &[A::Element],
    monitor: &Monitor,
) -> Result<Option<Dense<A>>, Halt> {
    let degree = (divisor.len() - 1).min(a.len());
    let is_exact = divide(ring, &mut a, divisor, monitor)?;
    Ok((is_exact && a[..degree].iter().all(|rest| *rest == A::ZERO)).then(|| a.split_off(degree)))
}

/// The divisor's leading coefficient has an inverse.
pub(crate) fn remainder<A: Arithmetic>(
    ring: &A,
    mut a: Dense<A>,
    divisor: &[A::Element],
    monitor: &Monitor,
) -> Result<Dense<A>, Halt> {
    divide(ring, &mut a, divisor, monitor)?.then_some(()).assured("a unit divides everything");
    a.truncate(divisor.len() - 1);
    Ok(trimmed(ring, a))
}

/// Over a field, by Euclid's algorithm. It is monic, unless both are zero.
pub(crate) fn gcd<A: Arithmetic>(
    field: &A,
    mut a: Dense<A>,
    mut b: Dense<A>,
    monitor: &Monitor,
) -> Result<Dense<A>, Halt> {
    while !b.is_empty() {
        a = remainder(field, a, &b, monitor)?;
        std::mem::swap(&mut a, &mut b);
    }
    let Some(leading) = a.last() else { return Ok(b) };
    let monic: Option<_> = a.iter().map(field.over(leading)).collect();
    Ok(monic.assured("the coefficients are in a field"))
}

/// Divides a series in place by one that begins with 1. As a = q·divisor, each term of q is that of
/// a less what the earlier terms of q have made.
pub(crate) fn divide_series<A: Arithmetic>(ring: &A, a: &mut [A::Element], divisor: &[A::Element]) {
    debug_assert!(divisor[0] == ring.integer(1));
    let minus_one = ring.integer(-1);
    for power in 1..a.len() {
        let made = ring.convolution(&divisor[1..], &a[..power]);
        ring.add_product(&mut a[power], &made, &minus_one);
    }
}

/// Multiplies a constant by exp(Σ sₙ·tⁿ/n), given sₙ and 1/n from n = 1. The product e has
/// t·e′ = e·Σ sₙ·tⁿ, so n·eₙ = Σ sₖ·eₙ₋ₖ: these are Newton's identities.
#[inline]
pub(crate) fn times_exponential<A: Arithmetic>(
    ring: &A,
    series: &mut Dense<A>,
    sums: &[A::Element],
    reciprocals: &[A::Element],
) {
    debug_assert!(series.len() == 1 && sums.len() <= reciprocals.len());
    for reciprocal in &reciprocals[..sums.len()] {
        series.push(ring.product(reciprocal, &ring.convolution(sums, series)));
    }
}
