//! The Input pane: the editor, the errors in its text, and how the text was read.
//!
//! The text is read on every change, but runs only when submitted, so that the half-typed
//! polynomials on the way to an edit never replace the run.

use std::sync::Arc;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::problem::{self, Diagnostic, Overrides, Problem, Setting};
use crate::report::layout::{Layout, Line};
use crate::report::topics::guide;
use crate::report::{Marked, Rich, Tone, math, rich};
use crate::session::{Choices, Session};
use crate::topics::Depth;
use crate::workbench::editor::{Editor, Mark};
use crate::workbench::layers::Nav;
use crate::workbench::look::{Look, split_top};
use crate::workbench::work::{Job, MOMENT, Workers};

type Reading = Result<Arc<Problem>, Vec<Diagnostic>>;

fn said(diagnostic: &Diagnostic) -> String {
    format!("Line {}: {}", diagnostic.line, diagnostic.message)
}

/// A text that is to be run.
pub(crate) struct Submission {
    pub(crate) text: String,
    /// The problem, or a sentence on why there is none.
    pub(crate) problem: Result<Arc<Problem>, String>,
    /// The choices and the position that a new run starts with.
    pub(crate) resume: (Choices, u64),
    /// Whether it comes from a file that is being opened, and not from the editor.
    pub(crate) is_opening: bool,
}

pub(crate) struct InputPane {
    pub(crate) editor: Editor,
    /// A session whose problem is still being read.
    pub(crate) opening: Option<Session>,
    /// The opened session, if its problem could not be read.
    stranded: Option<Session>,
    reading: Option<(String, Job<Reading>)>,
    /// How deep that reading goes. A topic's ideal is only built for a text that is submitted.
    depth: Depth,
    submitted: bool,
    /// The first line shown without the focus, once the wheel has chosen one.
    scrolled: Option<usize>,
    /// The first line that was last shown without the focus.
    top: usize,
}

impl InputPane {
    pub(crate) fn opening(session: Session) -> Self {
        let editor = Editor::new(session.draft.as_ref().unwrap_or(&session.problem));
        Self {
            editor,
            opening: Some(session),
            stranded: None,
            reading: None,
            depth: Depth::RingOnly,
            submitted: true,
            scrolled: None,
            top: 0,
        }
    }

    /// An opened session that does not run, while saving the editor's text alone would lose some of it.
    pub(crate) fn stranded(&self) -> Option<&Session> {
        let is_whole =
            |session: &&Session| session.draft.is_some() || session.problem == self.editor.text();
        self.stranded.as_ref().filter(is_whole)
    }

    /// Scrolls the text while the pane is without the focus.
    pub(crate) fn scroll(&mut self, nav: Nav) {
        self.top = nav.from(self.top, self.editor.text().lines().count(), 1);
        self.scrolled = Some(self.top);
    }

    pub(crate) fn submit(&mut self) {
        self.submitted = true;
        // A reading that was stopped gets another try.
        self.reading.take_if(|(_, job)| matches!(job.result(), Some(Err(_))));
    }

    /// Keeps the reading up to date, and gives it out once if it was submitted.
    pub(crate) fn take_submission(
        &mut self,
        workers: &Workers,
        patience: Duration,
    ) -> Option<Submission> {
        let text = self.opening.as_ref().map_or(self.editor.text(), |session| &session.problem);
        let is_whole = self.depth == Depth::Ideal
            || matches!(self.reading(), Some(Ok(problem)) if problem.topic.is_none());
        let is_stale = self.reading.as_ref().is_none_or(|(known, _)| known != text);
        if is_stale || self.submitted && !is_whole {
            self.depth = if self.submitted { Depth::Ideal } else { Depth::RingOnly };
            let overrides = Overrides { depth: self.depth, ..Overrides::default() };
            let copy = text.to_owned();
            let job = workers
                .start(move |monitor| Ok(problem::read(&copy, &overrides, monitor).map(Arc::new)));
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
            Ok(Err(faults)) => Err(faults.first().map(said).unwrap_or_default()),
            Err(halt) => Err(format!("The text was not read: {halt}.")),
        };
        self.submitted = false;
        let opened = self.opening.take();
        if problem.is_err() && opened.is_some() {
            self.stranded = opened.clone();
        }
        let is_opening = opened.is_some();
        let resume = opened.map(|session| (session.choices, session.position)).unwrap_or_default();
        Some(Submission { text: text.clone(), problem, resume, is_opening })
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
            Some(Ok(problem)) if let Some(warning) = problem.warnings.first() => {
                format!("warning, line {}", warning.line)
            }
            _ => String::new(),
        }
    }

    pub(crate) fn draw(&mut self, buffer: &mut Buffer, area: Rect, look: &Look, focused: bool) {
        let height = usize::from(area.height);
        let is_wrong = matches!(self.reading(), Some(Err(_)));
        if focused {
            self.scrolled = None;
        } else if !is_wrong && self.editor.text().lines().nth(height).is_some() {
            return self.draw_excerpt(buffer, area, look);
        }
        let (heading, lines) = self.verdict(look.layout(area, 8));
        let spare = height.saturating_sub(self.editor.text().lines().count() + 1);
        let room = if focused { spare.max(height * 45 / 100) } else { spare };
        let shown = if room < 3 { 0 } else { room.min(lines.len() + 1) };
        let (editor, below) = split_top(area, height - shown);
        self.editor.draw(buffer, editor, &look.theme, focused);
        let below = look.rule(buffer, below, heading);
        look.lines(buffer, below, &lines);
    }

    /// Where not all lines fit, the polynomials come first: the header already shows the settings.
    fn draw_excerpt(&mut self, buffer: &mut Buffer, area: Rect, look: &Look) {
        let lines = self.editor.text().lines();
        let is_preamble = |line: &&str| {
            let is_setting = |word| {
                [Setting::Field, Setting::Vars, Setting::Order]
                    .iter()
                    .any(|setting| setting.keyword() == word)
            };
            line.split_whitespace()
                .next()
                .is_none_or(|word| word.starts_with('#') || is_setting(word))
        };
        let first = self.scrolled.unwrap_or_else(|| lines.clone().take_while(is_preamble).count());
        self.top = first.min(lines.clone().count().saturating_sub(area.height.into()));
        for (line, row) in lines.skip(self.top).zip(area.rows()) {
            let mut shown: String = line.chars().take(usize::from(row.width) + 1).collect();
            if shown.width() > row.width.into() {
                shown = shown
                    .chars()
                    .take(usize::from(row.width).saturating_sub(1))
                    .chain(['…'])
                    .collect();
            }
            buffer.set_stringn(row.x, row.y, shown, row.width.into(), look.theme.text);
        }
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
                let topic = problem.topic.as_ref().map(|topic| guide(topic, ring));
                let has_ideal =
                    problem.no_ideal().is_none() && (topic.is_none() || self.depth == Depth::Ideal);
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
                let warnings = problem
                    .warnings
                    .iter()
                    .flat_map(|warning| layout.wrap(&Rich::toned(said(warning), Tone::Warning)));
                (
                    "Read as",
                    warnings
                        .chain(topic.iter().flat_map(|guide| layout.wrap(&guide.summary().into())))
                        .chain(
                            has_ideal
                                .then(|| layout.clipped(&rich![Rich::toned(summary, Tone::Dim)])),
                        )
                        .chain(generators)
                        .collect(),
                )
            }
        }
    }
}
