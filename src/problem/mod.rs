//! Problem text in, a checked problem out.
//!
//! `statement` cuts the text at its keywords and `list` cuts the rest into polynomials. `infer`
//! finds undeclared variables, and `expression` parses each polynomial while `evaluate` gives it
//! its value. Text that can be read in two ways is refused, with how to write each. Where one way
//! is far likelier it is taken, with a warning.

mod answer;
mod decode;
mod diagnostic;
#[cfg(test)]
mod doubt_tests;
mod edit;
mod evaluate;
pub(crate) mod examples;
mod expression;
mod foreign;
#[cfg(test)]
mod fuzz;
mod infer;
mod labels;
mod lexer;
pub(crate) mod limits;
mod list;
mod names;
mod operands;
mod order;
mod permutation;
mod reader;
mod settings;
mod spelling;
mod statement;
mod stray;
#[cfg(test)]
mod tests;
pub(crate) mod topics;

pub(crate) use answer::{read_answer, write_answer};
pub(crate) use decode::decode;
pub(crate) use diagnostic::Diagnostic;
pub(crate) use edit::with_setting;
pub(crate) use foreign::System;
pub(crate) use labels::Purpose;
pub(crate) use operands::{read_variables, read_weights, write_ideal};
pub(crate) use permutation::read_permutation;
pub(crate) use reader::read;
pub(crate) use topics::read_semigroup;

use crate::algebra::{Field, Monitor, Order, Polynomial, Ring};
use crate::topics::{Depth, Topic};
use diagnostic::Span;
use evaluate::Evaluator;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(crate) ring: Ring,
    /// As written, with zeros kept.
    pub(crate) generators: Vec<Polynomial>,
    /// The rows of `reduce`, with ranges expanded.
    pub(crate) queries: Vec<Polynomial>,
    /// What the generators stand for, when a topic's keyword stated the problem.
    pub(crate) topic: Option<Topic>,
    /// The degree of each variable, where the text grades the ring.
    degrees: Option<Vec<i64>>,
    /// Where the text was read in one way, but may have been meant in another.
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Problem {
    fn new(ring: Ring, generators: Vec<Polynomial>, queries: Vec<Polynomial>) -> Self {
        Self { ring, generators, queries, topic: None, degrees: None, warnings: Vec::new() }
    }
}

/// The statements that fix the ring, in their usual order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Setting {
    Field,
    Vars,
    Order,
}

impl Setting {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Field => "field",
            Self::Vars => "vars",
            Self::Order => "order",
        }
    }
}

/// Values that take the place of those in the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Overrides {
    pub(crate) field: Option<String>,
    pub(crate) vars: Option<String>,
    pub(crate) order: Option<String>,
    /// A topic's own command does not need its generators.
    pub(crate) depth: Depth,
    pub(crate) unmarked: topics::Unmarked,
    pub(crate) purpose: Purpose,
    /// The system that the file's suffix names. Its content counts for more.
    pub(crate) system: Option<System>,
}

impl Overrides {
    pub(crate) fn get(&self, setting: Setting) -> Option<&str> {
        match setting {
            Setting::Field => self.field.as_deref(),
            Setting::Vars => self.vars.as_deref(),
            Setting::Order => self.order.as_deref(),
        }
    }
}

/// One polynomial or equation in a known ring.
pub(crate) fn read_polynomial(
    text: &str,
    ring: &Ring,
    monitor: &Monitor,
) -> Result<Polynomial, Diagnostic> {
    let mut evaluator = Evaluator::new(ring, true, text, monitor);
    evaluator.polynomial(text, Span::all(text)).map_err(|fault| fault.locate(text))
}

/// What may follow `reduce`, in a known ring: a list of polynomials, with ranges expanded.
pub(crate) fn read_queries(
    text: &str,
    ring: &Ring,
    monitor: &Monitor,
) -> Result<Vec<Polynomial>, Diagnostic> {
    let mut faults = Vec::new();
    let items = list::items(text, Span::all(text), monitor, &mut faults);
    if let Some(fault) = faults.into_iter().next() {
        return Err(fault.locate(text));
    }
    if items.is_empty() {
        return Err(Span::all(text)
            .fault("there is no polynomial here: write one, such as `x^2`")
            .locate(text));
    }
    let mut evaluator = Evaluator::new(ring, true, text, monitor);
    let rows: Result<Vec<_>, _> =
        items.iter().map(|item| evaluator.rows(text, item.span)).collect();
    rows.map(|rows| rows.concat()).map_err(|fault| fault.locate(text))
}

/// An order, checked to be a total well-order on these variables.
pub(crate) fn read_order(
    text: &str,
    names: &[String],
    monitor: &Monitor,
) -> Result<Order, Diagnostic> {
    let ring = order::ring(text, Span::all(text), Field::Rationals, names.to_vec(), monitor);
    ring.map(|ring| ring.order().clone()).map_err(|fault| fault.locate(text))
}
