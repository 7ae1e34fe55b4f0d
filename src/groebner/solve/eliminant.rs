//! The least polynomial of an ideal in one variable, lifted without the rest of its basis.

use crate::algebra::univariate::Univariate;
use crate::algebra::{Exponent, Order, Polynomial, Ring, Substitution};
use crate::control::{Halt, Monitor};
use crate::groebner::NormalForms;
use crate::groebner::image::Image;
use crate::groebner::modular::{Part, lift_part};
use crate::number::random_primes;

/// The first element of a basis, if its leading monomial is a power of this variable.
fn first(basis: &Image, variable: usize) -> Option<Image> {
    let leading = basis.skeleton.leading().next()?;
    let monomial = |place| basis.skeleton.monomial(place).to_vec();
    (leading[variable] > 0 && leading[variable] == leading.iter().sum::<Exponent>())
        .then(|| Image::from_terms(basis.prime, [basis.terms(0)], monomial))
}

/// The ideal has finitely many solutions. Given a basis, membership is proved.
pub(super) fn eliminant(
    ring: &Ring,
    generators: &[Polynomial],
    variable: usize,
    basis: Option<&[Polynomial]>,
    monitor: &Monitor,
) -> Result<Univariate, Halt> {
    let mut others = ring.names().to_vec();
    others.remove(variable);
    let order = if others.is_empty() { Order::GREVLEX } else { Order::Eliminate(others) };
    let eliminating = ring.with_order(order)?;
    let generators = Polynomial::all_in_ring(generators, &eliminating);
    let extract = &|basis: Image| Ok(first(&basis, variable));
    let part = Part { name: Some("primes used to eliminate"), pace: 4, extract };
    loop {
        let lifted = lift_part(&eliminating, &generators, part, &mut random_primes(), monitor)?;
        let Some(lifted) = lifted else { continue };
        let eliminant = Univariate::of(&lifted[0], monitor)?.0;
        let Some(basis) = basis else { return Ok(eliminant) };
        // Reducing after each product by the variable keeps every step near the staircase.
        let forms = NormalForms::new(basis);
        let reduce = |product: &Polynomial| forms.remainder(product, monitor);
        let images = &[Polynomial::variable(ring, variable)];
        let quotient = Substitution { ring, images, reduce: Some(&reduce), monitor };
        if reduce(&quotient.of(&eliminant.in_variable(ring, 0))?)?.is_zero() {
            return Ok(eliminant);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{polynomial, ring};
    use crate::number::Prime;

    #[test]
    fn a_run_learnt_at_an_unlucky_prime_is_found_out() {
        // These are equal modulo the first prime, and elsewhere their gcd is x − 1.
        let unlucky = Prime::new(1_073_741_827).unwrap();
        let ring = ring(0, "x", Order::GREVLEX);
        let generators =
            ["x^2 + 2*x - 3", "x^2 + 1073741829*x - 1073741830"].map(|it| polynomial(&ring, it));
        let part = Part { name: None, pace: 4, extract: &|basis| Ok(first(&basis, 0)) };
        let mut primes = [unlucky].into_iter().chain(random_primes());
        let lifted = lift_part(&ring, &generators, part, &mut primes, &Monitor::default());
        assert_eq!(lifted, Ok(Some(vec![polynomial(&ring, "x - 1")])));
    }
}
