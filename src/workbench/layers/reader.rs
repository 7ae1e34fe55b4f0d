//! A popup that scrolls through a document, and shows progress while the document is being made.

use std::sync::{Arc, OnceLock};

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Flow, Layer, Nav};
use crate::report::layout::{Fold, Layout, Line};
use crate::report::{Document, Rich, Tone, progress};
use crate::workbench::app::App;
use crate::workbench::commands::Scope;
use crate::workbench::look::centred;
use crate::workbench::work::{Derived, Job};

const FOLDED: Fold = Fold { terms: 40, digits: 40 };
const UNFOLDED: Fold = Fold { terms: 5000, digits: 5000 };
const WIDEST: usize = 124;

pub(crate) struct Reader {
    title: String,
    job: Job<Document>,
    document: Option<Arc<Document>>,
    lines: Derived<Layout, Vec<Line>>,
    /// The text of a problem that goes with the document, which its job may give early.
    problem: Arc<OnceLock<String>>,
    unfolded: bool,
    scroll: usize,
    /// How many lines the last frame showed.
    page: usize,
}

impl Reader {
    pub(crate) fn new(title: String, job: Job<Document>) -> Self {
        Self {
            title,
            job,
            document: None,
            lines: Derived::default(),
            problem: Arc::default(),
            unfolded: false,
            scroll: 0,
            page: 1,
        }
    }

    pub(crate) fn with_problem(self, problem: Arc<OnceLock<String>>) -> Self {
        Self { problem, ..self }
    }

    pub(crate) fn problem(&self) -> Option<&String> {
        self.problem.get()
    }

    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    /// The title and the text, once that is made.
    pub(crate) fn document(&self) -> Option<(String, Arc<Document>)> {
        Some((self.title.clone(), self.document.clone()?))
    }

    /// Whether there is more than one page.
    pub(crate) fn scrolls(&self) -> bool {
        self.lines.value().is_some_and(|lines| lines.len() > self.page)
    }

    /// Whether anything is folded, or could be again.
    pub(crate) fn folds(&self) -> bool {
        let is_cut = |line: &Line| {
            line.0.iter().any(|(text, _)| text.ends_with(" more") || text.contains(" digits"))
        };
        self.unfolded
            || self
                .lines
                .value()
                .is_some_and(|lines| lines.iter().skip(self.scroll).take(self.page).any(is_cut))
    }

    pub(crate) fn toggle_folding(&mut self) {
        self.unfolded = !self.unfolded;
    }
}

impl Layer for Reader {
    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, area: Rect) {
        let look = &app.look;
        let width = usize::from(area.width).min(WIDEST);
        let fold = Some(if self.unfolded { UNFOLDED } else { FOLDED });
        let layout = Layout { width: width.saturating_sub(4), notation: look.notation, fold };
        if let Some(document) = self.document.clone() {
            self.lines.update(
                &app.workers,
                layout,
                move |layout, _| Ok(layout.document(&document)),
            );
        }
        let note = layout.wrap(&match self.job.result() {
            Some(Err(halt)) => Rich::toned(format!("No answer: {halt}."), Tone::Warning),
            _ => Rich::toned(
                format!(
                    "Working… {}",
                    self.job.progress().as_ref().map(progress::describe).unwrap_or_default()
                ),
                Tone::Dim,
            ),
        });
        let lines = self.lines.value().unwrap_or(&note);
        let widest = lines.iter().take(500).map(Line::width).max().unwrap_or(0);
        let snug = if lines.len() > 500 {
            width
        } else {
            (widest + 4).max(self.title.len() + 4).max(60).min(width)
        };
        let outline = centred(area, snug, lines.len() + 2);
        self.page = usize::from(outline.height).saturating_sub(2).max(1);
        self.scroll = self.scroll.min(lines.len().saturating_sub(self.page));
        let footer = match lines.len() > self.page {
            true => {
                format!("lines {}-{} of {}", self.scroll + 1, self.scroll + self.page, lines.len())
            }
            false => String::new(),
        };
        let inside = look.frame(buffer, outline, &self.title, &footer, true);
        look.lines(buffer, inside, &lines[self.scroll..]);
    }

    fn scopes(&self) -> Vec<Scope> {
        vec![Scope::Reader, Scope::Popup]
    }

    fn refresh(&mut self, _: &mut App) -> Flow {
        if let (None, Some(Ok(document))) = (&self.document, self.job.poll()) {
            self.document = Some(Arc::new(document.clone()));
        }
        Flow::Stay
    }

    fn navigate(&mut self, nav: Nav, _: &mut App) -> Flow {
        self.scroll = nav.from(
            self.scroll,
            self.lines.value().map_or(0, Vec::len),
            self.page.saturating_sub(1).max(1),
        );
        Flow::Stay
    }
}
