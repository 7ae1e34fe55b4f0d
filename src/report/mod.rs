//! One model of a result, laid out for the terminal or written in other formats.

mod document;
pub(crate) mod explain;
pub(crate) mod layout;
pub(crate) mod notation;
mod rich;

pub(crate) use document::{Block, Document, WorkingLine};
pub(crate) use notation::Notation;
pub(crate) use rich::{Marked, Piece, Rich, Tone, math, rich};
