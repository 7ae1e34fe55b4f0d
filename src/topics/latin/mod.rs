//! Latin squares with a given autotopism (Martín-Morales and Falcón).
//!
//! `orbits` finds the cells that determine the rest, and `board` holds a square being filled.
//! `search` fills it an orbit at a time, and `blocks` by Gröbner bases of ideals from `ideal`.

mod blocks;
mod board;
#[cfg(feature = "program")]
pub(super) mod command;
mod guide;
mod ideal;
mod orbits;
mod reader;
mod report;
mod search;
mod structure;
pub(super) mod subject;
mod table;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

pub(crate) use blocks::Solved;
pub(crate) use orbits::Orbits;

use self::board::Board;
use super::Method;
use crate::algebra::Permutation;
use crate::control::{Halt, Monitor, Progress};
use crate::sorting::Arrange;

/// A set of symbols is one machine word.
pub(crate) const LARGEST_ORDER: u16 = 32;

/// Rows, columns and symbols count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) symbol: usize,
}

/// The symbols, from 0, row after row.
pub(crate) type Square = Vec<u8>;

/// The squares that the three permutations together leave unchanged, and that contain `partial`.
/// The permutations have one degree, from 1 to [`LARGEST_ORDER`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Latin {
    pub(crate) rows: Permutation,
    pub(crate) columns: Permutation,
    pub(crate) symbols: Permutation,
    pub(crate) partial: Vec<Entry>,
}

impl Latin {
    pub(crate) fn order(&self) -> usize {
        self.rows.degree()
    }

    pub(crate) fn without_partial(&self) -> Self {
        Self { partial: Vec::new(), ..self.clone() }
    }

    pub(crate) fn count(&self, method: Method, monitor: &Monitor) -> Result<BigUint, Halt> {
        self.count_with(method, Effort::new(u64::MAX, monitor))
    }

    /// As `count`, but `None` after about a second's work.
    pub(crate) fn count_if_quick(
        &self,
        method: Method,
        monitor: &Monitor,
    ) -> Result<Option<BigUint>, Halt> {
        if_in_time(self.count_with(method, Effort::new(BRIEF_EFFORT, monitor)), monitor)
    }

    fn count_with(&self, method: Method, mut effort: Effort<'_>) -> Result<BigUint, Halt> {
        let orbits = Orbits::of(self);
        let Some(mut board) = Board::new(self, &orbits) else { return Ok(BigUint::ZERO) };
        match method {
            Method::Groebner => blocks::Blocks::new(&board, effort).count(&mut board, 0),
            _ => search::count(&mut board, &mut Default::default(), &mut effort),
        }
    }

    /// All the squares, in increasing order. The caller has counted them first.
    pub(crate) fn squares(&self, method: Method, monitor: &Monitor) -> Result<Vec<Square>, Halt> {
        let orbits = Orbits::of(self);
        let mut found = Vec::new();
        let Some(mut board) = Board::new(self, &orbits) else { return Ok(found) };
        let mut effort = Effort::new(u64::MAX, monitor);
        match method {
            Method::Groebner => {
                blocks::Blocks::new(&board, effort).list(&mut board, 0, &mut found)?
            }
            _ => search::list(&mut board, usize::MAX, &mut found, &mut effort)?,
        }
        found.arrange();
        Ok(found)
    }

    /// One square, if a brief search finds any.
    pub(crate) fn example(&self, monitor: &Monitor) -> Result<Option<Square>, Halt> {
        let orbits = Orbits::of(self);
        let mut found = Vec::new();
        let Some(mut board) = Board::new(self, &orbits) else { return Ok(None) };
        let outcome =
            search::list(&mut board, 1, &mut found, &mut Effort::new(BRIEF_EFFORT, monitor));
        Ok(if_in_time(outcome, monitor)?.and(found.pop()))
    }

    /// One branch of the Gröbner route: the one to `square`, or else the first.
    pub(crate) fn branch(
        &self,
        square: Option<&Square>,
        monitor: &Monitor,
    ) -> Result<Vec<Solved>, Halt> {
        let orbits = Orbits::of(self);
        let Some(mut board) = Board::new(self, &orbits) else { return Ok(Vec::new()) };
        blocks::Blocks::new(&board, Effort::new(u64::MAX, monitor)).branch(&mut board, square)
    }
}

/// In partial squares visited.
const BRIEF_EFFORT: u64 = 2_000_000;

/// `None` if the allowance ran out, which ends the work as if it were cancelled.
fn if_in_time<T>(outcome: Result<T, Halt>, monitor: &Monitor) -> Result<Option<T>, Halt> {
    monitor.check()?;
    match outcome {
        Err(Halt::Cancelled) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Counts the work done, reports it, and ends it when asked to or when the allowance is spent.
struct Effort<'a> {
    done: u64,
    allowed: u64,
    monitor: &'a Monitor,
}

impl<'a> Effort<'a> {
    fn new(allowed: u64, monitor: &'a Monitor) -> Self {
        Self { done: 0, allowed, monitor }
    }

    /// A step as costly as `weight` visits brings the end of the allowance that much nearer.
    fn step(&mut self, weight: u64) -> Result<(), Halt> {
        self.done += 1;
        self.allowed = self.allowed.checked_sub(weight).ok_or(Halt::Cancelled)?;
        if weight > 1 || self.done.is_multiple_of(4096) {
            let name = "partial squares tried";
            let done = self.done;
            self.monitor.report(Progress::Stage { name, done, total: None });
        }
        self.monitor.check()
    }
}
