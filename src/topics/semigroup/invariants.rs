//! The classical invariants of a semigroup, from the Apéry set of its multiplicity.

use super::Semigroup;
use super::classes::Classes;
use crate::control::{Assured, Halt, Monitor};
use crate::topics::Method;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Invariants {
    pub(crate) apery: Classes,
    /// Rising: the first is the multiplicity.
    pub(crate) minimal_generators: Vec<u64>,
    /// The largest integer outside the semigroup.
    pub(crate) frobenius: i64,
    pub(crate) genus: u64,
    pub(crate) pseudo_frobenius: Vec<i64>,
}

impl Invariants {
    pub(crate) fn of(
        semigroup: &Semigroup,
        method: Method,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        Self::read_off(Classes::of(semigroup, method, monitor)?, &semigroup.sorted(), monitor)
    }

    pub(super) fn read_off(
        apery: Classes,
        sorted: &[u64],
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let is_minimal = |generator: &u64| {
            let mut smaller = sorted.iter().take_while(|&smaller| smaller < generator);
            !smaller.any(|smaller| apery.contains(generator - smaller))
        };
        // These are the maximal elements of the Apéry set, less its modulus.
        let lowered = |&element: &u64| element as i64 - sorted[0] as i64;
        let pseudo_frobenius: Vec<_> =
            apery.maximal(sorted, monitor)?.iter().map(lowered).collect();
        // Below an element w of the set, its class r has (w − r)/modulus gaps (Selmer).
        let above_residues = apery.sum() - u128::from(sorted[0] * (sorted[0] - 1) / 2);
        Ok(Self {
            minimal_generators: sorted.iter().copied().filter(is_minimal).collect(),
            frobenius: *pseudo_frobenius.last().assured("an Apéry set has a largest element"),
            genus: (above_residues / u128::from(sorted[0])) as u64,
            pseudo_frobenius,
            apery,
        })
    }

    pub(crate) fn conductor(&self) -> u64 {
        (self.frobenius + 1) as u64
    }

    /// n(S): the elements below the Frobenius number, 0 included.
    pub(crate) fn sporadic_count(&self) -> u64 {
        self.conductor() - self.genus
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        2 * self.genus == self.conductor()
    }

    pub(crate) fn is_pseudo_symmetric(&self) -> bool {
        2 * self.genus == self.conductor() + 1
    }

    /// e·n − c, which Wilf conjectured is never negative.
    pub(crate) fn wilf_number(&self) -> i128 {
        self.minimal_generators.len() as i128 * i128::from(self.sporadic_count())
            - i128::from(self.conductor())
    }

    pub(crate) fn gaps(&self) -> impl Iterator<Item = u64> {
        (0..self.conductor()).filter(|&number| !self.apery.contains(number))
    }

    pub(crate) fn sporadic(&self) -> impl Iterator<Item = u64> {
        (0..self.conductor()).filter(|&number| self.apery.contains(number))
    }
}
