//! A limit on counted work, so that routes can take turns without a look at the clock.

use std::cell::Cell;

use super::Halt;

/// The work that is left. A unit is about one product of machine words.
#[derive(Debug)]
pub(crate) struct Allowance(Cell<u64>);

impl Allowance {
    pub(crate) fn of(work: u64) -> Self {
        Self(Cell::new(work))
    }

    pub(crate) fn unlimited() -> Self {
        Self::of(u64::MAX)
    }

    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Result<(), Halt> {
        self.0.set(self.0.get().saturating_sub(work as u64));
        if self.0.get() == 0 { Err(Halt::Cancelled) } else { Ok(()) }
    }

    /// The result of a route, or `None` if it halted for want of work.
    pub(crate) fn excuse<T>(&self, result: Result<T, Halt>) -> Result<Option<T>, Halt> {
        match result {
            Err(Halt::Cancelled) if self.0.get() == 0 => Ok(None),
            result => result.map(Some),
        }
    }
}
