//! One model of a result, laid out for the terminal or written as JSON, Markdown, LaTeX or a figure.

pub(crate) mod ascii;
mod blocks;
pub(crate) mod boxes;
pub(crate) mod bulk;
mod csv;
pub(crate) mod figure;
mod format;
pub(crate) mod json;
mod latex;
pub(crate) mod layout;
mod markdown;
pub(crate) mod network;
pub(crate) mod notation;
mod report;
mod rich;
pub(crate) mod series;
pub(crate) mod sketch;
#[cfg(test)]
mod tests;
pub(crate) mod tex;
pub(crate) mod text;

pub(crate) use self::blocks::{Block, Document, WorkingLine};
pub(crate) use self::format::{Extent, Format};
pub(crate) use self::notation::Notation;
pub(crate) use self::report::{Report, Sink, document_of};
pub(crate) use self::rich::{Marked, Piece, Rich, Tone, math, rich, sentence};
