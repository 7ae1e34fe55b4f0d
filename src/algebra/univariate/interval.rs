//! Intervals with binary fractions for ends, and bounds on polynomials over one.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Univariate;
use crate::control::{Halt, Monitor};

/// From `low / 2^scale` to `high / 2^scale`.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    pub(crate) low: BigInt,
    pub(crate) high: BigInt,
    pub(crate) scale: u64,
}

impl Interval {
    pub(crate) fn excludes_zero(&self) -> bool {
        self.low.is_positive() || self.high.is_negative()
    }

    /// With the ends rounded outwards to fewer binary places.
    pub(crate) fn coarser(&self, bits: u64) -> Self {
        Self { low: &self.low >> bits, high: -(-&self.high >> bits), scale: self.scale - bits }
    }
}

/// The powers of any number in an interval. With them, a polynomial takes one product for each term.
pub(crate) struct Powers {
    /// Each times 2^scale, with the length in bits of a bound on its error.
    values: Vec<(BigInt, u64)>,
    scale: u64,
}

impl Powers {
    /// Enough for these polynomials.
    pub(crate) fn new<'a>(
        x: &Interval,
        polynomials: impl Iterator<Item = &'a Univariate> + Clone,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let degree = polynomials.clone().map(Univariate::degree).max().unwrap_or(0);
        let longest = polynomials.flat_map(|it| &it.0).map(BigInt::bits).max().unwrap_or(0);
        let size = x.low.abs().max(x.high.abs());
        // High powers of a small number need more places, as they may meet long coefficients.
        let smallness = (x.scale + 1).saturating_sub(size.bits());
        let scale = x.scale + 16 + longest.min(smallness * degree as u64);
        // The size to 32 bits, rounded up.
        let dropped = size.bits().saturating_sub(32).min(x.scale);
        let (size, width) = ((size >> dropped) + 1u8, &x.high - &x.low);
        let (mut power, mut error) = (BigInt::one() << scale, BigInt::ZERO);
        let mut values = Vec::with_capacity(degree + 1);
        for _ in 0..=degree {
            monitor.check()?;
            // (power + e)·(low + w) − power·low is e·(low + w) + power·w, and three floors are taken.
            let carried = (&error * &size) >> (x.scale - dropped);
            let next_error = carried + ((power.abs() * &width) >> x.scale) + 3u8;
            let next = (&power * &x.low) >> x.scale;
            values.push((power, error.bits()));
            (power, error) = (next, next_error);
        }
        Ok(Self { values, scale })
    }

    /// Bounds on the values over the interval.
    pub(crate) fn bounds(&self, of: &Univariate, monitor: &Monitor) -> Result<Interval, Halt> {
        debug_assert!(of.0.len() <= self.values.len());
        let (mut sum, mut error_bits) = (BigInt::ZERO, 0);
        for (coefficient, (power, error)) in of.0.iter().zip(&self.values) {
            monitor.check()?;
            sum += coefficient * power;
            error_bits = error_bits.max(coefficient.bits() + error);
        }
        let error = BigInt::from(of.0.len()) << error_bits;
        Ok(Interval { low: &sum - &error, high: sum + error, scale: self.scale })
    }
}

impl Univariate {
    /// An estimate of the value at `point / 2^scale`, which is no root. Its sign is right.
    pub(super) fn estimate(
        &self,
        point: &BigInt,
        scale: u64,
        monitor: &Monitor,
    ) -> Result<BigInt, Halt> {
        // Each step of Horner's rule loses less than a unit, which later steps multiply by the point.
        let length = self.0.len() as u64;
        let error_bits =
            length * point.bits().saturating_sub(scale) + u64::from(length.ilog2()) + 1;
        let mut extra = 0;
        loop {
            let places = scale + error_bits + 32 + extra;
            let mut sum = BigInt::ZERO;
            for coefficient in self.0.iter().rev() {
                monitor.check()?;
                sum = ((sum * point) >> scale) + (coefficient << places);
            }
            if sum.bits() > error_bits {
                return Ok(sum.signum() * ((sum.abs() >> (error_bits + extra)) + 1u8));
            }
            extra = 2 * extra + scale + 64;
        }
    }
}
