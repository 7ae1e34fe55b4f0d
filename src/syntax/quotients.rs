//! The arithmetic of quotients of polynomials, which problem text may hold on the way to a polynomial or an equation.

use super::diagnostic::{Fault, Span};
use super::evaluate::{Evaluator, Value};
use crate::algebra::Polynomial;
use crate::algebra::factor::cofactors;

/// In lowest terms, with a denominator that is not constant.
pub(crate) struct Fraction {
    pub(super) parts: [Polynomial; 2],
    /// Of a divisor that it came from.
    pub(super) at: Span,
}

impl Fraction {
    /// For where a polynomial is wanted.
    pub(super) fn refusal(&self, takes_equations: bool) -> Fault {
        self.at.fault(match takes_equations {
            true => "a polynomial can only be divided by a number: write an equation, as in `x/y = 0`, which may have denominators",
            false => "a polynomial can only be divided by a number: multiply through by this divisor",
        })
    }
}

impl Value {
    /// Where a fraction's divisor stands.
    pub(super) fn divisor(&self) -> Option<Span> {
        if let Self::Fraction(fraction) = self { Some(fraction.at) } else { None }
    }
}

impl Evaluator<'_> {
    pub(super) fn parts(&mut self, value: Value, at: Span) -> Result<[Polynomial; 2], Fault> {
        match value {
            Value::Fraction(fraction) => Ok(fraction.parts),
            whole => Ok([self.expand(whole, at)?, Polynomial::one(self.ring)]),
        }
    }

    /// The denominator is not zero.
    pub(super) fn quotient(
        &mut self,
        top: &Polynomial,
        bottom: &Polynomial,
        at: Span,
    ) -> Result<Value, Fault> {
        self.spend(100 * (top.len() + bottom.len()) as u64, at)?;
        let [_, top, bottom] =
            cofactors(top, bottom, self.monitor).map_err(|halt| at.halted(halt))?;
        // Numerators keep their numbers as they were written, but for a common factor.
        let (field, primitive) = (self.ring.field(), bottom.primitive());
        let top = top.scaled(&field.multiply(
            &primitive.leading_coefficient(),
            &field.invert(&bottom.leading_coefficient()),
        ));
        Ok(if bottom.is_constant() {
            Value::Sum(top)
        } else {
            Value::Fraction(Box::new(Fraction { parts: [top, primitive], at }))
        })
    }

    pub(super) fn sum_of_fractions(&mut self, terms: Vec<Value>, at: Span) -> Result<Value, Fault> {
        let mut sum = Value::Sum(Polynomial::zero(self.ring));
        for term in terms {
            let ([a, b], [c, d]) = (self.parts(sum, at)?, self.parts(term, at)?);
            let top = &self.times(&a, &d, at)? + &self.times(&c, &b, at)?;
            let bottom = self.times(&b, &d, at)?;
            sum = self.quotient(&top, &bottom, at)?;
        }
        Ok(sum)
    }

    pub(super) fn product_of_fractions(
        &mut self,
        first: Value,
        second: Value,
        at: Span,
    ) -> Result<Value, Fault> {
        let ([a, b], [c, d]) = (self.parts(first, at)?, self.parts(second, at)?);
        let (top, bottom) = (self.times(&a, &c, at)?, self.times(&b, &d, at)?);
        self.quotient(&top, &bottom, at)
    }
}
