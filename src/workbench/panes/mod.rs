//! The five panes: their state, where they stand, and drawing each in its box.

mod arrangement;
pub(crate) mod diagram;
mod finished;
mod input;
mod normal_forms;
pub(crate) mod note;
pub(crate) mod order;
pub(crate) mod staircase;
pub(crate) mod topic_pages;
pub(crate) mod trace;

use std::sync::Arc;

use ratatui::layout::{Position, Rect};

use self::diagram::{Diagram, Highlights};
use self::input::InputPane;
use self::normal_forms::NormalFormsPane;
use self::order::OrderPane;
use self::trace::TracePane;
use super::model::{Basis, Computation, OpenTopic};
use super::widgets::Painter;
use super::workers::Workers;
use crate::document::{Rich, Tone};
use crate::session::{Pane, Session, Settings};

/// In the order of their numbers.
pub(crate) const ALL: [Pane; 5] =
    [Pane::Input, Pane::Order, Pane::Trace, Pane::NormalForms, Pane::Staircase];

pub(crate) fn title(pane: Pane) -> &'static str {
    match pane {
        Pane::Input => "1 Input",
        Pane::Order => "2 Order",
        Pane::Trace => "3 Trace",
        Pane::NormalForms => "4 Normal forms",
        Pane::Staircase => "5 Staircase",
    }
}

/// All that the panes draw, beside their own state.
pub(crate) struct Scene<'a> {
    pub(crate) workers: &'a Workers,
    pub(crate) computation: Option<&'a Computation>,
    pub(crate) topic: &'a mut OpenTopic,
    pub(crate) settings: Settings,
    pub(crate) focus: Pane,
    /// Whether the pane with the focus fills the area.
    pub(crate) zoom: bool,
    /// Not while a popup is open: then no pane shows the focus.
    pub(crate) has_keys: bool,
}

pub(crate) struct Panes {
    pub(crate) input: InputPane,
    pub(crate) order: OrderPane,
    pub(crate) trace: TracePane,
    pub(crate) normal_forms: NormalFormsPane,
    pub(crate) staircase: Diagram,
    drawn: Vec<(Pane, Rect)>,
}

impl Panes {
    pub(crate) fn of(session: Session) -> Self {
        Self {
            order: OrderPane::default(),
            trace: TracePane::default(),
            normal_forms: NormalFormsPane::default(),
            staircase: Diagram::from_view(session.view.staircase.clone()),
            input: InputPane::opening(session),
            drawn: Vec::new(),
        }
    }

    pub(crate) fn refresh(
        &mut self,
        workers: &Workers,
        computation: &Computation,
        basis: &Arc<Basis>,
        topic: &OpenTopic,
    ) {
        self.normal_forms.refresh(workers, &computation.problem, basis);
        self.normal_forms.guide = topic.guide.clone();
        self.staircase.follow(topic.guide.as_ref(), &computation.problem.ring);
        let moment = computation.moment().filter(|_| computation.finished.is_none());
        let highlights = moment.map(|moment| Highlights::of(moment)).unwrap_or_default();
        self.staircase.refresh(workers, basis, highlights);
    }

    /// The pane that the last frame drew at a place.
    pub(crate) fn at(&self, place: Position) -> Option<Pane> {
        self.drawn.iter().find(|(_, area)| area.contains(place)).map(|&(pane, _)| pane)
    }

    pub(crate) fn draw(&mut self, painter: &mut Painter<'_>, area: Rect, scene: &mut Scene<'_>) {
        let usual = scene.settings.algorithm().letter();
        self.input.letter = scene.computation.map_or(usual, Computation::generator_letter);
        self.drawn = arrangement::arrange(area, scene.focus, scene.zoom);
        for (pane, outline) in self.drawn.clone() {
            let focused = scene.has_keys && pane == scene.focus;
            if scene.topic.fills(pane) {
                topic_pages::draw(scene.topic, pane, painter, outline, focused);
            } else {
                let footer = self.footer(pane, scene, outline.width.into());
                let inside = painter.frame(outline, title(pane), &footer, focused);
                self.draw_inside(pane, painter, inside, scene, focused);
            }
        }
    }

    fn footer(&self, pane: Pane, scene: &Scene<'_>, width: usize) -> String {
        let finished = scene.computation.and_then(|computation| computation.finished.as_ref());
        match (pane, scene.computation.and_then(Computation::moment), finished) {
            (Pane::Input, ..) => self.input.footer(),
            (Pane::NormalForms | Pane::Staircase, _, Some(finished)) => {
                finished::footer(finished).into()
            }
            (Pane::Trace, Some(moment), _) => trace::footer(moment, width),
            (Pane::NormalForms, Some(_), _) => self.normal_forms.footer().into(),
            _ => String::new(),
        }
    }

    fn draw_inside(
        &mut self,
        pane: Pane,
        painter: &mut Painter<'_>,
        area: Rect,
        scene: &Scene<'_>,
        focused: bool,
    ) {
        match (pane, scene.computation.zip(scene.computation.and_then(Computation::moment))) {
            (Pane::Input, _) => self.input.draw(painter, area, focused),
            (Pane::Order, Some((computation, _))) => {
                let scene = order::Scene::of(&computation.problem, painter.notation);
                self.order.draw(painter.canvas(area), &scene, focused);
            }
            (Pane::Trace, Some((computation, moment))) => match &computation.finished {
                Some(finished) => finished::draw(finished, painter, area, moment.position),
                None => self.trace.draw(painter, area, moment),
            },
            (Pane::NormalForms, Some(_)) => self.normal_forms.draw(painter, area, focused),
            (Pane::Staircase, Some(_)) => self.staircase.draw(painter, area, focused),
            (Pane::Trace, None) => {
                let waiting = match scene.workers.is_busy() {
                    true => "Working…",
                    false => "Type an ideal in the Input pane (1), then press Esc to run it here.",
                };
                painter.paragraph(area, &Rich::toned(waiting, Tone::Dim));
            }
            (_, None) => {}
        }
    }
}
