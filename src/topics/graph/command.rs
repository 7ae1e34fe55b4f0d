//! `escalera chromatic`.

use num_bigint::BigInt;
use num_traits::Signed;

use super::reader::read_graph;
use super::report::ChromaticReport;
use crate::command::numbers::integer;
use crate::command::{Answer, Command, Failure, Registration, named_argument, register};
use crate::control::Monitor;
use crate::topics::Method;
use crate::topics::method::MethodFlag;

const TEMPLATE: &str = "\
# Colourings of a graph
# Edges, or paths such as a-b-c.
graph 1-2-3-4-5-1, 1-3
colors 3
";

pub(crate) const COMMANDS: &[Registration] =
    &[register::<Chromatic>("chromatic").with_template(TEMPLATE)];

#[derive(clap::Args)]
#[command(
    about = "Find a graph's chromatic polynomial, and count its colourings",
    after_help = "Example:\n  escalera chromatic '1-2, 2-3, 3-4, 4-1' --colors 3"
)]
struct Chromatic {
    /// Edges such as 1-2, paths such as a-b-c, and lone vertices
    #[arg(required = true)]
    edges: Vec<String>,
    /// Count the colourings from K colours; a negative K counts acyclic orientations
    #[arg(long, alias = "colours", value_name = "K", value_parser = integer, allow_negative_numbers = true)]
    colors: Option<BigInt>,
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
        if self.method.method == Method::Groebner && self.colors.iter().any(BigInt::is_negative) {
            return Err(Failure::input(
                "no ideal has a negative number of colours: leave --method out",
            ));
        }
        Ok(Box::new(ChromaticReport::new(graph, self.colors, self.method.method, monitor)?))
    }
}
