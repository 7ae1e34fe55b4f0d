//! Lets the stepper take turns with a route that goes through another order.
//!
//! The detour through grevlex is far quicker on most input, and hopeless on some that is nearly
//! triangular. No test tells the two apart, so the stepper gets a share of the time.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::f4::is_even;
use super::stepper::Attempt;
use super::towers::Divided;
use crate::algebra::{Polynomial, Ring};
use crate::control::{Halt, Monitor};

/// The pairs of more generators would take much memory.
const MOST_GENERATORS: usize = 1000;

pub(super) enum Winner<T> {
    Stepper(Divided),
    Route(T),
}

enum State {
    Running {
        attempt: Box<Attempt>,
        spent: Duration,
    },
    Finished(Divided),
    /// It has met a limit, which the route may not.
    Retired,
}

/// The stepper's part of the time.
#[derive(Clone, Copy)]
pub(super) enum Share {
    /// A fifth at first, and in the long run a sixteenth.
    Small,
    Half,
}

impl Share {
    fn of(self, elapsed: Duration) -> Duration {
        match self {
            Self::Small => (elapsed / 5).min(Duration::from_millis(250) + elapsed / 16),
            Self::Half => elapsed / 2,
        }
    }
}

/// Whether the stepper may beat F4.
pub(super) fn has_a_chance(ring: &Ring, generators: &[Polynomial]) -> bool {
    !is_even(ring) && generators.len() <= MOST_GENERATORS
}

impl State {
    fn take_turn(&mut self, share: Share, start: Instant, monitor: &Monitor) {
        let Self::Running { attempt, spent } = self else { return };
        while *spent < share.of(start.elapsed()) {
            let turn = Instant::now();
            match attempt.work_for(100_000, monitor) {
                Ok(None) => *spent += turn.elapsed(),
                Ok(Some(basis)) => return *self = Self::Finished(basis),
                Err(_) => return *self = Self::Retired,
            }
        }
    }
}

/// Runs a route, and the stepper whenever that reports progress, until one of them is done.
pub(super) fn race<T>(
    attempt: Attempt,
    share: Share,
    route: &dyn Fn(&Monitor) -> Result<T, Halt>,
    monitor: &Monitor,
) -> Result<Winner<T>, Halt> {
    let attempt = Box::new(attempt);
    // The first step lists all pairs, so it waits until its share covers that.
    let spent = Duration::from_nanos(attempt.opening_work());
    let state = Arc::new(Mutex::new(State::Running { attempt, spent }));
    let (shared, parent, start) = (state.clone(), monitor.clone(), Instant::now());
    let outcome = route(&monitor.with_interlude(Box::new(move |own| {
        // Another thread may be taking the turn.
        if let Ok(mut state) = shared.try_lock() {
            state.take_turn(share, start, &parent);
            if matches!(*state, State::Finished(_)) {
                own.stop(Halt::Cancelled);
            }
        }
    })));
    match std::mem::replace(
        &mut *state.lock().unwrap_or_else(PoisonError::into_inner),
        State::Retired,
    ) {
        State::Finished(found) => Ok(Winner::Stepper(found)),
        _ => outcome.map(Winner::Route),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Order;
    use crate::algebra::testing::{polynomials, ring};
    use crate::control::Progress;
    use crate::groebner::buchberger;

    #[test]
    fn the_stepper_ends_a_route_that_never_would_and_a_stop_ends_both() {
        let (ring, monitor) = (ring(0, "x y", Order::LEX), Monitor::default());
        let generators = polynomials(&ring, "x^2 - y, x*y - 1");
        let endless = |monitor: &Monitor| -> Result<(), Halt> {
            loop {
                monitor.check()?;
                monitor.report(Progress::Stage { name: "going on", done: 0, total: None });
            }
        };
        let Ok(Winner::Stepper(Divided { basis, .. })) =
            race(Attempt::new(&ring, &generators), Share::Small, &endless, &monitor)
        else {
            panic!("nothing else can end")
        };
        assert_eq!(Ok(basis), buchberger(&ring, &generators, &monitor));
        monitor.stop(Halt::Cancelled);
        assert!(matches!(
            race(Attempt::new(&ring, &generators), Share::Small, &endless, &monitor),
            Err(Halt::Cancelled)
        ));
    }
}
