//! Reads the polynomial whose Galois group is wanted.

use super::{Equation, MOST_DEGREE, Refusal};
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::problem::Stating;
use crate::problem::wording::joined;
use crate::syntax::evaluate::Evaluator;
use crate::syntax::{Fault, labels, list};

pub(super) fn read(stating: &Stating<'_>) -> Result<Equation, Fault> {
    let Stating { text, body, variables: declared, monitor, .. } = *stating;
    let mut faults = Vec::new();
    let items = list::items(text, body, monitor, &mut faults);
    let entries = labels::entries(text, &items, declared, labels::Purpose::Ideal, &mut faults);
    if let Some(fault) = faults.into_iter().next() {
        return Err(fault);
    }
    let [entry] = &entries[..] else {
        let at = entries.get(1).map_or(body, |second| second.body);
        return Err(at.fault("a Galois group needs exactly one polynomial, such as `x^4 - 2`"));
    };
    let at = entry.body;
    let names = stating.names(at)?;
    if let [first, second, ..] = &names[..] {
        return Err(at.fault(format!(
            "a Galois group needs a polynomial in one variable, but here are {first} and \
             {second}: put numbers for all but one"
        )));
    }
    let ring = Ring::new(Field::Rationals, names, Order::GREVLEX)
        .map_err(|error| at.fault(error.to_string()))?;
    let polynomial =
        Evaluator::new(&ring, declared.is_some(), text, monitor).polynomial(text, at)?;
    Equation::new(polynomial, monitor).map_err(|refusal| match refusal {
        Refusal::Constant => {
            at.fault("a constant has no roots to permute: give a polynomial such as `x^4 - 2`")
        }
        Refusal::Degree(degree) => at.limit(format!(
            "this has degree {degree}, and Galois groups are found up to degree {MOST_DEGREE}: \
             give a polynomial of lower degree"
        )),
        Refusal::Reducible(factors) => at.fault(reducible(&factors)),
        Refusal::Halted(halt) => at.halted(halt),
    })
}

fn reducible(factors: &[(Polynomial, u64)]) -> String {
    let power = |(factor, times): &(Polynomial, u64)| match times {
        1 => format!("({factor})"),
        _ => format!("({factor})^{times}"),
    };
    let repeated = if factors.iter().any(|it| it.1 > 1) { " and has repeated roots" } else { "" };
    format!(
        "the polynomial is reducible{repeated}, with the factors {}: ask for the group of one \
         irreducible factor",
        joined(factors.iter().map(power), "*")
    )
}
