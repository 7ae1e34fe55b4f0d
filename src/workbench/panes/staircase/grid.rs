//! A slice or a projection, drawn as a grid whose cells grow with the pane.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::section::{Fill, Mark, Point, Section};
use super::{caption, follow};
use crate::algebra::{Exponent, MAX_EXPONENT};
use crate::session::StaircaseMode;
use crate::workbench::widgets::canvas::Canvas;

/// Returns where each cell went.
pub(super) fn draw(
    mut canvas: Canvas<'_>,
    section: &Section<'_>,
    scroll: &mut Point,
    focused: bool,
) -> Vec<(Rect, Point)> {
    let theme = canvas.theme;
    let cursor = section.axes.point(&section.cursor);
    let (across, up) = (section.axis_name(0), section.axis_name(1));
    if across.is_empty() {
        return Vec::new();
    }
    // One row is for the heading and one for the axis.
    let room = canvas.height().saturating_sub(2);

    let name_width = (across.width() + 1).min(canvas.width() / 3);
    let (cell_width, cell_height) =
        cell_size(section, canvas.width().saturating_sub(name_width + 3), room);

    let rows = if up.is_empty() { (room / cell_height).min(1) } else { room / cell_height };
    follow(&mut scroll[1], rows, cursor[1]);
    let rows = rows.min((MAX_EXPONENT - scroll[1]) as usize + 1);
    let margin =
        if up.is_empty() { 0 } else { digits(scroll[1] + rows.max(1) as Exponent - 1) + 1 };
    let columns = canvas.width().saturating_sub(margin + 1 + name_width) / cell_width;
    follow(&mut scroll[0], columns, cursor[0]);
    let columns = columns.min((MAX_EXPONENT - scroll[0]) as usize + 1);
    let axis_row = 1 + rows * cell_height;

    let indent = " ".repeat(margin);
    let note = caption::heading(section, canvas.width().saturating_sub(margin + up.width() + 2));
    let note = Span::styled(format!("  {note}"), theme.accent);
    canvas.line(0, &Line::from(vec![indent.into(), Span::styled(up, theme.strong), note]));
    (1..axis_row).for_each(|row| canvas.put(margin, row, "│", theme.dim));
    canvas.put(margin, axis_row, &format!("└{}", "─".repeat(columns * cell_width)), theme.dim);
    canvas.put(margin + 2 + columns * cell_width, axis_row, across, theme.strong);

    let ranges =
        [scroll[0]..scroll[0] + columns as Exponent, scroll[1]..scroll[1] + rows as Exponent];
    let left_of = |exponent: Exponent| margin + 1 + (exponent - scroll[0]) as usize * cell_width;
    let tick_style =
        |axis: usize, at| if focused && at == cursor[axis] { theme.strong } else { theme.dim };
    for (at, left) in ticks(ranges[0].clone(), cursor[0], margin + 1, cell_width) {
        canvas.put(left, axis_row, &at.to_string(), tick_style(0, at));
    }

    let marks =
        section.marks(&|point| ranges[0].contains(&point[0]) && ranges[1].contains(&point[1]));
    let mut targets = Vec::new();
    for (row, y) in ranges[1].clone().rev().enumerate() {
        let top = 1 + row * cell_height;
        if !up.is_empty() {
            let tick = format!("{y:>0$}", margin - 1);
            canvas.put(0, top + cell_height / 2, &tick, tick_style(1, y));
        }
        for x in ranges[0].clone() {
            let point = [x, y, cursor[2]];
            let mark = marks.iter().find(|mark| mark.0[..2] == point[..2]).map(|mark| mark.1);
            let mut cell = canvas.part(left_of(x), top, cell_width, cell_height);
            draw_cell(&mut cell, section, point, mark);
            if focused && point == cursor {
                cell.restyle(theme.selected);
            }
            targets.push((cell.area, point));
        }
    }
    targets
}

fn digits(exponent: Exponent) -> usize {
    exponent.to_string().len()
}

/// The exponents to write along the axis across, with their columns. Its cells begin at `start`.
/// The cursor's always has its number, and the others give way to it.
fn ticks(
    shown: Range<Exponent>,
    cursor: Exponent,
    start: usize,
    cell_width: usize,
) -> Vec<(Exponent, usize)> {
    let end = start + shown.len() * cell_width + 1;
    let stride = (digits(shown.end.max(1) - 1) + 1).div_ceil(cell_width) as Exponent;
    let column_of = |at: Exponent| {
        let middle = start + (at - shown.start) as usize * cell_width + (cell_width - 1) / 2;
        middle.saturating_sub((digits(at) - 1) / 2)
    };
    let own = column_of(cursor).max(start).min(end.saturating_sub(digits(cursor)));
    let mut ticks = vec![(cursor, own)];
    for at in shown.clone().filter(|at| at % stride == cursor % stride) {
        let left = column_of(at);
        let right = left + digits(at);
        if left >= start && right <= end && (right < own || left > own + digits(cursor)) {
            ticks.push((at, left));
        }
    }
    ticks
}

/// The largest cells at which every corner is in sight, with a rim of the ideal beyond.
fn cell_size(section: &Section<'_>, width: usize, height: usize) -> (usize, usize) {
    let [columns, rows, _] = section.extent().map(|extent| extent.max(3) as usize + 2);
    let rows = if section.axes.0[1].is_some() { rows } else { 1 };
    let fits = |size: &(usize, usize)| columns <= width / size.0 && rows <= height / size.1;
    let narrowest = match section.scene.label {
        Some(_) => 4,
        None if columns <= width / 3 || section.mode == StaircaseMode::Projection => 3,
        None => 2,
    };
    [(9, 4), (7, 3), (5, 2)].into_iter().find(fits).unwrap_or((narrowest, 1))
}

fn draw_cell(cell: &mut Canvas<'_>, section: &Section<'_>, point: Point, mark: Option<Mark>) {
    let theme = cell.theme;
    let width = cell.width();
    let middle = cell.height() / 2;
    let fill = section.fill(point[0], point[1]);
    let centre = |cell: &mut Canvas<'_>, row, text: &str, style| {
        cell.put(width.saturating_sub(text.width()) / 2, row, text, style);
    };
    if fill == Fill::Ideal {
        (0..cell.height()).for_each(|row| cell.put(0, row, &"░".repeat(width), theme.ideal));
    }
    let depth = match fill {
        Fill::Partly(Some(height)) if height.to_string().len() < width => height.to_string(),
        Fill::Partly(_) => "▒".to_owned(),
        Fill::Standard | Fill::Ideal => String::new(),
    };
    match mark.map(|mark| mark.look(theme)) {
        Some((glyph, style)) => {
            centre(cell, middle, glyph, style);
            let beside = if depth.width() <= width / 2 { &depth } else { "▒" };
            cell.put(width.div_ceil(2), middle, beside, theme.standard);
        }
        None if fill == Fill::Standard => centre(cell, middle, "·", theme.standard),
        None => centre(cell, middle, &depth, theme.standard),
    }

    // A cell of a projection is many monomials, so no one name is right for it.
    if section.mode == StaircaseMode::Projection || (middle == 0 && section.scene.label.is_none()) {
        return;
    }
    let monomial = section.axes.monomial(&section.cursor, point);
    let label = section.scene.label.and_then(|label| label(&monomial));
    let style = match mark {
        Some(mark) => mark.look(theme).1,
        None if label.is_some() => theme.standard,
        None => theme.dim,
    };
    let named = middle > 0 && (mark.is_some() || fill == Fill::Standard);
    let text = label.or_else(|| named.then(|| section.scene.name(&monomial)));
    if let Some(text) = text.filter(|text| text.width() < width && (middle > 0 || mark.is_none())) {
        centre(cell, middle.saturating_sub(1), &text, style);
    }
}
