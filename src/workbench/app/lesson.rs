//! The notes pinned to steps: which one is in force, and moving between them.

use super::App;
use crate::session::{Note, Pane, Place, RunName};
use crate::workbench::model::Move;
use crate::workbench::panes::note::{NoteBox, Pinned};

#[derive(Default)]
pub(crate) struct Lesson {
    /// Each names its own run, so that it stays right whatever the user changes.
    pub(crate) notes: Vec<Note>,
    /// The note that was shown last.
    pub(crate) page: usize,
    /// Where to go once the page's problem has been read.
    pending: Option<Place>,
    /// Whether one pane fills the screen beside the note.
    pub(crate) presenting: bool,
}

impl Lesson {
    pub(crate) fn new(notes: Vec<Note>, presenting: bool) -> Self {
        Self { notes, presenting, ..Self::default() }
    }
}

impl App {
    fn run_name(&self) -> Option<RunName<'_>> {
        Some(self.settings.run_name(&self.computation.as_ref()?.text))
    }

    fn place(&self) -> Option<Place> {
        let step = self.computation.as_ref()?.timeline.position();
        let stage = (self.topic.place as u64).saturating_add(1);
        Some(if self.topic.is_showing() { Place::Stage(stage) } else { Place::Step(step) })
    }

    /// The latest note of this run at or before the cursor. Among several at one step, the page
    /// that the user turned to.
    fn note_in_force(&self) -> Option<usize> {
        let run = self.run_name()?;
        let position = self.place()?;
        let notes = self.lesson.notes.iter().enumerate();
        let passed =
            notes.filter(|(_, note)| note.is_of(run) && position.past(note.place()).is_some());
        let distance = |&(page, note): &(usize, &Note)| {
            (position.past(note.place()), page.abs_diff(self.lesson.page))
        };
        passed.min_by_key(distance).map(|(page, _)| page)
    }

    /// The page of the note that is pinned to this very step.
    pub(crate) fn note_here(&self) -> Option<usize> {
        self.note_in_force().filter(|&page| Some(self.lesson.notes[page].place()) == self.place())
    }

    pub(super) fn follow_notes(&mut self) {
        let page = self.lesson.notes.get(self.lesson.page);
        let is_loaded = page.zip(self.run_name()).is_some_and(|(note, run)| note.is_of(run));
        if let Some(place) = self.lesson.pending.take_if(|_| is_loaded) {
            self.topic.chosen = self.topic.guide.as_ref().map(|_| matches!(place, Place::Stage(_)));
            match place {
                Place::Step(step) => self.travel(Move::Seek(step)),
                Place::Stage(stage) => self.topic.go_to(stage.saturating_sub(1) as usize),
            }
        } else if self.lesson.pending.is_none() && !self.is_moving() {
            self.lesson.page = self.note_in_force().unwrap_or(self.lesson.page);
        }
        let page = self.lesson.pending.map(|_| self.lesson.page).or(self.note_here());
        self.topic.is_veiled =
            page.and_then(|page| self.lesson.notes.get(page)).is_some_and(|note| note.predict);
    }

    /// The page that follows the cursor, if there is one.
    pub(crate) fn next_page(&self) -> Option<usize> {
        let page = self.lesson.page;
        let is_ahead =
            self.note_in_force().is_none() && self.lesson.notes.get(page)?.is_of(self.run_name()?);
        Some(page + usize::from(!is_ahead)).filter(|&next| next < self.lesson.notes.len())
    }

    /// Goes to a note: its problem, its settings, its step and its pane.
    pub(crate) fn turn_to(&mut self, page: usize) {
        let Some(note) = self.lesson.notes.get(page).cloned() else { return };
        let settings = self.settings;
        let place = note.place();
        self.settings = note.settings(settings);
        if self.settings != settings {
            self.restart();
        }
        self.panes.plot.is_shown = note.plot.is_some();
        self.panes.plot.view = note.plot.unwrap_or_default();
        if let Some(problem) = note.problem
            && self.computation.as_ref().is_none_or(|run| run.text != problem)
        {
            // Another problem starts from its own first step, even if it only adds generators.
            self.computation = None;
            self.edit_text(&problem);
        }
        self.lesson.page = page;
        self.lesson.pending = Some(place);
        self.set_focus(note.pane.unwrap_or(Pane::Trace));
        self.settle();
    }

    /// Pins a text to the current step and pane; an empty one removes the note.
    pub(crate) fn write_note(&mut self, text: &str) {
        let (Some(run), Some(place)) = (self.run_name(), self.place()) else { return };
        let (step, stage) = match place {
            Place::Step(step) => (step, None),
            Place::Stage(stage) => (0, Some(stage)),
        };
        let pane = Some(self.focus).filter(|pane| !matches!(pane, Pane::Trace | Pane::Input));
        let plot = self.panes.plot.shown();
        let note =
            Note { step, stage, text: text.into(), pane, plot, ..Note::default() }.pinned_to(run);
        let first_of_run = self.lesson.notes.iter().position(|other| other.is_of(run));
        let after = self.note_in_force().map(|page| page + 1);
        let place = after.or(first_of_run).unwrap_or(self.lesson.notes.len());
        match (self.note_here(), text.is_empty()) {
            (Some(page), true) => drop(self.lesson.notes.remove(page)),
            (Some(page), false) => {
                self.lesson.notes[page] = Note { predict: self.lesson.notes[page].predict, ..note }
            }
            (None, false) => self.lesson.notes.insert(place, note),
            (None, true) => {}
        }
        self.lesson.page = self.note_in_force().unwrap_or(0);
    }

    pub(crate) fn note_box(&self) -> NoteBox<'_> {
        let Lesson { notes, page, .. } = &self.lesson;
        let pinned = match notes.get(*page).zip(self.run_name()) {
            _ if self.note_here().is_some() => Pinned::Here,
            Some((note, run)) if note.is_of(run) => Pinned::InThisRun,
            _ => Pinned::InAnotherRun,
        };
        NoteBox { title: &self.title, notes, page: *page, pinned }
    }
}
