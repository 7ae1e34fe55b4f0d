//! The bottom line: a message, or else hints at the keys that work now.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::document::Rich;
use crate::workbench::commands::Hint;
use crate::workbench::widgets::{Painter, narrowed};

/// A long message grows upwards over the panes, so that its remedy is not cut off.
pub(super) fn draw_message(message: &Rich, painter: &mut Painter<'_>, area: Rect) {
    let inside = Rect { x: area.x + 1, ..narrowed(area, 2) }.intersection(area);
    let lines = painter.layout(inside, 0).wrap(message);
    let extra = (lines.len() as u16).saturating_sub(1).min(3).min(area.y);
    let grown = |area: Rect| Rect { y: area.y - extra, height: area.height + extra, ..area };
    Clear.render(grown(area), painter.buffer);
    painter.buffer.set_style(grown(area), painter.theme.bar);
    painter.lines(grown(inside), &lines);
}

pub(super) fn draw_hints(mut hints: Vec<Hint>, painter: &mut Painter<'_>, area: Rect) {
    painter.buffer.set_style(area, painter.theme.bar);
    let width = |hints: &[Hint]| {
        hints.iter().map(|hint| hint.key.width() + hint.text.width() + 3).sum::<usize>()
    };
    while width(&hints) > usize::from(area.width) + 1
        && let Some(least) = (0..hints.len()).rev().min_by_key(|&place| hints[place].need)
    {
        hints.remove(least);
    }
    let mut line = Line::default();
    for Hint { key, text, .. } in hints {
        line.push_span(Span::styled(format!(" {key}"), painter.theme.key));
        line.push_span(format!(" {text} "));
    }
    line.render(area, painter.buffer);
}
