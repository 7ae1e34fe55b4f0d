//! The contract that a checked question of any topic fulfils.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use super::Guide;
use crate::algebra::{Field, Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::document::Report;
use crate::groebner::ideal::Ideal;

/// How much of a topic's ideal is wanted. Building the generators can be most of the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Depth {
    #[default]
    Ideal,
    RingOnly,
}

/// A problem stated with a topic's keyword, such as a semigroup or a polytope.
pub(crate) trait Topic: Comparable + Debug + Send + Sync {
    /// The ideal that stands for the problem, in its own order. `field` is the one that the text
    /// states, if it does. A topic without an ideal gives its variables and no generators.
    fn ideal(&self, field: Option<Field>, depth: Depth, monitor: &Monitor) -> Result<Ideal, Halt>;

    /// The ring is the problem's: the user may have changed its order and ranking.
    fn guide(&self, ring: &Ring) -> Arc<dyn Guide>;

    fn no_ideal(&self) -> Option<NoIdeal> {
        None
    }

    /// Whether even the variables of its ideal are only known once that is built.
    fn computes_its_ring(&self) -> bool {
        false
    }

    /// Whether `vars` names something of the topic's own, other than its ideal's variables.
    fn takes_variables(&self) -> bool {
        false
    }

    /// Whether the field's parameters mean something to it.
    fn takes_parameters(&self) -> bool {
        false
    }

    /// Its answer to another topic's command, if that has a meaning for it.
    fn answer(&self, _command: &str, _monitor: &Monitor) -> Option<Result<Box<dyn Report>, Halt>> {
        None
    }

    /// The rows of the normal-form table when the text asks for none.
    fn queries(&self, _ring: &Ring) -> Vec<Polynomial> {
        Vec::new()
    }
}

/// What to tell someone who asks for the ideal of a topic that has none.
pub(crate) struct NoIdeal {
    /// Such as "a polytope".
    pub(crate) what: &'static str,
    pub(crate) remedy: &'static str,
}

/// Equality between questions whose types are no longer known.
pub(crate) trait Comparable: Any {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Eq> Comparable for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

impl PartialEq for dyn Topic {
    fn eq(&self, other: &Self) -> bool {
        Comparable::equals(self, other)
    }
}

impl Eq for dyn Topic {}
