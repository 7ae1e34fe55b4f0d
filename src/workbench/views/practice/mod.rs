//! Practice and drills: the student answers, and the tutor accepts or diagnoses.
//!
//! The session keeps the accepted answers as text, and reopening plays them again.

mod board;

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::View;
use crate::algebra::Ring;
use crate::control::Halt;

use crate::document::{Block, Document, Rich, Tone, rich};
use crate::groebner::practice::{Drill, Practice};
use crate::report::practice::HINTS;
use crate::report::tutor::{Assignment, Verdict};
use crate::report::{drill, explain};
use crate::session::{PracticeRecord, Replayed};
use crate::topics::CATALOGUE;
use crate::workbench::model::Basis;
use crate::workbench::panes::diagram::{Diagram, Highlights};
use crate::workbench::widgets::{Editor, Painter, split_left, split_top};
use crate::workbench::workers::{Job, Work, Workers};

pub(crate) const TITLE: &str = "Practice";

/// A key waits this long for the verdict, so that answers typed ahead meet the right question.
const TYPE_AHEAD: Duration = Duration::from_millis(150);

/// What the worker made of the latest request. A document is what the next question is about.
enum News {
    Replayed(Replayed, Document),
    Answered(Verdict, Assignment, Document),
    Hint(Rich),
}

pub(crate) struct PracticeView {
    workers: Workers,
    record: PracticeRecord,
    assignment: Option<Assignment>,
    given: Document,
    editor: Editor,
    job: Option<Job<News>>,
    /// The tutor's last words, under a title.
    feedback: Option<(Rich, Rich)>,
    hints_taken: usize,
    diagram: Diagram,
}

impl PracticeView {
    pub(crate) fn start(workers: &Workers, record: PracticeRecord) -> Self {
        let mut view = Self {
            workers: workers.clone(),
            record,
            assignment: None,
            given: Document::default(),
            editor: Editor::prompt(""),
            job: None,
            feedback: None,
            hints_taken: 0,
            diagram: Diagram::default(),
        };
        view.replay();
        view
    }

    fn replay(&mut self) {
        let record = self.record.clone();
        self.ask(Box::new(move |monitor| {
            let replayed = record.replay(&CATALOGUE, monitor)?;
            let given = replayed.assignment.given(monitor)?;
            Ok(News::Replayed(replayed, given))
        }));
    }

    fn ask(&mut self, work: Work<News>) {
        self.job.insert(self.workers.start(work)).wait(TYPE_AHEAD);
        self.refresh();
    }

    /// A copy for a worker, if a question is open and no worker has one.
    fn awaiting(&self) -> Option<Assignment> {
        self.assignment.clone().filter(|assignment| !assignment.is_finished() && self.job.is_none())
    }

    /// Hands the typed text to the tutor.
    pub(crate) fn answer(&mut self) {
        let typed = self.editor.text().trim().to_owned();
        let Some(mut assignment) = self.awaiting().filter(|_| !typed.is_empty()) else { return };
        self.ask(Box::new(move |monitor| {
            let verdict = assignment.respond(&typed, monitor)?;
            let given = assignment.given(monitor)?;
            Ok(News::Answered(verdict, assignment, given))
        }));
    }

    pub(crate) fn hint(&mut self) {
        let Some(assignment) = self.awaiting() else { return };
        if self.hints_taken < HINTS {
            self.hints_taken += 1;
            self.record.hints = self.record.hints.saturating_add(1);
        }
        let stage = self.hints_taken;
        self.ask(Box::new(move |monitor| assignment.hint(stage, monitor).map(News::Hint)));
    }

    pub(crate) fn take_back(&mut self) {
        self.record.answers.pop();
        self.replay();
    }

    fn advance_to(&mut self, assignment: Assignment, given: Document) {
        self.assignment = Some(assignment);
        self.given = given;
        self.hints_taken = 0;
    }

    fn take_in(&mut self, news: Result<News, Halt>) {
        let titled = |title: &str, tone, text| Some((Rich::toned(title, tone), text));
        self.feedback = match news {
            Ok(News::Replayed(Replayed { assignment, played }, given)) => {
                let lost = self.record.answers.len().saturating_sub(played);
                self.record.answers.truncate(played);
                self.advance_to(assignment, given);
                let text = format!("The last {lost} saved answers do not fit this problem.");
                titled("!", Tone::Warning, text.into()).filter(|_| lost > 0)
            }
            Ok(News::Answered(Verdict::Right { kept, praise }, assignment, given)) => {
                self.record.answers.push(kept);
                self.advance_to(assignment, given);
                self.editor = Editor::prompt("");
                titled("✓", Tone::Good, praise)
            }
            Ok(News::Answered(Verdict::Wrong(diagnosis), ..)) => {
                self.record.mistakes = self.record.mistakes.saturating_add(1);
                titled("×", Tone::Warning, diagnosis)
            }
            Err(halt) if self.assignment.is_none() => titled(
                "!",
                Tone::Warning,
                format!("Cannot start: {halt}. Ctrl-N brings a new exercise.").into(),
            ),
            Err(halt) => titled("?", Tone::Warning, format!("Not checked: {halt}.").into()),
            Ok(News::Answered(Verdict::Unread(reason), ..)) => {
                titled("?", Tone::Warning, format!("Not read: {reason}.").into())
            }
            Ok(News::Hint(hint)) => {
                titled(&format!("Hint {}/{}", self.hints_taken, HINTS), Tone::Heading, hint)
            }
        };
    }

    fn draw_dialogue(&mut self, painter: &mut Painter<'_>, area: Rect) {
        let mistakes = explain::count(self.record.mistakes, "mistake");
        let score = format!("{mistakes}, {}", explain::count(self.record.hints, "hint"));
        let inside = painter.frame(area, "Your turn", &score, true);
        let layout = painter.layout(inside, 12);
        let (question, how) = self.assignment.as_ref().map_or((rich![], ""), Assignment::question);
        let mut rest = painter.lines(inside, &layout.block(&Block::Heading(question)));
        if self.assignment.as_ref().is_some_and(|assignment| !assignment.is_finished()) {
            rest = painter.field(rest, &mut self.editor);
        }
        rest = painter.paragraph(rest, &Rich::toned(how, Tone::Dim));
        if let Some((title, text)) = &self.feedback {
            let lines = layout.labelled(title, text, layout.unwrapped(title).width() + 1);
            // The blank line gives way to a long diagnosis.
            let gap = usize::from(lines.len() < rest.height.into());
            painter.lines(split_top(rest, gap).1, &lines);
        }
    }
}

/// The board on the left, and on the right the room that is left, if the screen is wide enough.
fn columns(area: Rect) -> (Rect, Rect) {
    let share = if area.width < 60 { 100 } else { 62 };
    split_left(area, usize::from(area.width) * share / 100)
}

fn draw_run(practice: &Practice, diagram: &mut Diagram, painter: &mut Painter<'_>, area: Rect) {
    let (left, right) = columns(area);
    let title = if practice.is_textbook() { "Practice, by the book" } else { TITLE };
    let inside = painter.frame(left, title, "", false);
    painter.lines(inside, &board::lines(practice, painter, inside));
    let inside = painter.frame(right, "Staircase", "", false);
    let (shown, all) = (practice.revealed().len(), practice.elements.len());
    if shown == 0 && all > 0 {
        let promise = "A corner appears here once you have used its leading term rightly.";
        painter.paragraph(inside, &Rich::toned(promise, Tone::Dim));
        return;
    }
    diagram.draw(painter, inside, false);
    if shown < all {
        // The last line counts the standard monomials, which the hidden corners would change.
        let last = split_top(inside, usize::from(inside.height).saturating_sub(1)).1;
        last.positions().for_each(|at| painter.buffer[at].reset());
        painter.row(
            last,
            &Rich::toned(format!("{shown} of {all} elements shown"), Tone::Dim),
            false,
        );
    }
}

fn draw_drill(set: &Drill, given: &Document, painter: &mut Painter<'_>, area: Rect) {
    let (left, right) = columns(area);
    let place =
        format!("question {} of {}", (set.solved + 1).min(set.items.len()), set.items.len());
    let title = format!("Drill: {}, seed {}", set.set.kind.name(), set.set.seed);
    let answers = set.items.iter().zip(1..).map(|(item, number)| match number <= set.solved {
        true => (Rich::toned(format!("{number} ✓"), Tone::Good), drill::solution(item)),
        false => (Rich::toned(number.to_string(), Tone::Dim), rich![]),
    });
    let answers = Document::default().list(answers);
    let panes = match set.current() {
        Some(_) => vec![(left, &*title, &*place, given), (right, "Answers", "", &answers)],
        None => vec![(area, &*title, "", &answers)],
    };
    for (outline, title, footer, document) in panes {
        let inside = painter.frame(outline, title, footer, false);
        painter.lines(inside, &painter.layout(inside, 12).document(document));
    }
}

impl View for PracticeView {
    fn draw(&mut self, painter: &mut Painter<'_>, area: Rect) {
        // On a tall screen the question stays near what it asks about.
        let rows = usize::from(area.height).saturating_sub(8);
        let most = if self.record.set.is_some() { 16 } else { 32 };
        let (top, below) = split_top(area, rows.min(most));
        match &self.assignment {
            Some(Assignment::Run(practice)) => draw_run(practice, &mut self.diagram, painter, top),
            Some(Assignment::Drill(set)) => draw_drill(set, &self.given, painter, top),
            None => _ = painter.frame(top, TITLE, "", false),
        }
        self.draw_dialogue(painter, below);
    }

    fn title(&self) -> &'static str {
        TITLE
    }

    fn status(&self) -> String {
        if self.record.set.is_some() { "drill" } else { "practice" }.into()
    }

    fn ring(&self) -> Option<&Ring> {
        self.assignment.as_ref()?.ring()
    }

    fn refresh(&mut self) {
        if let Some(job) = self.job.take_if(|job| job.task.poll()) {
            self.take_in(job.task.finish());
        }
        if let Some(Assignment::Run(practice)) = &self.assignment {
            let elements = practice.revealed();
            let complete = practice.has_basis() && elements.len() == practice.elements.len();
            let basis = Basis {
                ring: practice.ring.clone(),
                letter: practice.letter(),
                elements,
                complete,
            };
            self.diagram.refresh(&self.workers, &Arc::new(basis), Highlights::default());
        }
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(&mut self.editor)
    }

    fn practice(&self) -> Option<&PracticeRecord> {
        Some(&self.record)
    }
}
