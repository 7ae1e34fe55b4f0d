//! `escalera export`.

use clap::builder::PossibleValue;

use crate::command::{Answer, Command, Failure, Source, flag_values};
use crate::control::Monitor;
use crate::report::peers::{Peer, Script};
use crate::topics::CATALOGUE;

flag_values!(Peer, Peer::ALL, |peer: Peer| {
    PossibleValue::new(peer.name()).aliases((peer == Peer::Macaulay2).then_some("m2"))
});

#[derive(clap::Args)]
#[command(
    about = "Write the problem for Singular, Macaulay2, Sage or msolve",
    after_help = "Example:\n  echo 'x^2 + y^2 = 1, xy = 1/2' | escalera export - --to singular"
)]
pub(super) struct Export {
    #[command(flatten)]
    source: Source,
    /// The system that is to read it
    #[arg(long, value_name = "SYSTEM", ignore_case = true)]
    to: Peer,
}

impl Command for Export {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(CATALOGUE, monitor)?;
        let script = Script::new(self.to, &problem.ring, &problem.generators, monitor);
        Ok(Box::new(script.map_err(Failure::input)?))
    }
}
