//! The choices that shape a run of Buchberger's algorithm.

use serde::{Deserialize, Serialize};

use super::Letter;
use crate::algebra::Polynomial;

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

/// How new elements are written down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Convention {
    /// Each remainder is made monic, and the elements are g1, g2, ….
    #[default]
    Monic,
    /// Each remainder is kept as it comes, and the elements are f1, f2, ….
    Textbook,
}

impl Convention {
    pub(crate) fn letter(self) -> Letter {
        match self {
            Self::Monic => Letter::G,
            Self::Textbook => Letter::F,
        }
    }

    /// The element that a remainder becomes.
    pub(crate) fn element(self, remainder: &Polynomial) -> Polynomial {
        match self {
            Self::Monic => remainder.monic(),
            Self::Textbook => remainder.clone(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) strategy: Strategy,
    pub(crate) criteria: Criteria,
    pub(crate) convention: Convention,
}

impl Settings {
    /// The algorithm as a first course does it by hand: every pair is reduced, in the order (1,2),
    /// (1,3), (2,3), (1,4), ….
    pub(crate) const TEXTBOOK: Self = Self {
        strategy: Strategy::First,
        criteria: Criteria::None,
        convention: Convention::Textbook,
    };

    pub(crate) fn new(strategy: Strategy, criteria: Criteria) -> Self {
        Self { strategy, criteria, convention: Convention::Monic }
    }

    pub(crate) fn letter(self) -> Letter {
        self.convention.letter()
    }
}
