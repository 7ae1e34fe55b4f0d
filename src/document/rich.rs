//! A run of words and mathematics, free of any output format.

use crate::algebra::{Exponent, Polynomial, Ring, Term};

/// What a piece means to the reader; each format shows it in its own way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Strong,
    Dim,
    Heading,
    Good,
    Warning,
    /// A term that this step removes.
    Cancelled,
    /// Something that this step brings.
    Fresh,
    /// One of several things that a picture must tell apart, such as curves. See [`Tone::series`].
    Series(u8),
}

impl Tone {
    /// How many tones a series has before they come round again.
    pub(crate) const SERIES: usize = 6;

    pub(crate) fn series(place: usize) -> Self {
        Self::Series((place % Self::SERIES) as u8)
    }
}

/// A polynomial with some of its terms picked out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Marked {
    pub(crate) polynomial: Polynomial,
    /// How many of its first terms are already in the remainder.
    pub(crate) settled: usize,
    /// The place and the tone of the term in question.
    pub(crate) focus: Option<(usize, Tone)>,
}

impl Marked {
    pub(crate) fn plain(polynomial: &Polynomial) -> Self {
        Self { polynomial: polynomial.clone(), settled: 0, focus: None }
    }

    /// With its leading term in a tone.
    pub(crate) fn led(polynomial: &Polynomial, tone: Tone) -> Self {
        Self { focus: Some((0, tone)), ..Self::plain(polynomial) }
    }

    pub(crate) fn tone(&self, place: usize) -> Tone {
        match self.focus {
            Some((at, tone)) if at == place => tone,
            _ if place < self.settled => Tone::Good,
            _ => Tone::Plain,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// Prose, which may hold a user's text: every format escapes it.
    Text(String, Tone),
    /// A short formula in Unicode, such as `S(g1,g2) = `. Digits after a letter are a subscript.
    Math(String),
    /// A user's formula: how it reads on a terminal, and its TeX, which holds only known commands.
    Formula {
        plain: String,
        tex: String,
    },
    Polynomial(Marked),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rich(pub(crate) Vec<Piece>);

/// Joins strings, polynomials, formulas and other runs: `rich!["so ", math("g3 = "), &g3]`.
macro_rules! rich {
    ($($part:expr),* $(,)?) => { $crate::document::Rich::default()$(.and($part))* };
}

/// Puts a part in place of each `{}` of a sentence: `sentence!("{} leads with {}.", [name, lead])`.
macro_rules! sentence {
    ($words:literal, [$($part:expr),+ $(,)?]) => {{
        // The compiler counts the places.
        let _ = format_args!($words, $(stringify!($part)),+);
        $crate::document::Rich::filled($words, &mut [$($part.into()),+])
    }};
}
pub(crate) use {rich, sentence};

#[inline(never)]
pub(crate) fn math(formula: impl Into<String>) -> Rich {
    Rich(vec![Piece::Math(formula.into())])
}

impl Rich {
    #[inline(never)]
    pub(crate) fn toned(text: impl Into<String>, tone: Tone) -> Self {
        Self(vec![Piece::Text(text.into(), tone)])
    }

    pub(crate) fn monomial(ring: &Ring, exponents: &[Exponent]) -> Self {
        Self::from(&Polynomial::monomial(ring, exponents))
    }

    /// A polynomial as a factor: in brackets unless it is one positive term.
    pub(crate) fn factor(polynomial: &Polynomial) -> Self {
        let polynomial = &polynomial.unbracketed();
        let has_denominator = |term: Term<'_>| {
            polynomial
                .ring()
                .field()
                .written(term.coefficient)
                .formula
                .is_some_and(|it| !it[1].is_constant())
        };
        if polynomial.len() > 1
            || polynomial.opens_with_minus()
            || polynomial.leading().is_some_and(has_denominator)
        {
            rich![math("("), polynomial, math(")")]
        } else {
            polynomial.into()
        }
    }

    pub(crate) fn joined(
        parts: impl IntoIterator<Item = Self>,
        separator: impl Into<Self>,
    ) -> Self {
        let separator = separator.into();
        let join = |all: Self, part| all.and(separator.clone()).and(part);
        parts.into_iter().reduce(join).unwrap_or_default()
    }

    pub(crate) fn filled(words: &str, parts: &mut [Self]) -> Self {
        let mut all = Vec::new();
        for (place, words) in words.split("{}").enumerate() {
            all.extend((!words.is_empty()).then(|| Piece::Text(words.into(), Tone::Plain)));
            parts.get_mut(place).into_iter().for_each(|part| all.append(&mut part.0));
        }
        Self(all)
    }

    #[inline(never)]
    pub(crate) fn and(mut self, more: impl Into<Self>) -> Self {
        self.0.append(&mut more.into().0);
        self
    }
}

impl From<&str> for Rich {
    fn from(text: &str) -> Self {
        Self::toned(text, Tone::Plain)
    }
}

impl From<String> for Rich {
    fn from(text: String) -> Self {
        Self::toned(text, Tone::Plain)
    }
}

impl From<Marked> for Rich {
    fn from(marked: Marked) -> Self {
        Self(vec![Piece::Polynomial(marked)])
    }
}

impl From<&Polynomial> for Rich {
    fn from(polynomial: &Polynomial) -> Self {
        Marked::plain(&polynomial.unbracketed()).into()
    }
}
