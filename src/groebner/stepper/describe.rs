//! Turns the state at the cursor into the step that led there.

use super::episode::{Outcome, Task};
use super::stage::{Reduction, Stage, State};
use super::{Chooser, Step, Subject};
use crate::control::Halt;
use crate::groebner::{DivisionStep, ElementId, SPolynomial, SkipReason};

impl Stage {
    /// The step that led to the cursor.
    pub(super) fn describe(&self) -> Result<Step, Halt> {
        let elements = self.elements.elements();
        let element = |id: ElementId| elements[id.index()].clone();
        let Some(episode) = self.current() else {
            let elements = elements[..self.initial].to_vec();
            return Ok(Step::Start { elements, carried: self.carried });
        };
        let division = |subject, Reduction { reducer, latest, .. }: &Reduction, divisors| {
            let step = DivisionStep::taken(reducer, divisors, latest.as_ref())?;
            Ok(Step::Divide { subject, step: Box::new(step) })
        };
        let taken = self.position - episode.start;
        Ok(match (episode.task, &self.state) {
            (Task::Pair { pair, picked, outcome }, state) => {
                let both = [pair.first, pair.second].map(element);
                let lcm = pair.lcm(elements);
                match (state, outcome) {
                    (State::Chosen, _) => {
                        let strategy = Chooser::Strategy(self.settings.strategy);
                        let chooser = if picked { Chooser::User } else { strategy };
                        Step::Choose { elements: both, lcm, chooser }
                    }
                    (State::Dividing(_), _) if taken == 1 => {
                        Step::Form(Box::new(SPolynomial::new(pair, elements)?))
                    }
                    (State::Dividing(reduction), _) => {
                        return division(Subject::Pair(pair), reduction, &self.elements);
                    }
                    (_, Some(Outcome::Skipped(SkipReason::Product))) => {
                        Step::Skip { elements: both, lcm, via: None }
                    }
                    (_, Some(Outcome::Skipped(SkipReason::Chain { via }))) => {
                        Step::Skip { elements: both, lcm, via: Some(element(via)) }
                    }
                    (State::Over(remainder), Some(Outcome::Added(id))) => {
                        let remainder = remainder.clone().unwrap_or_else(|| element(id).polynomial);
                        Step::Add { pair, remainder, element: element(id) }
                    }
                    _ => Step::Zero { pair },
                }
            }
            (Task::Drop { element: dropped, by }, _) => {
                Step::Drop { element: element(dropped), by: element(by) }
            }
            (Task::Tail { element: id, .. }, State::Dividing(reduction)) if taken == 0 => {
                Step::BeginTail { element: element(id), monic: reduction.reducer.polynomial() }
            }
            (Task::Tail { element: id, .. }, State::Dividing(reduction)) => {
                return division(Subject::Tail(id), reduction, &self.reduced);
            }
            (Task::Tail { element: id, place }, _) => {
                Step::EndTail { element: element(id), reduced: self.reduced.get(place).0.clone() }
            }
            (Task::Finish, _) => {
                Step::Finish { basis: self.reduced.elements().to_vec(), assumed: Vec::new() }
            }
        })
    }
}
