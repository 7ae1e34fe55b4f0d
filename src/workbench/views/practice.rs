//! Practice mode: the student answers, and the tutor accepts or diagnoses.
//!
//! The session keeps the accepted answers as text, and reopening plays them again.

use std::sync::Arc;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::algebra::{Halt, Monitor, Ring};
use crate::groebner::practice::{Practice, Question};
use crate::groebner::{Outcome, SkipReason};
use crate::problem::{self, Overrides, read_answer, write_answer};
use crate::report::layout::Line;
use crate::report::{Block, Rich, Tone, explain, math, practice as tutor, rich};
use crate::session::PracticeRecord;
use crate::workbench::app::App;
use crate::workbench::bench::Basis;
use crate::workbench::commands::Scope;
use crate::workbench::editor::Editor;
use crate::workbench::layers::{Flow, Layer};
use crate::workbench::look::{Look, split_left, split_top};
use crate::workbench::panes::diagram::{Diagram, Highlights};
use crate::workbench::work::Job;

pub(crate) const SCOPE: Scope = Scope::View("Practice");

/// A key waits this long for the verdict, so that answers typed ahead meet the right question.
const TYPE_AHEAD: Duration = Duration::from_millis(150);

/// What the worker made of the latest request.
#[derive(Clone)]
enum Verdict {
    Replayed(Practice, usize),
    Right(Practice, String),
    Wrong(Rich),
    Unread(String),
    Hint(Rich),
}

pub(crate) struct PracticeView {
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
    let Ok(problem) = problem::read(&record.problem, &Overrides::default(), monitor) else {
        monitor.check()?;
        return Ok(Verdict::Unread(
            "the saved practice has no readable problem; press Ctrl-N for a new exercise".into(),
        ));
    };
    let mut practice = Practice::new(&problem.ring, &problem.generators)?;
    for (played, text) in record.answers.iter().enumerate() {
        let verdict = read_answer(text, &practice, monitor)
            .ok()
            .map(|answer| practice.answer(answer))
            .transpose()?;
        monitor.check()?;
        if verdict != Some(Ok(())) {
            return Ok(Verdict::Replayed(practice, played));
        }
    }
    Ok(Verdict::Replayed(practice, record.answers.len()))
}

impl PracticeView {
    /// Shows the session's practice.
    pub(crate) fn open(app: &mut App) {
        let mut view = Self {
            practice: None,
            editor: Editor::prompt(""),
            job: None,
            feedback: None,
            hints_taken: 0,
            diagram: Diagram::default(),
        };
        view.replay(app);
        app.open_layer(view);
    }

    fn replay(&mut self, app: &mut App) {
        let record = app.practice.clone().unwrap_or_default();
        self.ask(app, move |monitor| replay(&record, monitor));
    }

    fn ask(
        &mut self,
        app: &mut App,
        work: impl FnOnce(&Monitor) -> Result<Verdict, Halt> + Send + 'static,
    ) {
        self.job.insert(app.workers.start(work)).wait(TYPE_AHEAD);
        self.refresh(app);
    }

    pub(crate) fn hint(&mut self, app: &mut App) {
        let Some(practice) = self.practice.clone().filter(|_| self.job.is_none()) else { return };
        if let Some(record) = app.practice.as_mut().filter(|_| self.hints_taken < tutor::HINTS) {
            self.hints_taken += 1;
            record.hints = record.hints.saturating_add(1);
        }
        let stage = self.hints_taken;
        self.ask(app, move |_| tutor::hint(&practice, stage).map(Verdict::Hint));
    }

    pub(crate) fn take_back(&mut self, app: &mut App) {
        app.practice.as_mut().map(|record| record.answers.pop());
        self.replay(app);
    }

    fn take_in(&mut self, verdict: Verdict, record: &mut PracticeRecord) {
        let titled = |title: String, tone, text| Some((Rich::toned(title, tone), text));
        self.feedback = match verdict {
            Verdict::Replayed(practice, played) => {
                let lost = record.answers.len().saturating_sub(played);
                record.answers.truncate(played);
                (self.practice, self.hints_taken) = (Some(practice), 0);
                titled(
                    "!".into(),
                    Tone::Warning,
                    format!("The last {lost} saved answers do not fit this problem.").into(),
                )
                .filter(|_| lost > 0)
            }
            Verdict::Right(practice, text) => {
                record.answers.push(text);
                let praise = tutor::praise(&practice);
                (self.practice, self.hints_taken, self.editor) =
                    (Some(practice), 0, Editor::prompt(""));
                titled("✓".into(), Tone::Good, praise)
            }
            Verdict::Wrong(diagnosis) => {
                record.mistakes = record.mistakes.saturating_add(1);
                titled("×".into(), Tone::Warning, diagnosis)
            }
            Verdict::Unread(reason) => {
                titled("?".into(), Tone::Warning, format!("Not read: {reason}.").into())
            }
            Verdict::Hint(hint) => {
                titled(format!("Hint {}/{}", self.hints_taken, tutor::HINTS), Tone::Heading, hint)
            }
        };
    }

    fn draw_dialogue(&mut self, look: &Look, buffer: &mut Buffer, area: Rect, footer: &str) {
        let inside = look.frame(buffer, area, "Your turn", footer, true);
        let layout = look.layout(inside, 12);
        let (question, how) = self.practice.as_ref().map_or((rich![], ""), tutor::question);
        let mut rest = look.lines(buffer, inside, &layout.block(&Block::Heading(question)));
        if self.practice.as_ref().is_some_and(|practice| practice.question != Question::Finished) {
            let (row, below) = split_top(rest, 1);
            let (sign, field) = split_left(row, 2);
            look.row(buffer, sign, &Rich::toned(">", Tone::Heading), false);
            self.editor.draw(buffer, field, &look.theme, true);
            rest = below;
        }
        rest = look.paragraph(buffer, rest, &Rich::toned(how, Tone::Dim));
        if let Some((title, text)) = &self.feedback {
            look.lines(
                buffer,
                split_top(rest, 1).1,
                &layout.labelled(title, text, layout.unwrapped(title).width() + 1),
            );
        }
    }
}

/// The basis, the pairs dealt with and the work in hand, of which the end matters most.
fn board(practice: &Practice, look: &Look, area: Rect) -> Vec<Line> {
    let layout = look.layout(area, 12);
    // Leading terms are not picked out, and waiting pairs not listed: finding them is the exercise.
    let elements = practice
        .elements
        .iter()
        .map(|element| (explain::name(element.id), (&element.polynomial).into()));
    let mut lines = layout.block(&Block::List(elements.collect()));
    let treated = practice.treated.iter().map(|&(pair, outcome)| {
        let result = match outcome {
            Outcome::Zero => "→0".into(),
            Outcome::Added(new) => format!("→g{}", new.number()),
            Outcome::Skipped(SkipReason::Product) => ":coprime".into(),
            Outcome::Skipped(SkipReason::Chain { via }) => format!(":chain(g{})", via.number()),
        };
        rich![explain::pair_name(pair), math(result)]
    });
    let mut work: Vec<(Rich, Rich)> = (practice.working.iter())
        .map(|(by, polynomial)| {
            let label = match (by, &practice.question) {
                (None, Question::Divisor { pair, .. } | Question::Rest { pair, .. }) => {
                    explain::s_name(*pair)
                }
                _ => rich!["by ", Rich::joined(by.map(explain::name), "")],
            };
            (label, polynomial.into())
        })
        .collect();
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
    lines.extend((room > 0).then(Line::default).into_iter().chain(work));
    lines.split_off(lines.len().saturating_sub(area.height.into()))
}

impl Layer for PracticeView {
    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, area: Rect) {
        let look = &app.look;
        let (top, dialogue) = split_top(area, usize::from(area.height).saturating_sub(8));
        let (left, right) =
            split_left(top, usize::from(top.width) * if top.width < 60 { 100 } else { 62 } / 100);
        let inside = look.frame(buffer, left, "Practice", "", false);
        if let Some(practice) = &self.practice {
            look.lines(buffer, inside, &board(practice, look, inside));
        }
        let inside = look.frame(buffer, right, "Staircase", "", false);
        self.diagram.draw(buffer, inside, look, false);
        let score = |record: &PracticeRecord| {
            format!(
                "{}, {}",
                explain::count(record.mistakes, "mistake"),
                explain::count(record.hints, "hint")
            )
        };
        self.draw_dialogue(
            look,
            buffer,
            dialogue,
            &app.practice.as_ref().map(score).unwrap_or_default(),
        );
    }

    fn scopes(&self) -> Vec<Scope> {
        vec![SCOPE, Scope::Files]
    }

    fn covers_panes(&self) -> bool {
        true
    }

    fn status(&self) -> Option<String> {
        Some("practice".into())
    }

    fn ring(&self) -> Option<&Ring> {
        self.practice.as_ref().map(|practice| &practice.ring)
    }

    fn refresh(&mut self, app: &mut App) -> Flow {
        if let Some(result) = self.job.as_mut().and_then(Job::poll).cloned() {
            self.job = None;
            self.take_in(
                result.unwrap_or_else(|halt| Verdict::Unread(halt.to_string())),
                app.practice.get_or_insert_default(),
            );
        }
        if let Some(practice) = &self.practice {
            let complete = practice.question == Question::Finished;
            let basis = Basis {
                ring: practice.ring.clone(),
                elements: practice.elements.clone(),
                complete,
            };
            self.diagram.refresh(&app.workers, &Arc::new(basis), Highlights::default());
        }
        Flow::Stay
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(&mut self.editor)
    }

    fn accept(&mut self, app: &mut App) -> Flow {
        let typed = self.editor.text().trim().to_owned();
        let is_open = |practice: &Practice| {
            practice.question != Question::Finished && self.job.is_none() && !typed.is_empty()
        };
        if let Some(mut practice) = self.practice.clone().filter(is_open) {
            self.ask(app, move |monitor| {
                let answer = match read_answer(&typed, &practice, monitor) {
                    Ok(answer) => answer,
                    Err(reason) => return Ok(Verdict::Unread(reason)),
                };
                let text = write_answer(&answer);
                Ok(match practice.answer(answer)? {
                    Ok(()) => Verdict::Right(practice, text),
                    Err(mistake) => Verdict::Wrong(tutor::diagnosis(&practice, &mistake)),
                })
            });
        }
        Flow::Stay
    }
}
