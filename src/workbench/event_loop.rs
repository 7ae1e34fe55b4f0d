//! Waits for the user or the workers, and draws. It sleeps without a timer when nothing runs.

use std::io;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::app::{App, Request};
use super::terminal::Screen;
use super::terminal::events::Event;
use super::{dispatch, screen};
use crate::control::Halt;

/// How often progress is redrawn and memory is measured while work runs.
const TICK: Duration = Duration::from_millis(100);
/// A flood of input still gets a frame this often.
const LONGEST_BATCH: Duration = Duration::from_millis(50);
const MEMORY_LIMIT_GIB: usize = 4;

pub(super) fn run(app: &mut App, screen: &mut Screen, events: &Receiver<Event>) -> io::Result<()> {
    let mut mouse = app.mouse;
    loop {
        for request in std::mem::take(&mut app.requests) {
            match request {
                Request::Quit => return Ok(()),
                Request::Suspend => {
                    app.keep_unsaved_work(true);
                    screen.suspend()?;
                }
                Request::Repaint => screen.clear()?,
                Request::Copy(text) => screen.copy(&text)?,
            }
        }
        if std::mem::replace(&mut mouse, app.mouse) != app.mouse {
            screen.set_mouse(mouse)?;
        }
        app.refresh();
        screen.draw(|frame| screen::draw(app, frame.buffer_mut()))?;
        app.keep_unsaved_work(false);

        let mut next = match wait(app, events) {
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
            received => received.ok(),
        };
        let started = Instant::now();
        while let Some(event) = next {
            match event {
                Event::Key(key) => dispatch::press(app, key),
                Event::Paste(text) => dispatch::paste(app, &text),
                Event::Mouse(event) => dispatch::point(app, event),
                Event::Suspend => app.requests.push(Request::Suspend),
                Event::Terminate => return Ok(()),
                Event::Redraw => {}
            }
            let is_due = !app.requests.is_empty() || started.elapsed() > LONGEST_BATCH;
            next = if is_due { None } else { events.try_recv().ok() };
        }
    }
}

fn wait(app: &App, events: &Receiver<Event>) -> Result<Event, RecvTimeoutError> {
    if app.workers.is_running() {
        let used = memory_stats::memory_stats();
        if used.is_some_and(|used| used.physical_mem >> 30 >= MEMORY_LIMIT_GIB) {
            let reason = format!(
                "the limit of {MEMORY_LIMIT_GIB} GiB of memory was reached; try a prime field or another order"
            );
            app.workers.stop_all(&Halt::Limit(reason));
        }
        return events.recv_timeout(TICK);
    }
    match app.files.autosave_due.into_iter().chain(app.topic.due).min() {
        Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())),
        None => events.recv().map_err(|_| RecvTimeoutError::Disconnected),
    }
}
