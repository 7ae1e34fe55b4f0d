//! `escalera trace`.

use crate::command::engine::{TextbookFlags, defaults};
use crate::command::{Answer, Command, Failure, Source, remark};
use crate::control::Monitor;
use crate::groebner::{Criteria, Pair, Strategy};
use crate::problem::{Depth, write_ideal};
use crate::report::ReductionReport;
use crate::report::explain::pair_name;
use crate::session::{Handout, Session, Settings, Telling};
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Show every step of Buchberger's algorithm",
    after_help = "Example:\n  echo 'x^3 - 2xy, x^2y - 2y^2 + x' | escalera trace - --order grlex"
)]
pub(super) struct Trace {
    #[command(flatten)]
    source: Source,
    /// Show only the reduction of this pair of elements, numbered from 1
    #[arg(long, value_name = "I,J", value_parser = pair)]
    pair: Option<Pair>,
    /// Which pair is taken next: the oldest, the least lcm or the least sugar (the session's or normal unless given)
    #[arg(long, conflicts_with = "textbook", help_heading = "Algorithm")]
    strategy: Option<Strategy>,
    /// Which criteria may skip a pair (the session's or all unless given)
    #[arg(long, conflicts_with = "textbook", help_heading = "Algorithm")]
    criteria: Option<Criteria>,
    #[command(flatten)]
    textbook: TextbookFlags,
}

fn pair(text: &str) -> Result<Pair, &'static str> {
    let number = |text: &str| text.trim().trim_start_matches(['f', 'g']).parse::<usize>().ok();
    let numbers = text.split_once(',').and_then(|(i, j)| Some((number(i)?, number(j)?)));
    let pair = numbers.and_then(|(i, j)| Pair::numbered([i, j]));
    pair.ok_or("give two different elements, numbered from 1, such as 1,2")
}

impl Command for Trace {
    fn run(self, monitor: &Monitor) -> Answer {
        let (problem, saved) = self.source.read_to(Depth::Ideal, CATALOGUE, monitor)?;
        let chooses_pairs = self.strategy.is_some() || self.criteria.is_some();
        if let Some(no_ideal) = problem.no_ideal().filter(|_| chooses_pairs || self.pair.is_some())
        {
            return Err(Failure::input(no_ideal));
        }
        let is_session = saved != Session::default();
        let usual = if is_session { saved.settings } else { defaults()? };
        let settings = Settings {
            strategy: self.strategy.unwrap_or(usual.strategy),
            criteria: self.criteria.unwrap_or(usual.criteria),
            textbook: self.textbook.choice().unwrap_or(usual.textbook && !chooses_pairs),
            ..usual
        };
        // The notes stay with the run that they were written for, whatever the flags change.
        let mut session = Session { notes: saved.pinned_notes(), settings, ..saved };
        if self.source.is_overridden() || !is_session {
            session.problem = write_ideal(&problem.ideal(), None);
        }
        if !session.choices.picks.is_empty() && (settings != usual || self.source.is_overridden()) {
            remark("the flags change the run, so the session's picked pairs are left out");
            session.choices.picks.clear();
        }
        let Some(pair) = self.pair else {
            let telling = match problem.has_steps() && !chooses_pairs {
                _ if is_session => Telling::Whole,
                true => Telling::Stages,
                false => Telling::Bare,
            };
            return Ok(Box::new(Handout::new(&session, &problem, telling, CATALOGUE, monitor)?));
        };
        let report =
            ReductionReport::new(session.choices.run(&problem, settings), pair, 0, monitor)?;
        let pair = pair_name(pair, settings.algorithm().letter()).plain();
        let missing = format!("this run has no pair {pair}: leave out `--pair` to see its pairs");
        Ok(Box::new(report.ok_or_else(|| Failure::input(missing))?))
    }
}
