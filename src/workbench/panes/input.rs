//! The Input pane: the editor, the errors in its text, and how the text was read.
//!
//! The text is read on every change, but runs only when submitted, so that the half-typed
//! polynomials on the way to an edit never replace the run.

use std::sync::Arc;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::problem::{self, Diagnostic, Overrides, Problem};
use crate::report::layout::{Layout, Line};
use crate::report::{Marked, Rich, Tone, math, rich};
use crate::session::{Choices, Session};
use crate::workbench::editor::{Editor, Mark};
use crate::workbench::look::{Look, split_top};
use crate::workbench::work::{Job, MOMENT, Workers};

type Reading = Result<Arc<Problem>, Vec<Diagnostic>>;

/// A text that is to be run.
pub(crate) struct Submission {
    pub(crate) text: String,
    /// The problem, or a sentence on why there is none.
    pub(crate) problem: Result<Arc<Problem>, String>,
    /// The choices and the position that a new run starts with.
    pub(crate) resume: (Choices, u64),
}

pub(crate) struct InputPane {
    pub(crate) editor: Editor,
    /// A session whose problem is still being read.
    pub(crate) opening: Option<Session>,
    reading: Option<(String, Job<Reading>)>,
    submitted: bool,
}

impl InputPane {
    pub(crate) fn opening(session: Session) -> Self {
        let editor = Editor::new(session.draft.as_ref().unwrap_or(&session.problem));
        Self { editor, opening: Some(session), reading: None, submitted: true }
    }

    pub(crate) fn submit(&mut self) {
        self.submitted = true;
    }

    /// Keeps the reading up to date, and gives it out once if it was submitted.
    pub(crate) fn take_submission(
        &mut self,
        workers: &Workers,
        patience: Duration,
    ) -> Option<Submission> {
        let text = self.opening.as_ref().map_or(self.editor.text(), |session| &session.problem);
        if self.reading.as_ref().is_none_or(|(known, _)| known != text) {
            let copy = text.to_owned();
            let job = workers.start(move |monitor| {
                Ok(problem::read(&copy, &Overrides::default(), monitor).map(Arc::new))
            });
            self.reading = Some((text.into(), job));
        }
        let (text, job) = self.reading.as_mut()?;
        let result =
            if self.submitted && patience > MOMENT { job.wait(patience) } else { job.poll() };
        let faults =
            result.iter().copied().flatten().filter_map(|reading| reading.as_ref().err()).flatten();
        self.editor.set_marks(faults.map(|fault| Mark {
            line: fault.line,
            column: fault.column,
            width: fault.width,
        }));
        let problem = match result.filter(|_| self.submitted)? {
            Ok(Ok(problem)) => Ok(problem.clone()),
            Ok(Err(faults)) => Err(faults
                .first()
                .map(|fault| format!("Line {}: {}", fault.line, fault.message))
                .unwrap_or_default()),
            Err(halt) => Err(format!("The text was not read: {halt}.")),
        };
        self.submitted = false;
        let opened = self.opening.take();
        // A session that cannot run leaves its text in the editor, and the draft is newer still.
        let resume = opened.map(|session| (session.choices, session.position)).unwrap_or_default();
        Some(Submission { text: text.clone(), problem, resume })
    }

    fn reading(&self) -> Option<&Reading> {
        self.reading.as_ref()?.1.value()
    }

    /// A few words for the border.
    pub(crate) fn footer(&self) -> String {
        match self.reading() {
            Some(Err(faults)) if !self.editor.text().trim().is_empty() => {
                format!("error, line {}", faults.first().map_or(1, |fault| fault.line))
            }
            _ => String::new(),
        }
    }

    pub(crate) fn draw(&mut self, buffer: &mut Buffer, area: Rect, look: &Look, focused: bool) {
        let height = usize::from(area.height);
        let (heading, lines) = self.verdict(look.layout(area, 8));
        let spare = height.saturating_sub(self.editor.text().lines().count() + 1);
        let room = if focused { spare.max(height * 45 / 100) } else { spare };
        let shown = if room < 3 { 0 } else { room.min(lines.len() + 1) };
        let (editor, below) = split_top(area, height - shown);
        self.editor.draw(buffer, editor, &look.theme, focused);
        let below = look.rule(buffer, below, heading);
        look.lines(buffer, below, &lines);
    }

    fn verdict(&self, layout: Layout) -> (&'static str, Vec<Line>) {
        match self.reading() {
            _ if self.editor.text().trim().is_empty() => {
                let example =
                    ["Type one polynomial a line, then press Esc:", "x^2 + y^2 - 1", "xy - 1/2"];
                (
                    "For example",
                    example
                        .iter()
                        .flat_map(|line| layout.wrap(&Rich::toned(*line, Tone::Dim)))
                        .collect(),
                )
            }
            None => ("Reading…", vec![Line::default()]),
            Some(Err(faults)) => {
                let at_cursor = faults.iter().find(|fault| fault.line == self.editor.cursor().0);
                let said = |fault: &Diagnostic| format!("Line {}: {}", fault.line, fault.message);
                (
                    "Not read",
                    layout.wrap(&Rich::toned(
                        at_cursor.or(faults.first()).map(said).unwrap_or_default(),
                        Tone::Warning,
                    )),
                )
            }
            Some(Ok(problem)) => {
                let ring = &problem.ring;
                let summary = format!(
                    "{}, {}, {}",
                    ring.field(),
                    ring.order(),
                    ring.names()[..ring.variables().min(40)].join(" > ")
                );
                let generators =
                    problem.generators.iter().zip(1..).take(60).flat_map(|(generator, number)| {
                        layout.labelled(
                            &math(format!("f{number}")),
                            &Marked::led(generator, Tone::Strong).into(),
                            4,
                        )
                    });
                (
                    "Read as",
                    std::iter::once(layout.clipped(&rich![Rich::toned(summary, Tone::Dim)]))
                        .chain(generators)
                        .collect(),
                )
            }
        }
    }
}
