//! Chooses the format of a result and sends it to stdout.

use std::io::{self, BufWriter, IsTerminal, Write};

use super::failure::Failure;
use crate::report::results::Report;
use crate::report::text::{self, Style};
use crate::report::{Notation, json};

#[derive(clap::Args)]
pub(super) struct Output {
    /// Print one JSON object
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Write x^2*y for x²y on a terminal too
    #[arg(long, help_heading = "Output")]
    ascii: bool,
}

impl Output {
    pub(super) fn print(&self, report: &dyn Report) -> Result<(), Failure> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let written = if self.json {
            json::write(report, &mut out)
        } else {
            text::write(report, self.style(), &mut out)
        };
        written.and_then(|()| out.flush()).map_err(Failure::Output)
    }

    /// A file or a pipe gets plain text that other programs can read.
    fn style(&self) -> Style {
        if !io::stdout().is_terminal() {
            return Style { notation: Notation::Ascii, width: None, colour: false };
        }
        let dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        let columns = crossterm::terminal::size().map_or(0, |(columns, _)| usize::from(columns));
        Style {
            notation: if self.ascii || dumb { Notation::Ascii } else { Notation::Unicode },
            width: Some(if columns == 0 { 80 } else { columns.max(20) }),
            colour: !dumb && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
        }
    }
}
