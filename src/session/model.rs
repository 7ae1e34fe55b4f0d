//! What a session holds. Unknown keys are refused, since saving again would drop them.

use serde::{Deserialize, Serialize};

use super::{Note, PlotView, PracticeRecord};
use crate::algebra::Monomial;
use crate::groebner::{self, Criteria, Strategy};

/// A problem, and all that is needed to come back to the same step of its run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Session {
    #[serde(default)]
    pub(crate) title: String,
    pub(crate) problem: String,
    /// The editor's text when it differs from the problem that runs, as after a bad edit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) draft: Option<String>,
    /// How many steps have been taken.
    #[serde(default)]
    pub(crate) position: u64,
    #[serde(default)]
    pub(crate) settings: Settings,
    #[serde(default)]
    pub(crate) choices: Choices,
    #[serde(default)]
    pub(crate) view: View,
    /// In the order that a lesson visits them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) notes: Vec<Note>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) practice: Option<PracticeRecord>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) drill: Option<PracticeRecord>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    pub(crate) strategy: Strategy,
    pub(crate) criteria: Criteria,
    /// The computation of a first course. The strategy and the criteria wait until it is off again.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) textbook: bool,
    /// Steps a second while running; 0 is as fast as possible.
    pub(crate) pace: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            strategy: Strategy::default(),
            criteria: Criteria::default(),
            textbook: false,
            pace: 2,
        }
    }
}

impl Settings {
    pub(crate) fn algorithm(self) -> groebner::Settings {
        match self.textbook {
            true => groebner::Settings::TEXTBOOK,
            false => groebner::Settings::new(self.strategy, self.criteria),
        }
    }
}

/// Where the user, and not the strategy, decided the course of the run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Choices {
    /// The sizes of the successive batches of generators; empty when all came at once.
    pub(crate) batches: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) picks: Vec<Pick>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pick {
    pub(crate) turn: u64,
    /// Two different basis elements, numbered from 1.
    #[serde(deserialize_with = "pair")]
    pub(crate) pair: [usize; 2],
}

fn pair<'de, D: serde::Deserializer<'de>>(input: D) -> Result<[usize; 2], D::Error> {
    match Vec::<usize>::deserialize(input)?[..] {
        [i, j] if i != j && i.min(j) > 0 => Ok([i.min(j), i.max(j)]),
        _ => Err(serde::de::Error::custom(
            "a pair is two different elements, numbered from 1, such as [1, 2]",
        )),
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct View {
    pub(crate) focus: Pane,
    pub(crate) zoom: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) presenter: bool,
    /// Whether a picture stands beside the one large pane.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) split: bool,
    /// Whether the Trace pane shows a topic's stages or its ideal's run; by default the topic says.
    pub(crate) stages: Option<bool>,
    /// Counted from 1.
    pub(crate) stage: Option<usize>,
    pub(crate) staircase: StaircaseView,
    /// While the plot is on the screen.
    pub(crate) plot: Option<PlotView>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Pane {
    Input,
    Order,
    #[default]
    Trace,
    NormalForms,
    Staircase,
    Plot,
}

/// Names that the problem does not have are ignored, so that editing the problem is safe.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct StaircaseView {
    pub(crate) mode: StaircaseMode,
    /// The variables that run across and up.
    pub(crate) axes: Vec<String>,
    /// The variable whose exponent is paged through.
    pub(crate) slice: Option<String>,
    /// One exponent for each variable. Those off the axes say which slice is shown.
    pub(crate) cursor: Monomial,
}

/// How a staircase in three or more variables is brought to the plane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum StaircaseMode {
    #[default]
    Slice,
    Projection,
    Isometric,
}
