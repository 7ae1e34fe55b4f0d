//! The report on a graph's colourings, and its words for the workbench.

use std::io;

use num_bigint::BigUint;

use super::{Chromatic, Graph};
use crate::algebra::Polynomial;
use crate::control::{Halt, Monitor};
use crate::document::json::{Object, Shown};
use crate::document::{Document, Report, Rich, Sink};
use crate::problem::wording::{counted, shown};
use crate::report::explain::count;
use crate::topics::Method;

/// Of the count, at most.
const MOST_BITS: u64 = 4_000_000;

pub(crate) struct ChromaticReport {
    graph: Graph,
    polynomial: Polynomial,
    number: Option<usize>,
    /// So many colours, and the colourings from them.
    count: Option<(BigUint, BigUint)>,
}

pub(super) fn described(graph: &Graph) -> String {
    let vertices = counted(graph.vertices.len(), "vertex", "vertices");
    format!("{vertices} and {}", count(graph.edges.len(), "edge"))
}

impl ChromaticReport {
    pub(crate) fn new(
        graph: Graph,
        colors: Option<BigUint>,
        method: Method,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        if colors.as_ref().is_some_and(|it| it.bits() * graph.vertices.len() as u64 > MOST_BITS) {
            return Err(Halt::Limit(format!(
                "the count could pass the limit of {MOST_BITS} bits: use fewer colours"
            )));
        }
        let chromatic = Chromatic::of(&graph, monitor)?;
        let count = match colors {
            Some(it) if method == Method::Groebner => {
                Some((it.clone(), graph.count_by_basis(&it, monitor)?))
            }
            Some(it) => Some((it.clone(), chromatic.at(&it, monitor)?)),
            None => None,
        };
        let polynomial = chromatic.polynomial()?;
        Ok(Self { polynomial, number: chromatic.number(monitor)?, count, graph })
    }
}

impl Report for ChromaticReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let looped = "none: a vertex with a loop cannot be coloured";
        let number = self.number.map_or(looped.into(), |number| number.to_string());
        let mut facts: Vec<(Rich, Rich)> = vec![
            ("chromatic polynomial".into(), (&self.polynomial).into()),
            ("chromatic number".into(), number.into()),
        ];
        if let Some((colors, ways)) = &self.count {
            let label = format!("with {}", count(colors, "colour"));
            facts.push((label.into(), count(ways, "colouring").into()));
        }
        let title = format!("A graph with {}", described(&self.graph));
        sink(Document::default().heading(title).list(facts))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("vertices", shown(&self.graph.vertices))?;
        object.field("edge_count", self.graph.edges.len())?;
        object.field("polynomial", Shown(&self.polynomial))?;
        object.field("chromatic_number", self.number)?;
        object.optional("colors", self.count.as_ref().map(|(colors, _)| Shown(colors)))?;
        object.optional("count", self.count.as_ref().map(|(_, count)| Shown(count)))
    }
}
