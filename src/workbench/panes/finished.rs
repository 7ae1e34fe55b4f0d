//! Lists the basis that finishing fast found, in the Trace pane.

use ratatui::layout::Rect;

use crate::document::{Marked, Rich, Tone, rich};
use crate::groebner::Certainty;
use crate::report::explain::count;
use crate::report::nonzero;
use crate::workbench::model::Finished;
use crate::workbench::widgets::{Painter, split_top, window};

/// For the other panes that show it.
pub(super) fn footer(finished: &Finished) -> &'static str {
    match finished.certainty {
        Certainty::Proved => "finished basis",
        Certainty::Probabilistic => "finished, probabilistic",
    }
}

/// Only the rows in view are laid out.
pub(super) fn draw(finished: &Finished, painter: &mut Painter<'_>, area: Rect, position: u64) {
    let elements = &finished.basis.elements;
    let size = count(elements.len(), "element");
    let certainty = finished.certainty.name();
    let title = Rich::toned(format!("Finished basis: {size}, {certainty}"), Tone::Heading);
    let note = format!(
        "The normal forms and the staircase now show it too. The trace waits at step \
         {position}: step, and they return to it."
    );
    let layout = painter.layout(area, 0);
    let mut lines = [layout.wrap(&title), layout.wrap(&Rich::toned(note, Tone::Dim))].concat();
    lines.extend((!finished.assumed.is_empty()).then(|| {
        layout
            .clipped(&rich![Rich::toned("It assumes ", Tone::Warning), nonzero(&finished.assumed)])
    }));
    let (top, list) = split_top(area, lines.len() + 1);
    painter.lines(top, &lines);
    let width = elements.len().to_string().len();
    for (place, row) in window(list, elements.len(), finished.selected) {
        let name =
            Rich::toned(format!("{}{:<width$} ", finished.basis.letter, place + 1), Tone::Dim);
        let text = rich![name, Marked::led(&elements[place].polynomial, Tone::Strong)];
        let scrolls = elements.len() > list.height.into();
        painter.row(row, &text, scrolls && place == finished.selected);
    }
}
