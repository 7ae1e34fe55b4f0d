//! A popup that stands while some work runs. Closing it stops the work.

use ratatui::layout::Rect;

use crate::workbench::widgets::{Painter, centred};
use crate::workbench::workers::Task;

pub(crate) struct Waiting {
    pub(crate) title: &'static str,
    pub(crate) task: Task,
}

impl Waiting {
    pub(crate) fn draw(&self, painter: &mut Painter<'_>, area: Rect) {
        let inside = painter.frame(centred(area, 60, 4), self.title, "", true);
        painter.paragraph(inside, &self.task.notice());
    }
}
