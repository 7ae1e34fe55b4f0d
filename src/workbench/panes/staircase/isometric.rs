//! The standard monomials in three variables as a pile of cubes, with the corners in its nooks.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::section::{Point, Section};
use super::{caption, follow};
use crate::algebra::{Exponent, MAX_EXPONENT};
use crate::workbench::widgets::canvas::Canvas;

const MOST_CUBES: usize = 24;

/// Cubes by their offsets from the first in sight.
type Offset = [usize; 3];

/// The first axis runs right, the second up and left, and the third down and left.
#[derive(Clone, Copy)]
struct Camera {
    /// The rows that a slanted edge spans.
    scale: usize,
    /// How many cubes are in sight along each axis.
    lengths: Offset,
}

impl Camera {
    /// The largest cubes at which all that is wanted fits, or else as many small ones as do.
    fn fitting(wanted: Offset, width: usize, height: usize) -> Self {
        let fits = |camera: &Self| camera.width() <= width && camera.height() <= height;
        let large = [3, 2].into_iter().map(|scale| Self { scale, lengths: wanted }).find(fits);
        let mut camera = large.unwrap_or(Self { scale: 1, lengths: wanted });
        while !fits(&camera) {
            let axes = if camera.height() > height { 1..3 } else { 0..3 };
            match axes.max_by_key(|&axis| camera.lengths[axis]) {
                Some(longest) if camera.lengths[longest] > 1 => camera.lengths[longest] -= 1,
                _ => break,
            }
        }
        camera
    }

    /// The columns that a level edge spans.
    fn edge(self) -> usize {
        2 * self.scale + 1
    }

    fn width(self) -> usize {
        self.vertex([self.lengths[0], 0, 0]).0 + 2
    }

    fn height(self) -> usize {
        self.vertex([0, 0, self.lengths[2]]).1 + 1
    }

    /// A lattice point lies at the bottom left of the character at this column and row.
    fn vertex(self, [across, up, depth]: Offset) -> (usize, usize) {
        let [_, ups, depths] = self.lengths;
        let column = across * self.edge() + (ups - up + depths - depth) * self.scale;
        (column, (ups - up + depth) * self.scale)
    }
}

/// Returns where each cube went, back to front.
pub(super) fn draw(
    mut canvas: Canvas<'_>,
    section: &Section<'_>,
    scroll: &mut Point,
    focused: bool,
) -> Vec<(Rect, Point)> {
    let theme = canvas.theme;
    let heading = caption::heading(section, canvas.width());
    let top = usize::from(!heading.is_empty() || canvas.height() > 9 || *scroll != [0; 3]);
    let names = [0, 1, 2].map(|axis| section.axis_name(axis));
    let left = names[1].width().max(names[2].width()) + 1;
    let right = names[0].width();
    let width = canvas.width().saturating_sub(left + right);
    let height = canvas.height().saturating_sub(top);

    let cursor = section.axes.point(&section.cursor);
    let camera = Camera::fitting(wanted_lengths(section, cursor), width, height);
    for axis in 0..3 {
        if cursor[axis] as usize <= camera.lengths[axis] {
            scroll[axis] = 0;
        } else {
            follow(&mut scroll[axis], camera.lengths[axis], cursor[axis]);
        }
    }
    let first = *scroll;
    let point_at = |offset: Offset| [0, 1, 2].map(|axis| first[axis] + offset[axis] as Exponent);
    let offset_of = |point: Point| {
        let offset = [0, 1, 2].map(|axis| point[axis].wrapping_sub(first[axis]) as usize);
        (0..3).all(|axis| offset[axis] <= camera.lengths[axis]).then_some(offset)
    };

    // The axes have no numbers, so a picture that has scrolled says where they meet.
    let start = section.scene.name(&section.axes.monomial(&vec![0; section.cursor.len()], first));
    let start = if first == [0; 3] { String::new() } else { format!("from {start}") };
    canvas.line(0, &Line::styled(format!("{heading} {start}").trim().to_owned(), theme.accent));
    let indent = width.saturating_sub(camera.width()) / 2;
    let top = top + height.saturating_sub(camera.height()) / 2;
    let mut canvas = canvas.part(indent, top, usize::MAX, usize::MAX);
    draw_axes(&mut canvas, camera, left, names);
    let mut canvas = canvas.part(left, 0, usize::MAX, usize::MAX);

    let [acrosses, ups, depths] = camera.lengths;
    let heights_over = |x| (0..=ups as Exponent).map(move |y| section.height(x, first[1] + y));
    let heights: Vec<Vec<_>> =
        (0..=acrosses as Exponent).map(|x| heights_over(first[0] + x).collect()).collect();
    let standard = |at: Offset| heights[at[0]][at[1]].is_none_or(|height| point_at(at)[2] < height);
    let mut targets = Vec::new();
    // Rising along every axis, so that a cube is drawn after all those that it hides.
    let cube_at = |index| [index / (ups * depths), index / depths % ups, index % depths];
    for cube in (0..acrosses * ups * depths).map(cube_at).filter(|&cube| standard(cube)) {
        let cut = [0, 1, 2].map(|axis| {
            let mut next = cube;
            next[axis] += 1;
            next[axis] == camera.lengths[axis] && standard(next)
        });
        let style =
            if focused && point_at(cube) == cursor { theme.selected } else { theme.standard };
        let areas = draw_cube(&mut canvas, camera, cube, cut, style);
        targets.extend(areas.into_iter().map(|area| (area, point_at(cube))));
    }

    let marks = section.marks(&|point| offset_of(point).is_some());
    let marks = marks.into_iter().rev().map(|(point, mark)| (point, mark.look(theme)));
    let mut spots: Vec<_> = marks.collect();
    if focused {
        let glyph = spots.iter().find(|spot| spot.0 == cursor).map_or("□", |spot| spot.1.0);
        spots.push((cursor, (glyph, theme.selected)));
    }
    for (point, (glyph, style)) in spots {
        if let Some((column, row)) = offset_of(point).map(|offset| camera.vertex(offset)) {
            canvas.put(column, row, glyph, style);
            targets.push((canvas.part(column, row, 1, 1).area, point));
        }
    }
    targets
}

/// Along each axis: out to the last corner and the cursor, and a cube more if the pile never ends.
fn wanted_lengths(section: &Section<'_>, cursor: Point) -> Offset {
    let extent = section.extent();
    [0, 1, 2].map(|axis| {
        let mut far = [0; 3];
        far[axis] = MAX_EXPONENT;
        let endless = section.height(far[0], far[1]).is_none_or(|height| far[2] < height);
        let length = (extent[axis] + Exponent::from(endless)).max(cursor[axis]).max(2);
        (length as usize).min(MOST_CUBES)
    })
}

fn draw_axes(canvas: &mut Canvas<'_>, camera: Camera, left: usize, names: [&str; 3]) {
    let theme = canvas.theme;
    let (column, row) = camera.vertex([0; 3]);
    let column = left + column;
    let [acrosses, ups, depths] = camera.lengths;
    let length = acrosses * camera.edge() + 2;
    canvas.put(column, row, &"_".repeat(length), theme.dim);
    canvas.put(column + length, row, names[0], theme.strong);
    let (ups, depths) = (ups * camera.scale, depths * camera.scale);
    (0..ups).for_each(|step| canvas.put(column - 1 - step, row - step, "\\", theme.dim));
    canvas.put(column - ups - names[1].width(), row - ups, names[1], theme.strong);
    (1..=depths).for_each(|step| canvas.put(column - step, row + step, "/", theme.dim));
    canvas.put(column - depths - names[2].width() - 1, row + depths, names[2], theme.strong);
}

/// `cut` says which faces are only the edge of the picture, with more cubes beyond.
/// Returns the area of each row of the cube.
fn draw_cube(
    canvas: &mut Canvas<'_>,
    camera: Camera,
    [across, up, depth]: Offset,
    cut: [bool; 3],
    style: Style,
) -> Vec<Rect> {
    let scale = camera.scale;
    let inside = camera.edge() - 1;
    let (left, waist) = camera.vertex([across, up + 1, depth + 1]);
    let style = if cut.contains(&true) { canvas.theme.dim.patch(style) } else { style };
    // The side of the smallest cube has no inside to dot, so its other faces stand in.
    let cut = if scale == 1 && cut[0] { [true; 3] } else { cut };
    let face = |axis: usize, shade: &str, last: bool, width: usize| match (cut[axis], last) {
        (true, true) => ".".repeat(width),
        (true, false) => "·".repeat(width),
        (false, true) => "_".repeat(width),
        (false, false) => shade.repeat(width),
    };
    // The far edge shares its row with whatever is behind, and leaves that cube's edges whole.
    for column in left + scale..left + scale + camera.edge() {
        if !matches!(canvas.symbol(column, waist - scale), Some("/" | "\\")) {
            canvas.put(column, waist - scale, "_", style);
        }
    }
    let mut areas = Vec::new();
    for step in 0..scale {
        let last = step + 1 == scale;
        let rest = scale - 1 - step;
        let upper = format!("/{}/{}\\", face(1, " ", last, inside), face(0, "▒", false, 2 * step));
        let lower = format!("\\{}\\{}/", face(2, "░", last, inside), face(0, "▒", false, 2 * rest));
        for (column, row, text) in
            [(left + rest, waist - rest, upper), (left + step, waist + 1 + step, lower)]
        {
            canvas.put(column, row, &text, style);
            areas.push(canvas.part(column, row, text.width(), 1).area);
        }
    }
    areas
}
