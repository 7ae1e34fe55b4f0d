//! How fields and their elements are written.

use std::fmt;

use super::{Coefficient, Field, Flat};
use crate::algebra::{Polynomial, Ring, monomial};
use crate::control::Assured;
use crate::number::Rational;

/// A coefficient as it stands in a term. Every notation prints from this.
pub(crate) struct Written {
    /// Whether a minus goes before the term.
    pub(crate) is_negative: bool,
    /// What follows the sign, unless a formula does.
    pub(crate) size: Rational,
    /// A numerator and a denominator in the field's symbols, with integers for coefficients.
    pub(crate) formula: Option<[Polynomial; 2]>,
}

/// Over the foot of its tower, in its variables and the symbols.
pub(in crate::algebra) fn expanded(polynomial: &Polynomial) -> Polynomial {
    let flat = Flat::expanded(polynomial.ring(), std::slice::from_ref(polynomial));
    flat.ok()
        .and_then(|(_, mut list)| list.pop())
        .assured("a valid order stays valid with more variables")
}

impl Field {
    /// An element alone, as problem text. In a prime field it is the residue from 0.
    pub(crate) fn text_of(&self, a: &Coefficient) -> String {
        match self.number_of(a).filter(|_| self.adjoined().is_none()) {
            Some(residue) => residue.to_string(),
            None => {
                Polynomial::constant(&Ring::plain(self.clone(), Vec::new()), a.clone()).to_string()
            }
        }
    }

    pub(crate) fn written(&self, a: &Coefficient) -> Written {
        if let Some(number) = a.as_number() {
            return Written {
                is_negative: number.is_negative(),
                size: number.abs(),
                formula: None,
            };
        }
        let [top, bottom] = match self.functions() {
            Some(functions) => functions.parts(a),
            None => [a, &Coefficient::ONE].map(|part| {
                Polynomial::constant(&Ring::plain(self.clone(), Vec::new()), part.clone())
            }),
        }
        .map(|part| expanded(&part));
        let numbers = top.terms().chain(bottom.terms()).map(|term| term.coefficient.number());
        let common = numbers.fold(1.into(), |common, number| number.common_denominator(&common));
        let is_negative = top.opens_with_minus();
        let top = if is_negative { -&top } else { top };
        Written {
            is_negative,
            size: Rational::ONE,
            formula: Some([top, bottom].map(|it| it.times_rational(common.clone()))),
        }
    }
}

impl Polynomial {
    /// A constant such as a + 1 as a polynomial in the field's symbols, which needs no brackets. Or else itself.
    pub(crate) fn unbracketed(&self) -> Self {
        let constant = self.leading().filter(|_| self.is_constant());
        match constant.map(|term| self.ring().field().written(term.coefficient)) {
            Some(Written { is_negative, formula: Some([top, bottom]), .. })
                if bottom == Self::constant(bottom.ring(), Coefficient::ONE) =>
            {
                if is_negative {
                    -&top
                } else {
                    top
                }
            }
            _ => self.clone(),
        }
    }
}

impl Written {
    /// Its formula as a factor, with each polynomial spelt by the caller and in brackets where it must be.
    pub(crate) fn spelt(&self, spell: &dyn Fn(&Polynomial) -> String) -> Option<String> {
        let [top, bottom] = self.formula.as_ref()?;
        let bracketed =
            |part, is_needed| if is_needed { format!("({})", spell(part)) } else { spell(part) };
        let leading = bottom.term_at(0);
        let factors = leading.monomial.iter().filter(|&&power| power > 0).count()
            + usize::from(!leading.coefficient.is_one());
        let is_whole = monomial::is_one(leading.monomial) && factors == 0;
        // In `a^2/3` the 2/3 would look like an exponent.
        let above = bracketed(top, top.len() > 1 || !is_whole && spell(top).contains('^'));
        Some(match is_whole {
            true => above,
            false => format!("{above}/{}", bracketed(bottom, bottom.len() > 1 || factors > 1)),
        })
    }
}

impl fmt::Display for Written {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.spelt(&Polynomial::to_string).unwrap_or_else(|| self.size.to_string());
        write!(out, "{}{size}", if self.is_negative { "-" } else { "" })
    }
}

/// As the line `field` states it.
impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rationals => write!(out, "QQ"),
            Self::Prime(_) | Self::LargePrime(_) => write!(out, "GF({})", self.characteristic()),
            Self::Extension(extension) => {
                write!(
                    out,
                    "{}[{}]/({})",
                    extension.ring.field(),
                    extension.ring.names()[0],
                    extension.modulus()
                )
            }
            Self::Functions(functions) => {
                write!(out, "{}({})", functions.ring.field(), functions.ring.names().join(", "))
            }
        }
    }
}
