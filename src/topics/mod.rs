//! Questions from other parts of mathematics that the engine answers: a folder for each.

pub(crate) mod brackets;
pub(crate) mod galois;
pub(crate) mod graph;
pub(crate) mod invariants;
pub(crate) mod latin;
pub(crate) mod magic;
pub(crate) mod polytope;
pub(crate) mod semigroup;
pub(crate) mod symmetric;
pub(crate) mod toric;

use crate::algebra::{Field, Halt, Monitor, Order, Polynomial, Ring};
use crate::groebner::ideal::Ideal;

/// A problem stated with a topic's keyword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Galois(galois::Equation),
    Graph(graph::Colouring),
    Latin(latin::Latin),
    Semigroup(semigroup::Semigroup),
    Magic(magic::Magic),
    Polytope(polytope::Stated),
    Symmetric(symmetric::Symmetric),
    Straighten(brackets::Brackets),
    /// An invariant of SL(d), in the coordinates of some points.
    Invariant(brackets::Coordinates, Polynomial),
    Group(invariants::Group),
    Toric(toric::Matrix),
}

/// Which way an answer is found. Tests hold the two routes to each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Method {
    /// Whichever is expected to be faster.
    #[default]
    Auto,
    Direct,
    Groebner,
}

/// How much of a topic's ideal is wanted. Building the generators can be most of the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Depth {
    #[default]
    Ideal,
    RingOnly,
}

impl Topic {
    /// The ideal that stands for the problem, in its own order. `field` is the one that the text
    /// states, if it does. A topic without an ideal gives its variables and no generators.
    pub(crate) fn ideal(
        &self,
        field: Option<Field>,
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Ideal, Halt> {
        match self {
            Self::Galois(equation) => equation.ideal(field),
            Self::Graph(colouring) => colouring.ideal(field, depth, monitor),
            Self::Latin(latin) => latin.ideal(field, depth, monitor),
            Self::Semigroup(semigroup) => semigroup.ideal(field.unwrap_or(Field::Rationals)),
            Self::Polytope(_) | Self::Symmetric(_) | Self::Straighten(_) | Self::Invariant(..)
                if field.as_ref().is_some_and(|field| *field != Field::Rationals) =>
            {
                Err(Halt::Limit(
                    "this topic is limited to characteristic 0; leave `field` out".into(),
                ))
            }
            Self::Symmetric(symmetric) => symmetric.ideal(depth, monitor),
            Self::Polytope(stated) => Ok(Ideal {
                ring: ring(Field::Rationals, stated.names.clone(), Order::GREVLEX)?,
                generators: Vec::new(),
            }),
            Self::Straighten(_) | Self::Invariant(..) => Ok(Ideal {
                ring: ring(Field::Rationals, Vec::new(), Order::LEX)?,
                generators: Vec::new(),
            }),
            Self::Group(group) => group.ideal(field, depth, monitor),
            Self::Magic(magic) => magic.ideal(field.unwrap_or(Field::Rationals), depth, monitor),
            Self::Toric(matrix) => matrix.ideal(field.unwrap_or(Field::Rationals), depth, monitor),
        }
    }

    /// For a topic without an ideal: that it has none, and what answers it.
    pub(crate) fn no_ideal(&self) -> Option<String> {
        let (what, remedy) = match self {
            Self::Galois(_) => (
                "a Galois problem",
                "`escalera galois POLYNOMIAL` finds the group; for the polynomial's ideal, remove \
                 the word `galois`",
            ),
            Self::Polytope(_) => ("a polytope", "`escalera polytope` answers questions about it"),
            Self::Straighten(_) => {
                ("a bracket polynomial", "`escalera straighten POLYNOMIAL` straightens it")
            }
            Self::Invariant(..) => {
                ("an invariant to write in brackets", "`escalera brackets` does that")
            }
            _ => return None,
        };
        Some(format!("this states {what}, not an ideal: {remedy}"))
    }

    /// Whether even the variables of its ideal are only known once that is built.
    pub(crate) fn computes_its_ring(&self) -> bool {
        matches!(self, Self::Group(_))
    }

    /// Whether `vars` names something of the topic's own, other than its ideal's variables.
    pub(crate) fn takes_variables(&self) -> bool {
        matches!(
            self,
            Self::Polytope(_) | Self::Group(_) | Self::Symmetric(_) | Self::Invariant(..)
        )
    }

    /// The rows of the normal-form table when the text asks for none.
    pub(crate) fn queries(&self, ring: &Ring) -> Vec<Polynomial> {
        match self {
            Self::Semigroup(semigroup) => semigroup.queries(ring),
            Self::Symmetric(symmetric) => {
                symmetric.polynomial().in_ring(ring).into_iter().collect()
            }
            _ => Vec::new(),
        }
    }
}

/// A ring whose order a topic has built itself, so that only a limit can make it fail.
pub(crate) fn ring(field: Field, names: Vec<String>, order: Order) -> Result<Ring, Halt> {
    Ring::new(field, names, order).map_err(|error| Halt::Limit(error.to_string()))
}

/// `x1` to `xn`.
pub(crate) fn numbered(letter: &str, count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("{letter}{number}")).collect()
}
