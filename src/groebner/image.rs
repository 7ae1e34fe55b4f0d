//! A list of monic polynomials over a prime field, at eight bytes a term.

use std::collections::HashMap;

use super::Staircase;
use crate::algebra::{Coefficient, Exponent, Monomial, Polynomial, Ring};
use crate::number::Prime;
use crate::sorting::Arrange;

/// Which monomials occur, and where. Equal lists of supports give equal skeletons.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Skeleton {
    /// Distinct, in order of first use.
    pub(crate) monomials: Vec<Monomial>,
    /// Each polynomial's monomials by their places, largest first. None is empty.
    pub(crate) rows: Vec<Vec<u32>>,
}

impl Skeleton {
    pub(super) fn monomial(&self, place: u32) -> &[Exponent] {
        &self.monomials[place as usize]
    }

    pub(super) fn leading(&self) -> impl Iterator<Item = &[Exponent]> {
        self.rows.iter().map(|row| self.monomial(row[0]))
    }

    pub(super) fn polynomial(
        &self,
        ring: &Ring,
        row: usize,
        coefficients: impl Iterator<Item = Coefficient>,
    ) -> Polynomial {
        let monomials = self.rows[row].iter().map(|&place| self.monomial(place));
        Polynomial::from_sorted(ring, coefficients.zip(monomials))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Image {
    pub(crate) prime: Prime,
    pub(crate) skeleton: Skeleton,
    /// Nonzero residues, the first of each row being 1.
    pub(crate) coefficients: Vec<Vec<u32>>,
}

impl Image {
    /// The nonzero polynomials modulo a prime, made monic. `None` if the prime divides a
    /// denominator or a leading coefficient.
    pub(super) fn of(polynomials: &[Polynomial], prime: Prime) -> Option<Self> {
        let mut rows = Vec::new();
        for polynomial in polynomials.iter().filter(|polynomial| !polynomial.is_zero()) {
            let image = |coefficient| polynomial.ring().field().image(coefficient, prime);
            let scale = prime.inverse(image(polynomial.term_at(0).coefficient)?)?;
            let terms = polynomial
                .terms()
                .map(|term| Some((term.monomial, prime.multiply(image(term.coefficient)?, scale))));
            rows.push(terms.collect::<Option<Vec<_>>>()?);
        }
        Some(Self::from_terms(prime, rows, |monomial| monomial.to_vec()))
    }

    /// From rows of terms, largest first, whose monomials are known by keys. Zero terms are dropped.
    pub(super) fn from_terms<K: Copy + Eq + std::hash::Hash>(
        prime: Prime,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = (K, u32)>>,
        monomial: impl Fn(K) -> Monomial,
    ) -> Self {
        let mut places = HashMap::new();
        let mut image = Self { prime, skeleton: Skeleton::default(), coefficients: Vec::new() };
        for row in rows {
            let terms = row.into_iter().filter(|term| term.1 != 0).map(|(key, residue)| {
                let place = *places.entry(key).or_insert_with(|| {
                    image.skeleton.monomials.push(monomial(key));
                    image.skeleton.monomials.len() as u32 - 1
                });
                (place, residue)
            });
            let (row, coefficients) = terms.unzip();
            image.skeleton.rows.push(row);
            image.coefficients.push(coefficients);
        }
        image
    }

    /// As `from_terms`, for keys that are numbers below `keys`, which needs no hashing.
    pub(super) fn from_numbered(
        prime: Prime,
        keys: usize,
        rows: Vec<(Vec<u32>, Vec<u32>)>,
        monomial: impl Fn(u32) -> Monomial,
    ) -> Self {
        let mut places = vec![None; keys];
        let mut monomials = Vec::new();
        let (mut rows, coefficients): (Vec<Vec<u32>>, _) = rows.into_iter().unzip();
        for key in rows.iter_mut().flatten() {
            *key = *places[*key as usize].get_or_insert_with(|| {
                monomials.push(monomial(*key));
                monomials.len() as u32 - 1
            });
        }
        Self { prime, skeleton: Skeleton { monomials, rows }, coefficients }
    }

    pub(crate) fn terms(&self, row: usize) -> impl DoubleEndedIterator<Item = (u32, u32)> {
        self.skeleton.rows[row].iter().zip(&self.coefficients[row]).map(|(&a, &b)| (a, b))
    }

    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(crate) fn polynomial(&self, ring: &Ring, row: usize) -> Polynomial {
        let element = |&residue: &u32| Coefficient::of_residue(self.prime, residue);
        self.skeleton.polynomial(ring, row, self.coefficients[row].iter().map(element))
    }

    pub(super) fn polynomials(&self, ring: &Ring) -> Vec<Polynomial> {
        (0..self.len()).map(|row| self.polynomial(ring, row)).collect()
    }

    pub(super) fn staircase(&self, ring: &Ring) -> Staircase {
        Staircase::new(ring, self.skeleton.leading().map(<[_]>::to_vec).collect())
    }

    pub(super) fn reordered(&self, ring: &Ring) -> Self {
        self.mapped(ring, &|_| 0, &|exponents, _| exponents.to_vec())
    }

    /// The same polynomials with each monomial mapped, which must keep those of a row distinct,
    /// sorted by the ring's order and made monic again. The map is also given how far
    /// the monomial's degree is below the row's.
    pub(super) fn mapped(
        &self,
        ring: &Ring,
        degree: &dyn Fn(&[Exponent]) -> u64,
        map: &dyn Fn(&[Exponent], u64) -> Monomial,
    ) -> Self {
        let mut rows = Vec::new();
        for row in 0..self.len() {
            let terms = || self.terms(row).map(|term| (self.skeleton.monomial(term.0), term.1));
            let top = terms().map(|term| degree(term.0)).max().unwrap_or(0);
            let mut terms: Vec<_> =
                terms().map(|term| (map(term.0, top - degree(term.0)), term.1)).collect();
            terms.arrange_by(|a, b| ring.compare(&b.0, &a.0));
            let scale = self.prime.invert(terms[0].1);
            terms.iter_mut().for_each(|term| term.1 = self.prime.multiply(term.1, scale));
            rows.push(terms);
        }
        let rows = rows.iter().map(|row| row.iter().map(|term| (&term.0, term.1)));
        Self::from_terms(self.prime, rows, Clone::clone)
    }
}
