//! Buchberger's algorithm with a student at the wheel: every valid choice is taken, and a wrong
//! answer is matched against what each usual mistake would have given.

mod exercise;
mod mistake;
#[cfg(test)]
mod tests;

pub(crate) use self::exercise::{Level, exercise};
pub(crate) use self::mistake::{Mistake, Slip};
use super::{Criteria, Element, ElementId, Outcome, Pair, SPolynomial, SkipReason, Source};
use crate::algebra::{Polynomial, Ring, monomial};
use crate::control::{Assured, Halt};

/// More would not be done by hand, and the waiting pairs are kept in a plain list.
const MAX_GENERATORS: usize = 50;

/// What the student is asked now.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    /// Which pair next, or is the basis complete?
    Pair,
    SPolynomial(Box<SPolynomial>),
    /// Which element divides a term, or is this the remainder?
    Divisor {
        pair: Pair,
        current: Polynomial,
    },
    /// What is left after cancelling a term by this element?
    Rest {
        pair: Pair,
        current: Polynomial,
        by: ElementId,
    },
    Finished,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Reduce(Pair),
    Skip(Pair, SkipReason),
    Done,
    Polynomial(Polynomial),
    Divisor(ElementId),
    Stop,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Practice {
    pub(crate) ring: Ring,
    pub(crate) elements: Vec<Element>,
    pub(crate) waiting: Vec<Pair>,
    pub(crate) treated: Vec<(Pair, Outcome)>,
    pub(crate) question: Question,
    /// The polynomials of the pair in hand, each with the divisor that led to it.
    pub(crate) working: Vec<(Option<ElementId>, Polynomial)>,
}

/// `after = before − multiplier·divisor`.
#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    pub(crate) place: usize,
    pub(crate) multiplier: Polynomial,
    pub(crate) after: Polynomial,
}

/// Every way to cancel one term of a polynomial by a divisor, the largest term first.
pub(crate) fn reductions(
    current: &Polynomial,
    divisor: &Polynomial,
) -> Result<Vec<Reduction>, Halt> {
    let ring = current.ring();
    let leading = divisor.leading_monomial();
    let mut ways = Vec::new();
    for (place, term) in current.terms().enumerate() {
        if monomial::divides(leading, term.monomial) {
            let ratio = ring.field().divide(term.coefficient, &divisor.leading_coefficient());
            let lift = monomial::quotient(term.monomial, leading);
            let multiplier = Polynomial::term(ring, ratio.assured("a divisor is not zero"), &lift);
            let after = current - &divisor.times_term(multiplier.term_at(0))?;
            ways.push(Reduction { place, multiplier, after });
        }
    }
    Ok(ways)
}

/// Whether one is a nonzero multiple of the other.
fn proportional(a: &Polynomial, b: &Polynomial) -> bool {
    a.len() == b.len() && a.monic() == b.monic()
}

impl Practice {
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial]) -> Result<Self, Halt> {
        if generators.len() > MAX_GENERATORS {
            let message = format!("practice takes up to {MAX_GENERATORS} generators; use fewer");
            return Err(Halt::Limit(message));
        }
        let mut practice = Self {
            ring: ring.clone(),
            elements: Vec::new(),
            waiting: Vec::new(),
            treated: Vec::new(),
            question: Question::Pair,
            working: Vec::new(),
        };
        for (place, generator) in generators.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
            practice.add(generator.clone(), Source::Input(place));
        }
        Ok(practice)
    }

    fn add(&mut self, polynomial: Polynomial, source: Source) -> ElementId {
        let id = ElementId::at(self.elements.len());
        self.waiting.extend(self.elements.iter().map(|older| Pair::new(older.id, id)));
        self.elements.push(Element { id, polynomial, source });
        id
    }

    fn close(&mut self, pair: Pair, outcome: Outcome) {
        self.waiting.retain(|&other| other != pair);
        self.treated.push((pair, outcome));
        self.question = Question::Pair;
        self.working.clear();
    }

    /// The first term that an element can cancel, by its place, and that element.
    pub(crate) fn reducible(&self, current: &Polynomial) -> Option<(usize, ElementId)> {
        current.terms().enumerate().find_map(|(place, term)| {
            let divides = |element: &&Element| {
                monomial::divides(element.polynomial.leading_monomial(), term.monomial)
            };
            Some((place, self.elements.iter().find(divides)?.id))
        })
    }

    fn skip_reason(&self, pair: Pair) -> Option<SkipReason> {
        let witnesses = self.elements.iter().map(|element| element.id);
        let is_waiting = |other| self.waiting.contains(&other);
        pair.skip_reason(&self.elements, Criteria::All, witnesses, is_waiting)
    }

    /// One right answer: the one that the normal strategy gives.
    pub(crate) fn suggestion(&self) -> Result<Answer, Halt> {
        let by_lcm = |a: &&Pair, b: &&Pair| {
            self.ring.compare(&a.lcm(&self.elements), &b.lcm(&self.elements))
        };
        Ok(match &self.question {
            Question::Pair | Question::Finished => match self.waiting.iter().min_by(by_lcm) {
                Some(&pair) if let Some(why) = self.skip_reason(pair) => Answer::Skip(pair, why),
                Some(&pair) => Answer::Reduce(pair),
                None => Answer::Done,
            },
            Question::SPolynomial(formed) => Answer::Polynomial(formed.polynomial.clone()),
            Question::Divisor { current, .. } => {
                self.reducible(current).map_or(Answer::Stop, |(_, by)| Answer::Divisor(by))
            }
            Question::Rest { current, by, .. } => {
                let first =
                    reductions(current, &self.elements[by.index()].polynomial)?.into_iter().next();
                first.map_or(Answer::Stop, |reduction| Answer::Polynomial(reduction.after))
            }
        })
    }

    /// Goes on from a right answer. A wrong one changes nothing.
    pub(crate) fn answer(&mut self, answer: Answer) -> Result<Result<(), Mistake>, Halt> {
        if let Some(mistake) = mistake::find(self, &answer)? {
            return Ok(Err(mistake));
        }
        match (self.question.clone(), answer) {
            (_, Answer::Reduce(pair)) => {
                self.question =
                    Question::SPolynomial(Box::new(SPolynomial::new(pair, &self.elements)?))
            }
            (_, Answer::Skip(pair, reason)) => self.close(pair, Outcome::Skipped(reason)),
            (_, Answer::Done) => self.question = Question::Finished,
            (Question::SPolynomial(formed), Answer::Polynomial(given)) => {
                self.go_on(formed.pair(), None, given)
            }
            (Question::Rest { pair, by, .. }, Answer::Polynomial(given)) => {
                self.go_on(pair, Some(by), given)
            }
            (Question::Divisor { pair, current }, Answer::Divisor(by)) => {
                self.question = Question::Rest { pair, current, by }
            }
            (Question::Divisor { pair, current }, Answer::Stop) => {
                let new = self.add(current.monic(), Source::Pair(pair));
                self.close(pair, Outcome::Added(new));
            }
            _ => {}
        }
        Ok(Ok(()))
    }

    /// Goes on from the student's own multiple.
    fn go_on(&mut self, pair: Pair, by: Option<ElementId>, current: Polynomial) {
        if current.is_zero() {
            return self.close(pair, Outcome::Zero);
        }
        self.working.push((by, current.clone()));
        self.question = Question::Divisor { pair, current };
    }
}
