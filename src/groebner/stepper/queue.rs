//! The pairs that wait at the furthest point a stage has reached, in the strategy's order.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::algebra::{Monomial, Ring, monomial};
use crate::control::{Halt, Monitor};
use crate::groebner::{Element, ElementId, Pair, Strategy};

/// The pairs of more elements would not fit in a gigabyte.
const MAX_ELEMENTS: usize = 4000;

/// A pair with what ranks it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ranked {
    sugar: u64,
    lcm: Option<(Ring, Monomial)>,
    pub(super) pair: Pair,
}

impl Ord for Ranked {
    fn cmp(&self, other: &Self) -> Ordering {
        let lcms = || match (&self.lcm, &other.lcm) {
            (Some((ring, a)), Some((_, b))) => ring.compare(a, b),
            _ => Ordering::Equal,
        };
        let ages = || self.pair.age().cmp(&other.pair.age());
        self.sugar.cmp(&other.sugar).then_with(lcms).then_with(ages)
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The sugar of a pair's S-polynomial, from the sugar of each element: the degree that it would have
/// if the input were homogenised (Giovini, Mora, Niesi, Robbiano and Traverso).
pub(super) fn sugar(pair: Pair, elements: &[Element], sugars: &[u64]) -> u64 {
    let excess = pair.of(elements).map(|element| {
        sugars[element.id.index()]
            .saturating_sub(monomial::degree(element.polynomial.leading_monomial()))
    });
    excess[0].max(excess[1]).saturating_add(monomial::degree(&pair.lcm(elements)))
}

#[derive(Clone, Debug)]
pub(super) struct Queue {
    strategy: Strategy,
    ranked: BTreeSet<Ranked>,
    /// By the pair's age.
    waiting: Vec<bool>,
    /// How many elements have had their pairs entered.
    entered: usize,
}

impl Queue {
    /// The first `carried` elements are a basis already, so their pairs never wait.
    pub(super) fn new(strategy: Strategy, carried: usize) -> Self {
        let waiting = vec![false; carried * carried.saturating_sub(1) / 2];
        Self { strategy, ranked: BTreeSet::new(), waiting, entered: carried }
    }

    pub(super) fn rank(&self, pair: Pair, elements: &[Element], sugars: &[u64]) -> Ranked {
        let ring = elements[0].polynomial.ring();
        Ranked {
            sugar: if self.strategy == Strategy::Sugar { sugar(pair, elements, sugars) } else { 0 },
            lcm: (self.strategy != Strategy::First).then(|| (ring.clone(), pair.lcm(elements))),
            pair,
        }
    }

    /// Enters the pairs of elements that have arrived since the last call. A stopped monitor still
    /// lets one in, which is all that a step can have added.
    pub(super) fn catch_up(
        &mut self,
        elements: &[Element],
        sugars: &[u64],
        monitor: &Monitor,
    ) -> Result<(), Halt> {
        while self.entered < elements.len() {
            if elements.len() > MAX_ELEMENTS {
                return Err(Halt::Limit(format!(
                    "the basis passes the limit of {MAX_ELEMENTS} elements for stepping; try \
                     another order or engine"
                )));
            }
            for older in 0..self.entered {
                let pair = Pair::new(ElementId::at(older), ElementId::at(self.entered));
                self.ranked.insert(self.rank(pair, elements, sugars));
                self.waiting.push(true);
            }
            self.entered += 1;
            monitor.check()?;
        }
        Ok(())
    }

    pub(super) fn is_waiting(&self, pair: Pair) -> bool {
        self.waiting.get(pair.age()) == Some(&true)
    }

    pub(super) fn len(&self) -> usize {
        self.ranked.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Pair> {
        self.ranked.iter().map(|ranked| ranked.pair)
    }

    /// Takes out the given pair if it waits, and the strategy's choice otherwise.
    pub(super) fn take(
        &mut self,
        wanted: Option<Pair>,
        elements: &[Element],
        sugars: &[u64],
    ) -> Option<Pair> {
        let taken = match wanted.filter(|&pair| self.is_waiting(pair)) {
            Some(pair) => self.ranked.take(&self.rank(pair, elements, sugars)),
            None => self.ranked.pop_first(),
        }?;
        self.waiting[taken.pair.age()] = false;
        Some(taken.pair)
    }
}
