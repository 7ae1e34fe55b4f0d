//! The tutor's words in practice mode: questions, diagnoses and hints.

use super::explain::{count, multiple, name, pair_name, s_name};
use crate::algebra::{Exponent, Polynomial, monomial};
use crate::control::Halt;
use crate::document::{Rich, math, rich, sentence};
use crate::groebner::practice::{Mistake, Practice, Question, Slip, reductions};
use crate::groebner::{ElementId, Letter, Outcome, SkipReason};
use crate::syntax::write_answer;

/// How many hints each question has; the last gives an answer away.
pub(crate) const HINTS: usize = 3;

/// The question, and how to type the answer.
pub(crate) fn question(practice: &Practice) -> (Rich, &'static str) {
    let size = count(practice.elements.len(), "element");
    match &practice.question {
        Question::Pair => (
            "Which pair comes next, or is this a Gröbner basis?".into(),
            "Type 1 2 to reduce that pair, 1 2 coprime or 1 2 via 3 to skip it, or done.",
        ),
        Question::SPolynomial(formed) => (
            rich!["What is ", s_name(formed.pair(), Letter::G), "?"],
            "Type the polynomial. Any nonzero multiple will do.",
        ),
        Question::Divisor { .. } => (
            "Which element can cancel a term of it?".into(),
            "Type the element's number, or stop if this is the remainder.",
        ),
        Question::Rest { by, .. } => (
            rich!["Cancel a term with ", name(*by, Letter::G), ". What is left?"],
            "Type the whole polynomial, or 0.",
        ),
        Question::Finished => (
            format!("Every pair is dealt with: you have found a Gröbner basis of {size}.").into(),
            "Esc, then End, shows the reduced basis. Ctrl-N brings a new exercise.",
        ),
    }
}

/// What a right answer has brought about.
pub(crate) fn praise(practice: &Practice) -> Rich {
    match (&practice.question, practice.treated.last()) {
        (Question::Pair, Some(&(pair, Outcome::Zero))) => {
            rich!["Right: ", s_name(pair, Letter::G), " reduces to 0."]
        }
        (Question::Pair, Some(&(_, Outcome::Added(new)))) => {
            rich![
                "Right: the remainder joins the basis, made monic, as ",
                name(new, Letter::G),
                "."
            ]
        }
        (Question::Pair, Some(&(pair, Outcome::Skipped(reason)))) => {
            let criterion = if reason == SkipReason::Product { "product" } else { "chain" };
            rich![
                format!("Right: the {criterion} criterion skips "),
                pair_name(pair, Letter::G),
                "."
            ]
        }
        _ => "Right.".into(),
    }
}

pub(crate) fn diagnosis(practice: &Practice, mistake: &Mistake) -> Rich {
    let ring = &practice.ring;
    let shown = |exponents: &[Exponent]| Rich::monomial(ring, exponents);
    let lead = |id: ElementId| shown(practice.elements[id.index()].polynomial.leading_monomial());
    match mistake {
        Mistake::OutOfTurn => "That answers another question.".into(),
        Mistake::NoSuchElement(id) => rich!["There is no ", name(*id, Letter::G), " yet."],
        Mistake::AlreadyTreated(pair) => {
            rich!["The pair ", pair_name(*pair, Letter::G), " is already dealt with."]
        }
        Mistake::NotCoprime { pair, variable } => sentence!(
            "The leading monomials {} and {} are not coprime: both contain {}.",
            [lead(pair.first), lead(pair.second), &Polynomial::variable(ring, *variable)]
        ),
        Mistake::WitnessInPair => "The chain criterion needs a third element.".into(),
        Mistake::WitnessDoesNotDivide { pair, via } => sentence!(
            "{} leads with {}, which does not divide the lcm {}.",
            [name(*via, Letter::G), lead(*via), shown(&pair.lcm(&practice.elements))]
        ),
        Mistake::LinkWaits(link) => sentence!(
            "The chain leans on the pair {}, which is not dealt with yet.",
            [pair_name(*link, Letter::G)]
        ),
        Mistake::ForgotNewPairs(new) => {
            sentence!(
                "You forgot the new pairs: {} makes a pair with every element before it, and not \
                 all of those are dealt with.",
                [name(*new, Letter::G)]
            )
        }
        Mistake::PairsWait => {
            "Not yet: some pair of generators has been neither reduced nor skipped.".into()
        }
        Mistake::NotADivisor { by, other: None } => {
            sentence!(
                "{} leads with {}, which divides no term here.",
                [name(*by, Letter::G), lead(*by)]
            )
        }
        Mistake::NotADivisor { by, other: Some(other) } => sentence!(
            "Only a leading term can cancel. {}{}{}, not with {}.",
            [
                name(*by, Letter::G),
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
        Mistake::Arithmetic(slip) => match slip {
            Slip::LeadingTerm { element, taken, order } => rich![
                "You took ",
                shown(taken),
                " for the leading term of ",
                name(*element, Letter::G),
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
pub(crate) fn hint(practice: &Practice, stage: usize) -> Result<Rich, Halt> {
    let at = |polynomial: &Polynomial, place: usize| {
        Rich::monomial(&practice.ring, polynomial.term_at(place).monomial)
    };
    Ok(match (&practice.question, stage) {
        (Question::Finished, _) => "There is nothing left to do.".into(),
        (_, HINTS..) => {
            format!("One right answer is {}", write_answer(&practice.suggestion()?)).into()
        }
        (Question::Pair, 1) => "Every two elements make a pair, new elements too. Each pair is \
                                reduced or skipped once."
            .into(),
        (Question::Pair, _) if practice.waiting.is_empty() => "No pair is waiting.".into(),
        (Question::Pair, _) => rich![
            "Waiting: ",
            Rich::joined(
                practice.waiting.iter().take(12).map(|&pair| pair_name(pair, Letter::G)),
                " "
            )
        ],
        (Question::SPolynomial(_), 1) => "Multiply each element by the term that turns its \
                                          leading term into the lcm of the two leading monomials, \
                                          then subtract."
            .into(),
        (Question::SPolynomial(formed), _) => {
            let side = |side: usize| {
                multiple(&formed.multipliers[side], name(formed.elements[side].id, Letter::G))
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
            [name(*by, Letter::G), name(*by, Letter::G)]
        ),
        (Question::Rest { current, by, .. }, _) => {
            let ways = reductions(current, &practice.elements[by.index()].polynomial)?;
            let multiple = ways.first().map(|way| multiple(&way.multiplier, name(*by, Letter::G)));
            multiple.map(|multiple| rich!["Subtract ", multiple, "."]).unwrap_or_default()
        }
    })
}
