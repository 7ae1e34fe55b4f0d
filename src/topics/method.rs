//! The choice between a topic's two routes, and its flag.

/// Which way an answer is found. Tests hold the two routes to each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Method {
    /// Whichever is expected to be faster.
    #[default]
    Auto,
    Direct,
    Groebner,
}

#[cfg(feature = "program")]
impl clap::ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Auto, Self::Direct, Self::Groebner]
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        let value = clap::builder::PossibleValue::new;
        Some(match self {
            Self::Auto => value("auto"),
            Self::Direct => value("direct"),
            Self::Groebner => value("groebner").aliases(["gröbner", "grobner"]),
        })
    }
}

#[cfg(feature = "program")]
#[derive(clap::Args)]
pub(crate) struct MethodFlag {
    /// Through a Gröbner basis, or by the fastest route; the answer is the same
    #[arg(long, default_value = "auto", help_heading = "Algorithm")]
    pub(crate) method: Method,
}
