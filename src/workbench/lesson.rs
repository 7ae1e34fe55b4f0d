//! The notes pinned to steps: which one is in force, moving between them, and their box.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::App;
use super::look::split_top;
use super::timeline::Move;
use crate::report::{Rich, Tone};
use crate::session::{Note, Pane, Place, RunName};

/// A line of a note is hard to read when it is longer than this.
const NOTE_WIDTH: usize = 110;

#[derive(Default)]
pub(crate) struct Lesson {
    /// Each names its own run, so that it stays right whatever the user changes.
    pub(crate) notes: Vec<Note>,
    /// The note that was shown last.
    pub(crate) page: usize,
    /// Where to go once the page's problem is on the bench.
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
        Some(RunName {
            problem: &self.bench.as_ref()?.text,
            strategy: self.settings.strategy,
            criteria: self.settings.criteria,
        })
    }

    fn place(&self) -> Option<Place> {
        let step = Place::Step(self.bench.as_ref()?.timeline.position());
        Some(if self.story.is_showing() {
            Place::Stage((self.story.place as u64).saturating_add(1))
        } else {
            step
        })
    }

    /// The latest note of this run at or before the cursor. Among several at one step, the page
    /// that the user turned to.
    fn note_in_force(&self) -> Option<usize> {
        let (run, position) = (self.run_name()?, self.place()?);
        let passed = self
            .lesson
            .notes
            .iter()
            .enumerate()
            .filter(|(_, note)| note.is_of(run) && position.past(note.place()).is_some());
        passed
            .min_by_key(|&(page, note)| {
                (position.past(note.place()), page.abs_diff(self.lesson.page))
            })
            .map(|(page, _)| page)
    }

    /// The page of the note that is pinned to this very step.
    pub(crate) fn note_here(&self) -> Option<usize> {
        self.note_in_force().filter(|&page| Some(self.lesson.notes[page].place()) == self.place())
    }

    pub(super) fn follow_notes(&mut self) {
        let page = self.lesson.notes.get(self.lesson.page);
        let is_on_bench = page.zip(self.run_name()).is_some_and(|(note, run)| note.is_of(run));
        if let Some(place) = self.lesson.pending.take_if(|_| is_on_bench) {
            self.story.chosen = self.story.guide.as_ref().map(|_| matches!(place, Place::Stage(_)));
            match place {
                Place::Step(step) => self.travel(Move::Seek(step)),
                Place::Stage(stage) => self.story.go_to(stage.saturating_sub(1) as usize),
            }
        } else if self.lesson.pending.is_none() && !self.is_moving() {
            self.lesson.page = self.note_in_force().unwrap_or(self.lesson.page);
        }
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
        let (settings, place) = (self.settings, note.place());
        self.settings.strategy = note.strategy.unwrap_or(settings.strategy);
        self.settings.criteria = note.criteria.unwrap_or(settings.criteria);
        if self.settings != settings {
            self.restart();
        }
        if let Some(problem) = note
            .problem
            .filter(|problem| self.bench.as_ref().is_none_or(|bench| bench.text != *problem))
        {
            // Another problem starts from its own first step, even if it only adds generators.
            self.bench = None;
            self.edit_text(&problem);
        }
        (self.lesson.page, self.lesson.pending) = (page, Some(place));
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
        let note = Note { step, stage, text: text.into(), pane, ..Note::default() }.pinned_to(run);
        let first_of_run = self.lesson.notes.iter().position(|other| other.is_of(run));
        let place = self
            .note_in_force()
            .map(|page| page + 1)
            .or(first_of_run)
            .unwrap_or(self.lesson.notes.len());
        match (self.note_here(), text.is_empty()) {
            (Some(page), true) => drop(self.lesson.notes.remove(page)),
            (Some(page), false) => self.lesson.notes[page] = note,
            (None, false) => self.lesson.notes.insert(place, note),
            (None, true) => {}
        }
        self.lesson.page = self.note_in_force().unwrap_or(0);
    }

    /// Draws the note at the foot of the area, and gives what is left above it.
    pub(super) fn draw_note(&self, buffer: &mut Buffer, area: Rect) -> Rect {
        let Some(note) = self.lesson.notes.get(self.lesson.page).filter(|_| area.height >= 8)
        else {
            return area;
        };
        let mut layout = self.look.layout(area, 0);
        layout.width = layout.width.saturating_sub(4).min(NOTE_WIDTH);
        let is_here = self.note_here().is_some();
        let tone = if is_here { Tone::Plain } else { Tone::Dim };
        let lines_of = |note: &Note| -> Vec<_> {
            let paragraphs =
                note.text.trim().split("\n\n").map(|paragraph| paragraph.replace('\n', " "));
            paragraphs.flat_map(|paragraph| layout.wrap(&Rich::toned(paragraph, tone))).collect()
        };
        // As tall as the tallest note nearby, so that the panes keep still from page to page.
        let nearby = self.lesson.notes.iter().skip(self.lesson.page / 32 * 32).take(32);
        let height = (nearby.map(|note| lines_of(note).len()).max().unwrap_or(1) + 2)
            .min(usize::from(area.height) / 2);
        let (above, outline) = split_top(area, usize::from(area.height) - height);
        let title = format!(
            "{} {} of {}",
            if self.title.is_empty() { "Note".into() } else { format!("{}: note", self.title) },
            self.lesson.page + 1,
            self.lesson.notes.len()
        );
        let footer = match self.run_name().is_some_and(|run| note.is_of(run)) {
            _ if is_here => String::new(),
            true => note.stage.map_or_else(
                || format!("pinned to step {}", note.step),
                |stage| format!("pinned to stage {stage}"),
            ),
            false => "written for another run: < returns to it".into(),
        };
        let inside = self.look.frame(buffer, outline, &title, &footer, false);
        self.look.lines(buffer, inside, &lines_of(note));
        above
    }
}
