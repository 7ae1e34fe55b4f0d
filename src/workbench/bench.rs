//! The problem on the bench: its text, its settings and its run, kept in step with one another.

use std::sync::Arc;

use super::panes::finished::Finished;
use super::timeline::{Moment, Move, Timeline};
use super::work::Workers;
use crate::algebra::{Polynomial, Ring};
use crate::groebner::{Element, Pick};
use crate::problem::Problem;
use crate::session::{self, Choices, Settings};

/// The last text that read without errors, and the run of its ideal.
pub(crate) struct Bench {
    pub(crate) text: String,
    pub(crate) problem: Arc<Problem>,
    pub(crate) timeline: Timeline,
    /// What the panes show in place of the basis at the cursor, after finishing fast.
    pub(crate) finished: Option<Finished>,
    /// As they were when the run started, with the batches added since.
    choices: Choices,
}

/// The polynomials that the panes divide by.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Basis {
    pub(crate) ring: Ring,
    pub(crate) elements: Vec<Element>,
    /// Whether they are a Gröbner basis of the problem's ideal.
    pub(crate) complete: bool,
}

impl Basis {
    pub(crate) fn polynomials(&self) -> Vec<Polynomial> {
        self.elements.iter().map(|element| element.polynomial.clone()).collect()
    }
}

impl Bench {
    pub(crate) fn start(
        workers: &Workers,
        text: String,
        problem: Arc<Problem>,
        settings: Settings,
        mut choices: Choices,
        position: u64,
    ) -> Self {
        let total = choices.batches.iter().try_fold(0usize, |sum, &size| sum.checked_add(size));
        if total != Some(problem.generators.len()) || choices.batches.len() < 2 {
            choices.batches.clear();
        }
        let (shared, course) = (problem.clone(), choices.clone());
        let timeline = Timeline::start(workers, position, move || course.run(&shared, settings));
        Self { text, problem, timeline, finished: None, choices }
    }

    pub(crate) fn moment(&self) -> Option<&Arc<Moment>> {
        self.timeline.moment.as_ref()
    }

    /// Takes an edited problem without losing the run, if it has the same generators or adds some
    /// to a finished run.
    pub(crate) fn carry_on(&mut self, text: &str, problem: &Arc<Problem>) -> bool {
        let known = &self.problem.generators;
        let added = problem
            .generators
            .strip_prefix(&known[..])
            .filter(|_| problem.ring == self.problem.ring);
        match added {
            Some([]) => {}
            Some(added) if self.moment().is_some_and(|moment| moment.is_at_end()) => {
                if self.choices.batches.is_empty() {
                    self.choices.batches.push(known.len());
                }
                self.choices.batches.push(added.len());
                self.finished = None;
                self.timeline.travel(Move::Extend(added.to_vec()));
            }
            _ => return false,
        }
        (self.text, self.problem) = (text.into(), problem.clone());
        true
    }

    pub(crate) fn choices(&self) -> Choices {
        let saved =
            |pick: &Pick| session::Pick { turn: pick.turn as u64, pair: pick.pair.numbers() };
        let picks = self.moment().map_or_else(
            || self.choices.picks.clone(),
            |moment| moment.picks.iter().map(saved).collect(),
        );
        Choices { picks, batches: self.choices.batches.clone() }
    }

    /// The basis at the cursor.
    pub(crate) fn basis(&self) -> Option<Basis> {
        let moment = self.moment()?;
        let is_current = moment.lineage.generators.len() == self.problem.generators.len();
        Some(Basis {
            ring: self.problem.ring.clone(),
            elements: moment.overview.divisors().cloned().collect(),
            complete: moment.overview.complete && is_current,
        })
    }
}
