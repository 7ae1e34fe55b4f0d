//! Faugère's F4 over a prime field, for orders that compare a positive degree first.
//!
//! Each round takes all pairs of the least degree, gathers the multiples of basis elements that
//! their reduction needs (`symbolic`), and reduces them together as a matrix (`echelon`): one for
//! each part of the round (`round`), if the input has a finer grading than that (`grading`).

mod closing;
mod divisors;
mod echelon;
mod grading;
mod ladder;
mod layout;
mod packing;
mod pairs;
mod round;
mod run;
mod sparse;
mod store;
mod sweep;
mod symbolic;
mod table;
#[cfg(test)]
mod tests;
mod trace;

use self::divisors::Divisors;
pub(super) use self::echelon::Rows;
use self::packing::{Packing, TooNarrow};
use self::run::Run;
use self::store::{Member, Store};
pub(super) use self::trace::Trace;
use super::image::Image;
use crate::algebra::{Ring, monomial};
use crate::control::{Halt, Monitor};

/// What F4 is asked to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Compute(Rows),
    /// Reduce every row, and keep a trace for other primes.
    Learn,
    /// The input is a Gröbner basis already, in any order: only reduce it, and keep a trace.
    Tidy,
}

pub(super) struct Outcome {
    /// The reduced basis, smallest leading monomial first.
    pub(super) basis: Image,
    /// Whether any matrix was trusted to random combinations.
    pub(super) sampled: bool,
    pub(super) trace: Option<Trace>,
}

enum Trouble {
    Halted(Halt),
    TooNarrow,
}

impl From<Halt> for Trouble {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<TooNarrow> for Trouble {
    fn from(_: TooNarrow) -> Self {
        Self::TooNarrow
    }
}

/// Only the ring's variables and order matter; the prime is the input's.
pub(super) fn run(
    ring: &Ring,
    input: &Image,
    task: Task,
    monitor: &Monitor,
) -> Result<Outcome, Halt> {
    // Forms are completed one total degree after another in any order. Uneven weights would cut
    // that into many small rounds, and go far ahead in the light variables.
    let degrees: Vec<u64> =
        input.skeleton.monomials.iter().map(|it| monomial::degree(it)).collect();
    let is_form =
        |row: &Vec<u32>| row.iter().all(|&it| degrees[it as usize] == degrees[row[0] as usize]);
    let are_forms = input.skeleton.rows.iter().all(is_form);
    for bits in Packing::WIDTHS {
        let packing = Packing::new(ring, bits);
        let packing = if are_forms { packing.by_total_degree() } else { packing };
        let store = Store::of(input, packing).map_err(Trouble::from);
        match store.and_then(|store| compute(store, input, task, monitor)) {
            Ok(outcome) => return Ok(outcome),
            Err(Trouble::Halted(halt)) => return Err(halt),
            Err(Trouble::TooNarrow) => {}
        }
    }
    Err(Halt::ExponentOverflow)
}

fn compute(store: Store, input: &Image, task: Task, monitor: &Monitor) -> Result<Outcome, Trouble> {
    let mut run = Run::new(store, input, task, monitor);
    let minimal = match task {
        Task::Tidy => minimal(&run.store, monitor)?,
        _ => run.complete()?,
    };
    run.close(&minimal)
}

/// One member for each minimal leading monomial.
fn minimal(store: &Store, monitor: &Monitor) -> Result<Vec<Member>, Halt> {
    let members: Vec<Member> = (0..store.shapes.len() as Member).collect();
    let divisors = Divisors::of(store, &members);
    let mut kept = Vec::new();
    for member in members {
        monitor.check()?;
        let lead = store.lead(member);
        let replaces = |other| other < member || store.lead(other) != lead;
        kept.extend(divisors.find(lead, store, &replaces).is_none().then_some(member));
    }
    Ok(kept)
}
