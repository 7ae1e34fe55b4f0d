//! Lets a long algorithm run on plain residues over a small prime field, and on coefficients over any other.

use super::{Coefficient, Field};
use crate::number::{Arithmetic, Prime};

/// A field's arithmetic on the elements that suit it best. Residues are about ten times as fast.
pub(crate) trait Native: Arithmetic + Clone {
    fn field(&self) -> Field;
    fn native(&self, a: &Coefficient) -> Self::Element;
    fn coefficient(&self, a: Self::Element) -> Coefficient;

    fn natives(&self, list: &[Coefficient]) -> Vec<Self::Element> {
        list.iter().map(|a| self.native(a)).collect()
    }

    fn coefficients(&self, list: Vec<Self::Element>) -> Vec<Coefficient> {
        list.into_iter().map(|a| self.coefficient(a)).collect()
    }
}

impl Native for Prime {
    fn field(&self) -> Field {
        Field::Prime(*self)
    }

    #[inline]
    fn native(&self, a: &Coefficient) -> u32 {
        a.residue(*self)
    }

    #[inline]
    fn coefficient(&self, a: u32) -> Coefficient {
        Coefficient::of_residue(*self, a)
    }
}

impl Native for Field {
    fn field(&self) -> Field {
        self.clone()
    }

    fn native(&self, a: &Coefficient) -> Coefficient {
        a.clone()
    }

    fn coefficient(&self, a: Coefficient) -> Coefficient {
        a
    }
}

/// Evaluates the body with the name bound to the [`Native`] arithmetic of a field.
macro_rules! natively {
    ($field:expr, |$native:ident| $body:expr) => {
        match $field {
            $crate::algebra::Field::Prime($native) => $body,
            $native => $body,
        }
    };
}
pub(crate) use natively;
