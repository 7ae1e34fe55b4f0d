//! The record of one unit of a run: a pair, a dropped element or an inter-reduction.

use crate::groebner::{ElementId, Pair, SkipReason};

/// What became of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Skipped(SkipReason),
    Zero,
    Added(ElementId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    /// The outcome is known at once for a skipped pair, and otherwise once it has been reduced.
    Pair {
        pair: Pair,
        picked: bool,
        outcome: Option<Outcome>,
    },
    Drop {
        element: ElementId,
        by: ElementId,
    },
    /// `place` is the element's place in the reduced basis.
    Tail {
        element: ElementId,
        place: usize,
    },
    Finish,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Episode {
    /// The number of its first step.
    pub(super) start: u64,
    /// How many elements there were when it began.
    pub(super) elements: usize,
    pub(super) task: Task,
}
