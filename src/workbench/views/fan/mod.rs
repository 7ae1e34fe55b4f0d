//! The fan view: walk from cone to cone while the basis and the staircase change.

mod map;

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub(crate) use self::map::Heading;
use crate::algebra::Ring;
use crate::groebner::Element;
use crate::groebner::fan::{Fan, GroebnerCone, MAX_CONES};
use crate::problem::Problem;
use crate::report::explain::count;
use crate::report::results::FanReport;
use crate::report::{Rich, Tone, progress, rich};
use crate::workbench::app::App;
use crate::workbench::bench::Basis;
use crate::workbench::commands::Scope;
use crate::workbench::layers::{Flow, Layer, Nav};
use crate::workbench::look::{Look, split_left, split_top, window};
use crate::workbench::panes::diagram::{Diagram, Highlights};
use crate::workbench::work::{Job, Workers};

pub(crate) const SCOPE: Scope = Scope::View("The Gröbner fan");

pub(crate) struct FanView {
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
        Self { job, place: None, diagram: Diagram::default() }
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
            _ if map::can_draw(fan) => map::neighbour(fan, place, heading).unwrap_or(place),
            Heading::Up | Heading::Left => place.saturating_sub(1),
            Heading::Down | Heading::Right => place + 1,
        });
    }

    fn waiting_text(&self) -> Rich {
        match (self.job.result(), self.job.progress()) {
            (Some(Err(halt)), _) => Rich::toned(format!("No fan: {halt}."), Tone::Warning),
            (_, Some(stage)) => format!("Working: {}", progress::describe(&stage)).into(),
            _ => "Working…".into(),
        }
    }
}

fn draw_list(look: &Look, buffer: &mut Buffer, area: Rect, fan: &Fan, selected: usize) {
    for (place, row) in window(area, fan.cones.len(), selected) {
        let mark = if place == selected { "▸ " } else { "  " };
        let text = rich![mark, FanReport::title(place, &fan.cones[place])];
        look.row(buffer, row, &text, place == selected);
    }
}

impl Layer for FanView {
    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, area: Rect) {
        let look = &app.look;
        let Some((fan, home)) = self.job.value() else {
            let inside = look.frame(buffer, area, "Gröbner fan", "", true);
            look.paragraph(buffer, inside, &self.waiting_text());
            return;
        };
        let place = self.place.unwrap_or(*home);
        let cone = &fan.cones[place];
        let (left, right) = split_left(area, usize::from(area.width) * 11 / 20);
        let title = format!("Gröbner fan: {}", count(fan.cones.len(), "cone"));
        let footer = format!("the run is in cone {}", home + 1);
        let inside = look.frame(buffer, left, &title, &footer, true);
        if map::can_draw(fan) {
            map::draw(look, buffer, inside, fan, place);
        } else {
            draw_list(look, buffer, inside, fan, place);
        }

        let (top, bottom) = split_top(right, usize::from(area.height) * 9 / 20);
        let document = FanReport::cone(cone);
        let text = Rect { width: top.width.saturating_sub(4), ..top };
        let lines = look.layout(text, 6).document(&document);
        let lines: Vec<_> = lines.into_iter().filter(|line| line.width() > 0).collect();
        let footer = if lines.len() + 2 > top.height.into() { "b shows all" } else { "" };
        let inside = look.frame(buffer, top, &FanReport::title(place, cone), footer, false);
        look.lines(buffer, inside, &lines);
        let inside = look.frame(buffer, bottom, "Staircase", "", false);
        self.diagram.draw(buffer, inside, look, false);
    }

    fn scopes(&self) -> Vec<Scope> {
        vec![SCOPE]
    }

    fn covers_panes(&self) -> bool {
        true
    }

    fn status(&self) -> Option<String> {
        Some(match self.standing() {
            Some((fan, place)) => format!("cone {} of {}", place + 1, fan.cones.len()),
            None => "fan".into(),
        })
    }

    fn ring(&self) -> Option<&Ring> {
        self.cone().map(|(_, cone)| &cone.ring)
    }

    fn refresh(&mut self, app: &mut App) -> Flow {
        self.job.poll();
        if let Some((_, cone)) = self.cone() {
            let elements = Element::list(&cone.basis);
            let basis = Arc::new(Basis { ring: cone.ring.clone(), elements, complete: true });
            self.diagram.refresh(&app.workers, &basis, Highlights::default());
        }
        Flow::Stay
    }

    fn navigate(&mut self, nav: Nav, _app: &mut App) -> Flow {
        self.place = self.standing().map(|(fan, place)| nav.from(place, fan.cones.len(), 10));
        Flow::Stay
    }
}
