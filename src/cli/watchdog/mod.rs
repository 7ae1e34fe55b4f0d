//! Runs a command's work on a pool of threads, while the first thread shows its progress and holds
//! it to its limits. The work need not poll: on a breach the program ends around it.

mod bar;
mod memory;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use rayon_core::{ThreadBuilder, ThreadPoolBuilder};

use self::bar::Bar;
use self::memory::{Budget, Size};
use crate::command::Failure;
use crate::control::{Halt, Monitor, contained};

const TICK: Duration = Duration::from_millis(4);
const STACK: usize = 256 << 20;
/// For when address space is rationed, since a stack counts in full however little is used.
const SMALL_STACK: usize = 8 << 20;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub(super) struct Watchdog {
    /// Stop without an answer after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// Stop without an answer past this much memory, such as 2G [default: 3/4 of the machine's]
    #[arg(long, value_name = "SIZE")]
    memory_limit: Option<Size>,
    /// How many threads may compute [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let value = text.trim().trim_end_matches('s').parse::<f64>().ok().filter(|&value| value > 0.0);
    value
        .map(|value| Duration::try_from_secs_f64(value).unwrap_or(Duration::MAX))
        .ok_or("give a positive number of seconds, such as 60 or 0.5")
}

impl Watchdog {
    /// Does `work` within the limits and then `finish`, which they never cut short. No progress is
    /// made up while the user `may_be_typing` the problem.
    pub(super) fn run<T>(
        &self,
        may_be_typing: bool,
        work: impl FnOnce(&Monitor) -> Result<T, Failure> + Send + 'static,
        finish: impl FnOnce(T) -> Result<(), Failure> + Send + 'static,
    ) -> Result<(), Failure> {
        let start = Instant::now();
        let mut budget = Budget::new(self.memory_limit);
        let mut idle = Vec::new();
        let pool = ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, usize::from))
            .spawn_handler(|thread| {
                idle.push(thread);
                Ok(())
            })
            .build()
            .map_err(no_thread)?;

        let monitor = Monitor::default();
        // The worker speaks twice: when the work is done, and when `finish` is.
        let [(worked, has_worked), (allow, is_allowed)] = [mpsc::channel(), mpsc::channel()];
        let watched = monitor.clone();
        pool.spawn(move || {
            let result = contained(|| work(&watched));
            if worked.send(Ok(())).is_ok() && is_allowed.recv().is_ok() {
                let ended = result.and_then(|result| contained(|| result.and_then(finish)));
                worked.send(ended.map_err(Failure::from).flatten()).ok();
            }
        });

        let stack = if budget.rations_addresses() { SMALL_STACK } else { STACK };
        let launch = |member: ThreadBuilder| {
            thread::Builder::new().stack_size(stack).spawn(|| member.run()).map(drop)
        };
        // The other threads start after one tick, so that a quick command does not pay for them.
        idle.pop().map_or(Ok(()), launch).map_err(no_thread)?;
        let mut bar = Bar::new(may_be_typing);
        while let Err(RecvTimeoutError::Timeout) = has_worked.recv_timeout(TICK) {
            let launched = idle.drain(..).try_for_each(launch).map_err(no_thread);
            let elapsed = start.elapsed();
            if let Err(halt) = launched.and(self.check_time(elapsed)).and(budget.check()) {
                monitor.stop(halt.clone());
                return Err(halt.into());
            }
            bar.update(&monitor, elapsed);
        }
        drop(bar);
        allow.send(Ok(())).ok();
        has_worked.recv().unwrap_or_else(|_| Err(Halt::Cancelled.into()))
    }

    fn check_time(&self, elapsed: Duration) -> Result<(), Halt> {
        match self.timeout {
            Some(limit) if elapsed >= limit => Err(Halt::Limit(format!(
                "no answer within the time limit of {} s: raise `--timeout`",
                limit.as_secs_f64()
            ))),
            _ => Ok(()),
        }
    }
}

fn no_thread(error: impl std::fmt::Display) -> Halt {
    Halt::Limit(format!("the system refused a thread ({error}): lower `--threads`"))
}
