//! A polytope in the workbench: Barvinok's algorithm in `stages`, drawn by `scene` .

mod flows;
mod ruler;
mod scene;
mod stages;
mod terms;
#[cfg(test)]
mod tests;

use num_bigint::{BigInt, BigUint};

use super::report::{Asked, PolytopeReport};
use super::{Given, Part, Stated, Unbounded};
use crate::control::{Assured, Halt, Monitor};
use crate::document::{Block, Document, Rich, document_of, rich};
use crate::problem::wording::tuple;
use crate::problem::{Guide, Stage, Steps};
use crate::report::explain::count;

/// The last is apart from the table, whose columns it would widen.
const DILATIONS: [u16; 9] = [1, 2, 3, 4, 5, 6, 7, 8, 1000];

fn unbounded(Unbounded(ray): &Unbounded) -> Document {
    let direction = "The set is unbounded: it goes on for ever in the direction ";
    Document::default()
        .paragraph(rich![direction, tuple(ray), "."])
        .paragraph("Add a constraint that stops it, and its lattice points can be counted.")
}

impl Guide for Stated {
    fn summary(&self) -> String {
        let names = match &self.names[..] {
            [first, _, _, _, _, .., last] => format!("{first}, …, {last}"),
            all => all.join(", "),
        };
        match &self.given {
            Given::Points(points) => {
                format!("the hull of {} in {names}", count(points.len(), "point"))
            }
            Given::Constraints(given) => {
                let rows = given.inequalities.len() + given.equations.len();
                format!("{} on {names}", count(rows, "linear constraint"))
            }
        }
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        match self.polytope(monitor)? {
            Ok(polytope) => {
                let asked = Asked { overview: true, ..Asked::default() };
                document_of(&PolytopeReport::new(self, &polytope, asked, monitor)?)
            }
            Err(ray) => Ok(unbounded(&ray)),
        }
    }

    fn steps(&self) -> Steps {
        Steps::Stages
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        match self.polytope(monitor)? {
            Ok(polytope) => stages::of(self, &polytope, monitor),
            Err(ray) => Ok(vec![Stage::new("Not a polytope", unbounded(&ray)).opening()]),
        }
    }

    fn pane_titles(&self) -> [&'static str; 2] {
        ["Dilations", if flows::conservation(self).is_some() { "Network" } else { "Lattice" }]
    }

    fn table(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let note = |text: &str| Ok(Document::default().paragraph(text));
        let polytope = match self.polytope(monitor)? {
            Ok(polytope) if polytope.dimension() >= 0 => polytope,
            Ok(_) => return note("The set is empty, and so is every dilation."),
            Err(_) => return note("The set is unbounded, and so is every dilation."),
        };
        let dilations = DILATIONS.map(BigUint::from);
        let mut whole = polytope.counts(&dilations, Part::Whole, monitor)?;
        let [.., last] = DILATIONS;
        let points = count(whole.pop().assured("each dilation has a count"), "point");
        let interior = polytope.counts(&dilations, Part::Interior, monitor)?;
        let row = |((times, whole), interior): ((u16, BigInt), BigInt)| {
            [times.into(), whole, interior].map(|it| Rich::from(it.to_string())).to_vec()
        };
        let header = ["t", "points", "interior"].map(Rich::from).to_vec();
        let rows = DILATIONS.into_iter().zip(whole).zip(interior).map(row).collect();
        let table = Document::default().with(Block::Table { header, rows });
        Ok(table.paragraph(format!("t = {last} gives {points}.")))
    }
}
