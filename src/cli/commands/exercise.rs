//! `escalera exercise`.

use clap::builder::PossibleValue;

use crate::command::Failure;
use crate::command::engine::{TextbookFlags, defaults};
use crate::command::{Answer, Command, flag_values};
use crate::control::Monitor;
use crate::groebner::Run;
use crate::groebner::practice::{Level, exercise};
use crate::report::{ExerciseReport, TraceReport};
use crate::session::Settings;

flag_values!(Level, Level::ALL, |level| match level {
    Level::Easy => PossibleValue::new("1").alias("easy"),
    Level::Medium => PossibleValue::new("2").alias("medium"),
    Level::Hard => PossibleValue::new("3").alias("hard"),
});

#[derive(clap::Args)]
#[command(
    about = "Make an ideal whose basis can be found by hand",
    after_help = "Example:\n  escalera exercise --seed 7 --level 2 --solution"
)]
pub(super) struct Exercise {
    /// The same seed and level always give the same exercise (random unless given)
    #[arg(long)]
    seed: Option<u64>,
    /// From one new element in two variables to several in three
    #[arg(long, default_value = "1")]
    level: Level,
    /// Print the worked solution too
    #[arg(long)]
    solution: bool,
    #[command(flatten)]
    textbook: TextbookFlags,
}

impl Command for Exercise {
    fn run(self, monitor: &Monitor) -> Answer {
        let seed = self.seed.unwrap_or_else(|| fastrand::u64(..100_000));
        let (ring, generators) = exercise(seed, self.level, monitor)?;
        let solve = || {
            let usual = defaults()?;
            let settings =
                Settings { textbook: self.textbook.choice().unwrap_or(usual.textbook), ..usual };
            Ok::<_, Failure>(TraceReport::new(
                Run::new(&ring, &generators, settings.algorithm()),
                monitor,
            )?)
        };
        let solution = self.solution.then(solve).transpose()?;
        Ok(Box::new(ExerciseReport { seed, level: self.level, ring, generators, solution }))
    }
}
