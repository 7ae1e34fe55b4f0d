//! How the workbench shows a colouring.

use super::Colouring;
use super::report::{ChromaticReport, described};
use crate::control::{Halt, Monitor};
use crate::document::{Document, Rich, document_of, math, rich};
use crate::problem::Guide;
use crate::topics::Method;

impl Guide for Colouring {
    fn summary(&self) -> String {
        format!("{}-colourings of {}", self.colors, described(&self.graph))
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let Colouring { graph, colors } = self;
        let report =
            ChromaticReport::new(graph.clone(), Some((*colors).into()), Method::Auto, monitor)?;
        let legend = graph.variables().into_iter().zip(&graph.vertices);
        Ok(document_of(&report)?
            .heading("The ideal")
            .paragraph(format!(
                "Each variable is the colour of a vertex, a root of unity of order dividing {colors}. The zeros are the colourings, so the finished staircase has one cell for each."
            ))
            .paragraph(Rich::joined(legend.map(|(x, name)| rich![math(x), format!(" is {name}")]), ", ")))
    }
}
