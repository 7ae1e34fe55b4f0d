//! The choices that shape a run of Buchberger's algorithm.

use serde::{Deserialize, Serialize};

/// Which waiting pair is taken next. Ties go to the older pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Strategy {
    /// The one that has waited longest.
    First,
    /// The one with the smallest lcm.
    #[default]
    Normal,
    /// The one whose degree would be smallest had the input been homogenised.
    Sugar,
}

impl Strategy {
    pub(crate) const ALL: [Self; 3] = [Self::First, Self::Normal, Self::Sugar];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::First => "first",
            Self::Normal => "normal",
            Self::Sugar => "sugar",
        }
    }
}

/// Which of Buchberger's criteria may skip a pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Criteria {
    None,
    Product,
    #[default]
    All,
}

impl Criteria {
    pub(crate) const ALL: [Self; 3] = [Self::None, Self::Product, Self::All];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Product => "product",
            Self::All => "all",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) strategy: Strategy,
    pub(crate) criteria: Criteria,
}
