//! Writes an invariant as a polynomial in the generators, by linear algebra in each degree.

use std::collections::{BTreeMap, HashMap};

use super::{Action, Generators, Group};
use crate::algebra::{Monomial, Polynomial, monomial};
use crate::control::{Halt, Monitor, broken};

/// Polynomials with distinct leading monomials, each with its expression in the tags.
#[derive(Default)]
pub(super) struct Span(HashMap<Monomial, [Polynomial; 2]>);

impl Span {
    /// Cancels leading terms of the first polynomial, and does the same to the second.
    fn reduce(
        &self,
        mut pair: [Polynomial; 2],
        monitor: &Monitor,
    ) -> Result<[Polynomial; 2], Halt> {
        while let Some(known) = self.0.get(pair[0].leading_monomial()) {
            monitor.check()?;
            let factor = pair[0].leading_coefficient();
            pair = [0, 1].map(|side| &pair[side] - &known[side].scaled(&factor));
        }
        Ok(pair)
    }

    /// Says whether the span grew.
    pub(super) fn insert(
        &mut self,
        pair: [Polynomial; 2],
        monitor: &Monitor,
    ) -> Result<bool, Halt> {
        let rest = self.reduce(pair, monitor)?;
        let Some(scale) = rest[0].ring().field().inverse(&rest[0].leading_coefficient()) else {
            return Ok(false);
        };
        self.0.insert(rest[0].leading_monomial().to_vec(), rest.map(|side| side.scaled(&scale)));
        Ok(true)
    }
}

/// In the tags, followed by ζ. `None` if the polynomial is not invariant.
pub(crate) fn express(
    group: &Group,
    action: &Action,
    generators: &Generators,
    polynomial: &Polynomial,
    monitor: &Monitor,
) -> Result<Option<Polynomial>, Halt> {
    if action.mover(polynomial, monitor)?.is_some() {
        return Ok(None);
    }
    let (size, count) = (group.variables.len(), generators.invariants.len());
    let (ring, tags) = (&action.ring, group.ring_with_root(group.tags(count))?);
    let mut parts: BTreeMap<u64, Vec<_>> = BTreeMap::new();
    let polynomial = action.tidy(polynomial.clone(), monitor)?;
    polynomial.terms().for_each(|term| {
        parts
            .entry(monomial::degree(&term.monomial[..size]))
            .or_default()
            .push((term.coefficient.clone(), term.monomial))
    });
    let mut expression = Polynomial::zero(&tags);
    for (degree, terms) in parts {
        // The target's second entry ends as minus its expression.
        let (mut span, mut target) =
            (Span::default(), [Polynomial::from_terms(ring, terms), Polynomial::zero(&tags)]);
        // A product so far, the first generator that it may still take, and the degree that it lacks.
        let mut products = vec![([Polynomial::one(ring), Polynomial::one(&tags)], 0, degree)];
        while let Some((mut product, first, lacking)) =
            products.pop().filter(|_| !target[0].is_zero())
        {
            monitor.check()?;
            let times = |pair: &[Polynomial; 2], factor: &Polynomial, tag: usize| {
                Ok::<_, Halt>([
                    action.tidy(pair[0].times(factor, monitor)?, monitor)?,
                    pair[1].times(&Polynomial::variable(&tags, tag), monitor)?,
                ])
            };
            for place in (first..count).filter(|&place| generators.degrees[place] <= lacking) {
                products.push((
                    times(&product, &generators.invariants[place], place)?,
                    place,
                    lacking - generators.degrees[place],
                ));
            }
            for power in (0..group.field.degree()).filter(|_| lacking == 0) {
                if power > 0 {
                    product = times(&product, &Polynomial::variable(ring, size), count)?;
                }
                if span.insert(product.clone(), monitor)? {
                    target = span.reduce(target, monitor)?;
                }
            }
        }
        if !target[0].is_zero() {
            broken("the generators span every invariant");
        }
        expression = &expression - &target[1];
    }
    Ok(Some(expression))
}
