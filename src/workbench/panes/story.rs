//! Draws a topic's stages, results, table and picture in the panes that they fill.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::report::layout::Line;
use crate::report::topics::Viewport;
use crate::report::{Block, Document, Rich, Tone, progress, rich};
use crate::session::Pane;
use crate::workbench::look::{Look, split_top, window};
use crate::workbench::story::Story;
use crate::workbench::work::Job;

/// What a pane says in place of a value that has not come.
fn absence<T>(job: Option<&Job<T>>) -> Document {
    Document::default().paragraph(match job.and_then(Job::result) {
        Some(Err(halt)) => Rich::toned(format!("No answer: {halt}."), Tone::Warning),
        Some(Ok(_)) => rich![],
        None => Rich::toned(
            format!(
                "Working… {}",
                job.and_then(Job::progress).as_ref().map(progress::describe).unwrap_or_default()
            ),
            Tone::Dim,
        ),
    })
}

impl Story {
    pub(crate) fn title(&self, pane: Pane) -> String {
        let titles = self.guide.as_ref().map_or(["", ""], |guide| guide.pane_titles());
        match pane {
            Pane::Input | Pane::Trace => super::title(pane).into(),
            Pane::Order => "2 Results".into(),
            Pane::NormalForms => format!("4 {}", titles[0]),
            Pane::Staircase => format!("5 {}", titles[1]),
        }
    }

    pub(crate) fn footer(&self, pane: Pane) -> String {
        match pane {
            Pane::Trace if !self.all().is_empty() => {
                format!("stage {} of {}", self.place + 1, self.all().len())
            }
            _ => String::new(),
        }
    }

    /// What a pane shows, unless that is a picture.
    pub(crate) fn document(&self, pane: Pane) -> Document {
        let made = |job: Option<&Job<Document>>| {
            job.and_then(Job::value).cloned().unwrap_or_else(|| absence(job))
        };
        match (pane, self.stage()) {
            (Pane::Order, _) => made(self.results.job()),
            (Pane::NormalForms, _) => made(self.table.job()),
            (_, Some(stage)) => {
                Document::default().heading(stage.title.clone()).then(stage.body.clone())
            }
            (_, None) => absence(self.stages.job()),
        }
    }

    pub(crate) fn draw(&mut self, pane: Pane, buffer: &mut Buffer, area: Rect, look: &Look) {
        if pane == Pane::Staircase {
            // A stage without a picture keeps the one before it.
            let mut pictures = self
                .all()
                .iter()
                .take(self.place.saturating_add(1))
                .filter_map(|stage| stage.picture.as_ref());
            let viewport =
                Viewport { width: area.width.into(), height: area.height.into(), ..self.viewport };
            let lines = pictures
                .next_back()
                .filter(|_| !area.is_empty())
                .map(|picture| picture(viewport))
                .unwrap_or_default();
            look.lines(buffer, area, &look.layout(area, 12).block(&Block::Picture(lines)));
            return;
        }
        let mut lines = look.layout(area, 16).document(&self.document(pane));
        let height = usize::from(area.height);
        // The list of stages gives way to a long stage, down to nothing.
        let listed =
            (height * 2 / 5).min(height.saturating_sub(lines.len() + 1)).min(self.all().len() + 1);
        let (top, list) = split_top(
            area,
            if pane == Pane::Trace && listed >= 3 { height - listed } else { height },
        );
        let scroll = &mut self.scroll[pane as usize];
        *scroll = (*scroll).min(lines.len().saturating_sub(top.height.into()));
        lines.drain(..*scroll);
        if lines.len() > top.height.into() && top.height > 2 {
            lines[usize::from(top.height) - 1] =
                Line(vec![(look.notation.text("… Enter opens the rest"), Tone::Dim)]);
        }
        look.lines(buffer, top, &lines);
        for (place, row) in window(look.rule(buffer, list, "Stages"), self.all().len(), self.place)
        {
            let stage = &self.all()[place];
            let mark = match place.cmp(&self.place) {
                std::cmp::Ordering::Less => Rich::toned("✓ ", Tone::Good),
                std::cmp::Ordering::Equal => Rich::toned("▸ ", Tone::Heading),
                std::cmp::Ordering::Greater => "  ".into(),
            };
            look.row(
                buffer,
                row,
                &rich![mark, if stage.opens_part { "" } else { "  " }, stage.title.clone()],
                false,
            );
        }
    }
}
