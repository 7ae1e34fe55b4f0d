//! The panes: their state, where they stand, and drawing each in its box.

mod arrangement;
pub(crate) mod diagram;
mod finished;
mod input;
mod normal_forms;
pub(crate) mod note;
pub(crate) mod order;
pub(crate) mod plot;
pub(crate) mod staircase;
pub(crate) mod topic_pages;
pub(crate) mod trace;

use std::sync::Arc;

use ratatui::layout::{Position, Rect};

use self::arrangement::Shown;
use self::diagram::{Diagram, Highlights};
use self::input::InputPane;
use self::normal_forms::NormalFormsPane;
use self::order::OrderPane;
use self::plot::PlotPane;
use self::trace::TracePane;
use super::model::{Basis, Computation, OpenTopic};
use super::widgets::Painter;
use super::workers::Workers;
use crate::document::{Rich, Tone};
use crate::session::{Pane, Session, Settings};

/// In the order of their numbers.
const FIVE: [Pane; 5] = [Pane::Input, Pane::Order, Pane::Trace, Pane::NormalForms, Pane::Staircase];

/// The plot takes the place of the last two.
const WITH_PLOT: [Pane; 4] = [Pane::Input, Pane::Order, Pane::Trace, Pane::Plot];

pub(crate) fn title(pane: Pane) -> &'static str {
    match pane {
        Pane::Input => "1 Input",
        Pane::Order => "2 Order",
        Pane::Trace => "3 Trace",
        Pane::NormalForms => "4 Normal forms",
        Pane::Staircase => "5 Staircase",
        Pane::Plot => "6 Plot",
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
    /// Whether a second pane then stands beside it.
    pub(crate) split: bool,
    /// Not while a popup is open: then no pane shows the focus.
    pub(crate) has_keys: bool,
}

pub(crate) struct Panes {
    pub(crate) input: InputPane,
    pub(crate) order: OrderPane,
    pub(crate) trace: TracePane,
    pub(crate) normal_forms: NormalFormsPane,
    pub(crate) staircase: Diagram,
    pub(crate) plot: PlotPane,
    drawn: Vec<(Pane, Rect)>,
}

impl Panes {
    pub(crate) fn of(session: Session) -> Self {
        Self {
            order: OrderPane::default(),
            trace: TracePane::default(),
            normal_forms: NormalFormsPane::default(),
            staircase: Diagram::from_view(session.view.staircase.clone()),
            plot: PlotPane::showing(
                session
                    .view
                    .plot
                    .clone()
                    .or_else(|| (session.view.focus == Pane::Plot).then(Default::default)),
            ),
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
        let parts =
            topic.stage().filter(|_| topic.is_showing()).map_or(&[][..], |stage| &stage.parts);
        self.plot.refresh(workers, &|| computation.problem.ideal(), basis, parts);
    }

    /// Those that Tab goes through.
    pub(crate) fn in_turn(&self) -> &'static [Pane] {
        if self.plot.is_shown { &WITH_PLOT } else { &FIVE }
    }

    /// The pane that the last frame drew at a place.
    pub(crate) fn at(&self, place: Position) -> Option<Pane> {
        self.drawn.iter().find(|(_, area)| area.contains(place)).map(|&(pane, _)| pane)
    }

    pub(crate) fn draw(&mut self, painter: &mut Painter<'_>, area: Rect, scene: &mut Scene<'_>) {
        let usual = scene.settings.algorithm().letter();
        self.input.letter = scene.computation.map_or(usual, Computation::generator_letter);
        let shown = match (scene.zoom, scene.split) {
            (false, _) => Shown::All,
            (true, false) => Shown::One,
            (true, true) => Shown::Two,
        };
        let picture = if self.plot.is_shown { Pane::Plot } else { Pane::Staircase };
        self.drawn = arrangement::arrange(area, scene.focus, picture, shown);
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
            (Pane::Plot, ..) => self.plot.footer(),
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
            (Pane::Plot, Some((Computation { problem, .. }, _))) => match problem.no_ideal() {
                Some(_) => {
                    let reason = "No plot: this topic has no ideal. Press 5 for its own picture.";
                    painter.paragraph(area, &Rich::toned(reason, Tone::Dim));
                }
                None => self.plot.draw(painter, area, scene.workers, &problem.ring),
            },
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
