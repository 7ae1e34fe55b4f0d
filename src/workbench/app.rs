//! The state of the workbench, and bringing its parts up to date before each frame.

use std::slice;
use std::sync::Arc;
use std::time::Duration;

use super::bench::{Basis, Bench};
use super::files::Files;
use super::layers::{Flow, Layer, Reader};
use super::lesson::Lesson;
use super::look::Look;
use super::panes::Panes;
use super::panes::finished::Finished;
use super::story::Story;
use super::timeline::{Moment, Move, Timeline};
use super::work::{MOMENT, Workers};
use crate::algebra::{Halt, Monitor};
use crate::problem::Problem;
use crate::report::{Document, Tone};
use crate::session::{Choices, Pane, PracticeRecord, RunName, Session, Settings, Store, View};

/// How long a key waits for the work that the key before it started, so that typing ahead gives
/// the same result as typing slowly.
const TYPE_AHEAD: Duration = Duration::from_millis(150);

/// What only the owner of the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Quit,
    Suspend,
    Repaint,
    /// Offers text to the clipboard.
    Copy(String),
}

pub(crate) struct App {
    pub(crate) workers: Workers,
    pub(crate) look: Look,
    pub(crate) mouse: bool,
    pub(crate) files: Files,
    pub(crate) title: String,
    pub(crate) settings: Settings,
    pub(crate) lesson: Lesson,
    pub(crate) story: Story,
    pub(crate) practice: Option<PracticeRecord>,
    /// `None` until some text has read without errors.
    pub(crate) bench: Option<Bench>,
    /// What the panes divide by, as of the last `refresh`.
    pub(crate) basis: Option<Arc<Basis>>,
    pub(crate) panes: Panes,
    pub(crate) focus: Pane,
    pub(crate) zoom: bool,
    /// Popups and whole-screen views, the topmost last.
    pub(crate) layers: Vec<Box<dyn Layer>>,
    /// Shown in place of the hints until the next key.
    pub(crate) message: Option<(String, Tone)>,
    pub(crate) requests: Vec<Request>,
}

impl App {
    pub(crate) fn new(workers: Workers, store: Store, look: Look) -> Self {
        Self {
            workers,
            look,
            mouse: true,
            files: Files::new(store),
            title: String::new(),
            settings: Settings::default(),
            lesson: Lesson::default(),
            story: Story::default(),
            practice: None,
            bench: None,
            basis: None,
            panes: Panes::of(Session::default()),
            focus: Pane::Trace,
            zoom: false,
            layers: Vec::new(),
            message: None,
            requests: Vec::new(),
        }
    }

    pub(crate) fn moment(&self) -> Option<&Arc<Moment>> {
        self.bench.as_ref()?.moment()
    }

    pub(crate) fn problem(&self) -> Option<&Arc<Problem>> {
        self.bench.as_ref().map(|bench| &bench.problem)
    }

    pub(crate) fn finished(&self) -> Option<&Finished> {
        self.bench.as_ref()?.finished.as_ref()
    }

    /// Returns the panes from the finished basis to the cursor.
    pub(crate) fn unfinish(&mut self) {
        self.bench.iter_mut().for_each(|bench| bench.finished = None);
    }

    pub(crate) fn say(&mut self, text: impl Into<String>) {
        self.message = Some((text.into(), Tone::Plain));
    }

    pub(crate) fn warn(&mut self, text: impl Into<String>) {
        self.message = Some((text.into(), Tone::Warning));
    }

    pub(crate) fn open_layer(&mut self, layer: impl Layer) {
        self.layers.push(Box::new(layer));
    }

    /// Opens a popup on a document that is made on another thread.
    pub(crate) fn show(
        &mut self,
        title: impl Into<String>,
        make: impl FnOnce(&Monitor) -> Result<Document, Halt> + Send + 'static,
    ) {
        let reader = Reader::new(title.into(), self.workers.start(make));
        self.open_layer(reader);
    }

    /// Opens a popup on a failure that is too long for the bar.
    pub(crate) fn complain(&mut self, title: &str, failure: impl ToString) {
        let document = Document::default().paragraph(failure.to_string());
        self.show(title, |_| Ok(document));
    }

    /// Lends a layer and the rest of the state to `act`, then keeps or closes the layer.
    pub(crate) fn with_layer(
        &mut self,
        index: usize,
        act: impl FnOnce(&mut dyn Layer, &mut Self) -> Flow,
    ) {
        if index < self.layers.len() {
            let mut layer = self.layers.remove(index);
            if act(layer.as_mut(), self) == Flow::Stay {
                self.layers.insert(index.min(self.layers.len()), layer);
            }
        }
    }

    /// What the time keys move: the runs of the topmost view that has its own, or else the bench's.
    pub(crate) fn timelines(&self) -> &[Timeline] {
        let own = self.layers.iter().map(|layer| layer.timelines()).rfind(|own| !own.is_empty());
        own.or(self.bench.as_ref().map(|bench| slice::from_ref(&bench.timeline)))
            .unwrap_or_default()
    }

    fn timelines_mut(&mut self) -> &mut [Timeline] {
        let layers = self.layers.iter_mut();
        let own = layers.map(|layer| layer.timelines_mut()).rfind(|own| !own.is_empty());
        own.or(self.bench.as_mut().map(|bench| slice::from_mut(&mut bench.timeline)))
            .unwrap_or_default()
    }

    pub(crate) fn travel(&mut self, wanted: Move) {
        if self.layers.iter().all(|layer| layer.timelines().is_empty()) {
            self.unfinish();
        }
        let timelines = self.timelines_mut();
        // A run that ended early waits there until the others have come back to it.
        let furthest = timelines.iter().map(Timeline::position).max().unwrap_or(0);
        let waits = |timeline: &Timeline| {
            matches!(wanted, Move::Back | Move::PreviousPair)
                && timeline.position() < furthest
                && timeline.moment.as_ref().is_some_and(|moment| moment.is_at_end())
        };
        for timeline in timelines.iter_mut().filter(|timeline| !waits(timeline)) {
            timeline.travel(wanted.clone());
        }
    }

    pub(crate) fn pause(&mut self) {
        self.timelines_mut().iter_mut().for_each(Timeline::pause);
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.timelines().iter().any(Timeline::is_playing)
    }

    pub(crate) fn is_moving(&self) -> bool {
        self.timelines().iter().any(Timeline::is_moving)
    }

    pub(crate) fn set_focus(&mut self, pane: Pane) {
        if self.focus == Pane::Input && pane != Pane::Input {
            self.panes.input.submit();
        }
        if self.focus == Pane::Order && pane != Pane::Order {
            // A preview that was not taken must not stay on the screen.
            self.panes.order = Default::default();
        }
        self.focus = pane;
    }

    /// Replaces the text as one undoable edit, and runs it.
    pub(crate) fn edit_text(&mut self, text: &str) {
        self.panes.input.editor.replace_text(text);
        self.panes.input.submit();
    }

    /// Starts the run again, as the settings now are.
    pub(crate) fn restart(&mut self) {
        if let Some(Bench { text, problem, .. }) = self.bench.take() {
            self.bench = Some(Bench::start(
                &self.workers,
                text,
                problem,
                self.settings,
                Choices::default(),
                0,
            ));
        }
    }

    /// Puts a session on the bench in place of all that is there.
    pub(crate) fn load(&mut self, session: Session) {
        self.title = session.title.clone();
        self.settings = session.settings;
        self.lesson = Lesson::new(session.pinned_notes(), session.view.presenter);
        self.practice = session.practice.clone();
        self.story =
            Story::at(session.view.stages, session.view.stage.unwrap_or(1).saturating_sub(1));
        (self.focus, self.zoom) = (session.view.focus, session.view.zoom);
        self.bench = None;
        self.layers.clear();
        self.panes = Panes::of(session);
    }

    /// All that a save keeps.
    pub(crate) fn session(&self) -> Session {
        let typed = self.panes.input.editor.text();
        let input = &self.panes.input;
        let unrun = input.opening.as_ref().or(input.stranded().filter(|_| self.bench.is_none()));
        let (problem, choices, position) = match (&self.bench, unrun) {
            (_, Some(opening)) => {
                (opening.problem.clone(), opening.choices.clone(), opening.position)
            }
            (Some(bench), _) => (bench.text.clone(), bench.choices(), bench.timeline.position()),
            _ => (typed.into(), Choices::default(), 0),
        };
        let Settings { strategy, criteria, .. } = self.settings;
        let run = RunName { problem: &problem, strategy, criteria };
        Session {
            title: self.title.clone(),
            notes: self.lesson.notes.iter().map(|note| note.within(run)).collect(),
            practice: self.practice.clone(),
            draft: (typed != problem).then(|| typed.into()),
            problem,
            position,
            settings: self.settings,
            choices,
            view: View {
                focus: self.focus,
                zoom: self.zoom,
                presenter: self.lesson.presenting,
                stages: self.story.chosen,
                stage: (self.story.place > 0)
                    .then(|| self.story.place.saturating_add(1).min(i32::MAX as usize)),
                staircase: self.panes.staircase.view(),
            },
        }
    }

    /// Waits briefly for the work of earlier keys.
    pub(crate) fn settle(&mut self) {
        self.take_in(TYPE_AHEAD);
    }

    fn take_in(&mut self, patience: Duration) {
        self.take_in_text(patience);
        self.story.refresh(
            &self.workers,
            self.bench.as_ref().map(|bench| &bench.problem),
            self.settings.pace,
        );
        self.follow_notes();
        let of_layers = self.layers.iter_mut().flat_map(|layer| layer.timelines_mut());
        let timelines = self.bench.iter_mut().map(|bench| &mut bench.timeline).chain(of_layers);
        if let Some(halt) = timelines.fold(None, |halt, run| run.refresh(patience).or(halt)) {
            self.warn(format!("The run cannot go on: {halt}."));
        }
        self.follow_notes();
        if let Some(finished) = self.finished() {
            self.basis = Some(finished.basis.clone());
            return;
        }
        let basis = self.bench.as_ref().and_then(Bench::basis);
        if self.basis.as_deref() != basis.as_ref() {
            self.basis = basis.map(Arc::new);
        }
    }

    /// Runs the text that was submitted, once it has been read.
    fn take_in_text(&mut self, patience: Duration) {
        let Some(submission) = self.panes.input.take_submission(&self.workers, patience) else {
            return;
        };
        match submission.problem {
            Ok(problem)
                if self
                    .bench
                    .as_mut()
                    .is_some_and(|bench| bench.carry_on(&submission.text, &problem)) => {}
            Ok(problem) => {
                let (choices, position) = submission.resume;
                self.panes.trace.forget_selection();
                self.bench = Some(Bench::start(
                    &self.workers,
                    submission.text,
                    problem,
                    self.settings,
                    choices,
                    position,
                ));
            }
            Err(reason) if self.bench.is_some() => {
                self.warn(format!("The last good run is kept. {reason}"))
            }
            Err(_) if submission.is_opening => self.focus = Pane::Input,
            Err(_) if submission.text.trim().is_empty() => {}
            Err(reason) => self.warn(format!("Not run; press 1 to edit. {reason}")),
        }
    }

    /// Takes in what the workers have finished, and starts what the next frame needs.
    pub(crate) fn refresh(&mut self) {
        self.take_in(MOMENT);
        self.panes.refresh(
            &self.workers,
            self.bench.as_ref(),
            self.basis.as_ref(),
            self.story.guide.as_ref(),
        );
        for index in (0..self.layers.len()).rev() {
            self.with_layer(index, |layer, app| layer.refresh(app));
        }
    }
}
