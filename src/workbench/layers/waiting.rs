//! A popup that stands while some work runs, and hands on its result. Closing it stops the work.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Flow, Layer};
use crate::algebra::Halt;
use crate::report::{Rich, Tone, progress};
use crate::workbench::app::App;
use crate::workbench::look::centred;
use crate::workbench::work::Job;

type Sequel<T> = Box<dyn Fn(&mut App, &Result<T, Halt>)>;

pub(crate) struct Waiting<T> {
    title: &'static str,
    job: Job<T>,
    sequel: Sequel<T>,
}

impl<T> Waiting<T> {
    pub(crate) fn new(
        title: &'static str,
        job: Job<T>,
        sequel: impl Fn(&mut App, &Result<T, Halt>) + 'static,
    ) -> Self {
        Self { title, job, sequel: Box::new(sequel) }
    }
}

impl<T: 'static> Layer for Waiting<T> {
    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, area: Rect) {
        let inside = app.look.frame(buffer, centred(area, 60, 4), self.title, "", true);
        let progress = self.job.progress().as_ref().map(progress::describe).unwrap_or_default();
        app.look.paragraph(buffer, inside, &Rich::toned(format!("Working… {progress}"), Tone::Dim));
    }

    fn refresh(&mut self, app: &mut App) -> Flow {
        let Some(result) = self.job.poll() else { return Flow::Stay };
        (self.sequel)(app, result);
        // The sequel may have left a request or a popup for the next frame.
        app.workers.wake();
        Flow::Close
    }

    fn accept(&mut self, _: &mut App) -> Flow {
        Flow::Stay
    }
}
