//! Draws text, rows and boxes on one frame, in its theme and notation.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{self, Span};
use ratatui::widgets::{Block, BorderType, Clear, Padding, Widget};

use super::areas::{split_left, split_top};
use super::canvas::Canvas;
use super::editor::Editor;
use crate::document::layout::{Fold, Layout, Line};
use crate::document::{Notation, Rich, Tone};
use crate::session::theme::Theme;

pub(crate) struct Painter<'a> {
    pub(crate) buffer: &'a mut Buffer,
    pub(crate) theme: &'a Theme,
    pub(crate) notation: Notation,
}

impl Painter<'_> {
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
            Tone::Series(place) => self.theme.series()[usize::from(place)],
        }
    }

    /// A layout for an area that shows up to `terms` terms of each polynomial.
    pub(crate) fn layout(&self, area: Rect, terms: usize) -> Layout {
        let fold = Some(Fold { terms, digits: 30 });
        Layout { width: area.width.into(), notation: self.notation, fold }
    }

    pub(crate) fn canvas(&mut self, area: Rect) -> Canvas<'_> {
        Canvas::new(self.buffer, area, self.theme)
    }

    fn styled(&self, line: &Line) -> text::Line<'static> {
        line.0.iter().map(|(text, tone)| Span::styled(text.clone(), self.style(*tone))).collect()
    }

    /// Draws as many lines as fit, and gives the area below them.
    pub(crate) fn lines(&mut self, area: Rect, lines: &[Line]) -> Rect {
        for (line, row) in lines.iter().zip(area.rows()) {
            self.styled(line).render(row, self.buffer);
        }
        split_top(area, lines.len()).1
    }

    /// Draws wrapped text, and gives the area below it.
    pub(crate) fn paragraph(&mut self, area: Rect, text: &Rich) -> Rect {
        self.lines(area, &self.layout(area, 12).wrap(text))
    }

    /// Draws one row of a list, cut to fit.
    pub(crate) fn row(&mut self, row: Rect, text: &Rich, selected: bool) {
        self.lines(row, &[self.layout(row, 0).clipped(text)]);
        if selected {
            self.buffer.set_style(row, self.theme.selected);
        }
    }

    /// Draws a one-line editor behind a prompt sign, and gives the area below it.
    pub(crate) fn field(&mut self, area: Rect, editor: &mut Editor) -> Rect {
        let (row, below) = split_top(area, 1);
        let (sign, field) = split_left(row, 2);
        self.row(sign, &Rich::toned(">", Tone::Heading), false);
        editor.draw(self.buffer, field, self.theme, true);
        below
    }

    /// Draws a box, heavier when it has the focus so that no colour is needed, and gives its inside.
    pub(crate) fn frame(&mut self, area: Rect, title: &str, footer: &str, focused: bool) -> Rect {
        let theme = self.theme;
        let (kind, border, title_style) = match focused {
            true => {
                (BorderType::Thick, theme.border_focused, theme.title.patch(theme.border_focused))
            }
            false => (BorderType::Plain, theme.border, theme.dim.patch(theme.title)),
        };
        let label = |text: &str, style| match text.is_empty() {
            true => Span::default(),
            false => Span::styled(format!(" {} ", self.notation.text(text)), style),
        };
        let block = Block::bordered()
            .border_type(kind)
            .border_style(border)
            .padding(Padding::horizontal(u16::from(area.width >= 34)))
            .title(label(title, title_style))
            .title_bottom(text::Line::from(label(footer, self.theme.dim)).right_aligned());
        let inside = block.inner(area);
        Clear.render(area, self.buffer);
        block.render(area, self.buffer);
        inside
    }

    /// A heading followed by a rule to the end of the area's first row. Gives the area below it.
    pub(crate) fn rule(&mut self, area: Rect, heading: &str) -> Rect {
        let (row, rest) = split_top(area, 1);
        let style = self.theme.dim.patch(self.theme.strong);
        let heading = Span::styled(self.notation.text(heading) + " ", style);
        let rule = Span::styled("─".repeat(row.width.into()), self.theme.border);
        (heading + rule).render(row, self.buffer);
        rest
    }
}
