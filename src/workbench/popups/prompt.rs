//! A popup that asks for one line of text, and shows why an answer was refused.

use ratatui::layout::Rect;

use crate::document::{Rich, Tone};
use crate::workbench::widgets::{Editor, Painter, centred, split_top};

pub(crate) struct Prompt {
    title: String,
    /// The help, until a refusal replaces it.
    note: Rich,
    pub(crate) editor: Editor,
}

impl Prompt {
    pub(crate) fn new(title: &str, text: &str, help: &str) -> Self {
        let note = Rich::toned(help, Tone::Dim);
        Self { title: title.into(), note, editor: Editor::prompt(text) }
    }

    pub(crate) fn refuse(&mut self, reason: String) {
        self.note = Rich::toned(reason, Tone::Warning);
    }

    pub(crate) fn draw(&mut self, painter: &mut Painter<'_>, area: Rect) {
        let note = painter.layout(centred(area, 66, 1), 0).wrap(&self.note);
        let outline = centred(area, 70, note.len() + 4);
        let inside = painter.frame(outline, &self.title, "", true);
        painter.field(inside, &mut self.editor);
        painter.lines(split_top(inside, 2).1, &note);
    }
}
