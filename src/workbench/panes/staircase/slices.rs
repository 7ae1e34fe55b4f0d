//! The slices of a staircase side by side, as many as fit.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::grid;
use super::section::{Point, Section};
use crate::algebra::{Exponent, MAX_EXPONENT};
use crate::workbench::widgets::canvas::Canvas;

const MOST_SLICES: usize = 12;

/// Returns where each cell went.
pub(super) fn draw(
    mut canvas: Canvas<'_>,
    section: &Section<'_>,
    scroll: &mut Point,
    focused: bool,
) -> Vec<(Rect, Point)> {
    let Some(variable) = section.axes.0[2] else {
        return grid::draw(canvas, section, scroll, focused);
    };
    let [across, up, deepest] = section.extent().map(|extent| extent as usize);
    let here = section.cursor[variable] as usize;
    // Past the deepest corner nothing changes, and a slice without a standard monomial says little.
    let has_floor = section.scene.leading().any(|it| {
        it[variable] as usize == deepest && it.iter().filter(|&&power| power > 0).count() == 1
    });
    let wanted = (deepest + usize::from(!has_floor)).max(here + 1);
    let cell = if section.scene.label.is_some() { 4 } else { 2 };
    let [across_name, up_name, depth_name] = [0, 1, 2].map(|axis| section.axis_name(axis).width());
    let least_width = ((across.max(2) + 2) * cell + across_name + 6).max(up_name + depth_name + 14);
    let least_height = up.max(2) + 5;
    let most_columns = (canvas.width() / least_width).max(1);
    let most_rows = (canvas.height() / least_height).max(1);
    let count = wanted.min(MOST_SLICES).min(most_rows * most_columns);
    if count == 1 {
        return grid::draw(canvas, section, scroll, focused);
    }
    let roominess = |&columns: &usize| {
        (canvas.width() / columns * least_height)
            .min(canvas.height() / count.div_ceil(columns) * least_width)
    };
    let columns = (1..=most_columns.min(count)).max_by_key(roominess).unwrap_or(1);
    let rows = count.div_ceil(columns);
    let (width, height) = (canvas.width() / columns, canvas.height() / rows);
    let first = (here / count * count).min(wanted - count);
    let mut targets = Vec::new();
    for place in 0..count {
        let mut cursor = section.cursor.clone();
        cursor[variable] = ((first + place) as Exponent).min(MAX_EXPONENT);
        let slice = Section::new(section.scene, section.mode, section.axes, cursor);
        let panel = canvas.part(
            place % columns * width,
            place / columns * height,
            width.saturating_sub(1),
            height.saturating_sub((rows > 1).into()),
        );
        targets.extend(grid::draw(panel, &slice, scroll, focused && first + place == here));
    }
    targets
}
