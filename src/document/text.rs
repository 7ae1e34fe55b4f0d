//! Writes a report as text, a block at a time.

use std::io::{self, Write};

use super::layout::{Layout, Line};
use super::{Block, Notation, Piece, Report, Rich, Tone};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) notation: Notation,
    /// The width of the terminal. Without one, each item of a list stays on one line.
    pub(crate) width: Option<usize>,
    /// Colours some text, for a terminal that shows colour.
    pub(crate) paint: Option<fn(&str, Tone) -> String>,
}

/// Prose is hard to read in longer lines, however wide the terminal.
const PROSE_WIDTH: usize = 88;

pub(crate) fn write(report: &dyn Report, style: Style, out: &mut dyn Write) -> io::Result<()> {
    if let Style { notation: Notation::Ascii, width: None, paint: None } = style
        && let Some(written) = report.plain_text(out)
    {
        return written;
    }
    let mut gap = false;
    report.documents(&mut |document| {
        for block in &document.blocks {
            if matches!(block, Block::Figure(_, lines) if lines.is_empty()) {
                continue;
            }
            if std::mem::replace(&mut gap, !matches!(block, Block::Heading(_))) {
                writeln!(out)?;
            }
            style.block(block, out)?;
        }
        Ok(())
    })
}

impl Style {
    /// For a file or a pipe, which other programs may read.
    pub(crate) const PLAIN: Self = Self { notation: Notation::Ascii, width: None, paint: None };

    fn layout(self, width: usize) -> Layout {
        Layout { width, notation: self.notation, fold: None }
    }

    fn block(self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let width = self.width.unwrap_or(PROSE_WIDTH);
        let lines = match block {
            Block::List(items) => return self.list(items, out),
            Block::Paragraph(_) => self.layout(width.min(PROSE_WIDTH)).block(block),

            _ => self.layout(width).block(block),
        };
        self.lines(&lines, out)
    }

    /// An item at a time: a basis may be far larger laid out than it is in memory.
    fn list(self, items: &[(Rich, Rich)], out: &mut dyn Write) -> io::Result<()> {
        let layout = self.layout(self.width.unwrap_or(usize::MAX / 4));
        let labels = items.iter().map(|(label, _)| label);
        let indent = self.layout(self.width.unwrap_or(PROSE_WIDTH)).label_width(labels);
        let direct = self.width.is_none() && self.notation == Notation::Ascii;
        for (label, value) in items {
            match &value.0[..] {
                [Piece::Polynomial(marked)] if direct => {
                    let label = layout.unwrapped(label).text();
                    let gap = if label.is_empty() { "" } else { "  " };
                    writeln!(out, "{:indent$}{}", label + gap, marked.polynomial)?;
                }
                _ => self.lines(&layout.labelled(label, value, indent), out)?,
            }
        }
        Ok(())
    }

    fn lines(self, lines: &[Line], out: &mut dyn Write) -> io::Result<()> {
        lines.iter().try_for_each(|line| {
            let Some(paint) = self.paint else {
                return writeln!(out, "{}", line.text().trim_end());
            };
            let painted: String = line.0.iter().map(|(text, tone)| paint(text, *tone)).collect();
            writeln!(out, "{painted}")
        })
    }
}
