//! `escalera chromatic`.

use num_bigint::BigUint;

use super::method::MethodFlag;
use super::{Answer, Command};
use crate::algebra::Monitor;
use crate::cli::failure::Failure;
use crate::cli::numbers::natural;
use crate::cli::source::named_argument;
use crate::problem::topics::read_graph;
use crate::report::topics::graph::ChromaticReport;
use crate::topics::Method;

#[derive(clap::Args)]
#[command(
    about = "Find a graph's chromatic polynomial, and count its colourings",
    after_help = "Example:\n  escalera chromatic '1-2, 2-3, 3-4, 4-1' --colors 3"
)]
pub(super) struct Chromatic {
    /// Edges such as 1-2, paths such as a-b-c, and lone vertices
    #[arg(required = true)]
    edges: Vec<String>,
    /// Count the colourings from K colours
    #[arg(long, alias = "colours", value_name = "K", value_parser = natural, allow_negative_numbers = true)]
    colors: Option<BigUint>,
    #[command(flatten)]
    method: MethodFlag,
}

impl Command for Chromatic {
    fn run(self, monitor: &Monitor) -> Answer {
        let graph = named_argument(&self.edges.join(" "), "<edges>", read_graph)?;
        if self.method.method == Method::Groebner && self.colors.is_none() {
            return Err(Failure::input(
                "a Gröbner basis counts for one number of colours: add --colors K, or leave --method out",
            ));
        }
        Ok(Box::new(ChromaticReport::new(graph, self.colors, self.method.method, monitor)?))
    }
}
