//! Real numbers written with six decimals, all of which are right.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

/// A number correctly rounded to six places, or to seven if it is all but halfway between two
/// such roundings: no precision could choose a side for a number that is exactly halfway.
/// It holds the number times 10^7.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Decimal(BigInt);

impl Decimal {
    /// An estimate must be within 2^−BITS of the number.
    pub(crate) const BITS: u64 = 64;

    pub(crate) fn near(estimate: &BigRational) -> Self {
        let (top, bottom) = (estimate.numer() << Self::BITS, estimate.denom() << Self::BITS);
        let rounded = |top: BigInt| (top * 2_000_000u32 + &bottom).div_floor(&(&bottom << 1u8));
        let low = rounded(&top - estimate.denom());
        let high = rounded(&top + estimate.denom());
        Self((low + high) * 5u8)
    }

    pub(crate) fn abs(&self) -> Self {
        Self(self.0.abs())
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0.is_negative() { "-" } else { "" };
        let (whole, places) = self.0.abs().div_rem(&10_000_000.into());
        let places = format!("{places:07}");
        write!(out, "{sign}{whole}.{}", places.strip_suffix('0').unwrap_or(&places))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tie_gets_a_seventh_place_and_zero_no_sign() {
        for (fraction, expected) in [
            ("-2/3", "-0.666667"),
            ("-1/128", "-0.0078125"),
            ("-1/3000000", "0.000000"),
            ("99999999/100000000", "1.000000"),
            ("100000000000000000000000000/3", "33333333333333333333333333.333333"),
        ] {
            assert_eq!(Decimal::near(&fraction.parse().unwrap()).to_string(), expected);
        }
    }
}
