//! Practice mode: the student answers, and the tutor accepts or diagnoses.
//!
//! The session keeps the accepted answers as text, and reopening plays them again.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::View;
use crate::algebra::Ring;
use crate::control::{Halt, Monitor};
use crate::document::layout::Line;
use crate::document::{Block, Rich, Tone, math, rich};
use crate::groebner::practice::{Practice, Question};
use crate::groebner::{Element, Letter, Outcome, SkipReason};
use crate::problem::Overrides;
use crate::report::{explain, practice as tutor};
use crate::session::PracticeRecord;
use crate::syntax::{read_answer, write_answer};
use crate::topics::CATALOGUE;
use crate::workbench::model::Basis;
use crate::workbench::panes::diagram::{Diagram, Highlights};
use crate::workbench::widgets::{Editor, Painter, split_left, split_top};
use crate::workbench::workers::{Job, Work, Workers};

pub(crate) const TITLE: &str = "Practice";

/// A key waits this long for the verdict, so that answers typed ahead meet the right question.
const TYPE_AHEAD: Duration = Duration::from_millis(150);

/// What the worker made of the latest request.
enum Verdict {
    Replayed(Practice, usize),
    Right(Practice, String),
    Wrong(Rich),
    Unread(String),
    Hint(Rich),
}

pub(crate) struct PracticeView {
    workers: Workers,
    record: PracticeRecord,
    practice: Option<Practice>,
    editor: Editor,
    job: Option<Job<Verdict>>,
    /// The tutor's last words, under a title.
    feedback: Option<(Rich, Rich)>,
    hints_taken: usize,
    diagram: Diagram,
}

/// The state after as many of the answers as still hold, and how many those are.
fn replay(record: &PracticeRecord, monitor: &Monitor) -> Result<Verdict, Halt> {
    let Ok(problem) = CATALOGUE.read(&record.problem, &Overrides::default(), monitor) else {
        monitor.check()?;
        return Ok(Verdict::Unread(
            "the saved practice has no readable problem; press Ctrl-N for a new exercise".into(),
        ));
    };
    let mut practice = Practice::new(&problem.ring, &problem.generators)?;
    for (played, text) in record.answers.iter().enumerate() {
        let is_right = match read_answer(text, &practice, monitor) {
            Ok(answer) => practice.answer(answer)?.is_ok(),
            Err(_) => false,
        };
        monitor.check()?;
        if !is_right {
            return Ok(Verdict::Replayed(practice, played));
        }
    }
    Ok(Verdict::Replayed(practice, record.answers.len()))
}

impl PracticeView {
    pub(crate) fn start(workers: &Workers, record: PracticeRecord) -> Self {
        let mut view = Self {
            workers: workers.clone(),
            record,
            practice: None,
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
        self.ask(Box::new(move |monitor| replay(&record, monitor)));
    }

    fn ask(&mut self, work: Work<Verdict>) {
        self.job.insert(self.workers.start(work)).wait(TYPE_AHEAD);
        self.refresh();
    }

    /// Hands the typed text to the tutor.
    pub(crate) fn answer(&mut self) {
        let typed = self.editor.text().trim().to_owned();
        let Some(mut practice) = self.practice.clone() else { return };
        if practice.question == Question::Finished || self.job.is_some() || typed.is_empty() {
            return;
        }
        self.ask(Box::new(move |monitor| {
            let answer = match read_answer(&typed, &practice, monitor) {
                Ok(answer) => answer,
                Err(reason) => return Ok(Verdict::Unread(reason)),
            };
            let text = write_answer(&answer);
            Ok(match practice.answer(answer)? {
                Ok(()) => Verdict::Right(practice, text),
                Err(mistake) => Verdict::Wrong(tutor::diagnosis(&practice, &mistake)),
            })
        }));
    }

    pub(crate) fn hint(&mut self) {
        let Some(practice) = self.practice.clone().filter(|_| self.job.is_none()) else { return };
        if self.hints_taken < tutor::HINTS {
            self.hints_taken += 1;
            self.record.hints = self.record.hints.saturating_add(1);
        }
        let stage = self.hints_taken;
        self.ask(Box::new(move |_| tutor::hint(&practice, stage).map(Verdict::Hint)));
    }

    pub(crate) fn take_back(&mut self) {
        self.record.answers.pop();
        self.replay();
    }

    fn advance_to(&mut self, practice: Practice) {
        self.practice = Some(practice);
        self.hints_taken = 0;
    }

    fn take_in(&mut self, verdict: Verdict) {
        let titled = |title: &str, tone, text| Some((Rich::toned(title, tone), text));
        self.feedback = match verdict {
            Verdict::Replayed(practice, played) => {
                let lost = self.record.answers.len().saturating_sub(played);
                self.record.answers.truncate(played);
                self.advance_to(practice);
                let text = format!("The last {lost} saved answers do not fit this problem.");
                titled("!", Tone::Warning, text.into()).filter(|_| lost > 0)
            }
            Verdict::Right(practice, text) => {
                self.record.answers.push(text);
                let praise = tutor::praise(&practice);
                self.advance_to(practice);
                self.editor = Editor::prompt("");
                titled("✓", Tone::Good, praise)
            }
            Verdict::Wrong(diagnosis) => {
                self.record.mistakes = self.record.mistakes.saturating_add(1);
                titled("×", Tone::Warning, diagnosis)
            }
            Verdict::Unread(reason) => {
                titled("?", Tone::Warning, format!("Not read: {reason}.").into())
            }
            Verdict::Hint(hint) => {
                titled(&format!("Hint {}/{}", self.hints_taken, tutor::HINTS), Tone::Heading, hint)
            }
        };
    }

    fn draw_dialogue(&mut self, painter: &mut Painter<'_>, area: Rect) {
        let mistakes = explain::count(self.record.mistakes, "mistake");
        let score = format!("{mistakes}, {}", explain::count(self.record.hints, "hint"));
        let inside = painter.frame(area, "Your turn", &score, true);
        let layout = painter.layout(inside, 12);
        let (question, how) = self.practice.as_ref().map_or((rich![], ""), tutor::question);
        let mut rest = painter.lines(inside, &layout.block(&Block::Heading(question)));
        if self.practice.as_ref().is_some_and(|practice| practice.question != Question::Finished) {
            rest = painter.field(rest, &mut self.editor);
        }
        rest = painter.paragraph(rest, &Rich::toned(how, Tone::Dim));
        if let Some((title, text)) = &self.feedback {
            let lines = layout.labelled(title, text, layout.unwrapped(title).width() + 1);
            painter.lines(split_top(rest, 1).1, &lines);
        }
    }
}

/// The basis, the pairs dealt with and the work in hand, of which the end matters most.
fn board(practice: &Practice, painter: &Painter<'_>, area: Rect) -> Vec<Line> {
    let layout = painter.layout(area, 12);
    // Leading terms are not picked out, and waiting pairs not listed: finding them is the exercise.
    let named =
        |element: &Element| (explain::name(element.id, Letter::G), (&element.polynomial).into());
    let mut lines = layout.block(&Block::List(practice.elements.iter().map(named).collect()));
    let treated = practice.treated.iter().map(|&(pair, outcome)| {
        let result = match outcome {
            Outcome::Zero => "→0".into(),
            Outcome::Added(new) => format!("→g{}", new.number()),
            Outcome::Skipped(SkipReason::Product) => ":coprime".into(),
            Outcome::Skipped(SkipReason::Chain { via }) => format!(":chain(g{})", via.number()),
        };
        rich![explain::pair_name(pair, Letter::G), math(result)]
    });
    let mut work: Vec<(Rich, Rich)> = Vec::new();
    for (by, polynomial) in &practice.working {
        let label = match (by, &practice.question) {
            (None, Question::Divisor { pair, .. } | Question::Rest { pair, .. }) => {
                explain::s_name(*pair, Letter::G)
            }
            _ => rich!["by ", Rich::joined(by.map(|by| explain::name(by, Letter::G)), "")],
        };
        work.push((label, polynomial.into()));
    }
    let mut done =
        layout.labelled(&Rich::toned("Done", Tone::Dim), &Rich::joined(treated, "  "), 6);
    done.retain(|_| !practice.treated.is_empty());
    let room = usize::from(area.height).saturating_sub(lines.len() + 1);
    work.drain(..work.len().saturating_sub(room.max(1)));
    let work = layout.block(&Block::List(work));
    if room > done.len() + work.len() && !done.is_empty() {
        lines.push(Line::default());
        lines.extend(done);
    } else if work.is_empty() {
        lines.extend(done);
    }
    lines.extend((room > 0).then(Line::default));
    lines.extend(work);
    lines.split_off(lines.len().saturating_sub(area.height.into()))
}

impl View for PracticeView {
    fn draw(&mut self, painter: &mut Painter<'_>, area: Rect) {
        let (top, dialogue) = split_top(area, usize::from(area.height).saturating_sub(8));
        let share = if top.width < 60 { 100 } else { 62 };
        let (left, right) = split_left(top, usize::from(top.width) * share / 100);
        let inside = painter.frame(left, "Practice", "", false);
        if let Some(practice) = &self.practice {
            painter.lines(inside, &board(practice, painter, inside));
        }
        let inside = painter.frame(right, "Staircase", "", false);
        self.diagram.draw(painter, inside, false);
        self.draw_dialogue(painter, dialogue);
    }

    fn title(&self) -> &'static str {
        TITLE
    }

    fn status(&self) -> String {
        "practice".into()
    }

    fn ring(&self) -> Option<&Ring> {
        self.practice.as_ref().map(|practice| &practice.ring)
    }

    fn refresh(&mut self) {
        if let Some(job) = self.job.take_if(|job| job.task.poll()) {
            let verdict = job.task.finish();
            self.take_in(verdict.unwrap_or_else(|halt| Verdict::Unread(halt.to_string())));
        }
        if let Some(practice) = &self.practice {
            let complete = practice.question == Question::Finished;
            let elements = practice.elements.clone();
            let basis =
                Basis { ring: practice.ring.clone(), letter: Letter::G, elements, complete };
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
