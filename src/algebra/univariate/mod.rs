//! Dense polynomials in one variable over the integers, and their rational, real and complex roots.

mod complex;
mod gcd;
mod interval;
mod rational;
mod real;
pub(crate) mod residues;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

pub(crate) use self::real::IrrationalRoot;
use crate::control::{Halt, Monitor};
use crate::number::{Rational, integer};

/// The coefficients from the constant up. The last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Univariate(Vec<BigInt>);

impl Univariate {
    pub(crate) fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    /// The least multiple with integer coefficients, and the multiplier.
    pub(crate) fn cleared(
        rationals: &[Rational],
        monitor: &Monitor,
    ) -> Result<(Self, BigInt), Halt> {
        let mut common = BigInt::one();
        for value in rationals {
            monitor.check()?;
            common *= value.with_parts(|_, bottom| bottom / integer::gcd(&common, bottom));
        }
        let scaled = |value: &Rational| value.with_parts(|top, bottom| top * (&common / bottom));
        Ok((Self::new(rationals.iter().map(scaled).collect()), common))
    }

    pub(crate) fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// Zero for zero.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn leading(&self) -> BigInt {
        self.0.last().cloned().unwrap_or_default()
    }

    pub(crate) fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(power, value)| value * power).collect())
    }

    pub(crate) fn scaled(&self, factor: &BigInt) -> Self {
        Self::new(self.0.iter().map(|value| value * factor).collect())
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let mut sum = self.0.clone();
        sum.resize(self.0.len().max(other.0.len()), BigInt::ZERO);
        sum.iter_mut().zip(&other.0).for_each(|(entry, value)| *entry += value);
        Self::new(sum)
    }

    pub(crate) fn times(&self, other: &Self, monitor: &Monitor) -> Result<Self, Halt> {
        let mut product = vec![BigInt::ZERO; self.0.len() + other.0.len()];
        for (shift, factor) in self.0.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            monitor.check()?;
            product[shift..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += factor * b);
        }
        Ok(Self::new(product))
    }

    /// The quotient, if it is exact and has integer coefficients.
    pub(crate) fn divided(&self, divisor: &Self, monitor: &Monitor) -> Result<Option<Self>, Halt> {
        let Some((leading, tail)) = divisor.0.split_last() else { return Ok(None) };
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        while let Some(shift) = rest.len().checked_sub(divisor.0.len()) {
            monitor.check()?;
            let (factor, remainder) = rest.pop().unwrap_or_default().div_rem(leading);
            if !remainder.is_zero() {
                return Ok(None);
            }
            rest[shift..].iter_mut().zip(tail).for_each(|(entry, b)| *entry -= &factor * b);
            quotient.push(factor);
        }
        quotient.reverse();
        Ok(rest.iter().all(Zero::is_zero).then_some(Self(quotient)))
    }

    /// With coprime coefficients, the leading one positive.
    pub(crate) fn primitive(&self) -> Self {
        let content = self.0.iter().fold(BigInt::ZERO, |sum, value| integer::gcd(&sum, value));
        let content = content * self.leading().signum();
        Self(self.0.iter().map(|value| value / &content).collect())
    }

    pub(crate) fn at(&self, point: &Rational) -> Rational {
        point.with_parts(|top, bottom| {
            let (mut sum, mut power) = (BigInt::ZERO, BigInt::one());
            for value in self.0.iter().rev() {
                power *= bottom;
                sum = sum * top + value * &power;
            }
            integer::fraction(sum, power).into()
        })
    }
}
