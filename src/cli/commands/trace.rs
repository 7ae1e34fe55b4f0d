//! `escalera trace`.

use crate::command::engine::TextbookFlags;
use crate::command::{Answer, Command, Failure, Source, remark};
use crate::control::Monitor;
use crate::groebner::{Criteria, Pair, Strategy};
use crate::problem::{Depth, StagesReport};
use crate::report::{ReductionReport, TraceReport};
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
    #[arg(long, help_heading = "Algorithm")]
    strategy: Option<Strategy>,
    /// Which criteria may skip a pair (the session's or all unless given)
    #[arg(long, help_heading = "Algorithm")]
    criteria: Option<Criteria>,
    #[command(flatten)]
    textbook: TextbookFlags,
}

fn pair(text: &str) -> Result<Pair, &'static str> {
    let number = |text: &str| text.trim().trim_start_matches('g').parse::<usize>().ok();
    let numbers = text.split_once(',').and_then(|(i, j)| Some((number(i)?, number(j)?)));
    let pair = numbers.and_then(|(i, j)| Pair::numbered([i, j]));
    pair.ok_or("give two different elements, numbered from 1, such as 1,2")
}

impl Command for Trace {
    fn run(self, monitor: &Monitor) -> Answer {
        let (problem, mut session) = self.source.read_to(Depth::Ideal, CATALOGUE, monitor)?;
        if let Some((topic, no_ideal)) = problem.topic.as_ref().zip(problem.no_ideal()) {
            if self.pair.is_some() || self.strategy.is_some() || self.criteria.is_some() {
                return Err(Failure::input(no_ideal));
            }
            let guide = topic.guide(&problem.ring);
            let notes = session.notes_of_its_stages();
            let report = StagesReport::new(&*guide, no_ideal, &session.title, notes, monitor)?;
            return Ok(Box::new(report));
        }
        let saved = session.settings;
        let strategy = self.strategy.unwrap_or(saved.strategy);
        let criteria = self.criteria.unwrap_or(saved.criteria);
        (session.settings.strategy, session.settings.criteria) = (strategy, criteria);
        session.settings.textbook = self.textbook.choice().unwrap_or(saved.textbook);
        let is_pinned = !session.notes.is_empty() || !session.choices.picks.is_empty();
        if is_pinned && (session.settings != saved || self.source.is_overridden()) {
            remark("the flags change the run, so the session's notes and picks are left out");
            session.notes.clear();
            session.choices.picks.clear();
        }
        let run = session.choices.run(&problem, session.settings);
        if let Some(pair) = self.pair {
            let [first, second] = pair.numbers();
            let report = ReductionReport::new(run, pair, 0, monitor)?;
            return Ok(Box::new(report.ok_or_else(|| {
                Failure::input(format!(
                    "this run has no pair (g{first},g{second}): leave out `--pair` to see its pairs"
                ))
            })?));
        }
        let report = TraceReport::new(run, monitor)?;
        Ok(Box::new(report.annotated(&session.title, session.notes_of_its_run())))
    }
}
