//! Reads what a student types in practice mode.

use super::read_polynomial;
use crate::control::Monitor;
use crate::groebner::practice::{Answer, Practice, Question};
use crate::groebner::{ElementId, Pair, SkipReason};

/// The answer to the question in hand, or what to type instead.
pub(crate) fn read_answer(
    text: &str,
    practice: &Practice,
    monitor: &Monitor,
) -> Result<Answer, String> {
    let lower = text.to_lowercase();
    let words: Vec<_> = lower.split(|c: char| !c.is_alphabetic()).collect();
    let says = |known: &[&str]| words.iter().any(|word| known.contains(word));
    let digits = lower.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let numbers: Vec<usize> = digits.map(str::parse).collect::<Result<_, _>>().unwrap_or_default();
    // A polynomial typed too soon must not be taken for the numbers in it.
    let is_plain = !text.contains(['^', '+', '*', '/', '-'])
        && words.iter().all(|word| word.len() != 1 || matches!(*word, "g" | "s"));
    let stops = says(&["stop", "done", "remainder", "finished", "none"]);
    let product = says(&["coprime", "product"]);
    let chain = says(&["via", "chain", "through"]);
    let skip = |numbers, reason| Pair::numbered(numbers).map(|pair| Answer::Skip(pair, reason));
    match practice.question {
        Question::SPolynomial(_) | Question::Rest { .. } => {
            let polynomial = read_polynomial(text, &practice.ring, monitor);
            polynomial.map(Answer::Polynomial).map_err(|fault| fault.message)
        }
        Question::Divisor { .. } => match numbers[..] {
            [] if stops => Some(Answer::Stop),
            [number] if is_plain => ElementId::numbered(number).map(Answer::Divisor),
            _ => None,
        }
        .ok_or_else(|| "type the number of an element, such as 2, or type stop".into()),
        Question::Pair | Question::Finished => match numbers[..] {
            [] if stops => Some(Answer::Done),
            _ if !is_plain => None,
            [i, j] if product => skip([i, j], SkipReason::Product),
            [i, j] if !chain && !says(&["skip"]) => Pair::numbered([i, j]).map(Answer::Reduce),
            [i, j, via] if chain => {
                ElementId::numbered(via).and_then(|via| skip([i, j], SkipReason::Chain { via }))
            }
            _ => None,
        }
        .ok_or_else(|| {
            "type two different numbers, such as 1 2; to skip that pair, 1 2 coprime or 1 2 via \
             3; or type done"
                .into()
        }),
    }
}

/// An answer as `read_answer` reads it.
pub(crate) fn write_answer(answer: &Answer) -> String {
    let both = |pair: &Pair| format!("{} {}", pair.first.number(), pair.second.number());
    match answer {
        Answer::Reduce(pair) => both(pair),
        Answer::Skip(pair, SkipReason::Product) => format!("{} coprime", both(pair)),
        Answer::Skip(pair, SkipReason::Chain { via }) => {
            format!("{} via {}", both(pair), via.number())
        }
        Answer::Done => "done".into(),
        Answer::Polynomial(polynomial) => polynomial.to_string(),
        Answer::Divisor(element) => element.number().to_string(),
        Answer::Stop => "stop".into(),
    }
}
