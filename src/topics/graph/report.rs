//! The report on a graph's colourings, and its words for the workbench.

use std::io;

use num_bigint::BigInt;
use num_traits::{One, Signed};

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
    /// So many colours, and the polynomial's value there.
    count: Option<(BigInt, BigInt)>,
}

pub(super) fn described(graph: &Graph) -> String {
    let vertices = counted(graph.vertices.len(), "vertex", "vertices");
    format!("{vertices} and {}", count(graph.edges.len(), "edge"))
}

/// What the value at a negative number of colours counts, up to its sign.
pub(super) fn reciprocity(colors: &BigInt, value: &BigInt) -> String {
    let what = match colors.magnitude() {
        most if most.is_one() => String::new(),
        most => format!(
            ", each with every way to give the vertices numbers from 1 to {most} that never fall \
             along an arrow"
        ),
    };
    format!(
        "By Stanley's reciprocity, {} counts the acyclic orientations{what}.",
        value.magnitude()
    )
}

impl ChromaticReport {
    pub(crate) fn new(
        graph: Graph,
        colors: Option<BigInt>,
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
                Some((it.clone(), graph.count_by_basis(it.magnitude(), monitor)?.into()))
            }
            Some(it) => Some((it.clone(), chromatic.value(&it, monitor)?)),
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
        let mut meaning = Document::default();
        match &self.count {
            Some((colors, value)) if colors.is_negative() => {
                facts.push((format!("its value at {colors}").into(), value.to_string().into()));
                meaning = meaning.paragraph(reciprocity(colors, value));
            }
            Some((colors, ways)) => {
                let label = format!("with {}", count(colors, "colour"));
                facts.push((label.into(), count(ways, "colouring").into()));
            }
            None => {}
        }
        let title = format!("A graph with {}", described(&self.graph));
        sink(Document::default().heading(title).list(facts).then(meaning))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("vertices", shown(&self.graph.vertices))?;
        object.field("edge_count", self.graph.edges.len())?;
        object.field("polynomial", Shown(&self.polynomial))?;
        object.field("chromatic_number", self.number)?;
        object.optional("colors", self.count.as_ref().map(|(colors, _)| Shown(colors)))?;
        object.optional("count", self.count.as_ref().map(|(_, count)| Shown(count)))?;
        let negative = self.count.as_ref().filter(|(colors, _)| colors.is_negative());
        object.optional("orientations", negative.map(|(_, value)| Shown(value.magnitude())))
    }
}
