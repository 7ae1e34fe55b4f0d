//! `escalera straighten` and `escalera brackets`.

use super::report::{BracketReport, SyzygyReport};
use super::{MAX_DIMENSION, MAX_POINT, Names, Question, reader};
use crate::command::{
    Answer, Command, Failure, POLYNOMIAL, Registration, Source, argument, named_argument, register,
};
use crate::control::Monitor;
use crate::problem::{Depth, Staged, Stating};
use crate::topics::CATALOGUE;

const STRAIGHTEN_TEMPLATE: &str = "\
# Straighten a bracket polynomial
# [1 4] is a determinant.
straighten [1 4][2 3]
";

const BRACKETS_TEMPLATE: &str = "\
# Write an invariant in brackets
# x2_1: point 2, coordinate 1.
brackets
x1_1*x2_2 - x1_2*x2_1
";

pub(crate) const COMMANDS: &[Registration] = &[
    register::<Straighten>("straighten").with_template(STRAIGHTEN_TEMPLATE),
    register::<Brackets>("brackets").with_template(BRACKETS_TEMPLATE),
];

fn answer(report: BracketReport, steps: bool) -> Answer {
    let stages = if steps { report.stages.clone() } else { Vec::new() };
    Ok(Box::new(Staged(stages, Box::new(report))))
}

#[derive(clap::Args)]
#[command(
    about = "Write a bracket polynomial in standard tableaux",
    after_help = "Example:\n  escalera straighten '[1 4 5][2 3 6]' --steps"
)]
struct Straighten {
    /// A polynomial in brackets
    #[arg(value_name = POLYNOMIAL, required_unless_present = "syzygies")]
    expression: Option<String>,
    /// Also multiply the determinants out, in the coordinates xi_j
    #[arg(long)]
    expand: bool,
    /// Show each syzygy being used
    #[arg(long)]
    steps: bool,
    /// List the straightening syzygies of N points in dimension D instead
    #[arg(long, value_name = "N,D", value_delimiter = ',', conflicts_with_all = ["expression", "expand", "steps"])]
    syzygies: Vec<u16>,
}

impl Command for Straighten {
    fn run(self, monitor: &Monitor) -> Answer {
        let read = |text: &str| Stating::alone(text, None, monitor, reader::read_straighten);
        let topic = self.expression.map(|text| argument(&text, 0, read)).transpose()?;
        match (topic, &self.syzygies[..]) {
            (Some(Question::Straighten(given, names)), _) => answer(
                BracketReport::straightening(&given, &names, self.expand, self.steps, monitor)?,
                self.steps,
            ),
            (_, &[points @ ..=MAX_POINT, dimension]) if usize::from(dimension) <= MAX_DIMENSION => {
                Ok(Box::new(SyzygyReport::new(
                    points,
                    dimension.into(),
                    &Names::default(),
                    monitor,
                )?))
            }
            _ => Err(Failure::input(format!(
                "give `--syzygies` up to {MAX_POINT} points and a dimension up to {MAX_DIMENSION}, such as 6,3"
            ))),
        }
    }
}

#[derive(clap::Args)]
#[command(
    about = "Write an invariant of SL(d) in brackets",
    after_help = "Example:\n  echo 'x1_1*x2_2 - x1_2*x2_1' | escalera brackets -"
)]
struct Brackets {
    #[command(flatten)]
    source: Source,
    /// Show each tableau being taken out
    #[arg(long)]
    steps: bool,
}

impl Command for Brackets {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read_to(Depth::RingOnly, CATALOGUE, monitor)?.0;
        let topic = match (&problem.topic, &problem.generators[..]) {
            (None, [only]) if problem.ring.field().has_characteristic_zero() => {
                let names = Some(problem.ring.names());
                let read =
                    |text: &str| Stating::alone(text, names, monitor, reader::read_invariant);
                Some(named_argument(&only.to_string(), "<polynomial>", read)?)
            }
            _ => problem.stated().cloned(),
        };
        match topic {
            Some(Question::Invariant(coordinates, polynomial)) => {
                answer(BracketReport::rewriting(&coordinates, &polynomial, monitor)?, self.steps)
            }
            _ => Err(Failure::input(
                "give one polynomial over QQ, in the variables xi_j for coordinate j of point i",
            )),
        }
    }
}
