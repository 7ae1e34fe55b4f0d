//! A polytope in the workbench: Barvinok's algorithm in `stages`, drawn by `scene` on a `canvas`.

mod canvas;
mod scene;
mod stages;
mod terms;
#[cfg(test)]
mod tests;

use num_bigint::{BigInt, BigUint};

use super::report::{Asked, PolytopeReport, tuple};
use super::{Given, Part, Stated, Unbounded};
use crate::control::{Assured, Halt, Monitor};
use crate::document::{Block, Document, Rich, document_of, rich};
use crate::problem::{Guide, Stage, Steps};
use crate::report::explain::count;

/// The last is apart from the table, whose columns it would widen.
const DILATIONS: [u16; 9] = [1, 2, 3, 4, 5, 6, 7, 8, 1000];

pub(super) struct PolytopeGuide(pub(super) Stated);

fn unbounded(Unbounded(ray): &Unbounded) -> Document {
    Document::default()
        .paragraph(rich![
            "The set is unbounded: it goes on for ever in the direction ",
            tuple(ray),
            "."
        ])
        .paragraph("Add a constraint that stops it, and its lattice points can be counted.")
}

impl Guide for PolytopeGuide {
    fn summary(&self) -> String {
        let names = match &self.0.names[..] {
            [first, _, _, _, _, .., last] => format!("{first}, …, {last}"),
            all => all.join(", "),
        };
        match &self.0.given {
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
        match self.0.polytope(monitor)? {
            Ok(polytope) => {
                document_of(&PolytopeReport::new(&self.0, &polytope, Asked::overview(), monitor)?)
            }
            Err(ray) => Ok(unbounded(&ray)),
        }
    }

    fn steps(&self) -> Steps {
        Steps::Stages
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        match self.0.polytope(monitor)? {
            Ok(polytope) => stages::of(&self.0.names, &polytope, monitor),
            Err(ray) => Ok(vec![Stage::new("Not a polytope", unbounded(&ray)).opening()]),
        }
    }

    fn pane_titles(&self) -> [&'static str; 2] {
        ["Dilations", "Lattice"]
    }

    fn table(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let polytope = match self.0.polytope(monitor)? {
            Ok(polytope) if polytope.dimension() >= 0 => polytope,
            Ok(_) => {
                return Ok(
                    Document::default().paragraph("The set is empty, and so is every dilation.")
                );
            }
            Err(_) => {
                return Ok(Document::default()
                    .paragraph("The set is unbounded, and so is every dilation."));
            }
        };
        let dilations = DILATIONS.map(BigUint::from);
        let mut whole = polytope.counts(&dilations, Part::Whole, monitor)?;
        let [.., last] = DILATIONS;
        let large = format!(
            "t = {last} gives {}.",
            count(whole.pop().assured("each dilation has a count"), "point")
        );
        let interior = polytope.counts(&dilations, Part::Interior, monitor)?;
        let row = |((times, whole), interior): ((u16, BigInt), BigInt)| {
            [times.into(), whole, interior].map(|it| Rich::from(it.to_string())).to_vec()
        };
        Ok(Document::default()
            .with(Block::Table {
                header: ["t", "points", "interior"].map(Rich::from).to_vec(),
                rows: DILATIONS.into_iter().zip(whole).zip(interior).map(row).collect(),
            })
            .paragraph(large))
    }
}
