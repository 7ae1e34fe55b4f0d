//! Pairs of basis elements, their S-polynomials, and the criteria that skip them.

use super::{Criteria, Element, ElementId};
use crate::algebra::{Monomial, Polynomial, monomial};
use crate::control::Halt;

/// Two different elements, the older first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pair {
    pub(crate) first: ElementId,
    pub(crate) second: ElementId,
}

/// Why a pair's S-polynomial need not be reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SkipReason {
    /// The leading monomials are coprime.
    Product,
    /// The leading monomial of `via` divides the lcm, and its pairs with both are dealt with.
    Chain { via: ElementId },
}

impl Pair {
    pub(crate) fn new(a: ElementId, b: ElementId) -> Self {
        Self { first: a.min(b), second: a.max(b) }
    }

    /// From the numbers that people see, in either order.
    pub(crate) fn numbered([a, b]: [usize; 2]) -> Option<Self> {
        (a != b).then_some(Self::new(ElementId::numbered(a)?, ElementId::numbered(b)?))
    }

    pub(crate) fn numbers(self) -> [usize; 2] {
        [self.first.number(), self.second.number()]
    }

    /// The place of this pair among all pairs in order of arrival.
    pub(crate) fn age(self) -> usize {
        self.second.index() * self.second.index().saturating_sub(1) / 2 + self.first.index()
    }

    pub(crate) fn of(self, elements: &[Element]) -> [&Element; 2] {
        [&elements[self.first.index()], &elements[self.second.index()]]
    }

    pub(crate) fn lcm(self, elements: &[Element]) -> Monomial {
        let [a, b] = self.of(elements).map(|element| element.polynomial.leading_monomial());
        monomial::lcm(a, b)
    }

    /// The first criterion that applies. Only the `witnesses` are tried for the chain criterion.
    pub(crate) fn skip_reason(
        self,
        elements: &[Element],
        criteria: Criteria,
        witnesses: impl IntoIterator<Item = ElementId>,
        is_waiting: impl Fn(Self) -> bool,
    ) -> Option<SkipReason> {
        let [a, b] = self.of(elements).map(|element| element.polynomial.leading_monomial());
        if criteria != Criteria::None && monomial::coprime(a, b) {
            return Some(SkipReason::Product);
        }
        if criteria != Criteria::All {
            return None;
        }
        let lcm = monomial::lcm(a, b);
        let links = |&via: &ElementId| {
            let is_linked = |end| end != via && !is_waiting(Self::new(end, via));
            is_linked(self.first)
                && is_linked(self.second)
                && monomial::divides(elements[via.index()].polynomial.leading_monomial(), &lcm)
        };
        witnesses.into_iter().find(links).map(|via| SkipReason::Chain { via })
    }
}

/// `polynomial = multipliers[0]·elements[0] − multipliers[1]·elements[1]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SPolynomial {
    pub(crate) elements: [Element; 2],
    pub(crate) lcm: Monomial,
    /// The lcm over each leading term.
    pub(crate) multipliers: [Polynomial; 2],
    /// The two products, whose leading terms are equal.
    pub(crate) products: [Polynomial; 2],
    pub(crate) polynomial: Polynomial,
}

impl SPolynomial {
    pub(crate) fn new(pair: Pair, elements: &[Element]) -> Result<Self, Halt> {
        let lcm = pair.lcm(elements);
        let elements = pair.of(elements).map(Element::clone);
        let multipliers = elements.each_ref().map(|Element { polynomial, .. }| {
            let ring = polynomial.ring();
            let inverse = ring.field().invert(&polynomial.leading_coefficient());
            let shift = monomial::quotient(&lcm, polynomial.leading_monomial());
            Polynomial::term(ring, inverse, &shift)
        });
        let product =
            |side: usize| elements[side].polynomial.times_term(multipliers[side].term_at(0));
        let products = [product(0)?, product(1)?];
        let polynomial = &products[0] - &products[1];
        Ok(Self { elements, lcm, multipliers, products, polynomial })
    }

    pub(crate) fn pair(&self) -> Pair {
        Pair::new(self.elements[0].id, self.elements[1].id)
    }
}
