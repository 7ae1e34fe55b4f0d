//! The theme and the notation, and the small drawing routines that every pane shares.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{self, Span};
use ratatui::widgets::{Block, BorderType, Clear, Padding, Widget};

use super::theme::Theme;
use crate::report::layout::{Fold, Layout, Line};
use crate::report::{Notation, Rich, Tone};

#[derive(Clone)]
pub(crate) struct Look {
    pub(crate) theme: Theme,
    pub(crate) notation: Notation,
}

impl Look {
    pub(crate) fn style(&self, tone: Tone) -> Style {
        match tone {
            Tone::Plain => self.theme.text,
            Tone::Strong => self.theme.strong,
            Tone::Dim => self.theme.dim,
            Tone::Heading => self.theme.strong.patch(self.theme.accent),
            Tone::Good => self.theme.good,
            Tone::Warning => self.theme.warning,
            Tone::Cancelled => self.theme.cancelled,
            Tone::Fresh => self.theme.fresh,
        }
    }

    /// A layout for an area that shows up to `terms` terms of each polynomial.
    pub(crate) fn layout(&self, area: Rect, terms: usize) -> Layout {
        Layout {
            width: area.width.into(),
            notation: self.notation,
            fold: Some(Fold { terms, digits: 30 }),
        }
    }

    pub(crate) fn styled(&self, line: &Line) -> text::Line<'static> {
        line.0.iter().map(|(text, tone)| Span::styled(text.clone(), self.style(*tone))).collect()
    }

    /// Draws as many lines as fit, and gives the area below them.
    pub(crate) fn lines(&self, buffer: &mut Buffer, area: Rect, lines: &[Line]) -> Rect {
        lines.iter().zip(area.rows()).for_each(|(line, row)| self.styled(line).render(row, buffer));
        split_top(area, lines.len()).1
    }

    /// Draws wrapped text, and gives the area below it.
    pub(crate) fn paragraph(&self, buffer: &mut Buffer, area: Rect, text: &Rich) -> Rect {
        self.lines(buffer, area, &self.layout(area, 12).wrap(text))
    }

    /// Draws one row of a list, cut to fit.
    pub(crate) fn row(&self, buffer: &mut Buffer, row: Rect, text: &Rich, selected: bool) {
        self.lines(buffer, row, &[self.layout(row, 0).clipped(text)]);
        if selected {
            buffer.set_style(row, self.theme.selected);
        }
    }

    /// Draws a box, heavier when it has the focus so that no colour is needed, and gives its inside.
    pub(crate) fn frame(
        &self,
        buffer: &mut Buffer,
        area: Rect,
        title: &str,
        footer: &str,
        focused: bool,
    ) -> Rect {
        let (kind, border) = match focused {
            true => (BorderType::Thick, self.theme.border_focused),
            false => (BorderType::Plain, self.theme.border),
        };
        let label = |text: &str, style| match text.is_empty() {
            true => Span::default(),
            false => Span::styled(format!(" {} ", self.notation.text(text)), style),
        };
        let title_style = if focused {
            self.theme.title.patch(border)
        } else {
            self.theme.dim.patch(self.theme.title)
        };
        let block = Block::bordered()
            .border_type(kind)
            .border_style(border)
            .padding(Padding::horizontal(u16::from(area.width >= 34)))
            .title(label(title, title_style))
            .title_bottom(text::Line::from(label(footer, self.theme.dim)).right_aligned());
        let inside = block.inner(area);
        Clear.render(area, buffer);
        block.render(area, buffer);
        inside
    }

    /// A heading followed by a rule to the end of the area's first row. Gives the area below it.
    pub(crate) fn rule(&self, buffer: &mut Buffer, area: Rect, heading: &str) -> Rect {
        let (row, rest) = split_top(area, 1);
        let heading = Span::styled(
            self.notation.text(heading) + " ",
            self.theme.dim.patch(self.theme.strong),
        );
        (heading + Span::styled("─".repeat(row.width.into()), self.theme.border))
            .render(row, buffer);
        rest
    }
}

/// The first rows of an area, and the rest.
pub(crate) fn split_top(area: Rect, rows: usize) -> (Rect, Rect) {
    let height = rows.min(area.height.into()) as u16;
    (Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area })
}

/// The first columns of an area, and the rest.
pub(crate) fn split_left(area: Rect, columns: usize) -> (Rect, Rect) {
    let width = columns.min(area.width.into()) as u16;
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}

/// The rows of an area, each with the item that it shows when item `anchor` must be in view.
pub(crate) fn window(
    area: Rect,
    count: usize,
    anchor: usize,
) -> impl Iterator<Item = (usize, Rect)> {
    let height = usize::from(area.height);
    let first = anchor.saturating_sub(height / 2).min(count.saturating_sub(height));
    (first..count).zip(area.rows())
}

/// A box of at most this size in the middle of an area.
pub(crate) fn centred(area: Rect, width: usize, height: usize) -> Rect {
    let (width, height) =
        (width.min(area.width.into()) as u16, height.min(area.height.into()) as u16);
    Rect {
        x: area.x + (area.width - width) / 2,
        y: area.y + (area.height - height) / 2,
        width,
        height,
    }
}
