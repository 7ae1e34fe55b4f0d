//! The report on a graph's colourings, and its words for the workbench.

use std::io;

use num_bigint::BigUint;

use super::{Chromatic, Graph};
use crate::algebra::Polynomial;
use crate::control::{Halt, Monitor};
use crate::document::json::{Object, Shown};
use crate::document::{Document, Report, Rich, Sink};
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

fn counted(count: impl ToString, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}

pub(super) fn described(graph: &Graph) -> String {
    let vertices = counted(graph.vertices.len(), "vertex", "vertices");
    format!("{vertices} and {}", counted(graph.edges.len(), "edge", "edges"))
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
        Ok(Self {
            polynomial: chromatic.polynomial()?,
            number: chromatic.number(monitor)?,
            count,
            graph,
        })
    }
}

impl Report for ChromaticReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let number = self.number.map_or_else(
            || "none: a vertex with a loop cannot be coloured".into(),
            |number| number.to_string(),
        );
        let mut facts: Vec<(Rich, Rich)> = vec![
            ("chromatic polynomial".into(), (&self.polynomial).into()),
            ("chromatic number".into(), number.into()),
        ];
        facts.extend(self.count.iter().map(|(colors, count)| {
            let label = format!("with {}", counted(colors, "colour", "colours"));
            (label.into(), counted(count, "colouring", "colourings").into())
        }));
        let title = format!("A graph with {}", described(&self.graph));
        sink(Document::default().heading(title).list(facts))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("vertices", self.graph.vertices.iter().map(Shown).collect::<Vec<_>>())?;
        object.field("edge_count", self.graph.edges.len())?;
        object.field("polynomial", Shown(&self.polynomial))?;
        object.field("chromatic_number", self.number)?;
        object.optional("colors", self.count.as_ref().map(|(colors, _)| Shown(colors)))?;
        object.optional("count", self.count.as_ref().map(|(_, count)| Shown(count)))
    }
}
