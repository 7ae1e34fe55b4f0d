//! Cutting rectangles of the screen, which never overflows however small they are.

use ratatui::layout::Rect;

/// The width and the height.
pub(crate) fn size(area: Rect) -> (usize, usize) {
    (area.width.into(), area.height.into())
}

/// An area without its last columns.
pub(crate) fn narrowed(area: Rect, columns: u16) -> Rect {
    Rect { width: area.width.saturating_sub(columns), ..area }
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
    let width = width.min(area.width.into()) as u16;
    let height = height.min(area.height.into()) as u16;
    Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height)
}
