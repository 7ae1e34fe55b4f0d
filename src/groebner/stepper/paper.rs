//! The division at the cursor from its first line on, redone for a screen that has room for it.

use super::episode::{Outcome, Task};
use super::stage::{Stage, State, cost};
use crate::algebra::Polynomial;
use crate::control::{Halt, Monitor};
use crate::groebner::reducer::{Next, Reducer};
use crate::groebner::{DivisionStep, SPolynomial};

/// Estimated nanoseconds. A longer division is not redone for every step.
const MOST_WORK: u64 = 1_000_000;

/// No screen holds longer lines, or more cancellations.
const MOST_TERMS: usize = 60;
const MOST_CANCELLATIONS: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Paper {
    /// Of a pair, if no cancellation is left out.
    pub(crate) formed: Option<SPolynomial>,
    /// How many cancellations came before those that are kept.
    pub(crate) earlier: usize,
    pub(crate) cancellations: Vec<DivisionStep>,
    /// As it stands, and how many of its terms are in the remainder.
    pub(crate) current: (Polynomial, usize),
}

impl Stage {
    /// `None` unless a division of a size for paper is under way or has just ended.
    pub(super) fn paper(&self, monitor: &Monitor) -> Result<Option<Paper>, Halt> {
        let Some(episode) = self.current() else { return Ok(None) };
        let (current, settled) = match &self.state {
            State::Dividing(reduction) if reduction.reducer.size() <= 4 * MOST_TERMS => {
                (reduction.reducer.polynomial(), reduction.reducer.settled())
            }
            State::Over(Some(remainder)) => (remainder.clone(), remainder.len()),
            _ => return Ok(None),
        };
        let taken = self.position - episode.start;
        if current.len() > MOST_TERMS || taken * 1000 > MOST_WORK {
            return Ok(None);
        }
        let (formed, mut reducer, divisors, count) = match episode.task {
            Task::Pair { outcome: Some(Outcome::Skipped(_)), .. }
            | Task::Drop { .. }
            | Task::Finish => return Ok(None),
            Task::Pair { pair, .. } => {
                if pair
                    .of(self.elements.elements())
                    .iter()
                    .any(|it| it.polynomial.len() > MOST_TERMS)
                {
                    return Ok(None);
                }
                let formed = SPolynomial::new(pair, self.elements.elements())?;
                let reducer = Reducer::new(&formed.polynomial, 0);
                (Some(formed), reducer, &self.elements, episode.elements)
            }
            Task::Tail { element, place } => (
                None,
                Reducer::new(&self.elements.get(element.index()).0.monic(), 1),
                &self.reduced,
                place,
            ),
        };
        // Choosing and forming a pair take a step each, and so does each term that it keeps.
        let is_pair = formed.is_some();
        let mut steps = taken.saturating_sub(is_pair.into());
        let mut cancellations = Vec::new();
        let mut work = 0;
        while steps > 0 {
            match reducer.next(divisors, count) {
                Next::CancelBy(place) => {
                    let cancellation = reducer.cancel(divisors, place, monitor)?;
                    work += 3 * cost(&cancellation, divisors.get(place).0)
                        + 100 * reducer.size() as u64;
                    if work > MOST_WORK {
                        return Ok(None);
                    }
                    cancellations.push(DivisionStep::taken(
                        &reducer,
                        divisors,
                        Some(&cancellation),
                    )?);
                    steps -= 1;
                }
                Next::Keep => {
                    reducer.keep();
                    steps -= u64::from(is_pair);
                }
                Next::Done => break,
            }
        }
        debug_assert!(reducer.polynomial() == current);
        let earlier = cancellations.len().saturating_sub(MOST_CANCELLATIONS);
        cancellations.drain(..earlier);
        Ok(Some(Paper {
            formed: formed.filter(|_| earlier == 0),
            earlier,
            cancellations,
            current: (current, settled),
        }))
    }
}
