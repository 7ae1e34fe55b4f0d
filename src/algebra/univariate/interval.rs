//! Intervals with binary fractions for ends, and bounds on a polynomial over one.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Univariate;
use crate::control::{Halt, Monitor};
use crate::sorting::Arrange;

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
}

impl Univariate {
    /// Bounds on the values over an interval, rounded outwards to `scale` binary places.
    pub(crate) fn over(
        &self,
        x: &Interval,
        scale: u64,
        monitor: &Monitor,
    ) -> Result<Interval, Halt> {
        let (mut low, mut high) = (BigInt::ZERO, BigInt::ZERO);
        let width = &x.high - &x.low;
        for value in self.0.iter().rev() {
            monitor.check()?;
            // Only one of the four products is long by long: the rest differ by narrow widths.
            let first = &low * &x.low;
            let second = &first + (&high - &low) * &x.low;
            let mut ends = [&first + &low * &width, &second + &high * &width, first, second];
            ends.arrange();
            let value = value << scale;
            low = (&ends[0] >> x.scale) + &value;
            high = value - (-&ends[3] >> x.scale);
        }
        Ok(Interval { low, high, scale })
    }

    /// An estimate of the value at `point / 2^scale`, which is no root. Its sign is right.
    pub(super) fn estimate(
        &self,
        point: &BigInt,
        scale: u64,
        monitor: &Monitor,
    ) -> Result<BigInt, Halt> {
        let point = Interval { low: point.clone(), high: point.clone(), scale };
        let unit = 2 * scale + 64;
        let mut extra = 0;
        loop {
            let value = self.over(&point, unit + extra, monitor)?;
            if value.excludes_zero() {
                return Ok(value.low.signum() * ((value.low.abs() >> extra) + 1u8));
            }
            extra = 2 * extra + unit;
        }
    }
}
