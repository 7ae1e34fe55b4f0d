//! Chooses how a reduced basis is computed, and remembers how sure its answers are.

use std::sync::atomic::{AtomicBool, Ordering};

use super::buchberger;
use crate::algebra::{Halt, Monitor, Polynomial, Ring};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Engine {
    #[default]
    Auto,
    Buchberger,
    F4,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Certainty {
    Proved,
    /// Right unless random choices were very unlucky.
    Probabilistic,
}

impl Certainty {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Probabilistic => "probabilistic",
        }
    }
}

/// One question's source of bases: an answer is as sure as the least sure basis behind it.
#[derive(Debug, Default)]
pub(crate) struct Solver {
    engine: Engine,
    /// Whether only routes that prove their answer may be taken.
    certify: bool,
    has_gambled: AtomicBool,
}

impl Solver {
    pub(crate) fn new(engine: Engine, certify: bool) -> Self {
        Self { engine, certify, has_gambled: AtomicBool::new(false) }
    }

    /// Of all the bases computed so far.
    pub(crate) fn certainty(&self) -> Certainty {
        if self.has_gambled.load(Ordering::Relaxed) {
            Certainty::Probabilistic
        } else {
            Certainty::Proved
        }
    }

    /// The reduced basis, smallest leading monomial first.
    pub(crate) fn basis(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Vec<Polynomial>, Halt> {
        buchberger(ring, generators, monitor)
    }
}
