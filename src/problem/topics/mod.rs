//! Reads the statements that begin with a topic's keyword: a file for each.

mod entries;
pub(crate) mod galois;
mod graph;
mod group;
mod latin;
pub(crate) mod magic;
mod semigroup;
mod toric;

pub(crate) use graph::read_graph;
pub(crate) use latin::{read_latin_order, read_partial_square};
pub(crate) use semigroup::read_semigroup;
pub(crate) use toric::{Unmarked, read_vector};

use super::diagnostic::{Fault, Span};
use crate::algebra::Monitor;
use crate::topics::Topic;

/// Each topic's keyword, and the reader of all that follows it up to the next keyword.
pub(super) const TOPICS: &[(&str, Read)] = &[
    // One row a topic.
    ("galois", galois::read),
    ("graph", graph::read),
    ("latin", latin::read),
    ("semigroup", semigroup::read),
    ("magic", magic::read),
    ("group", group::read),
    ("matrix", toric::read),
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
