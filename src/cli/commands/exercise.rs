//! `escalera exercise`.

use clap::builder::PossibleValue;

use crate::command::engine::{TextbookFlags, defaults};
use crate::command::{Answer, Command, Failure, flag_values};
use crate::control::Monitor;
use crate::groebner::Run;
use crate::groebner::practice::{DrillKind, DrillSet, Level, exercise};
use crate::report::drill::DrillReport;
use crate::report::{ExerciseReport, TraceReport};
use crate::session::Settings;

flag_values!(Level, Level::ALL, |level| match level {
    Level::Easy => PossibleValue::new("1").alias("easy"),
    Level::Medium => PossibleValue::new("2").alias("medium"),
    Level::Hard => PossibleValue::new("3").alias("hard"),
});

flag_values!(DrillKind, DrillKind::ALL, DrillKind::name);

#[derive(clap::Args)]
#[command(
    about = "Make an ideal whose basis can be found by hand",
    after_help = "Example:\n  escalera exercise --seed 7 --level 2 --solution\n  escalera exercise --drill divide --seed 7"
)]
pub(super) struct Exercise {
    /// The same seed and level always give the same exercise (random unless given)
    #[arg(long)]
    seed: Option<u64>,
    /// From one new element in two variables to several in three
    #[arg(long, default_value = "1")]
    level: Level,
    /// Print five short questions on one skill instead
    #[arg(long, value_name = "KIND", conflicts_with = "level")]
    drill: Option<DrillKind>,
    /// Print the worked solution too
    #[arg(long)]
    solution: bool,
    #[command(flatten)]
    textbook: TextbookFlags,
}

impl Command for Exercise {
    fn run(self, monitor: &Monitor) -> Answer {
        let seed = self.seed.unwrap_or_else(|| fastrand::u64(..100_000));
        if let Some(kind) = self.drill {
            return Ok(Box::new(DrillReport::new(
                DrillSet { kind, seed },
                self.solution,
                monitor,
            )?));
        }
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
