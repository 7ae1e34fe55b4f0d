//! Chooses how a reduced basis is computed, and remembers how sure its answers are.

use std::sync::atomic::{AtomicBool, Ordering};

use super::f4::Rows;
use super::image::Image;
use super::modular::{Effort, Route, certified, lift};
use super::stepper::buchberger_within;
use super::{Basis, buchberger};
use crate::algebra::{Field, Polynomial, Ring};
use crate::control::{Assured, Halt, Monitor};

/// Estimated nanoseconds. What the stepper finishes within this is proved, and needed no detour
/// through another order.
const BRIEF_WORK: u64 = 3_000_000;
/// What a proof may cost when none was asked for.
const UNASKED_PROOF: u64 = 50_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Engine {
    #[default]
    Auto,
    Buchberger,
    F4,
}

/// Ordered by doubt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
        let has_gambled = self.has_gambled.load(Ordering::Relaxed);
        if has_gambled { Certainty::Probabilistic } else { Certainty::Proved }
    }

    /// The reduced basis, smallest leading monomial first.
    pub(crate) fn basis(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Vec<Polynomial>, Halt> {
        Ok(self.compact_basis(ring, generators, monitor)?.expanded())
    }

    /// A proved basis, whose only use is to prove an answer that chance has given. `None` if no
    /// proof was asked for and this one is not quick, which leaves the answer probabilistic.
    pub(crate) fn basis_for_proof(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Option<Vec<Polynomial>>, Halt> {
        if self.certify || self.engine == Engine::Buchberger {
            return self.basis(ring, generators, monitor).map(Some);
        }
        let basis = buchberger_within(ring, generators, UNASKED_PROOF, monitor)?;
        self.has_gambled.fetch_or(basis.is_none(), Ordering::Relaxed);
        Ok(basis)
    }

    pub(crate) fn compact_basis(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Basis, Halt> {
        let stepped = match self.engine {
            Engine::Buchberger => Some(buchberger(ring, generators, monitor)?),
            Engine::Auto => buchberger_within(ring, generators, BRIEF_WORK, monitor)?,
            Engine::F4 => None,
        };
        if let Some(basis) = stepped {
            return Ok(Basis::Expanded(basis));
        }
        match self.by_f4(ring, generators, monitor) {
            // The way to the order can need larger exponents than the order itself does.
            Err(Halt::ExponentOverflow) if self.engine == Engine::Auto => {
                Ok(Basis::Expanded(buchberger(ring, generators, monitor)?))
            }
            outcome => outcome,
        }
    }

    fn by_f4(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Basis, Halt> {
        let prime = match ring.field() {
            &Field::Prime(prime) => prime,
            Field::Rationals if self.certify => {
                return Ok(Basis::Expanded(certified(ring, generators, monitor)?));
            }
            Field::Rationals => {
                self.has_gambled.store(true, Ordering::Relaxed);
                return Ok(Basis::Expanded(lift(ring, generators, monitor)?));
            }
        };
        let input = Image::of(generators, prime).assured("they are residues already");
        let route = Route::new(ring);
        let rows = if self.certify { Rows::All } else { Rows::Sampled };
        let basis = route.basis(&input, Effort::Fresh(rows), monitor)?;
        self.has_gambled.fetch_or(route.has_sampled(), Ordering::Relaxed);
        Ok(Basis::Compact(ring.clone(), basis))
    }
}
