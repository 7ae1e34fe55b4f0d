//! `escalera semigroup`.

use num_bigint::{BigInt, BigUint};

use super::Invariants;
use super::reader::read_semigroup;
use super::report::{Asked, SemigroupReport};
use crate::command::numbers::{integer, natural};
use crate::command::{Answer, Command, Failure, Registration, named_argument, register};
use crate::control::Monitor;
use crate::topics::method::MethodFlag;

const TEMPLATE: &str = "\
# Amounts that coins can pay
# Gaps keep an x. R shows more.
semigroup 5, 7
reduce x^20..30
";

pub(crate) const COMMANDS: &[Registration] =
    &[register::<Semigroup>("semigroup").with_template(TEMPLATE)];

#[derive(clap::Args)]
#[command(
    about = "Find the invariants of a numerical semigroup",
    after_help = "Example:\n  escalera semigroup 6 9 20 --member 43 --denumerant 10^30"
)]
struct Semigroup {
    /// Positive integers without a common factor
    #[arg(required = true, allow_negative_numbers = true)]
    generators: Vec<String>,
    /// List the Apéry set of this element, in place of the multiplicity's
    #[arg(long, value_name = "N")]
    apery: Option<u64>,
    /// Say whether N is in the semigroup, with a factorisation
    #[arg(long, value_name = "N", value_parser = integer, allow_negative_numbers = true)]
    member: Option<BigInt>,
    /// Count the ways to write N with the generators as given
    #[arg(long, value_name = "N", value_parser = natural)]
    denumerant: Option<BigUint>,
    /// Count the lattice points y >= 0 with a1*y1 + a2*y2 + ... <= N
    #[arg(long, value_name = "N", value_parser = natural)]
    points: Option<BigUint>,
    /// Compare the extreme and the maximal elements of the largest generator's Apéry set
    #[arg(long)]
    extremes: bool,
    /// Print lists of more than 1000 numbers too
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    method: MethodFlag,
}

impl Command for Semigroup {
    fn run(self, monitor: &Monitor) -> Answer {
        let Self { generators, apery, member, denumerant, points, extremes, list, .. } = self;
        let method = self.method.method;
        let semigroup = named_argument(&generators.join(" "), "<generators>", read_semigroup)?;
        let found = Invariants::of(&semigroup, method, monitor)?;
        if let Some(element) =
            apery.filter(|&element| element == 0 || !found.apery.contains(element))
        {
            return Err(Failure::input(format!(
                "{element} has no Apéry set: give a nonzero element of the semigroup, such as a generator"
            )));
        }
        let asked = Asked { method, apery, extremes, member, denumerant, points, long_lists: list };
        Ok(Box::new(SemigroupReport::new(semigroup, found, asked, monitor)?))
    }
}
