//! The formats that a report can be written in.

use std::io::{self, Write};

use super::text::Style;
use super::{Report, csv, figure, json, latex, markdown, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Markdown,
    Latex,
    Json,
    Svg,
    Tikz,
    Csv,
}

/// Whether LaTeX comes with its preamble.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    Fragment,
}

impl Format {
    pub(crate) const ALL: [Self; 7] =
        [Self::Text, Self::Markdown, Self::Latex, Self::Json, Self::Svg, Self::Tikz, Self::Csv];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Markdown => "markdown",
            Self::Latex => "latex",
            Self::Json => "json",
            Self::Svg => "svg",
            Self::Tikz => "tikz",
            Self::Csv => "csv",
        }
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Markdown => "md",
            Self::Latex | Self::Tikz => "tex",
            Self::Json | Self::Svg | Self::Csv => self.name(),
        }
    }

    /// Whether it holds a report's figure and nothing else.
    pub(crate) fn is_figure(self) -> bool {
        matches!(self, Self::Svg | Self::Tikz)
    }

    /// The style applies to text, and the extent to LaTeX and TikZ.
    pub(crate) fn write(
        self,
        report: &dyn Report,
        style: Style,
        extent: Extent,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let figure = || report.figure().ok_or_else(|| io::Error::other("there is no figure"));
        match self {
            Self::Text => text::write(report, style, out),
            Self::Markdown => markdown::write(report, out),
            Self::Latex => latex::write(report, extent, out),
            Self::Json => json::write(report, out),
            Self::Csv => csv::write(
                &report.cells().ok_or_else(|| io::Error::other("there is no table"))?,
                out,
            ),
            Self::Svg => figure::svg::write(&figure()?, out),
            Self::Tikz => latex::write_figure(&figure()?, extent, out),
        }
    }
}
