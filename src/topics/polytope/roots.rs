//! The complex roots of an Ehrhart polynomial, approximately.

use num_complex::Complex64;
use num_traits::ToPrimitive;

use crate::algebra::series::Sparse;
use crate::algebra::{Field, Halt, Monitor, Order, Polynomial, Scalar};
use crate::groebner::{Element, buchberger, divide};
use crate::topics::ring;

const ROUNDS: usize = 2000;

/// Each root once, by rising real part. `None` if the iteration of Durand and Kerner does not settle.
pub(crate) fn roots(
    polynomial: &Sparse,
    monitor: &Monitor,
) -> Result<Option<Vec<Complex64>>, Halt> {
    // A repeated root would be found to only a few digits, so repeats are divided out exactly first.
    let ring = ring(Field::Rationals, vec!["t".into()], Order::LEX)?;
    let terms = polynomial.terms().iter();
    let whole = Polynomial::from_terms(
        &ring,
        terms.clone().map(|(power, value)| (value.clone(), [*power as u32])),
    );
    let slope = Polynomial::from_terms(
        &ring,
        terms.map(|(power, value)| {
            (value * &Scalar::integer(*power as i64), [power.saturating_sub(1) as u32])
        }),
    );
    let common = buchberger(&ring, &[whole.clone(), slope], monitor)?;
    let Some(simple) = divide(&whole, &Element::list(&common), 0, monitor)?
        .quotients
        .pop()
        .map(|quotient| quotient.monic())
    else {
        return Ok(None);
    };

    let real: Vec<(u32, f64)> = simple
        .terms()
        .map(|term| (term.monomial[0], term.coefficient.to_rational().to_f64().unwrap_or(f64::NAN)))
        .collect();
    let mut roots: Vec<Complex64> = (0..simple.degree() as u32)
        .map(|place| Complex64::new(0.4, 0.9).powu(place) - 0.5)
        .collect();
    for _ in 0..ROUNDS {
        monitor.check()?;
        let mut is_settled = true;
        for place in 0..roots.len() {
            let value: Complex64 = real
                .iter()
                .map(|&(power, coefficient)| roots[place].powu(power) * coefficient)
                .sum();
            let step = value
                / (0..roots.len())
                    .filter(|&other| other != place)
                    .map(|other| roots[place] - roots[other])
                    .product::<Complex64>();
            roots[place] -= step;
            is_settled &= step.norm() < 1e-8;
        }
        if is_settled {
            roots.sort_by(|a, b| {
                ((a.re * 1e6).round(), a.im)
                    .partial_cmp(&((b.re * 1e6).round(), b.im))
                    .unwrap_or(std::cmp::Ordering::Equal)
            });
            return Ok(Some(roots));
        }
    }
    Ok(None)
}
