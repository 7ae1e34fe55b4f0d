//! The terms of the generating function: how each is written, and what it adds to the count.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::control::Assured;
use crate::document::notation::superscript;
use crate::linear::{Vector, dot};
use crate::topics::polytope::Fraction;

pub(super) fn monomial(names: &[String], exponents: &[BigInt]) -> String {
    let factor = |(name, power): (&String, &BigInt)| match power.is_one() {
        true => name.clone(),
        false => format!("{name}{}", superscript(power)),
    };
    let factors: Vec<_> =
        names.iter().zip(exponents).filter(|it| !it.1.is_zero()).map(factor).collect();
    let separator = if names.iter().all(|name| name.chars().count() == 1) { "" } else { "·" };
    if factors.is_empty() { "1".into() } else { factors.join(separator) }
}

/// Without its sign.
pub(super) fn written(names: &[String], term: &Fraction) -> String {
    let factor = |ray: &Vector| format!("(1−{})", monomial(names, ray));
    let above = monomial(names, &term.point);
    let below = term.rays.iter().map(factor).collect::<String>();
    match term.rays.len() {
        0 => above,
        1 => format!("{above} / {below}"),
        _ => format!("{above} / ({below})"),
    }
}

/// Weights (1, k, k², …) that give no ray the weight 0. Each ray rules out finitely many k.
pub(super) fn generic_weights(terms: &[Fraction], variables: usize) -> Vector {
    let powers =
        |base: u32| (0..variables as u32).map(|power| BigInt::from(base).pow(power)).collect();
    let is_generic = |weights: &Vector| {
        terms.iter().flat_map(|it| &it.rays).all(|ray| !dot(ray, weights).is_zero())
    };
    (1..).map(powers).find(is_generic).assured("the search has no end")
}

/// The constant term in s, when each variable is exp(weight·s).
pub(super) fn share(term: &Fraction, weights: &[BigInt]) -> BigRational {
    let order = term.rays.len();
    // The first coefficients of exp(rate·s).
    let exponential = |rate: BigInt| {
        let mut series = vec![BigRational::one()];
        for power in 1..=order + 1 {
            series.push(&series[power - 1] * &rate / BigInt::from(power));
        }
        series
    };
    let mut series = exponential(dot(&term.point, weights));
    for ray in &term.rays {
        // Divides by (1 − exp(rate·s))/s.
        let divisor = exponential(dot(ray, weights));
        for power in 0..=order {
            let known: BigRational =
                (0..power).map(|low| &series[low] * &divisor[power - low + 1]).sum();
            series[power] = -(&series[power] + known) / &divisor[1];
        }
    }
    if term.is_negative { -&series[order] } else { series[order].clone() }
}
