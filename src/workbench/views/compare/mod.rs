//! The compare view: two runs on one ideal, moved together by the time keys.

mod drawing;
mod tally;

use std::sync::Arc;

use ratatui::layout::Rect;

use self::tally::Tally;
use super::View;
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::Assured;
use crate::document::Document;
use crate::groebner::{Run, Settings};
use crate::problem::Problem;
use crate::report::explain;
use crate::workbench::model::{Basis, Moment, Timeline};
use crate::workbench::panes::diagram::{Diagram, Highlights};
use crate::workbench::panes::staircase::Action;
use crate::workbench::widgets::Painter;
use crate::workbench::workers::{Derived, Workers};

pub(crate) const TITLE: &str = "Comparing two runs";
const NAMES: [&str; 2] = ["A", "B"];

/// All that may differ between the two runs.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Setup {
    pub(crate) ring: Ring,
    pub(crate) settings: Settings,
}

impl Setup {
    pub(crate) fn with_settings(&self, settings: Settings) -> Self {
        Self { ring: self.ring.clone(), settings }
    }

    pub(crate) fn with_order(&self, order: Order) -> Self {
        let ring = self.ring.with_order(order).assured("the order fits the variables");
        Self { ring, settings: self.settings }
    }

    fn start(&self, workers: &Workers, problem: &Arc<Problem>, position: u64) -> Timeline {
        let Self { ring, settings } = self.clone();
        let problem = problem.clone();
        let make =
            move || Run::new(&ring, &Polynomial::all_in_ring(&problem.generators, &ring), settings);
        Timeline::start(workers, position, Box::new(make))
    }
}

/// A moment as a key: equal only to itself.
#[derive(Clone)]
struct Seen(Arc<Moment>);

impl PartialEq for Seen {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

struct Side {
    setup: Setup,
    diagram: Diagram,
    counting: Derived<Seen, Arc<Tally>>,
    /// The latest that is ready, so that the figures do not blink while a run plays.
    tally: Arc<Tally>,
}

impl Side {
    fn new(setup: Setup) -> Self {
        let diagram = Diagram::default();
        Self { setup, diagram, counting: Derived::default(), tally: Arc::default() }
    }

    fn refresh(&mut self, workers: &Workers, moment: &Arc<Moment>) {
        let basis = Arc::new(Basis::at(moment, &self.setup.ring));
        self.diagram.refresh(workers, &basis, Highlights::of(moment));
        self.counting.update(workers, Seen(moment.clone()), |seen, monitor| {
            Tally::of(&seen.0, monitor).map(Arc::new)
        });
        if let Some(tally) = self.counting.value() {
            self.tally = tally.clone();
        }
    }
}

/// What each side's box holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Showing {
    Both,
    Bases,
    Staircases,
}

pub(crate) struct CompareView {
    workers: Workers,
    problem: Arc<Problem>,
    sides: [Side; 2],
    timelines: [Timeline; 2],
    /// The side that a change of setting applies to.
    active: usize,
    showing: Showing,
}

impl CompareView {
    /// The problem's run on the left, against another order on the right.
    pub(crate) fn start(workers: &Workers, problem: Arc<Problem>, settings: Settings) -> Self {
        let other = if *problem.ring.order() == Order::LEX { Order::GREVLEX } else { Order::LEX };
        let own = Setup { ring: problem.ring.clone(), settings };
        let setups = [own.clone(), own.with_order(other)];
        let timelines = setups.each_ref().map(|setup| setup.start(workers, &problem, 0));
        let sides = setups.map(Side::new);
        let workers = workers.clone();
        Self { workers, problem, sides, timelines, active: 1, showing: Showing::Both }
    }

    pub(crate) fn name(&self) -> &'static str {
        NAMES[self.active]
    }

    pub(crate) fn setup(&self) -> &Setup {
        &self.sides[self.active].setup
    }

    pub(crate) fn other_setup(&self) -> &Setup {
        &self.sides[1 - self.active].setup
    }

    pub(crate) fn switch_side(&mut self) {
        self.active = 1 - self.active;
    }

    pub(crate) fn cycle_showing(&mut self) {
        self.showing = match self.showing {
            Showing::Both => Showing::Bases,
            Showing::Bases => Showing::Staircases,
            Showing::Staircases => Showing::Both,
        };
    }

    pub(crate) fn redraw(&mut self, action: Action) {
        self.sides.iter_mut().for_each(|side| side.diagram.apply(action));
    }

    fn is_finished(&self) -> bool {
        self.timelines.iter().all(Timeline::is_at_end)
    }

    /// Changes the active side. Finished runs are compared at their ends, and others from the start.
    pub(crate) fn change(&mut self, setup: Setup) {
        let workers = &self.workers;
        if setup == *self.setup() {
            return;
        }
        if self.is_finished() {
            self.timelines[self.active] = setup.start(workers, &self.problem, u64::MAX);
        } else {
            self.timelines[self.active] = setup.start(workers, &self.problem, 0);
            self.timelines[1 - self.active] = self.other_setup().start(workers, &self.problem, 0);
        }
        self.sides[self.active] = Side::new(setup);
    }

    /// The active side's step and its whole basis.
    pub(crate) fn details(&self) -> Option<Document> {
        let moment = self.timelines[self.active].moment.as_ref()?;
        let basis = explain::elements(moment.overview.divisors(), moment.letter());
        Some(explain::step(&moment.step, moment.letter()).heading("Basis").with(basis))
    }
}

impl View for CompareView {
    fn draw(&mut self, painter: &mut Painter<'_>, area: Rect) {
        drawing::draw(self, painter, area);
    }

    fn title(&self) -> &'static str {
        TITLE
    }

    fn status(&self) -> String {
        let state = match self.timelines.iter().any(Timeline::is_moving) {
            true => "running",
            false if self.is_finished() => "finished",
            false => "paused",
        };
        format!("compare · {state}")
    }

    fn ring(&self) -> Option<&Ring> {
        Some(&self.setup().ring)
    }

    fn timelines(&self) -> &[Timeline] {
        &self.timelines
    }

    fn timelines_mut(&mut self) -> &mut [Timeline] {
        &mut self.timelines
    }

    fn refresh(&mut self) {
        for (side, timeline) in self.sides.iter_mut().zip(&self.timelines) {
            timeline.moment.iter().for_each(|moment| side.refresh(&self.workers, moment));
        }
    }
}
