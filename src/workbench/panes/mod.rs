//! The five panes: their state, where they stand, and drawing each in its box.

mod arrangement;
mod canvas;
pub(crate) mod diagram;
pub(crate) mod finished;
mod input;
pub(crate) mod inspect;
pub(crate) mod normal_forms;
pub(crate) mod order;
pub(crate) mod staircase;
mod story;
pub(crate) mod trace;

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use self::diagram::{Diagram, Highlights};
use self::input::InputPane;
use self::normal_forms::NormalFormsPane;
use self::order::OrderPane;
use self::trace::TracePane;
use super::app::App;
use super::bench::{Basis, Bench};
use super::work::Workers;
use crate::report::topics::Guide;
use crate::report::{Rich, Tone};
use crate::session::{Pane, Session};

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
        bench: Option<&Bench>,
        basis: Option<&Arc<Basis>>,
        guide: Option<&Arc<dyn Guide>>,
    ) {
        let (Some(bench), Some(basis)) = (bench, basis) else { return };
        self.normal_forms.refresh(workers, &bench.problem, basis);
        self.normal_forms.guide = guide.cloned();
        self.staircase.follow(guide, &bench.problem.ring);
        let moment = bench.moment().filter(|_| bench.finished.is_none());
        self.staircase.refresh(
            workers,
            basis,
            moment.map(|moment| Highlights::of(moment)).unwrap_or_default(),
        );
    }

    /// The pane that the last frame drew at a place.
    pub(crate) fn at(&self, place: Position) -> Option<Pane> {
        self.drawn.iter().find(|(_, area)| area.contains(place)).map(|&(pane, _)| pane)
    }
}

impl App {
    /// Without `has_keys` a popup is open, and no pane shows the focus.
    pub(crate) fn draw_panes(&mut self, buffer: &mut Buffer, area: Rect, has_keys: bool) {
        let area = self.draw_note(buffer, area);
        self.panes.drawn =
            arrangement::arrange(area, self.focus, self.zoom || self.lesson.presenting);
        for (pane, outline) in self.panes.drawn.clone() {
            self.draw_pane(pane, buffer, outline, has_keys && pane == self.focus);
        }
    }

    fn footer(&self, pane: Pane, width: u16) -> String {
        if let (Pane::NormalForms | Pane::Staircase, Some(finished)) = (pane, self.finished()) {
            return finished.footer().into();
        }
        match (pane, self.moment()) {
            (Pane::Input, _) => self.panes.input.footer(),
            (Pane::Trace, Some(moment)) => {
                let total = moment.length.map(|length| format!(" of {length}")).unwrap_or_default();
                let (strategy, criteria) =
                    (self.settings.strategy.name(), self.settings.criteria.name());
                let step = format!("step {}{total}", moment.position);
                let whole = format!("{step}, strategy {strategy}, criteria {criteria}");
                if whole.len() + 4 <= width.into() { whole } else { step }
            }
            (Pane::NormalForms, Some(_)) => self.panes.normal_forms.footer().into(),
            _ => String::new(),
        }
    }

    /// Draws one pane with its box.
    pub(crate) fn draw_pane(
        &mut self,
        pane: Pane,
        buffer: &mut Buffer,
        outline: Rect,
        focused: bool,
    ) {
        if self.story.fills(pane) {
            let area = self.look.frame(
                buffer,
                outline,
                &self.story.title(pane),
                &self.story.footer(pane),
                focused,
            );
            return self.story.draw(pane, buffer, area, &self.look);
        }
        let (look, footer) = (&self.look, self.footer(pane, outline.width));
        let area = look.frame(buffer, outline, title(pane), &footer, focused);
        let finished = self.bench.as_ref().and_then(|bench| bench.finished.as_ref());
        let panes = &mut self.panes;
        match (pane, self.bench.as_ref().and_then(|bench| Some((&bench.problem, bench.moment()?))))
        {
            (Pane::Input, _) => panes.input.draw(buffer, area, look, focused),
            (Pane::Order, Some((problem, _))) => {
                let scene = order::Scene {
                    ring: &problem.ring,
                    notation: look.notation,
                    generators: &problem.generators,
                };
                panes.order.draw(buffer, area, &scene, &look.theme, focused);
            }
            (Pane::Trace, Some((_, moment))) => match finished {
                Some(finished) => finished.draw(buffer, area, look, moment.position),
                None => panes.trace.draw(buffer, area, look, moment),
            },
            (Pane::NormalForms, Some(_)) => panes.normal_forms.draw(buffer, area, look, focused),
            (Pane::Staircase, Some(_)) => panes.staircase.draw(buffer, area, look, focused),
            (Pane::Trace, None) => {
                let waiting = if self.workers.is_busy() {
                    "Working…"
                } else {
                    "Type an ideal in the Input pane (1), then press Esc to run it here."
                };
                look.paragraph(buffer, area, &Rich::toned(waiting, Tone::Dim));
            }
            (_, None) => {}
        }
    }
}
