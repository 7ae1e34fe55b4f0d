//! What happens when an invariant of the code is broken: the work stops as an internal error.
//!
//! A value that "cannot be missing" is taken with [`Assured::assured`], never with a default, which
//! would turn a fault into a wrong answer. The failure unwinds to [`contained`], which stands around
//! each piece of work, so the arithmetic between the two needs no error path for it.

use std::panic::{self, AssertUnwindSafe, Location};
use std::sync::LazyLock;

use super::{Halt, Monitor};

/// Stops the work, because something that was to hold does not.
#[cold]
#[track_caller]
pub(crate) fn broken(invariant: &str) -> ! {
    let message = format!("expected that {invariant}, at {}", Location::caller());
    #[cfg(test)]
    eprintln!("{message}");
    // This skips the panic hook, so nothing is printed over the workbench.
    panic::resume_unwind(Box::new(Halt::Internal(message)))
}

/// An `Option` or `Result` that the code around it has made sure of.
pub(crate) trait Assured<T> {
    /// The value. `invariant` says why there is one.
    fn assured(self, invariant: &str) -> T;
}

impl<T> Assured<T> for Option<T> {
    #[inline]
    #[track_caller]
    fn assured(self, invariant: &str) -> T {
        match self {
            Some(value) => value,
            None => broken(invariant),
        }
    }
}

impl<T, E> Assured<T> for Result<T, E> {
    #[inline]
    #[track_caller]
    fn assured(self, invariant: &str) -> T {
        self.ok().assured(invariant)
    }
}

/// Runs work, and gives a broken invariant or a panic in it as [`Halt::Internal`]. Whatever the work
/// was changing must then be thrown away.
pub(crate) fn contained<T>(work: impl FnOnce() -> T) -> Result<T, Halt> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let said = payload.downcast_ref::<String>().map(String::as_str);
        let said = said.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        payload.downcast_ref::<Halt>().cloned().unwrap_or_else(|| Halt::Internal(said.into()))
    })
}

/// Runs one step of arithmetic that has no error path, between two polls of its caller. A limit that it meets
/// unwinds to [`contained`].
pub(crate) fn unwatched<T>(work: impl FnOnce(&Monitor) -> Result<T, Halt>) -> T {
    static NOBODY: LazyLock<Monitor> = LazyLock::new(Monitor::default);
    work(&NOBODY).unwrap_or_else(|halt| panic::resume_unwind(Box::new(halt)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::control::parallel;
    use crate::number::Prime;

    #[test]
    fn an_impossible_inverse_stops_the_work_on_any_thread() {
        let prime = Prime::new(7).unwrap();
        let inverses = |from: u32| parallel::map(from..7, |it| Ok(prime.invert(it))).unwrap();
        assert_eq!(contained(|| inverses(1)), Ok(vec![1, 4, 5, 2, 3, 6]));
        let Err(Halt::Internal(message)) = contained(|| inverses(0)) else { panic!("no stop") };
        assert!(message.contains("assured.rs"), "the caller is named: {message}");
        assert!(contained(|| Field::Rationals.invert(&crate::algebra::Coefficient::ZERO)).is_err());
    }

    #[test]
    fn a_failed_assertion_is_an_internal_error_too() {
        let halt = contained(|| assert!(fastrand::u8(..1) > 0, "too small")).unwrap_err();
        assert_eq!(halt, Halt::Internal("too small".into()));
    }
}
