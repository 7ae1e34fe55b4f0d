//! The one handle that long work polls for cancellation and tells of its progress.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Why work ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Halt {
    #[error("stopped before an answer was reached")]
    Cancelled,
    #[error(
        "an exponent would pass the limit of 2147483647; use smaller exponents or another order"
    )]
    ExponentOverflow,
    /// A stated limit: the text names it and says what to do.
    #[error("{0}")]
    Limit(String),
    /// An invariant of the code is broken. Only [`contained`](super::contained) gives this.
    #[error("internal error: {0}; the fault is escalera's, so please report it with this input")]
    Internal(String),
}

/// What the work is doing now.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    /// Buchberger's algorithm is between two pairs.
    Pairs { done: usize, waiting: usize, basis: usize },
    /// F4 is about to reduce a matrix.
    Matrix { degree: u64, waiting: usize, basis: usize, rows: usize, columns: usize },
    /// So many primes have given so many of the basis's rational polynomials.
    Primes { used: usize, recovered: usize, basis: usize },
    /// Any other stage, with a count and its total when that is known.
    Stage { name: &'static str, done: u64, total: Option<u64> },
}

/// Clones share one state, so one thread can stop or watch the work of others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Monitor(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stopped: AtomicBool,
    reason: OnceLock<Halt>,
    progress: Mutex<Option<Progress>>,
    host: Option<Host>,
}

/// What a monitor that is part of another answers to.
struct Host {
    parent: Monitor,
    interlude: Box<dyn Fn(&Monitor) + Send + Sync>,
}

impl fmt::Debug for Host {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parent.fmt(out)
    }
}

impl Monitor {
    /// A monitor that stops when this one does, but can also be stopped alone. Its reports go to this
    /// one, and after each the interlude runs, so that other work can take turns with its own.
    pub(crate) fn with_interlude(&self, interlude: Box<dyn Fn(&Self) + Send + Sync>) -> Self {
        Self(Arc::new(Shared {
            host: Some(Host { parent: self.clone(), interlude }),
            ..Shared::default()
        }))
    }

    #[cfg(test)]
    pub(crate) fn stopped() -> Self {
        let monitor = Self::default();
        monitor.stop(Halt::Cancelled);
        monitor
    }

    /// Cheap enough for inner loops: as a rule, one atomic load.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Halt> {
        let mut monitor = self;
        while !monitor.0.stopped.load(Ordering::Acquire) {
            let Some(host) = &monitor.0.host else { return Ok(()) };
            monitor = &host.parent;
        }
        Err(monitor.reason())
    }

    #[cold]
    fn reason(&self) -> Halt {
        self.0.reason.get().cloned().unwrap_or(Halt::Cancelled)
    }

    /// Makes every later `check` fail. The first reason given stands.
    pub(crate) fn stop(&self, reason: Halt) {
        self.0.reason.get_or_init(|| reason);
        self.0.stopped.store(true, Ordering::Release);
    }

    pub(crate) fn report(&self, progress: Progress) {
        if let Some(Host { parent, interlude }) = &self.0.host {
            parent.report(progress);
            return interlude(self);
        }
        *self.0.progress.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress);
    }

    /// The latest report. Watchers poll it, so a slow watcher never holds the work up.
    pub(crate) fn progress(&self) -> Option<Progress> {
        self.0.progress.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}
