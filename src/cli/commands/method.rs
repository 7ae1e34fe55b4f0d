//! The flag that chooses between a topic's two routes.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::topics::Method;

impl ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Auto, Self::Direct, Self::Groebner]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::Auto => PossibleValue::new("auto"),
            Self::Direct => PossibleValue::new("direct"),
            Self::Groebner => PossibleValue::new("groebner").aliases(["gröbner", "grobner"]),
        })
    }
}

#[derive(clap::Args)]
pub(super) struct MethodFlag {
    /// Through a Gröbner basis, or by the fastest route; the answer is the same
    #[arg(long, default_value = "auto", help_heading = "Algorithm")]
    pub(super) method: Method,
}
