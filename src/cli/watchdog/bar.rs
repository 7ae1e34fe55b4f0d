//! The progress bar: one line of a terminal, shown once the work proves slow and erased after it.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crossterm::cursor::MoveUp;
use crossterm::execute;
use crossterm::terminal::{Clear, ClearType};
use indicatif::{ProgressBar, ProgressStyle};

use crate::control::{Monitor, Progress};
use crate::report::progress::describe;

const DELAY: Duration = Duration::from_millis(400);
const FRAME: Duration = Duration::from_millis(80);

pub(super) struct Bar {
    /// When to draw next; never, if stderr cannot show a bar.
    due: Option<Duration>,
    needs_report: bool,
    line: Option<ProgressBar>,
    interrupted: Arc<AtomicBool>,
    is_over: Arc<AtomicBool>,
}

impl Bar {
    /// With `needs_report`, it stays hidden until the work has told of some progress.
    pub(super) fn new(needs_report: bool) -> Self {
        Self {
            due: io::stderr().is_terminal().then_some(DELAY),
            needs_report,
            line: None,
            interrupted: Arc::default(),
            is_over: Arc::default(),
        }
    }

    pub(super) fn update(&mut self, monitor: &Monitor, elapsed: Duration) {
        if self.interrupted.load(Ordering::Relaxed) {
            self.close();
        }
        if self.due.is_none_or(|due| elapsed < due) {
            return;
        }
        self.due = Some(elapsed + FRAME);
        let progress = monitor.progress();
        if self.needs_report && progress.is_none() {
            return;
        }
        if self.line.is_none() {
            self.catch_interrupt();
        }
        let line = self.line.get_or_insert_with(|| ProgressBar::no_length().with_elapsed(elapsed));
        let template = match progress {
            Some(Progress::Stage { done, total: Some(total), .. }) => {
                line.update(|state| {
                    state.set_len(total);
                    state.set_pos(done);
                });
                "{spinner} {elapsed:>3} [{bar:20}] {wide_msg}"
            }
            _ => "{spinner} {elapsed:>3} {wide_msg}",
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            line.set_style(style.tick_chars("|/-\\ ").progress_chars("=> "));
        }
        line.set_message(progress.as_ref().map_or_else(|| "working".to_owned(), describe));
        line.tick();
    }

    /// Holds Ctrl-C back until the bar is erased. If that cannot be arranged, it acts at once.
    fn catch_interrupt(&self) {
        #[cfg(unix)]
        {
            use signal_hook::consts::SIGINT;
            use signal_hook::flag;
            flag::register_conditional_default(SIGINT, self.is_over.clone())
                .and_then(|_| flag::register(SIGINT, self.interrupted.clone()))
                .ok();
        }
    }

    fn close(&mut self) {
        if let Some(line) = self.line.take() {
            // The bar fills its line, so the terminal's echo of Ctrl-C has begun another.
            if self.interrupted.load(Ordering::SeqCst) && !line.is_hidden() {
                execute!(io::stderr(), Clear(ClearType::CurrentLine), MoveUp(1)).ok();
            }
            line.finish_and_clear();
        }
        self.is_over.store(true, Ordering::SeqCst);
        #[cfg(unix)]
        if self.interrupted.load(Ordering::SeqCst) {
            signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGINT).ok();
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.close();
    }
}
