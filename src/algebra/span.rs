//! The linear span of polynomials, as an echelon form with a column for each monomial.
//!
//! It is the sparse twin of [`Echelon`](crate::linear::Echelon). The 715 monomials of degree 4 in
//! ten variables take 715 entries here, and 255,970 there.

use std::collections::HashMap;

use super::{Monomial, Polynomial};
use crate::control::{Halt, Monitor};

/// A polynomial, and a second that records how it was made.
type Traced = [Polynomial; 2];

/// Polynomials with distinct leading monomials.
#[derive(Default)]
pub(crate) struct Span(HashMap<Monomial, Traced>);

impl Span {
    /// Cancels leading terms of the first polynomial, and does the same to the second.
    pub(crate) fn reduce(&self, mut pair: Traced, monitor: &Monitor) -> Result<Traced, Halt> {
        while let Some(known) = self.0.get(pair[0].leading_monomial()) {
            monitor.check()?;
            let factor = pair[0].leading_coefficient();
            pair = [0, 1].map(|side| &pair[side] - &known[side].scaled(&factor));
        }
        Ok(pair)
    }

    /// Says whether the span grew.
    pub(crate) fn insert(&mut self, pair: Traced, monitor: &Monitor) -> Result<bool, Halt> {
        let rest = self.reduce(pair, monitor)?;
        let Some(scale) = rest[0].ring().field().inverse(&rest[0].leading_coefficient()) else {
            return Ok(false);
        };
        self.0.insert(rest[0].leading_monomial().to_vec(), rest.map(|side| side.scaled(&scale)));
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Coefficient;
    use crate::algebra::testing::{every_ring, random_polynomial};
    use crate::linear::Echelon;

    #[test]
    fn it_grows_when_the_dense_form_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for ring in every_ring() {
            let mut span = Span::default();
            let mut dense = Echelon::new(ring.field().clone());
            for _ in 0..15 {
                let polynomial = random_polynomial(&ring, 3, 2, &mut random);
                let mut row = vec![Coefficient::ZERO; 27];
                for term in polynomial.terms() {
                    let column = term.monomial.iter().fold(0, |code, power| 3 * code + power);
                    row[column as usize] = term.coefficient.clone();
                }
                let grew = span.insert([polynomial, Polynomial::zero(&ring)], &Monitor::default());
                assert_eq!(grew, Ok(dense.insert(row)));
            }
        }
    }
}
