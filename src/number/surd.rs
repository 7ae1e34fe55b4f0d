//! The roots of a quadratic, written with one square root.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::integer::gcd;

/// (whole + times·√radicand)/denominator, in lowest terms. The root of a negative number is a positive multiple of i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Surd {
    whole: BigInt,
    times: BigInt,
    radicand: BigInt,
    denominator: BigInt,
}

impl Surd {
    /// The root of c + b·x + a·x² with the larger real or imaginary part, or else the other. a is positive.
    pub(crate) fn root([c, b, a]: [&BigInt; 3], is_larger: bool) -> Self {
        let (mut radicand, mut times) =
            (b * b - a * c * 4u8, BigInt::from(if is_larger { 1 } else { -1 }));
        // A long number cannot be factored, so it may keep the square of a large prime.
        let mut rest = radicand.abs();
        for factor in 2..10_000u32 {
            while rest.is_multiple_of(&(factor * factor).into()) {
                (rest, radicand, times) =
                    (rest / (factor * factor), radicand / (factor * factor), times * factor);
            }
            if rest < (factor * factor).into() {
                break;
            } else if (&rest % factor).is_zero() {
                rest /= factor;
            }
        }
        if rest.sqrt().pow(2) == rest {
            (times, radicand) = (times * rest.sqrt(), radicand / rest);
        }
        let common = gcd(&gcd(b, &times), &(a * 2u8));
        Self {
            whole: -b / &common,
            times: times / &common,
            radicand,
            denominator: a * 2u8 / common,
        }
    }

    /// With the multiple of the root spelt by the caller, from the multiplier, which is empty for 1.
    fn spelt(&self, root: &dyn Fn(&str) -> String) -> String {
        let size = self.times.abs();
        let root = root(&if size.is_one() { String::new() } else { size.to_string() });
        let top = match (self.whole.is_zero(), self.times.is_negative()) {
            (true, is_negative) => format!("{}{root}", if is_negative { "-" } else { "" }),
            (false, is_negative) => {
                format!("{} {} {root}", self.whole, if is_negative { '-' } else { '+' })
            }
        };
        match (self.denominator.is_one(), self.whole.is_zero()) {
            (true, _) => top,
            (false, true) => format!("{top}/{}", self.denominator),
            (false, false) => format!("({top})/{}", self.denominator),
        }
    }

    /// For a reader: `(3 − 2√7·i)/5`.
    pub(crate) fn typeset(&self) -> String {
        let size = self.radicand.abs();
        let root = match (size.is_one(), self.radicand.is_negative()) {
            (true, _) => "i".into(),
            (false, true) => format!("√{size}·i"),
            (false, false) => format!("√{size}"),
        };
        self.spelt(&|times| format!("{times}{root}")).replace('-', "−")
    }
}

/// As problem text: `(3 - 2*sqrt(-7))/5`.
impl fmt::Display for Surd {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelt(&|times| {
            format!("{times}{}sqrt({})", if times.is_empty() { "" } else { "*" }, self.radicand)
        }))
    }
}
