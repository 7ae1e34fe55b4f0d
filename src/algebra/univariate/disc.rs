//! Discs in the complex plane, and bounds on polynomials over one.

use num_bigint::BigInt;
use num_complex::Complex;
use num_traits::{Signed, Zero};

use super::{Interval, Univariate};
use crate::control::{Halt, Monitor};

/// The centre and the radius are over 2^scale.
#[derive(Clone, Debug)]
pub(crate) struct Disc {
    pub(crate) centre: Complex<BigInt>,
    pub(crate) radius: BigInt,
    pub(crate) scale: i64,
}

/// The length lies between these two.
fn length(point: &Complex<BigInt>) -> [BigInt; 2] {
    let (re, im) = (point.re.abs(), point.im.abs());
    let (long, short) = if re < im { (im, re) } else { (re, im) };
    let above = &long + (short >> 1) + 1;
    [long, above]
}

fn shifted(number: &BigInt, bits: i64) -> BigInt {
    if bits < 0 { number >> -bits } else { number << bits }
}

impl Disc {
    pub(crate) fn around(interval: &Interval) -> Self {
        let centre = (&interval.low + &interval.high).into();
        Self { centre, radius: &interval.high - &interval.low, scale: interval.scale as i64 + 1 }
    }

    pub(crate) fn excludes_zero(&self) -> bool {
        length(&self.centre)[0] > self.radius
    }

    /// A disc of this scale for the quotients by another of the same scale as this one, unless that holds zero.
    ///
    /// They differ from the quotient q of the centres by at most (r + |q|·s)/(|b| − s), for the radii r and s.
    pub(crate) fn over(&self, divisor: &Self, scale: i64) -> Option<Self> {
        let gap =
            Some(&length(&divisor.centre)[0] - &divisor.radius).filter(Signed::is_positive)?;
        let centre = Complex::new(shifted(&self.centre.re, scale), shifted(&self.centre.im, scale))
            / &divisor.centre;
        let radius =
            (shifted(&self.radius, scale) + (&length(&centre)[1] + 2) * &divisor.radius) / gap + 3;
        Some(Self { centre, radius, scale })
    }
}

impl Univariate {
    /// A disc of this scale that holds the values on another, by Horner's rule. Each step rounds by under 4 units.
    pub(crate) fn enclosure(&self, at: &Disc, scale: i64, monitor: &Monitor) -> Result<Disc, Halt> {
        let reach = &length(&at.centre)[1] + &at.radius;
        let (mut centre, mut radius) = (Complex::<BigInt>::zero(), BigInt::ZERO);
        for coefficient in self.0.iter().rev() {
            monitor.check()?;
            radius *= &reach;
            if !at.radius.is_zero() {
                radius += &length(&centre)[1] * &at.radius;
            }
            radius = (radius >> at.scale) + 4;
            let Complex { re, im } = &centre * &at.centre;
            centre = Complex::new((re >> at.scale) + shifted(coefficient, scale), im >> at.scale);
        }
        Ok(Disc { centre, radius, scale })
    }
}
