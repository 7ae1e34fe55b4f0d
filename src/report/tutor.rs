//! One dialogue for practice and for drills: typed text in, a verdict out.

use super::{drill, practice};
use crate::algebra::Ring;
use crate::control::{Halt, Monitor};
use crate::document::{Document, Rich};
use crate::groebner::Source;
use crate::groebner::practice::{Drill, Practice, Question};
use crate::syntax::{read_answer, read_reply, write_answer, write_reply};

/// What a student is working through, as far as it has come.
#[derive(Clone, Debug)]
pub(crate) enum Assignment {
    Run(Practice),
    Drill(Drill),
}

pub(crate) enum Verdict {
    /// With the answer as a session keeps it.
    Right {
        kept: String,
        praise: Rich,
    },
    Wrong(Rich),
    /// What to type instead. It counts as no mistake.
    Unread(String),
}

impl Assignment {
    /// Goes on from a right answer. Any other changes nothing.
    pub(crate) fn respond(&mut self, typed: &str, monitor: &Monitor) -> Result<Verdict, Halt> {
        let unread = |reason| monitor.check().map(|()| Verdict::Unread(reason));
        match self {
            Self::Run(run) => {
                let answer = match read_answer(typed, run, monitor) {
                    Ok(answer) => answer,
                    Err(reason) => return unread(reason),
                };
                let kept = write_answer(&answer);
                let mut next = run.clone();
                Ok(match next.answer(answer, monitor)? {
                    Ok(accepted) => {
                        *run = next;
                        Verdict::Right { kept, praise: practice::praise(run, &accepted) }
                    }
                    Err(mistake) => Verdict::Wrong(practice::diagnosis(run, &mistake)),
                })
            }
            Self::Drill(set) => {
                let Some(item) = set.current() else {
                    return unread("there is nothing left to answer".into());
                };
                let reply = match read_reply(typed, item, monitor) {
                    Ok(reply) => reply,
                    Err(reason) => return unread(reason),
                };
                if let Some(mistake) = item.check(&reply, monitor)? {
                    return Ok(Verdict::Wrong(drill::diagnosis(item, &mistake)));
                }
                let kept = write_reply(&reply, &item.list.ring);
                set.solved += 1;
                Ok(Verdict::Right {
                    kept,
                    praise: format!("Right: that was question {}.", set.solved).into(),
                })
            }
        }
    }

    pub(crate) fn is_finished(&self) -> bool {
        match self {
            Self::Run(run) => run.question == Question::Finished,
            Self::Drill(set) => set.current().is_none(),
        }
    }

    pub(crate) fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Run(run) => Some(&run.ring),
            Self::Drill(set) => set.current().or(set.items.last()).map(|item| &item.list.ring),
        }
    }

    /// The question, and how to type the answer.
    pub(crate) fn question(&self) -> (Rich, &'static str) {
        match self {
            Self::Run(run) => practice::question(run),
            Self::Drill(set) => match set.current() {
                Some(item) => drill::question(item),
                None => (
                    "Finished: every question is answered.".into(),
                    "Ctrl-S saves your work, to hand in. Ctrl-N brings a new drill.",
                ),
            },
        }
    }

    /// What a drill's question is about.
    pub(crate) fn given(&self, monitor: &Monitor) -> Result<Document, Halt> {
        match self {
            Self::Drill(set) if let Some(item) = set.current() => drill::given(item, monitor),
            _ => Ok(Document::default()),
        }
    }

    pub(crate) fn hint(&self, stage: usize, monitor: &Monitor) -> Result<Rich, Halt> {
        match self {
            Self::Run(run) => practice::hint(run, stage),
            Self::Drill(set) => {
                set.current().map_or(Ok(Rich::default()), |item| drill::hint(item, stage, monitor))
            }
        }
    }

    /// The task itself and not its title, so that a problem swapped for an easier one shows.
    pub(crate) fn task(&self) -> String {
        match self {
            Self::Run(run) => {
                let generators =
                    run.elements.iter().filter(|it| matches!(it.source, Source::Input(_)));
                let ring = &run.ring;
                format!(
                    "{}[{}] {}{}: {}",
                    ring.field(),
                    ring.names().join(","),
                    ring.order(),
                    if run.is_textbook() { ", textbook" } else { "" },
                    super::joined(generators.map(|it| &it.polynomial), ", ")
                )
            }
            Self::Drill(drill) => {
                format!("drill {}, seed {}", drill.set.kind.name(), drill.set.seed)
            }
        }
    }

    pub(crate) fn progress(&self) -> String {
        match self {
            Self::Run(run) => practice::progress(run),
            Self::Drill(set) => format!("{} of {} questions", set.solved, set.items.len()),
        }
    }
}
