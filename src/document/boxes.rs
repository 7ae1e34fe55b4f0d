//! Rows of ruled boxes that grow with their room: a square of symbols, or a Young diagram.

use super::network::Label;
use super::sketch::Sketch;
use super::{Rich, Tone};

/// By the arms of a junction: 1 left, 2 right, 4 up and 8 down.
const JUNCTIONS: [char; 16] =
    [' ', '─', '─', '─', '│', '┘', '└', '┴', '│', '┐', '┌', '┬', '│', '┤', '├', '┼'];

/// Fills so many cells across and up. Rows may differ in length, and `heads` name the columns.
/// Where the rules do not fit they are left out, and then the last rows and columns.
pub(crate) fn boxes(
    heads: &[Label],
    rows: &[Vec<Label>],
    [width, height]: [usize; 2],
) -> Vec<Rich> {
    let mut sketch = Sketch::new(width, height);
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let length = |label: &Label| label.0.chars().count();
    let longest = rows.iter().flatten().chain(heads).map(length).max().unwrap_or(0);
    let head = usize::from(!heads.is_empty());
    let widest = width.saturating_sub(1) / columns;
    let tallest = height.saturating_sub(1 + head) / rows.len().max(1);
    let is_ruled = tallest >= 2 && widest > longest;
    // An even pitch has a middle row, and a cell is twice as tall as it is wide.
    let down = if is_ruled { (tallest.min(widest / 2).clamp(2, 6)) / 2 * 2 } else { 1 };
    let across = (2 * down).max(longest + 3).min(widest).max(longest + 1);
    let rule = usize::from(is_ruled);
    let left = width.saturating_sub(across * columns + 1) / 2;
    let top = height.saturating_sub(down * rows.len() + rule + head) / 2 + head;
    let place = |x: usize, y: usize| [(left + x) as f64, height as f64 - 1.0 - y as f64];
    let mut write = |column: usize, y: usize, label: &Label| {
        let x = column * across + rule + (across - 1 - length(label)).div_ceil(2);
        sketch.write(place(x, y), &label.0, label.1);
    };
    heads.iter().enumerate().for_each(|(column, label)| write(column, top - 1, label));
    for (row, labels) in rows.iter().enumerate() {
        for (column, label) in labels.iter().enumerate() {
            write(column, top + row * down + down / 2, label);
        }
    }
    if is_ruled {
        // The box that holds the cell just above and left of a point.
        let owner = |x: usize, y: usize| {
            let (column, row) = (x.checked_sub(1)? / across, y.checked_sub(1)? / down);
            rows.get(row)?.get(column).map(|_| (column, row))
        };
        for (x, y) in
            (0..=across * columns).flat_map(|x| (0..=down * rows.len()).map(move |y| (x, y)))
        {
            let [a, b, c, d] = [owner(x, y), owner(x + 1, y), owner(x, y + 1), owner(x + 1, y + 1)];
            let arms = [c != d, a != b, b != d, a != c]
                .iter()
                .fold(0, |arms, &arm| 2 * arms + usize::from(arm));
            if arms > 0 {
                sketch.mark(place(x, top + y), JUNCTIONS[arms], Tone::Dim);
            }
        }
    } else if across * columns > width + 1 || rows.len() + head > height {
        sketch.mark([width as f64 - 1.0, 0.0], '…', Tone::Warning);
    }
    sketch.lines()
}
