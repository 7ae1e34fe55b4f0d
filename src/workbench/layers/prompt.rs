//! A popup that asks for one line of text, and stays open while the answer is refused.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Flow, Layer};
use crate::report::{Rich, Tone};
use crate::workbench::app::App;
use crate::workbench::editor::Editor;
use crate::workbench::look::{centred, split_left, split_top};

type Answer = Box<dyn FnMut(&mut App, &str) -> Result<(), String>>;

pub(crate) struct Prompt {
    title: String,
    help: String,
    editor: Editor,
    refusal: Option<String>,
    answer: Answer,
}

impl Prompt {
    /// `answer` gets the trimmed text, and refuses it by giving a reason.
    pub(crate) fn new(
        title: &str,
        text: &str,
        answer: impl FnMut(&mut App, &str) -> Result<(), String> + 'static,
    ) -> Self {
        Self {
            title: title.into(),
            help: String::new(),
            editor: Editor::prompt(text),
            refusal: None,
            answer: Box::new(answer),
        }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: help.into(), ..self }
    }
}

impl Layer for Prompt {
    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, area: Rect) {
        let look = &app.look;
        let note = match &self.refusal {
            Some(reason) => Rich::toned(reason.clone(), Tone::Warning),
            None => Rich::toned(self.help.clone(), Tone::Dim),
        };
        let note = look.layout(centred(area, 66, 1), 0).wrap(&note);
        let inside = look.frame(buffer, centred(area, 70, note.len() + 4), &self.title, "", true);
        let (top, rest) = split_top(inside, 2);
        let (sign, field) = split_left(split_top(top, 1).0, 2);
        look.row(buffer, sign, &Rich::toned(">", Tone::Heading), false);
        self.editor.draw(buffer, field, &look.theme, true);
        look.lines(buffer, rest, &note);
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(&mut self.editor)
    }

    fn accept(&mut self, app: &mut App) -> Flow {
        self.refusal = (self.answer)(app, self.editor.text().trim()).err();
        if self.refusal.is_some() { Flow::Stay } else { Flow::Close }
    }
}
