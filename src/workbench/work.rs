//! Work on other threads, so that the drawing thread never computes.

use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use crate::algebra::{Halt, Monitor, Progress, contained};

/// Deep recursions, such as nested brackets, need more than the default.
const STACK_BYTES: usize = 64 << 20;

/// Starts work, wakes the screen when it ends, and can stop all that is running.
#[derive(Clone)]
pub(crate) struct Workers {
    wake: Arc<dyn Fn() + Send + Sync>,
    running: Arc<Mutex<Vec<Weak<Monitor>>>>,
}

/// Work counts as running for as long as this lives.
pub(crate) type Ticket = Arc<Monitor>;

impl Workers {
    pub(crate) fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { wake: Arc::new(wake), running: Arc::default() }
    }

    pub(crate) fn wake(&self) {
        (self.wake)();
    }

    pub(crate) fn ticket(&self, monitor: &Monitor) -> Ticket {
        let ticket = Arc::new(monitor.clone());
        self.running.lock().unwrap_or_else(PoisonError::into_inner).push(Arc::downgrade(&ticket));
        ticket
    }

    /// Of all work that has not ended, though it may have been told to.
    fn monitors(&self) -> Vec<Ticket> {
        let mut running = self.running.lock().unwrap_or_else(PoisonError::into_inner);
        running.retain(|ticket| ticket.strong_count() > 0);
        running.iter().filter_map(Weak::upgrade).collect()
    }

    /// Whether any work is still wanted.
    pub(crate) fn is_busy(&self) -> bool {
        self.monitors().iter().any(|monitor| monitor.check().is_ok())
    }

    /// Whether any work still runs, and so may take memory.
    pub(crate) fn is_running(&self) -> bool {
        !self.monitors().is_empty()
    }

    /// Grows with each piece of work started, even one that has ended, until `is_busy` is next asked.
    #[cfg(test)]
    pub(crate) fn tickets(&self) -> usize {
        self.running.lock().unwrap().len()
    }

    pub(crate) fn stop_all(&self, reason: &Halt) {
        self.monitors().iter().for_each(|monitor| monitor.stop(reason.clone()));
    }

    /// If the thread cannot start, the work is dropped, which its owner sees as a closed channel.
    pub(crate) fn thread(&self, work: impl FnOnce() + Send + 'static) {
        thread::Builder::new().stack_size(STACK_BYTES).spawn(work).ok();
    }

    pub(crate) fn start<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Monitor) -> Result<T, Halt> + Send + 'static,
    ) -> Job<T> {
        let (monitor, workers, (sender, receiver)) =
            (Monitor::default(), self.clone(), mpsc::channel());
        let ticket = self.ticket(&monitor);
        self.thread(move || {
            sender.send(contained(|| work(&ticket)).flatten()).ok();
            drop(ticket);
            workers.wake();
        });
        Job { monitor, receiver, result: None, started: Instant::now() }
    }
}

/// One computation. Dropping it cancels it.
pub(crate) struct Job<T> {
    monitor: Monitor,
    receiver: Receiver<Result<T, Halt>>,
    result: Option<Result<T, Halt>>,
    started: Instant,
}

/// Most work is done within this, and waiting for it spares a frame that says "working".
pub(crate) const MOMENT: Duration = Duration::from_millis(3);
/// How long a prompt waits to hear that its text is wrong. Slower text is judged after it closes.
pub(crate) const TRIAL: Duration = Duration::from_millis(100);

impl<T> Job<T> {
    /// Takes the result in, waiting for it up to `patience`.
    pub(crate) fn wait(&mut self, patience: Duration) -> Option<&Result<T, Halt>> {
        if self.result.is_none() {
            self.result = match self.receiver.recv_timeout(patience) {
                Ok(result) => Some(result),
                Err(mpsc::RecvTimeoutError::Timeout) => self.monitor.check().err().map(Err),
                Err(mpsc::RecvTimeoutError::Disconnected) => {
                    Some(Err(Halt::Limit("the system refused a thread for the work".into())))
                }
            };
        }
        self.result.as_ref()
    }

    pub(crate) fn poll(&mut self) -> Option<&Result<T, Halt>> {
        self.wait(MOMENT.saturating_sub(self.started.elapsed()))
    }

    pub(crate) fn result(&self) -> Option<&Result<T, Halt>> {
        self.result.as_ref()
    }

    pub(crate) fn value(&self) -> Option<&T> {
        self.result.as_ref()?.as_ref().ok()
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        self.monitor.progress()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.monitor.stop(Halt::Cancelled);
    }
}

/// A value that is computed again whenever its key changes. A stale value is never given out.
pub(crate) struct Derived<K, T>(Option<(K, Job<T>)>);

impl<K, T> Default for Derived<K, T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: Clone + PartialEq + Send + 'static, T: Send + 'static> Derived<K, T> {
    pub(crate) fn update(
        &mut self,
        workers: &Workers,
        key: K,
        work: impl FnOnce(K, &Monitor) -> Result<T, Halt> + Send + 'static,
    ) {
        if self.0.as_ref().is_none_or(|(known, _)| *known != key) {
            self.0 = Some((key.clone(), workers.start(move |monitor| work(key, monitor))));
        }
        self.0.as_mut().map(|(_, job)| job.poll());
    }

    pub(crate) fn job(&self) -> Option<&Job<T>> {
        self.0.as_ref().map(|(_, job)| job)
    }

    pub(crate) fn value(&self) -> Option<&T> {
        self.job()?.value()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::broken;

    #[test]
    fn stopped_work_is_watched_until_it_ends() {
        let workers = Workers::new(|| {});
        let ticket = workers.ticket(&Monitor::default());
        workers.stop_all(&Halt::Cancelled);
        assert!(workers.is_running() && !workers.is_busy());
        drop(ticket);
        assert!(!workers.is_running());
    }

    #[test]
    fn a_broken_invariant_ends_only_its_job() {
        let mut job = Workers::new(|| {}).start::<()>(|_| broken("all is well"));
        assert!(matches!(job.wait(Duration::from_secs(60)), Some(Err(Halt::Internal(_)))));
    }
}
