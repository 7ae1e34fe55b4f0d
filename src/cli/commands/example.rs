//! `escalera example`.

use crate::command::{Answer, Command, Failure};
use crate::control::Monitor;
use crate::problem::examples;
use crate::report::ProblemText;

#[derive(clap::Args)]
#[command(
    about = "Print a standard system as problem text",
    after_help = "Example:\n  escalera example cyclic-6 | escalera gb - --field 'GF(32003)'"
)]
pub(super) struct Example {
    /// cyclic-N, katsura-N, eco-N, noon-N or reimer-N
    name: String,
}

impl Command for Example {
    fn run(self, _: &Monitor) -> Answer {
        let text = examples::example(&self.name).ok_or_else(|| {
            Failure::input(format!(
                "there is no example `{}`: choose {}",
                self.name,
                examples::choices()
            ))
        })?;
        Ok(Box::new(ProblemText(text)))
    }
}
