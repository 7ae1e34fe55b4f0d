//! The tutor's words in practice mode: questions, diagnoses and hints.

use super::explain::{count, multiple, name, pair_name, s_name};
use crate::algebra::{Exponent, Polynomial};
use crate::control::Halt;
use crate::document::{Rich, math, rich};
use crate::groebner::practice::{Mistake, Practice, Question, Slip, reductions};
use crate::groebner::{ElementId, Outcome, SkipReason};
use crate::syntax::write_answer;

/// How many hints each question has; the last gives an answer away.
pub(crate) const HINTS: usize = 3;

fn leading(practice: &Practice, element: ElementId) -> Rich {
    Rich::monomial(&practice.ring, practice.elements[element.index()].polynomial.leading_monomial())
}

/// The question, and how to type the answer.
pub(crate) fn question(practice: &Practice) -> (Rich, &'static str) {
    match &practice.question {
        Question::Pair => (
            "Which pair comes next, or is this a Gröbner basis?".into(),
            "Type 1 2 to reduce that pair, 1 2 coprime or 1 2 via 3 to skip it, or done.",
        ),
        Question::SPolynomial(formed) => (
            rich!["What is ", s_name(formed.pair()), "?"],
            "Type the polynomial. Any nonzero multiple will do.",
        ),
        Question::Divisor { .. } => (
            "Which element can cancel a term of it?".into(),
            "Type the element's number, or stop if this is the remainder.",
        ),
        Question::Rest { by, .. } => (
            rich!["Cancel a term with ", name(*by), ". What is left?"],
            "Type the whole polynomial, or 0.",
        ),
        Question::Finished => (
            format!(
                "Every pair is dealt with: you have found a Gröbner basis of {}.",
                count(practice.elements.len(), "element")
            )
            .into(),
            "Esc, then End, shows the reduced basis. Ctrl-N brings a new exercise.",
        ),
    }
}

/// What a right answer has brought about.
pub(crate) fn praise(practice: &Practice) -> Rich {
    match (&practice.question, practice.treated.last()) {
        (Question::Pair, Some(&(pair, Outcome::Zero))) => {
            rich!["Right: ", s_name(pair), " reduces to 0."]
        }
        (Question::Pair, Some(&(_, Outcome::Added(new)))) => {
            rich!["Right: the remainder joins the basis, made monic, as ", name(new), "."]
        }
        (Question::Pair, Some(&(pair, Outcome::Skipped(reason)))) => {
            let criterion = if reason == SkipReason::Product { "product" } else { "chain" };
            rich![format!("Right: the {criterion} criterion skips "), pair_name(pair), "."]
        }
        _ => "Right.".into(),
    }
}

pub(crate) fn diagnosis(practice: &Practice, mistake: &Mistake) -> Rich {
    let shown = |exponents: &[Exponent]| Rich::monomial(&practice.ring, exponents);
    match mistake {
        Mistake::OutOfTurn => "That answers another question.".into(),
        Mistake::NoSuchElement(id) => rich!["There is no ", name(*id), " yet."],
        Mistake::AlreadyTreated(pair) => {
            rich!["The pair ", pair_name(*pair), " is already dealt with."]
        }
        Mistake::NotCoprime { pair, variable } => rich![
            "The leading monomials ",
            leading(practice, pair.first),
            " and ",
            leading(practice, pair.second),
            " are not coprime: both contain ",
            &Polynomial::variable(&practice.ring, *variable),
            "."
        ],
        Mistake::WitnessInPair => "The chain criterion needs a third element.".into(),
        Mistake::WitnessDoesNotDivide { pair, via } => {
            rich![
                name(*via),
                " leads with ",
                leading(practice, *via),
                ", which does not divide the lcm ",
                shown(&pair.lcm(&practice.elements)),
                "."
            ]
        }
        Mistake::LinkWaits(link) => rich![
            "The chain leans on the pair ",
            pair_name(*link),
            ", which is not dealt with yet."
        ],
        Mistake::ForgotNewPairs(new) => {
            rich![
                "You forgot the new pairs: ",
                name(*new),
                " makes a pair with every element before it, and not all of those are dealt with."
            ]
        }
        Mistake::PairsWait => {
            "Not yet: some pair of generators has been neither reduced nor skipped.".into()
        }
        Mistake::NotADivisor { by, other: None } => rich![
            name(*by),
            " leads with ",
            leading(practice, *by),
            ", which divides no term here."
        ],
        Mistake::NotADivisor { by, other: Some(other) } => rich![
            "Only a leading term can cancel. ",
            name(*by),
            format!(" leads under {} with ", practice.ring.order()),
            leading(practice, *by),
            ", not with ",
            shown(other),
            "."
        ],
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
                name(*element),
                order.map(|order| format!(", as it is under {}", order.name())).unwrap_or_default(),
                format!(". The order here is {}.", practice.ring.order())
            ],
            Slip::WrongLcm(taken) => rich![
                "Wrong lcm: ",
                shown(taken),
                " is a common multiple of the leading monomials, but not the least."
            ],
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
                let term = if monomial.iter().all(|&exponent| exponent == 0) {
                    "the constant term".into()
                } else {
                    rich!["the term in ", shown(monomial)]
                };
                rich![
                    if *sign { "Nearly: check the sign of " } else { "Nearly: check " },
                    term,
                    "."
                ]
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
            Rich::joined(practice.waiting.iter().take(12).map(|&pair| pair_name(pair)), " ")
        ],
        (Question::SPolynomial(_), 1) => "Multiply each element by the term that turns its \
                                          leading term into the lcm of the two leading monomials, \
                                          then subtract."
            .into(),
        (Question::SPolynomial(formed), _) => {
            let side =
                |side: usize| multiple(&formed.multipliers[side], name(formed.elements[side].id));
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
        (Question::Rest { by, .. }, 1) => rich![
            "Divide the term by the leading term of ",
            name(*by),
            ", multiply all of ",
            name(*by),
            " by that, and subtract."
        ],
        (Question::Rest { current, by, .. }, _) => {
            let ways = reductions(current, &practice.elements[by.index()].polynomial)?;
            Rich::joined(
                ways.first()
                    .map(|way| rich!["Subtract ", multiple(&way.multiplier, name(*by)), "."]),
                "",
            )
        }
    })
}
