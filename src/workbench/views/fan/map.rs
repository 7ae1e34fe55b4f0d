//! The map of a fan in the cells of the screen, and the directions on it.

use ratatui::layout::{Position, Rect};
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};

use crate::document::Notation;
use crate::groebner::fan::{Fan, GroebnerCone, Wall};
use crate::report::fan_map::{Point, centre, segments};
use crate::workbench::widgets::{Painter, centred, size, split_top};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    Left,
    Right,
    Up,
    Down,
}

/// The weight that `project` takes to a point, by its product with a vector.
fn weigh((across, up): Point, vector: &[i64]) -> f64 {
    match *vector {
        [x, y] => x as f64 * across + y as f64 * up,
        [x, y, z] => {
            x as f64 * (1.0 - across - up / 2.0) + y as f64 * (across - up / 2.0) + z as f64 * up
        }
        _ => 0.0,
    }
}

fn contains(cone: &GroebnerCone, point: Point) -> bool {
    let in_orthant = cone.weight.len() == 2 || (point.0 - 0.5).abs() <= (1.0 - point.1) / 2.0;
    in_orthant && cone.walls.iter().all(|wall| weigh(point, &wall.normal) > 0.0)
}

/// The cone behind the wall that most nearly faces that way.
pub(super) fn neighbour(fan: &Fan, place: usize, heading: Heading) -> Option<usize> {
    let facing = |wall: &Wall| {
        let rise = |to: Point| weigh(to, &wall.normal) - weigh((0.0, 0.0), &wall.normal);
        let (right, up) = (-rise((1.0, 0.0)), -rise((0.0, 1.0)));
        let along = match heading {
            Heading::Left => -right,
            Heading::Right => right,
            Heading::Up => up,
            Heading::Down => -up,
        };
        (along / right.hypot(up), wall.neighbour)
    };
    let ahead = fan.cones[place].walls.iter().map(facing).filter(|(cosine, _)| *cosine > 0.0);
    ahead.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, neighbour)| neighbour)
}

pub(super) fn draw(painter: &mut Painter<'_>, area: Rect, fan: &Fan, selected: usize) {
    // A cell is about twice as tall as it is wide.
    let (width, height) = size(area);
    let area = centred(area, height * 9 / 4, width / 2 + 2);
    let (above, rest) = split_top(area, 1);
    let (plot, below) = split_top(rest, usize::from(rest.height).saturating_sub(1));
    if plot.width < 4 || plot.height < 2 {
        return;
    }
    let cone = &fan.cones[selected];
    draw_walls(painter, plot, fan);
    shade(painter, plot, cone);
    number(painter, plot, fan, selected);
    let heavy = |at: usize| {
        let label = format!("{} heavy", cone.ring.names()[at]);
        Line::styled(painter.notation.text(&label), painter.theme.dim)
    };
    if cone.weight.len() == 2 {
        heavy(1).render(above, painter.buffer);
        Line::styled("0", painter.theme.dim).render(below, painter.buffer);
        heavy(0).right_aligned().render(below, painter.buffer);
    } else {
        heavy(2).centered().render(above, painter.buffer);
        heavy(0).render(below, painter.buffer);
        heavy(1).right_aligned().render(below, painter.buffer);
    }
}

fn draw_walls(painter: &mut Painter<'_>, plot: Rect, fan: &Fan) {
    let segments = segments(fan);
    let marker = if painter.notation == Notation::Ascii { Marker::Dot } else { Marker::Braille };
    let picture = Canvas::default().marker(marker).x_bounds([0.0, 1.0]).y_bounds([0.0, 1.0]);
    let picture = picture.paint(|context| {
        for &((x1, y1), (x2, y2)) in &segments {
            context.draw(&canvas::Line::new(x1, y1, x2, y2, Color::Reset));
        }
    });
    picture.render(plot, painter.buffer);
    painter.buffer.set_style(plot, painter.theme.dim);
}

fn shade(painter: &mut Painter<'_>, plot: Rect, cone: &GroebnerCone) {
    for at in plot.positions() {
        let across = (f64::from(at.x - plot.x) + 0.5) / f64::from(plot.width);
        let down = (f64::from(at.y - plot.y) + 0.5) / f64::from(plot.height);
        if contains(cone, (across, 1.0 - down)) {
            let cell = painter.buffer[at].set_style(painter.theme.accent);
            if matches!(cell.symbol(), " " | "\u{2800}") {
                cell.set_char('░');
            }
        }
    }
}

/// Numbers the cones that have room, and the selected one in any case.
fn number(painter: &mut Painter<'_>, plot: Rect, fan: &Fan, selected: usize) {
    let spot = |cone: &GroebnerCone, label: &str| {
        let (across, up) = centre(cone);
        let width = plot.width.min(label.len() as u16);
        let x = (across * f64::from(plot.width) - f64::from(width) / 2.0).round() as u16;
        let y = ((1.0 - up) * f64::from(plot.height)) as u16;
        Rect::new(plot.x + x.min(plot.width - width), plot.y + y.min(plot.height - 1), width, 1)
    };
    let label = format!("[{}]", selected + 1);
    let own = spot(&fan.cones[selected], &label);
    Line::styled(label, painter.theme.selected).render(own, painter.buffer);
    for (place, cone) in fan.cones.iter().enumerate().filter(|&(place, _)| place != selected) {
        let label = (place + 1).to_string();
        let spot = spot(cone, &label);
        let is_blank = |at: Position| matches!(painter.buffer[at].symbol(), " " | "\u{2800}");
        let is_digit = |x: u16| {
            painter.buffer.cell((x, spot.y)).is_some_and(|cell| cell.symbol().parse::<u8>().is_ok())
        };
        let is_apart = !is_digit(spot.x.saturating_sub(1)) && !is_digit(spot.right());
        if is_apart && spot.positions().all(is_blank) {
            Line::styled(label, painter.theme.strong).render(spot, painter.buffer);
        }
    }
}
