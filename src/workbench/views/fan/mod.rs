//! The fan view: walk from cone to cone while the basis and the staircase change.

mod map;

use std::sync::Arc;

use ratatui::layout::Rect;

pub(crate) use self::map::Heading;
use super::View;
use crate::algebra::Ring;
use crate::document::{Rich, Tone, rich};
use crate::groebner::fan::{Fan, GroebnerCone, MAX_CONES};
use crate::groebner::{Element, Letter};
use crate::problem::Problem;
use crate::report::explain::count;
use crate::report::fan_map::can_draw;
use crate::report::{FanReport, progress};
use crate::workbench::model::Basis;
use crate::workbench::panes::diagram::{Diagram, Highlights};
use crate::workbench::widgets::{Nav, Painter, narrowed, split_left, split_top, window};
use crate::workbench::workers::{Job, Workers};

pub(crate) const TITLE: &str = "The Gröbner fan";

pub(crate) struct FanView {
    workers: Workers,
    /// The fan, and the place of the cone that the run's order gives.
    job: Job<(Fan, usize)>,
    /// `None` until the user moves: the run's cone.
    place: Option<usize>,
    pub(crate) diagram: Diagram,
}

impl FanView {
    pub(crate) fn start(workers: &Workers, problem: Arc<Problem>) -> Self {
        let job = workers.start(move |monitor| {
            let fan = Fan::of(&problem.ring, &problem.generators, MAX_CONES, monitor)?;
            let home = fan.place_of(&problem.ring).unwrap_or(0);
            Ok((fan, home))
        });
        Self { workers: workers.clone(), job, place: None, diagram: Diagram::default() }
    }

    fn standing(&self) -> Option<(&Fan, usize)> {
        self.job.value().map(|(fan, home)| (fan, self.place.unwrap_or(*home)))
    }

    /// The selected cone with its place, once the fan is known.
    pub(crate) fn cone(&self) -> Option<(usize, &GroebnerCone)> {
        self.standing().and_then(|(fan, place)| Some((place, fan.cones.get(place)?)))
    }

    pub(crate) fn go_to(&mut self, place: usize) {
        self.place = self.standing().map(|(fan, _)| place.min(fan.cones.len() - 1));
    }

    /// Crosses the wall that lies that way on the map. Where there is no map, moves in the list.
    pub(crate) fn walk(&mut self, heading: Heading) {
        let Some((fan, place)) = self.standing() else { return };
        self.go_to(match heading {
            _ if can_draw(fan) => map::neighbour(fan, place, heading).unwrap_or(place),
            Heading::Up | Heading::Left => place.saturating_sub(1),
            Heading::Down | Heading::Right => place + 1,
        });
    }

    fn waiting_text(&self) -> Rich {
        match (self.job.result(), self.job.task.monitor.progress()) {
            (Some(Err(halt)), _) => Rich::toned(format!("No fan: {halt}."), Tone::Warning),
            (_, Some(stage)) => format!("Working: {}", progress::describe(&stage)).into(),
            _ => "Working…".into(),
        }
    }
}

fn draw_list(painter: &mut Painter<'_>, area: Rect, fan: &Fan, selected: usize) {
    for (place, row) in window(area, fan.cones.len(), selected) {
        let mark = if place == selected { "▸ " } else { "  " };
        let text = rich![mark, FanReport::title(place, &fan.cones[place])];
        painter.row(row, &text, place == selected);
    }
}

impl View for FanView {
    fn draw(&mut self, painter: &mut Painter<'_>, area: Rect) {
        let Some((fan, home)) = self.job.value() else {
            let inside = painter.frame(area, "Gröbner fan", "", true);
            painter.paragraph(inside, &self.waiting_text());
            return;
        };
        let place = self.place.unwrap_or(*home);
        let cone = &fan.cones[place];
        let (left, right) = split_left(area, usize::from(area.width) * 11 / 20);
        let title = format!("Gröbner fan: {}", count(fan.cones.len(), "cone"));
        let footer = format!("the run is in cone {}", home + 1);
        let inside = painter.frame(left, &title, &footer, true);
        if can_draw(fan) {
            map::draw(painter, inside, fan, place);
        } else {
            draw_list(painter, inside, fan, place);
        }

        let (top, bottom) = split_top(right, usize::from(area.height) * 9 / 20);
        let document = FanReport::cone(cone);
        let mut lines = painter.layout(narrowed(top, 4), 6).document(&document);
        lines.retain(|line| line.width() > 0);
        let footer = if lines.len() + 2 > top.height.into() { "b shows all" } else { "" };
        let inside = painter.frame(top, &FanReport::title(place, cone), footer, false);
        painter.lines(inside, &lines);
        let inside = painter.frame(bottom, "Staircase", "", false);
        self.diagram.draw(painter, inside, false);
    }

    fn title(&self) -> &'static str {
        TITLE
    }

    fn status(&self) -> String {
        match self.standing() {
            Some((fan, place)) => format!("cone {} of {}", place + 1, fan.cones.len()),
            None => "fan".into(),
        }
    }

    fn ring(&self) -> Option<&Ring> {
        self.cone().map(|(_, cone)| &cone.ring)
    }

    fn refresh(&mut self) {
        self.job.task.poll();
        if let Some((_, cone)) = self.cone() {
            let elements = Element::list(&cone.basis);
            let basis = Arc::new(Basis {
                ring: cone.ring.clone(),
                letter: Letter::G,
                elements,
                complete: true,
            });
            self.diagram.refresh(&self.workers, &basis, Highlights::default());
        }
    }

    fn navigate(&mut self, nav: Nav) {
        self.place = self.standing().map(|(fan, place)| nav.from(place, fan.cones.len(), 10));
    }
}
