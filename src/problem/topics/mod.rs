//! Reads the statements that begin with a topic's keyword: a file for each.

mod brackets;
mod companions;
mod entries;
mod file_names;
pub(crate) mod galois;
mod graph;
mod group;
mod latin;
pub(crate) mod magic;
mod polytope;
mod polytope_files;
mod polytope_points;
#[cfg(test)]
mod polytope_tests;
mod semigroup;
mod symmetric;
mod toric;

pub(crate) use companions::{Asked, Companions};
pub(crate) use file_names::with_format_named;
pub(crate) use graph::read_graph;
pub(crate) use latin::{read_latin_order, read_partial_square};
pub(super) use polytope_files::{cdd_begin, is_latte};
pub(crate) use semigroup::read_semigroup;
pub(crate) use toric::{Unmarked, read_vector};

use super::diagnostic::{Diagnostic, Fault, Span};
use super::evaluate::Evaluator;
use super::{infer, settings};
use crate::algebra::{Field, Monitor, Order, Polynomial};
use crate::topics::Topic;

/// Each topic's keyword, and the reader of all that follows it up to the next keyword.
pub(super) const TOPICS: &[(&str, Read)] = &[
    // One row a topic.
    ("galois", galois::read),
    ("graph", graph::read),
    ("latin", latin::read),
    ("semigroup", semigroup::read),
    ("magic", magic::read),
    ("symmetric", symmetric::read),
    ("straighten", brackets::read_straighten),
    ("brackets", brackets::read_invariant),
    ("group", group::read),
    ("matrix", toric::read),
    ("polytope", polytope::read),
    ("vertices", polytope_points::read),
    ("latte", polytope_files::read),
];

type Read = fn(&Stating<'_>) -> Result<Topic, Fault>;

/// A topic's statement within a text.
pub(super) struct Stating<'a> {
    pub(super) text: &'a str,
    pub(super) keyword: Span,
    pub(super) body: Span,
    /// What `vars` declares. If these are the variables of the topic's ideal, they rank them.
    pub(super) variables: Option<&'a [String]>,
    /// How to read a body that came without its keyword.
    pub(super) unmarked: Unmarked,
    pub(super) monitor: &'a Monitor,
}

impl Stating<'_> {
    /// The body as one rational polynomial in lex, and where it stands.
    fn polynomial(&self) -> Result<(Polynomial, Span), Fault> {
        let written = self.body.of(self.text);
        let at = Span { start: self.body.end - written.trim_start().len(), end: self.body.end };
        let names = match self.variables {
            Some(names) => names.to_vec(),
            None => {
                infer::variables(self.text, [self.body].into_iter(), |_| false, self.monitor)?.names
            }
        };
        let ring = crate::topics::ring(Field::Rationals, names, Order::LEX)
            .map_err(|halt| at.halted(halt))?;
        Ok((
            Evaluator::new(&ring, self.variables.is_some(), self.text, self.monitor)
                .polynomial(self.text, self.body)?,
            at,
        ))
    }
}

/// A command's argument, as if it followed a topic's keyword.
pub(crate) fn read_as(
    keyword: &str,
    text: &str,
    variables: Option<&[String]>,
    monitor: &Monitor,
) -> Result<Topic, Diagnostic> {
    let stating = Stating {
        text,
        keyword: Span::all(text),
        body: Span::all(text),
        unmarked: Default::default(),
        variables,
        monitor,
    };
    let reader = TOPICS
        .iter()
        .find(|row| row.0 == keyword)
        .ok_or_else(|| stating.keyword.fault("there is no such topic"));
    reader.and_then(|row| row.1(&stating)).map_err(|fault| fault.locate(text))
}

/// What may follow `vars`.
pub(crate) fn read_names(text: &str) -> Result<Vec<String>, Diagnostic> {
    settings::variables(text, Span::all(text)).map_err(|fault| fault.locate(text))
}
