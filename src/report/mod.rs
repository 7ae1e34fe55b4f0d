//! One model of a result, laid out for the terminal or written in other formats.

mod bulk;
mod document;
pub(crate) mod explain;
pub(crate) mod figure;
mod format;
pub(crate) mod json;
mod latex;
pub(crate) mod layout;
mod markdown;
pub(crate) mod notation;
pub(crate) mod peers;
pub(crate) mod practice;
pub(crate) mod progress;
pub(crate) mod results;
mod rich;
mod series;
#[cfg(test)]
mod tests;
mod tex;
pub(crate) mod text;
pub(crate) mod topics;

pub(crate) use document::{Block, Document, WorkingLine};
pub(crate) use format::{Extent, Format};
pub(crate) use notation::Notation;
pub(crate) use rich::{Marked, Piece, Rich, Tone, math, rich};
