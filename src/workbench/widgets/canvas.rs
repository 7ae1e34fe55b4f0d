//! Drawing at offsets within an area, with whatever falls outside it clipped.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::session::theme::Theme;

pub(crate) struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub(crate) area: Rect,
    pub(crate) theme: &'a Theme,
}

impl<'a> Canvas<'a> {
    pub(crate) fn new(buffer: &'a mut Buffer, area: Rect, theme: &'a Theme) -> Self {
        Self { area: area.intersection(buffer.area), buffer, theme }
    }

    pub(crate) fn width(&self) -> usize {
        self.area.width.into()
    }

    pub(crate) fn height(&self) -> usize {
        self.area.height.into()
    }

    /// The part of this canvas that a rectangle of offsets covers.
    pub(crate) fn part(
        &mut self,
        left: usize,
        top: usize,
        width: usize,
        height: usize,
    ) -> Canvas<'_> {
        let (left, top) = (left.min(self.width()), top.min(self.height()));
        let (width, height) = (width.min(self.width() - left), height.min(self.height() - top));
        let (x, y) = (self.area.x + left as u16, self.area.y + top as u16);
        let area = Rect::new(x, y, width as u16, height as u16);
        Canvas { buffer: self.buffer, area, theme: self.theme }
    }

    /// Replaces the text and the style that were there.
    pub(crate) fn put(&mut self, column: usize, row: usize, text: &str, style: Style) {
        let Canvas { buffer, area, .. } = self.part(column, row, usize::MAX, 1);
        if !area.is_empty() {
            let style = Style::reset().patch(style);
            buffer.set_stringn(area.x, area.y, text, area.width.into(), style);
        }
    }

    /// A line that is too long ends in an ellipsis, so that it is never taken for the whole.
    pub(crate) fn line(&mut self, row: usize, line: &Line<'_>) {
        let mut column = 0;
        for span in &line.spans {
            self.put(column, row, &span.content, line.style.patch(span.style));
            column += span.width();
        }
        if column > self.width() {
            // It takes the place of the whole of the last word.
            let last = self.width().saturating_sub(1);
            let start =
                (1..=last).rfind(|&at| self.symbol(at - 1, row) == Some(" ")).unwrap_or(last);
            self.put(start, row, &format!("{:1$}", "…", self.width() - start), line.style);
        }
    }

    pub(crate) fn symbol(&self, column: usize, row: usize) -> Option<&str> {
        let inside = column < self.width() && row < self.height();
        inside
            .then(|| self.buffer[(self.area.x + column as u16, self.area.y + row as u16)].symbol())
    }

    pub(crate) fn restyle(&mut self, style: Style) {
        self.buffer.set_style(self.area, style);
    }
}

/// The first wording that fits, or else the last.
pub(crate) fn fitting(width: usize, wordings: impl IntoIterator<Item = String>) -> String {
    let mut chosen = String::new();
    for wording in wordings {
        chosen = wording;
        if chosen.width() <= width {
            break;
        }
    }
    chosen
}

/// Sets pieces in lines, `gap` apart, and never breaks a piece.
pub(crate) fn flow<'a>(
    pieces: impl IntoIterator<Item = Line<'a>>,
    gap: &'a str,
    width: usize,
) -> Vec<Line<'a>> {
    let mut lines: Vec<Line<'a>> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if line.width() + gap.width() + piece.width() <= width => {
                line.push_span(gap);
                line.spans.extend(piece.spans);
            }
            _ => lines.push(piece),
        }
    }
    lines
}

pub(crate) fn wrap(text: &str, style: Style, width: usize) -> Vec<Line<'static>> {
    flow(text.split(' ').map(|word| Span::styled(word.to_owned(), style).into()), " ", width)
}

/// Keeps so many lines, and marks the last if there were more.
pub(crate) fn shorten(mut lines: Vec<Line<'_>>, rows: usize) -> Vec<Line<'_>> {
    if lines.len() > rows {
        lines.truncate(rows);
        lines.last_mut().into_iter().for_each(|last| last.push_span(" …"));
    }
    lines
}

/// What `draw` leaves on a screen of this size, as text.
#[cfg(test)]
pub(crate) fn picture(width: u16, height: u16, draw: impl FnOnce(Canvas<'_>)) -> String {
    let backend = ratatui::backend::TestBackend::new(width + 2, height + 2);
    let mut terminal = ratatui::Terminal::new(backend).unwrap();
    let frame = terminal.draw(|frame| {
        frame.render_widget(ratatui::widgets::Block::bordered(), frame.area());
        draw(Canvas::new(frame.buffer_mut(), Rect::new(1, 1, width, height), &Theme::default()));
    });
    let rows = frame.unwrap().buffer.content.chunks(usize::from(width) + 2);
    rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>() + "\n").collect()
}
