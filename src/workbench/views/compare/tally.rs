//! What a run has cost up to its cursor.

use num_bigint::BigUint;

use crate::algebra::Flat;
use crate::control::{Halt, Monitor};
use crate::groebner::Outcome;
use crate::workbench::model::Moment;

/// A longer coefficient is told by its size.
const SHOWN_DIGITS: usize = 9;

#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub(super) reduced: usize,
    pub(super) skipped: usize,
    /// How many of the reduced pairs gave zero.
    pub(super) zero: usize,
    /// The largest numerator or denominator in any element so far, dropped ones included.
    pub(super) largest: String,
    /// At the start, and after each pair.
    pub(super) sizes: Vec<usize>,
    pub(super) waiting: Vec<usize>,
}

impl Tally {
    pub(super) fn of(moment: &Moment, monitor: &Monitor) -> Result<Self, Halt> {
        let overview = &moment.overview;
        let mut size = overview.chosen.first().map_or(overview.basis.len(), |first| first.divisors);
        let mut tally = Self { largest: largest(moment, monitor)?, ..Self::default() };
        tally.record(size);
        for outcome in overview.chosen.iter().filter_map(|record| record.outcome) {
            match outcome {
                Outcome::Skipped(_) => tally.skipped += 1,
                Outcome::Zero => {
                    tally.reduced += 1;
                    tally.zero += 1;
                }
                Outcome::Added(_) => {
                    tally.reduced += 1;
                    size += 1;
                }
            }
            tally.record(size);
        }
        Ok(tally)
    }

    fn record(&mut self, size: usize) {
        let pairs = size * size.saturating_sub(1) / 2;
        self.sizes.push(size);
        self.waiting.push(pairs.saturating_sub(self.reduced + self.skipped));
    }
}

fn largest(moment: &Moment, monitor: &Monitor) -> Result<String, Halt> {
    let arrived = moment.lineage.elements().iter().take(moment.overview.basis.len());
    let mut largest = BigUint::ZERO;
    for element in arrived.chain(moment.overview.divisors()) {
        monitor.check()?;
        let (_, flat) =
            Flat::expanded(element.polynomial.ring(), std::slice::from_ref(&element.polynomial))?;
        for term in flat[0].terms() {
            let written = flat[0].ring().field().written(term.coefficient);
            written.size.with_parts(|numerator, denominator| {
                let height = numerator.magnitude().max(denominator.magnitude());
                if *height > largest {
                    largest.clone_from(height);
                }
            });
        }
    }
    let digits = largest.to_string();
    Ok(if digits.len() > SHOWN_DIGITS { format!("{} digits", digits.len()) } else { digits })
}
