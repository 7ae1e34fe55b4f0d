//! Checks for tests that share no code with the engines: plain polynomial arithmetic only.

use crate::algebra::testing::random_polynomial;
use crate::algebra::{Coefficient, Polynomial, Ring, Term, monomial};
use crate::control::Monitor;

/// `Σ weights[k]·polynomials[k]`.
pub(crate) fn combination(weights: &[Polynomial], polynomials: &[Polynomial]) -> Polynomial {
    let products =
        weights.iter().zip(polynomials).map(|(a, b)| a.times(b, &Monitor::default()).unwrap());
    products.reduce(|a, b| &a + &b).unwrap()
}

/// Whether cancelling leading terms by a monic list ends at zero.
pub(crate) fn reduces_to_zero(polynomial: &Polynomial, basis: &[Polynomial]) -> bool {
    let mut rest = polynomial.clone();
    while let Some(Term { coefficient, monomial: leading }) = rest.leading() {
        let Some(by) = basis.iter().find(|g| monomial::divides(g.leading_monomial(), leading))
        else {
            return false;
        };
        let shift = monomial::quotient(leading, by.leading_monomial());
        rest = &rest - &by.times_term(Term { coefficient, monomial: &shift }).unwrap();
    }
    true
}

/// Asserts that `basis` is a reduced Gröbner basis whose ideal contains the generators.
pub(crate) fn assert_reduced_basis(basis: &[Polynomial], generators: &[Polynomial]) {
    let contains = generators.iter().all(|f| reduces_to_zero(f, basis));
    assert!(contains, "{generators:?} against {basis:?}");
    for (i, f) in basis.iter().enumerate() {
        assert!(f.leading_coefficient().is_one());
        for g in basis.iter().enumerate().filter(|&(j, _)| j != i).map(|(_, g)| g) {
            assert!(f.terms().all(|term| !monomial::divides(g.leading_monomial(), term.monomial)));
            let lifted = |a: &Polynomial, b: &Polynomial| {
                let monomial = &monomial::quotient(b.leading_monomial(), a.leading_monomial());
                a.times_term(Term { coefficient: &Coefficient::ONE, monomial }).unwrap()
            };
            assert!(reduces_to_zero(&(&lifted(f, g) - &lifted(g, f)), basis));
        }
    }
}

/// Two or three short generators.
pub(crate) fn random_ideal(ring: &Ring, random: &mut fastrand::Rng) -> Vec<Polynomial> {
    (0..random.usize(2..=3)).map(|_| random_polynomial(ring, 3, 3, random)).collect()
}
