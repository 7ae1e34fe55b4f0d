//! A group with something to hold against it, a subgroup or the user's own invariants: read, checked
//! and answered.

use super::completion::Completion;
use super::relative::Relative;
use super::{Action, Finite, Group, INFINITE, reader};
use crate::algebra::{Polynomial, monomial};
use crate::control::{Halt, Monitor};
use crate::groebner::Solver;
use crate::problem::{Staged, Stating};
use crate::syntax::evaluate::Evaluator;
use crate::syntax::{Fault, Span, list};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Against {
    Subgroup(Group),
    /// Homogeneous, invariant and not constant.
    Invariants(Vec<Polynomial>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Comparison {
    pub(super) group: Group,
    pub(super) against: Against,
}

/// Reads the part of a text that follows `subgroup` or `invariants`, or is a flag's value.
pub(super) type Read = fn(&Group, &str, Span, &Monitor) -> Result<Against, Fault>;

fn listed<'a>(group: &'a Group, at: Span, monitor: &Monitor) -> Result<Finite<'a>, Fault> {
    Finite::of(group, monitor).map_err(|halt| at.halted(halt))?.map_err(|_| at.fault(INFINITE))
}

pub(super) fn read_subgroup(
    group: &Group,
    text: &str,
    part: Span,
    monitor: &Monitor,
) -> Result<Against, Fault> {
    let variables = Some(&group.variables[..]);
    let stating = Stating {
        parameters: &[],
        text,
        keyword: part,
        body: part,
        variables,
        unmarked: Default::default(),
        monitor,
    };
    let subgroup = reader::read_over(&stating, Some(&group.field))?;
    match listed(group, part, monitor)?.stranger(&subgroup) {
        Some(place) => Err(part.fault(format!(
            "generator {} of the subgroup is not in the group: number the variables of both alike",
            place + 1
        ))),
        None => Ok(Against::Subgroup(subgroup)),
    }
}

pub(super) fn read_invariants(
    group: &Group,
    text: &str,
    part: Span,
    monitor: &Monitor,
) -> Result<Against, Fault> {
    let halted = |halt| part.halted(halt);
    let mut faults = Vec::new();
    let items = list::items(text, part, monitor, &mut faults);
    if let Some(fault) = faults.into_iter().next() {
        return Err(fault);
    }
    if items.is_empty() {
        return Err(part.fault("there is no invariant here: list some, with commas between"));
    }
    let action = Action::exact(&listed(group, part, monitor)?).map_err(halted)?;
    let mut evaluator = Evaluator::new(&action.ring, true, text, monitor);
    let mut own = Vec::new();
    for at in items.iter().map(|item| item.span) {
        let polynomial = action.tidy(evaluator.polynomial(text, at)?, monitor).map_err(halted)?;
        let mut degrees = polynomial
            .terms()
            .map(|term| monomial::degree(&term.monomial[..group.variables.len()]));
        if !degrees.next().is_some_and(|first| first > 0 && degrees.all(|it| it == first)) {
            return Err(at.fault("all terms must have one positive degree: give each homogeneous part alone, and leave constants out"));
        }
        drop(degrees);
        if let Some((place, _)) = action.mover(&polynomial, monitor).map_err(halted)? {
            return Err(at.fault(format!(
                "this is not invariant, since generator {} of the group changes it: take its average, which --reynolds gives",
                place + 1
            )));
        }
        own.push(polynomial);
    }
    Ok(Against::Invariants(own))
}

impl Comparison {
    pub(super) fn answer(&self, solver: &Solver, monitor: &Monitor) -> Result<Staged, Halt> {
        let finite = Finite::required(&self.group, monitor)?;
        Ok(match &self.against {
            Against::Subgroup(subgroup) => {
                let relative = Relative::of(&finite, subgroup, monitor)?;
                Staged(relative.stages(), Box::new(relative))
            }
            Against::Invariants(own) => {
                let completion = Completion::of(&finite, own, solver, monitor)?;
                Staged(completion.stages(), Box::new(completion))
            }
        })
    }
}
