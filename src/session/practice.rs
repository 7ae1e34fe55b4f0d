//! What a session keeps of practice or a drill, and playing it again. No saved answer is trusted.

use serde::{Deserialize, Serialize};

use crate::control::{Halt, Monitor};
use crate::groebner::Convention;
use crate::groebner::practice::{Drill, DrillSet, Practice};
use crate::problem::{Catalogue, Overrides};
use crate::report::tutor::{Assignment, Verdict};

/// A student's progress. It holds its own task, so that editing the Input pane loses none of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct PracticeRecord {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) problem: String,
    /// Whether only the book's own choices are right.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) textbook: bool,
    /// The accepted answers, as they would be typed.
    pub(crate) answers: Vec<String>,
    pub(crate) mistakes: u32,
    pub(crate) hints: u32,
    /// The questions of a drill, in place of a problem.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) set: Option<DrillSet>,
}

/// The state after as many of the answers as hold.
pub(crate) struct Replayed {
    pub(crate) assignment: Assignment,
    pub(crate) played: usize,
}

impl PracticeRecord {
    /// Whether there is work in it that would be missed.
    pub(crate) fn is_begun(&self) -> bool {
        !self.answers.is_empty()
    }

    pub(crate) fn replay(
        &self,
        catalogue: &Catalogue,
        monitor: &Monitor,
    ) -> Result<Replayed, Halt> {
        let mut assignment = self.assignment(catalogue, monitor)?;
        let mut played = 0;
        for text in &self.answers {
            let verdict = assignment.respond(text, monitor);
            monitor.check()?;
            match verdict {
                Ok(Verdict::Right { .. }) => played += 1,
                Err(halt @ Halt::Internal(_)) => return Err(halt),
                _ => break,
            }
        }
        Ok(Replayed { assignment, played })
    }

    fn assignment(&self, catalogue: &Catalogue, monitor: &Monitor) -> Result<Assignment, Halt> {
        if let Some(set) = self.set {
            return Drill::new(set, monitor).map(Assignment::Drill);
        }
        let read = catalogue.read(&self.problem, &Overrides::default(), monitor);
        monitor.check()?;
        let Some(problem) = read.ok().filter(|problem| problem.no_ideal().is_none()) else {
            return Err(Halt::Limit("the saved practice has no readable problem".into()));
        };
        let convention = if self.textbook { Convention::Textbook } else { Convention::Monic };
        Practice::new(&problem.ring, &problem.generators, convention).map(Assignment::Run)
    }
}
