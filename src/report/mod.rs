//! One model of a result, laid out for the terminal or written in other formats.

mod document;
pub(crate) mod explain;
pub(crate) mod json;
pub(crate) mod layout;
pub(crate) mod notation;
pub(crate) mod progress;
pub(crate) mod results;
mod rich;
pub(crate) mod text;

pub(crate) use document::{Block, Document, WorkingLine};
pub(crate) use notation::Notation;
pub(crate) use rich::{Marked, Piece, Rich, Tone, math, rich};
