//! The basis that finishing fast found, which the Trace pane lists until the cursor next moves.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::groebner::Certainty;
use crate::report::explain::count;
use crate::report::{Marked, Rich, Tone, rich};
use crate::workbench::bench::Basis;
use crate::workbench::layers::Nav;
use crate::workbench::look::{Look, split_top, window};

#[derive(Clone)]
pub(crate) struct Finished {
    pub(crate) basis: Arc<Basis>,
    pub(crate) certainty: Certainty,
    selected: usize,
}

impl Finished {
    pub(crate) fn new(basis: Arc<Basis>, certainty: Certainty) -> Self {
        Self { basis, certainty, selected: 0 }
    }

    pub(crate) fn navigate(&mut self, nav: Nav) {
        self.selected = nav.from(self.selected, self.basis.elements.len(), 10);
    }

    /// For the other panes that show it.
    pub(super) fn footer(&self) -> &'static str {
        match self.certainty {
            Certainty::Proved => "finished basis",
            Certainty::Probabilistic => "finished, probabilistic",
        }
    }

    /// Only the rows in view are laid out.
    pub(super) fn draw(&self, buffer: &mut Buffer, area: Rect, look: &Look, position: u64) {
        let elements = &self.basis.elements;
        let (size, certainty) = (count(elements.len(), "element"), self.certainty.name());
        let title = Rich::toned(format!("Finished basis: {size}, {certainty}"), Tone::Heading);
        let note = format!(
            "The normal forms and the staircase now show it too. The trace waits at step \
             {position}: step, and they return to it."
        );
        let layout = look.layout(area, 0);
        let lines = [layout.wrap(&title), layout.wrap(&Rich::toned(note, Tone::Dim))].concat();
        let (top, list) = split_top(area, lines.len() + 1);
        look.lines(buffer, top, &lines);
        let width = elements.len().to_string().len();
        for (place, row) in window(list, elements.len(), self.selected) {
            let name = Rich::toned(format!("g{:<width$} ", place + 1), Tone::Dim);
            let text = rich![name, Marked::led(&elements[place].polynomial, Tone::Strong)];
            let scrolls = elements.len() > list.height.into();
            look.row(buffer, row, &text, scrolls && place == self.selected);
        }
    }
}
