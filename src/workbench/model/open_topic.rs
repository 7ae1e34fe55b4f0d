//! The problem's topic: its guide, and a cursor over the stages of its own algorithm.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::document::Document;
use crate::problem::{Guide, Problem, Stage, Steps, Viewport};
use crate::session::Pane;
use crate::workbench::workers::{Derived, Workers};

#[derive(Default)]
pub(crate) struct OpenTopic {
    problem: Option<Arc<Problem>>,
    pub(crate) guide: Option<Arc<dyn Guide>>,
    pub(crate) stages: Derived<Arc<Problem>, Vec<Stage>>,
    pub(crate) results: Derived<Arc<Problem>, Document>,
    pub(crate) table: Derived<Arc<Problem>, Document>,
    /// The user's choice between the stages and the ideal's run, once made.
    pub(crate) chosen: Option<bool>,
    /// Counted from 0. It may lie past the end until the stages are known.
    pub(crate) place: usize,
    /// When the next stage is due, while running.
    pub(crate) due: Option<Instant>,
    /// By pane, the first line in sight.
    pub(crate) scroll: [usize; 5],
    pub(crate) viewport: Viewport,
    /// Whether a note asks for a prediction here, so that what would answer it is hidden.
    pub(crate) is_veiled: bool,
}

impl OpenTopic {
    pub(crate) fn at(chosen: Option<bool>, place: usize) -> Self {
        Self { chosen, place, ..Self::default() }
    }

    pub(crate) fn steps(&self) -> Steps {
        self.guide.as_ref().map_or(Steps::Ideal, |guide| guide.steps())
    }

    /// Whether the Trace pane and the time keys are on the stages.
    pub(crate) fn is_showing(&self) -> bool {
        match self.steps() {
            Steps::Ideal => false,
            Steps::IdealThenStages => self.chosen.unwrap_or(false),
            Steps::StagesThenIdeal => self.chosen.unwrap_or(true),
            Steps::Stages => true,
        }
    }

    /// Turns to the ideal's run, for an answer that the stages would cover.
    pub(crate) fn show_ideal(&mut self) {
        if self.is_showing() {
            (self.chosen, self.due) = (Some(false), None);
        }
    }

    pub(crate) fn stages(&self) -> &[Stage] {
        self.stages.value().map_or(&[], Vec::as_slice)
    }

    pub(crate) fn stage(&self) -> Option<&Stage> {
        self.stages().get(self.place)
    }

    /// The stage whose picture the fourth pane shows beside the ideal's run.
    pub(crate) fn portrait(&self) -> Option<usize> {
        let is_free = !self.is_showing() && self.problem.as_ref()?.queries.is_empty();
        self.guide.as_ref()?.portrait().filter(|_| is_free)
    }

    /// Whether a pane shows the topic's matter in place of its own.
    pub(crate) fn fills(&self, pane: Pane) -> bool {
        match pane {
            Pane::Input | Pane::Plot => false,
            Pane::NormalForms => self.is_showing() || self.portrait().is_some(),
            Pane::Order | Pane::Trace | Pane::Staircase => self.is_showing(),
        }
    }

    pub(crate) fn go_to(&mut self, place: usize) {
        self.place = place;
        self.due = None;
        self.scroll[Pane::Trace as usize] = 0;
    }

    pub(crate) fn refresh(&mut self, workers: &Workers, problem: Option<&Arc<Problem>>, pace: u32) {
        let Some(problem) = problem else { return };
        if self.problem.as_ref().is_none_or(|known| !Arc::ptr_eq(known, problem)) {
            let is_other = self.problem.as_ref().is_some_and(|known| known.topic != problem.topic);
            *self = if is_other { Self::default() } else { Self::at(self.chosen, self.place) };
            self.guide = problem.topic.as_ref().map(|topic| topic.guide(&problem.ring));
            self.problem = Some(problem.clone());
        }
        let Some(guide) = self.guide.clone().filter(|_| self.fills(Pane::NormalForms)) else {
            return;
        };
        if self.is_showing() {
            let asked = guide.clone();
            self.results.update(workers, problem.clone(), move |_, monitor| asked.results(monitor));
            let asked = guide.clone();
            self.table.update(workers, problem.clone(), move |_, monitor| asked.table(monitor));
        }
        self.stages.update(workers, problem.clone(), move |_, monitor| guide.stages(monitor));
        if self.due.is_some_and(|due| due <= Instant::now()) {
            self.go_to(if pace == 0 { usize::MAX } else { self.place.saturating_add(1) });
            self.due = (self.place < self.stages().len().saturating_sub(1))
                .then(|| Instant::now() + Duration::from_secs(1) / pace.max(1));
        }
        if let Some(last) = self.stages().len().checked_sub(1) {
            self.place = self.place.min(last);
        }
    }
}
