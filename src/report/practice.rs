//! The tutor's words in practice mode: questions, diagnoses and hints.

use super::explain::{count, multiple, name, pair_name, s_name};
use crate::algebra::{Exponent, Polynomial, monomial};
use crate::control::Halt;
use crate::document::{Rich, math, rich, sentence};
use crate::groebner::practice::{Accepted, Mistake, Practice, Question, Slip, reductions};
use crate::groebner::{Element, ElementId, Outcome, SkipReason};
use crate::syntax::write_answer;

/// How many hints each question has; the last gives an answer away.
pub(crate) const HINTS: usize = 3;

/// The question, and how to type the answer.
pub(super) fn question(practice: &Practice) -> (Rich, &'static str) {
    let letter = practice.letter();
    match &practice.question {
        Question::Pair => (
            "Which pair comes next, or is this a Gröbner basis?".into(),
            match practice.is_textbook() {
                true => "Type the next pair in the book's order, as in 1 2 or f1,f2, or type done.",
                false => {
                    "Type 1 2 to reduce that pair, 1 2 coprime or 1 2 via 3 to skip it, or done."
                }
            },
        ),
        Question::SPolynomial(formed) => (
            rich!["What is ", s_name(formed.pair(), letter), "?"],
            "Type it or a nonzero multiple, or go straight to its remainder, as r = …",
        ),
        Question::Divisor { .. } => (
            match practice.is_textbook() {
                true => "Which element does the book divide it by next?".into(),
                false => "Which element can cancel a term of it?".into(),
            },
            "Type its number, stop if none can, or the whole remainder, as r = …",
        ),
        Question::Rest { by, .. } => (
            rich!["Cancel a term with ", name(*by, letter), ". What is left?"],
            "Type the whole polynomial, or 0, or go straight to the remainder, as r = …",
        ),
        Question::Drop => (
            match practice.dropped.is_empty() {
                true => {
                    "So you have found a Gröbner basis. Which elements does a minimal one drop?"
                        .into()
                }
                false => "Which other elements does a minimal basis drop?".into(),
            },
            "Type their numbers, as in 1 2, or none.",
        ),
        Question::Reduced { element, .. } => (
            rich!["What does ", name(*element, letter), " become in the reduced basis?"],
            "Type the whole polynomial, even if it stays as it is.",
        ),
        Question::Finished => (
            format!(
                "Finished: you have found the reduced basis, of {}.",
                count(practice.reduced.len(), "element")
            )
            .into(),
            "Ctrl-S saves your work, to hand in. Ctrl-N brings a new exercise.",
        ),
    }
}

/// How far the student has come, for a table of marks.
pub(super) fn progress(practice: &Practice) -> String {
    let treated = practice.treated.len();
    match practice.question {
        Question::Finished => "reduced basis".into(),
        Question::Reduced { .. } => format!(
            "minimal basis, {} of {} reduced",
            practice.reduced.len(),
            practice.kept().count()
        ),
        Question::Drop => "Gröbner basis".into(),
        _ => format!("{treated} of {} so far", count(treated + practice.waiting.len(), "pair")),
    }
}

/// What a right answer has brought about.
pub(super) fn praise(practice: &Practice, accepted: &Accepted) -> Rich {
    let letter = practice.letter();
    let words = match (&practice.question, practice.treated.last()) {
        _ if accepted.is_halfway => "Right so far, but that is not the remainder yet.".into(),
        (Question::Drop, _) if !practice.dropped.is_empty() => {
            "Right, and there is more to drop.".into()
        }
        (Question::Drop, _) => "Right: every pair is dealt with.".into(),
        (Question::Reduced { .. }, _) if practice.reduced.is_empty() => {
            "Right: the basis is now minimal.".into()
        }
        (Question::Pair, Some(&(pair, Outcome::Zero))) => {
            rich!["Right: ", s_name(pair, letter), " reduces to 0."]
        }
        (Question::Pair, Some(&(_, Outcome::Added(new)))) => {
            let how = if practice.is_textbook() { "unscaled" } else { "made monic" };
            rich![
                format!("Right: the remainder joins the basis, {how}, as "),
                name(new, letter),
                "."
            ]
        }
        (Question::Pair, Some(&(pair, Outcome::Skipped(reason)))) => {
            let criterion = if reason == SkipReason::Product { "product" } else { "chain" };
            rich![format!("Right: the {criterion} criterion skips "), pair_name(pair, letter), "."]
        }
        _ => "Right.".into(),
    };
    match &accepted.rescaled {
        Some(exact) => rich![
            words,
            " Yours is a multiple of the book's ",
            exact,
            ", and the run goes on from the book's."
        ],
        None => words,
    }
}

pub(super) fn diagnosis(practice: &Practice, mistake: &Mistake) -> Rich {
    let letter = practice.letter();
    let ring = &practice.ring;
    let shown = |exponents: &[Exponent]| Rich::monomial(ring, exponents);
    let lead = |id: ElementId| shown(practice.elements[id.index()].polynomial.leading_monomial());
    match mistake {
        Mistake::OutOfTurn => "That answers another question.".into(),
        Mistake::NoSuchElement(id) => rich!["There is no ", name(*id, letter), " in the list."],
        Mistake::AlreadyTreated(pair) => {
            rich!["The pair ", pair_name(*pair, letter), " is already dealt with."]
        }
        Mistake::NotCoprime { pair, variable } => sentence!(
            "The leading monomials {} and {} are not coprime: both contain {}.",
            [lead(pair.first), lead(pair.second), &Polynomial::variable(ring, *variable)]
        ),
        Mistake::WitnessInPair => "The chain criterion needs a third element.".into(),
        Mistake::WitnessDoesNotDivide { pair, via } => sentence!(
            "{} leads with {}, which does not divide the lcm {}.",
            [name(*via, letter), lead(*via), shown(&pair.lcm(&practice.elements))]
        ),
        Mistake::LinkWaits(link) => sentence!(
            "The chain leans on the pair {}, which is not dealt with yet.",
            [pair_name(*link, letter)]
        ),
        Mistake::ForgotNewPairs(new) => {
            sentence!(
                "You forgot the new pairs: {} makes a pair with every element before it, and not \
                 all of those are dealt with.",
                [name(*new, letter)]
            )
        }
        Mistake::PairsWait => {
            "Not yet: some pair of generators has been neither reduced nor skipped.".into()
        }
        Mistake::NotADivisor { by, other: None } => {
            sentence!(
                "{} leads with {}, which divides no term here.",
                [name(*by, letter), lead(*by)]
            )
        }
        Mistake::NotADivisor { by, other: Some(other) } => sentence!(
            "Only a leading term can cancel. {}{}{}, not with {}.",
            [
                name(*by, letter),
                format!(" leads under {} with ", ring.order()),
                lead(*by),
                shown(other)
            ]
        ),
        Mistake::StoppedEarly { place: 0 } => {
            "Too soon: its leading term can still be cancelled.".into()
        }
        Mistake::StoppedEarly { .. } => "Too soon: the leading term stays, but a later term still \
                                         reduces. No term of a remainder may."
            .into(),
        Mistake::OnTheWay(slip @ Slip::OneTerm { .. }) => rich!["As a remainder: ", diagnosis(practice, &Mistake::Arithmetic(slip.clone()))],
Mistake::OnTheWay(slip) => rich!["One slip in the division gives that remainder. ", diagnosis(practice, &Mistake::Arithmetic(slip.clone()))],
Mistake::NotZero => "Not everything cancels: something is left.".into(),
Mistake::Unreachable => "No cancellations lead there, and it is no remainder: one of its terms is still divisible by a leading monomial.".into(),
Mistake::NoCriteria => "The book has no criteria yet: it reduces every pair, even one that could be skipped.".into(),
Mistake::PairTooSoon => "That pair does wait, but its turn has not come. The book takes all the pairs of an element with those before it, then the next element's.".into(),
Mistake::TermTooSoon => "That would cancel a term, but the book always takes the largest term that can be cancelled.".into(),
Mistake::NotFirstDivisor => "That one fits, but the book takes the first in the list that does.".into(),
Mistake::OtherRoute => "Your arithmetic is sound, but the book divides otherwise: always the largest term that can be cancelled, by the first element that fits.".into(),
Mistake::NotMinimal => "Not minimal yet: one leading monomial is a multiple of another.".into(),
Mistake::AlreadyDropped(id) => rich![name(*id, letter), " is already dropped."],
Mistake::StillNeeded(id) => sentence!("{} is needed: no element that stays has a leading monomial that divides its own.", [name(*id, letter)]),
Mistake::NotMonic => "In the reduced basis each leading coefficient is 1: divide every term by it.".into(),
Mistake::LeadingChanged(id) => sentence!("The leading monomial of {} stays: only its later terms are reduced.", [name(*id, letter)]),
Mistake::TailReduces => "A later term is still divisible by the leading monomial of another element.".into(),
Mistake::Arithmetic(slip) => match slip {
            Slip::LeadingTerm { element, taken, order } => rich![
                "You took ",
                shown(taken),
                " for the leading term of ",
                name(*element, letter),
                order.map(|order| format!(", as it is under {}", order.name())).unwrap_or_default(),
                format!(". The order here is {}.", practice.ring.order())
            ],
            Slip::WrongLcm(taken) => sentence!(
                "Wrong lcm: {} is a common multiple of the leading monomials, but not the least.",
                [shown(taken)]
            ),
            Slip::Sign => "A sign: the second product is subtracted, so every one of its terms \
                           changes sign."
                .into(),
            Slip::ForgottenCoefficient => "You forgot a coefficient: a multiplier is a whole \
                                           term, with the number that makes the two terms equal."
                .into(),
            Slip::TailNotMultiplied => {
                "The multiplier must reach every term, not only the leading one.".into()
            }
            Slip::Unchanged => "That is the polynomial you started with.".into(),
            Slip::OneTerm { monomial, sign } => {
                let term = match monomial::is_one(monomial) {
                    true => "the constant term".into(),
                    false => rich!["the term in ", shown(monomial)],
                };
                let check = if *sign { "Nearly: check the sign of " } else { "Nearly: check " };
                rich![check, term, "."]
            }
            Slip::Unknown => "That is not it, and no usual mistake leads there. Work it again, or \
                              take a hint."
                .into(),
        },
    }
}

/// Hint 1 recalls the rule, hint 2 applies it here, and the last gives an answer.
pub(super) fn hint(practice: &Practice, stage: usize) -> Result<Rich, Halt> {
    let letter = practice.letter();
    let at = |polynomial: &Polynomial, place: usize| {
        Rich::monomial(&practice.ring, polynomial.term_at(place).monomial)
    };
    Ok(match (&practice.question, stage) {
        (Question::Finished, _) => "There is nothing left to do.".into(),
        (_, HINTS..) => {
            format!("One right answer is {}", write_answer(&practice.suggestion()?)).into()
        }
        (Question::Drop, 1) => "An element can go when the leading monomial of another, which stays, divides its own.".into(),
(Question::Drop, _) => {
    let leading = |element: &Element| rich![at(&element.polynomial, 0), " in ", name(element.id, letter)];
    rich!["The leading monomials are ", Rich::joined(practice.kept().map(leading), ", "), "."]
}
(Question::Reduced { .. }, 1) => "Divide its later terms by the other elements that stay, then make its leading coefficient 1.".into(),
(Question::Reduced { element, .. }, _) => {
    let whole = &practice.elements[element.index()].polynomial;
    match practice.reducible(&whole.slice(1..whole.len())) {
        Some((place, _)) => rich!["The term in ", at(whole, place + 1), " can be cancelled."],
        None => "No later term can be cancelled, so only the leading coefficient matters.".into(),
    }
}
(Question::Pair, 1) if practice.is_textbook() => "The pairs go by their later element, and then by their earlier one. New elements make pairs too.".into(),
(Question::Divisor { .. }, 1) if practice.is_textbook() => "Find the largest term that some leading monomial divides, and take the first element that fits it.".into(),
(Question::Pair, 1) => "Every two elements make a pair, new elements too. Each pair is \
                                reduced or skipped once."
            .into(),
        (Question::Pair, _) if practice.waiting.is_empty() => "No pair is waiting.".into(),
        (Question::Pair, _) => rich![
            "Waiting: ",
            Rich::joined(
                practice.waiting.iter().take(12).map(|&pair| pair_name(pair, letter)),
                " "
            )
        ],
        (Question::SPolynomial(_), 1) => "Multiply each element by the term that turns its \
                                          leading term into the lcm of the two leading monomials, \
                                          then subtract."
            .into(),
        (Question::SPolynomial(formed), _) => {
            let side = |side: usize| {
                multiple(&formed.multipliers[side], name(formed.elements[side].id, letter))
            };
            rich![
                "The lcm is ",
                Rich::monomial(&practice.ring, &formed.lcm),
                ", so work out ",
                side(0),
                math(" − "),
                side(1),
                "."
            ]
        }
        (Question::Divisor { .. }, 1) => "Look for a leading monomial that divides some term: any \
                                          term, not only the first."
            .into(),
        (Question::Divisor { current, .. }, _) => match practice.reducible(current) {
            Some((place, _)) => rich!["Look at the term in ", at(current, place), "."],
            None => "No leading monomial divides any of its terms.".into(),
        },
        (Question::Rest { by, .. }, 1) => sentence!(
            "Divide the term by the leading term of {}, multiply all of {} by that, and subtract.",
            [name(*by, letter), name(*by, letter)]
        ),
        (Question::Rest { current, by, .. }, _) => {
            let ways = reductions(current, &practice.elements[by.index()].polynomial)?;
            let multiple = ways.first().map(|way| multiple(&way.multiplier, name(*by, letter)));
            multiple.map(|multiple| rich!["Subtract ", multiple, "."]).unwrap_or_default()
        }
    })
}
