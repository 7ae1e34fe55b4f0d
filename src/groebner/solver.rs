//! Chooses how a reduced basis is computed, and remembers how sure its answers are.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use super::f4::Rows;
use super::ideal::Ideal;
use super::image::Image;
use super::modular::{Effort, Modulo, Part, Route, certified, lift, lift_part};
use super::rival::{self, Share, Winner};
use super::stepper::{Attempt, buchberger_within};
use super::towers::Divided;
use super::{Basis, buchberger, direct};
use crate::algebra::{Coefficient, Field, Polynomial, Ring};
use crate::control::{Assured, Halt, Monitor};
use crate::number::random_primes;

/// Estimated nanoseconds. What the stepper finishes within this is proved, and needed no detour
/// through another order.
pub(super) const BRIEF_WORK: u64 = 3_000_000;
/// What a proof may cost when none was asked for.
const UNASKED_PROOF: u64 = 50_000_000;

/// Gives the reduced basis of generators in a ring.
pub(super) type Bases<'a> = &'a dyn Fn(&Ring, &[Polynomial]) -> Result<Vec<Polynomial>, Halt>;

/// Makes a reduced basis from polynomials of a ring, in the same way over any field. Scaling those
/// polynomials must not change it.
pub(super) type Operation<'a> =
    &'a (dyn Fn(&Ring, &[Polynomial], Bases<'_>) -> Result<Vec<Polynomial>, Halt> + Sync);

pub(super) type Shortcut<'a> =
    &'a (dyn Fn(&[Polynomial]) -> Result<Option<Vec<Polynomial>>, Halt> + Sync);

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

type Found = (Basis, Certainty);

/// One question's source of bases: an answer is as sure as the least sure basis behind it.
#[derive(Debug, Default)]
pub(crate) struct Solver {
    pub(super) engine: Engine,
    /// Whether only routes that prove their answer may be taken.
    certify: bool,
    has_gambled: AtomicBool,
    /// With parameters, what all the bases so far have divided by.
    divisors: Mutex<Vec<Coefficient>>,
}

impl Solver {
    pub(crate) fn new(engine: Engine, certify: bool) -> Self {
        Self { engine, certify, ..Self::default() }
    }

    /// The same choices, for a question of its own.
    pub(crate) fn afresh(&self) -> Self {
        Self::new(self.engine, self.certify)
    }

    /// Of all the bases computed so far.
    pub(crate) fn certainty(&self) -> Certainty {
        let has_gambled = self.has_gambled.load(Ordering::Relaxed);
        if has_gambled { Certainty::Probabilistic } else { Certainty::Proved }
    }

    /// What must not vanish, for the bases so far to hold at given values of the parameters. `None` without parameters.
    pub(crate) fn assumptions(
        &self,
        field: &Field,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Polynomial>>, Halt> {
        let divisors = self.divisors.lock().unwrap_or_else(PoisonError::into_inner).clone();
        field.functions().map(|functions| functions.vanishing(&divisors, monitor)).transpose()
    }

    /// Notes that an answer has divided by these.
    pub(crate) fn assume(&self, divisors: Vec<Coefficient>) {
        self.divisors.lock().unwrap_or_else(PoisonError::into_inner).extend(divisors);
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

    /// Notes that an answer rests on images modulo random primes.
    pub(super) fn gamble(&self) {
        self.has_gambled.store(true, Ordering::Relaxed);
    }

    /// Whether an answer in this ring may be lifted from such images.
    pub(super) fn may_lift(&self, ring: &Ring) -> bool {
        *ring.field() == Field::Rationals && !self.certify && self.engine != Engine::Buchberger
    }

    /// The reduced basis, proved, if the engine has a way to it without F4.
    pub(super) fn direct_basis(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Option<Vec<Polynomial>>, Halt> {
        if ring.field().functions().is_some() {
            let Divided { basis, divisors } = self.tower_basis(ring, generators, monitor)?;
            self.assume(divisors);
            return Ok(Some(basis));
        }
        match self.engine {
            Engine::Buchberger => buchberger(ring, generators, monitor).map(Some),
            Engine::F4 => Ok(None),
            Engine::Auto => {
                let briefly = |ring: &Ring, generators: &[Polynomial], monitor: &Monitor| {
                    buchberger_within(ring, generators, BRIEF_WORK, monitor)
                };
                let routes = [direct::of_coprime, briefly, direct::of_one_variable];
                routes
                    .iter()
                    .find_map(|route| route(ring, generators, monitor).transpose())
                    .transpose()
            }
        }
    }

    pub(crate) fn compact_basis(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Basis, Halt> {
        if let Some(basis) = self.direct_basis(ring, generators, monitor)? {
            return Ok(Basis::Expanded(basis));
        }
        self.long_basis(ring, generators, monitor)
    }

    fn long_basis(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Basis, Halt> {
        if !matches!(ring.field(), Field::Rationals | Field::Prime(_)) {
            return Ok(Basis::Expanded(self.tower_basis(ring, generators, monitor)?.basis));
        }
        Ok(
            match self.race(
                ring,
                generators,
                &|monitor| self.by_f4(ring, generators, monitor),
                monitor,
            )? {
                Winner::Stepper(found) => Basis::Expanded(found.basis),
                Winner::Route(basis) => basis,
            },
        )
    }

    /// Runs a route that starts from these generators, and under `auto` the stepper as well.
    fn race(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        route: &dyn Fn(&Monitor) -> Result<Found, Halt>,
        monitor: &Monitor,
    ) -> Result<Winner<Basis>, Halt> {
        let outcome = match self.engine {
            Engine::Auto if rival::has_a_chance(ring, generators) => {
                rival::race(Attempt::new(ring, generators), Share::Small, route, monitor)
            }
            _ => route(monitor).map(Winner::Route),
        };
        match outcome {
            // The way to the order can need larger exponents than the order itself does.
            Err(Halt::ExponentOverflow) if self.engine == Engine::Auto => {
                Attempt::new(ring, generators).finish(monitor).map(Winner::Stepper)
            }
            Err(halt) => Err(halt),
            Ok(Winner::Stepper(basis)) => Ok(Winner::Stepper(basis)),
            Ok(Winner::Route((basis, certainty))) => {
                self.has_gambled.fetch_or(certainty != Certainty::Proved, Ordering::Relaxed);
                Ok(Winner::Route(basis))
            }
        }
    }

    fn by_f4(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
        monitor: &Monitor,
    ) -> Result<Found, Halt> {
        let prime = match ring.field() {
            &Field::Prime(prime) => prime,
            Field::Rationals if self.certify => {
                return Ok((
                    Basis::Expanded(certified(ring, generators, monitor)?),
                    Certainty::Proved,
                ));
            }
            _ => {
                return Ok((
                    Basis::Expanded(lift(ring, generators, monitor)?),
                    Certainty::Probabilistic,
                ));
            }
        };
        let input = Image::of(generators, prime).assured("they are residues already");
        let route = Route::new(ring);
        let rows = if self.certify { Rows::All } else { Rows::Sampled };
        let basis = route.basis(&input, Effort::Fresh(rows), monitor)?;
        let certainty =
            if route.has_sampled() { Certainty::Probabilistic } else { Certainty::Proved };
        Ok((Basis::Compact(ring.clone(), basis), certainty))
    }

    /// The result of an operation on nonzero polynomials of a ring, in the ring `target`.
    pub(super) fn derived(
        &self,
        ring: &Ring,
        input: &[Polynomial],
        target: &Ring,
        operation: Operation<'_>,
        monitor: &Monitor,
    ) -> Result<Vec<Polynomial>, Halt> {
        if !self.may_lift(ring) {
            return operation(ring, input, &|ring, generators| {
                self.basis(ring, generators, monitor)
            });
        }
        self.gamble();
        lifted(ring, input, target, operation, monitor)
    }

    /// As `derived`, for an operation whose input is the reduced basis of an ideal. The shortcut may
    /// give the part of that basis which is read.
    pub(super) fn read_off(
        &self,
        Ideal { ring, generators }: &Ideal,
        target: &Ring,
        shortcut: Shortcut<'_>,
        reading: Operation<'_>,
        monitor: &Monitor,
    ) -> Result<Vec<Polynomial>, Halt> {
        let basis = if let Some(basis) = self.direct_basis(ring, generators, monitor)? {
            basis
        } else if let Some(part) = shortcut(generators)? {
            part
        } else if !self.may_lift(ring) {
            self.long_basis(ring, generators, monitor)?.expanded()
        } else {
            // What fails at one prime will at the others.
            let has_failed = AtomicBool::new(false);
            let operation: Operation<'_> = &|ring, input, bases| {
                if !has_failed.load(Ordering::Relaxed)
                    && let Some(part) = shortcut(input)?
                {
                    return reading(ring, &part, bases);
                }
                has_failed.store(true, Ordering::Relaxed);
                reading(ring, &bases(ring, input)?, bases)
            };
            let route = |monitor: &Monitor| {
                Ok((
                    Basis::Expanded(lifted(ring, generators, target, operation, monitor)?),
                    Certainty::Probabilistic,
                ))
            };
            match self.race(ring, generators, &route, monitor)? {
                Winner::Stepper(found) => found.basis,
                Winner::Route(answer) => return Ok(answer.expanded()),
            }
        };
        reading(ring, &basis, &|ring, generators| self.basis(ring, generators, monitor))
    }
}

/// Carries the whole operation out modulo primes, so that only its result is lifted.
fn lifted(
    ring: &Ring,
    input: &[Polynomial],
    target: &Ring,
    operation: Operation<'_>,
    monitor: &Monitor,
) -> Result<Vec<Polynomial>, Halt> {
    let image = &|modulo: &Modulo<'_>| {
        let prime = modulo.input.prime;
        let compact =
            |list: &[Polynomial]| Image::of(list, prime).assured("they are residues already");
        let bases = |ring: &Ring, generators: &[Polynomial]| {
            Ok(modulo.basis(ring, &compact(generators))?.polynomials(ring))
        };
        let ring = ring.over(Field::Prime(prime));
        Ok(Some(compact(&operation(&ring, &modulo.input.polynomials(&ring), &bases)?)))
    };
    let result = lift_part(
        target,
        input,
        Part { name: None, pace: 8, image },
        &mut random_primes(),
        monitor,
    )?;
    Ok(result.assured("every prime gives a result"))
}
