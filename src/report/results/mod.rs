//! A file for each kind of result. Making one does all the work that can fail, so that a command
//! prints either a whole answer or nothing.

mod basis;
mod division;
mod exercise;
mod fan;
mod hedged;
mod hilbert;
mod normal_forms;
mod problem_text;
mod question;
mod reduction;
mod solve;
mod staircase;
mod trace;
mod trace_record;

use std::io;

pub(crate) use basis::BasisReport;
pub(crate) use division::DivisionReport;
pub(crate) use exercise::ExerciseReport;
pub(crate) use fan::FanReport;
pub(crate) use hedged::Hedged;
pub(crate) use hilbert::HilbertReport;
pub(crate) use normal_forms::NormalFormReport;
pub(crate) use problem_text::ProblemText;
pub(crate) use question::QuestionReport;
pub(crate) use question::with_certainty;
pub(crate) use reduction::ReductionReport;
pub(crate) use solve::SolveReport;
pub(crate) use staircase::StaircaseReport;
pub(crate) use trace::{Note, Steps, TraceReport, noted};
pub(crate) use trace_record::Record;

use super::figure::Figure;
use super::json::Object;
use super::{Block, Document, Marked, Rich, Tone, math, rich};
use crate::algebra::{Polynomial, Ring};

/// Takes the parts of a report in turn.
pub(crate) type Sink<'a> = dyn FnMut(Document) -> io::Result<()> + 'a;

pub(crate) trait Report {
    /// The result for people, in as many parts as it needs to keep each one small.
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()>;

    /// The documents as a file or a pipe gets them, where there is a faster way to write that.
    fn plain_text(&self, _out: &mut dyn io::Write) -> Option<io::Result<()>> {
        None
    }

    /// The result for programs. Released keys never change their meaning.
    fn json(&self, object: &mut Object<'_>) -> io::Result<()>;

    /// Why there is nothing to give to programs, if that is so.
    fn without_json(&self) -> Option<&str> {
        None
    }

    /// What SVG and TikZ show.
    fn figure(&self) -> Option<Figure> {
        None
    }

    /// What the user should know, though it is no part of the result.
    fn remarks(&self) -> &[String] {
        &[]
    }
}

/// A document that is already made. It has nothing to say to programs.
impl Report for Document {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        sink(self.clone())
    }

    fn json(&self, _: &mut Object<'_>) -> io::Result<()> {
        Ok(())
    }

    fn figure(&self) -> Option<Figure> {
        self.blocks.iter().find_map(|block| match block {
            Block::Figure(figure, _) => Some(figure.clone()),
            _ => None,
        })
    }
}

/// Opens a document with the field, the order and the ranking of the variables.
pub(super) fn in_ring(ring: &Ring) -> Document {
    let names = ring.names();
    let (comma, ranking) =
        if names.len() > 1 { (", ", names.join(" > ")) } else { ("", String::new()) };
    let name = math(format!("{}[{}]", ring.field(), names.join(", ")));
    let order = Rich::toned(format!(" with {}{comma}", ring.order()), Tone::Dim);
    Document::default().paragraph(rich![name, order, math(ranking)])
}

/// `f3`, for the place 2.
fn numbered(letter: char, place: usize) -> Rich {
    math(format!("{letter}{}", place + 1))
}

/// The polynomials named `f1`, `f2` and so on, with their leading terms picked out.
pub(super) fn numbered_list(letter: char, polynomials: &[Polynomial]) -> Block {
    let item = |(place, polynomial)| {
        (numbered(letter, place), Marked::led(polynomial, Tone::Strong).into())
    };
    Block::List(polynomials.iter().enumerate().map(item).collect())
}
