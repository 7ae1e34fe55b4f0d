//! Where the points of the plane lattice stand among the cells of a picture.
//!
//! Which point a mark stands for is exact. Only the lines are placed with floating point.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::control::Assured;

/// Lattice points shown beyond the figure on each side, where there is room.
const MARGIN: usize = 2;

/// The marks along one direction: `count` of them, `pitch` cells and `stride` units apart.
pub(super) struct Ruler {
    pub(super) first: BigInt,
    pub(super) stride: BigInt,
    pub(super) count: usize,
    pub(super) pitch: usize,
}

impl Ruler {
    /// Covers a range in so many cells. Where it is too long, the marks are `spread` cells apart.
    pub(super) fn new(
        [low, high]: &[BigInt; 2],
        cells: usize,
        spread: usize,
        widest: usize,
    ) -> Self {
        let room = cells.max(5) - 1;
        let mut stride = BigInt::one();
        let mut round = 0;
        let span = loop {
            let most = if round == 0 { room } else { room / spread };
            match (high.div_ceil(&stride) - low.div_floor(&stride)).to_usize() {
                Some(span) if span <= most => break span,
                // Far too long: skip most of the digits at once.
                None => {
                    stride *=
                        BigInt::from(10).pow((((high - low) / &stride).bits() as u32 / 4).max(1))
                }
                // 1, 2, 5, 10, 20, …
                _ => {
                    (stride, round) =
                        (if round % 3 == 1 { stride * 5 / 2 } else { stride * 2 }, round + 1)
                }
            }
        };
        let pitch = (room / (span + 1)).max((room / span.max(1)).min(spread)).clamp(1, widest);
        let count = (room / pitch).min(span + 2 * MARGIN) + 1;
        let first = (low.div_floor(&stride) - (count - 1 - span) / 2) * &stride;
        Self { first, stride, count, pitch }
    }

    pub(super) fn single() -> Self {
        Self { first: BigInt::ZERO, stride: BigInt::one(), count: 1, pitch: 1 }
    }

    pub(super) fn at(&self, mark: usize) -> BigInt {
        &self.first + &self.stride * mark
    }

    pub(super) fn cells(&self) -> usize {
        (self.count - 1) * self.pitch + 1
    }

    /// Where `top / bottom` lies, in cells from the first mark.
    pub(super) fn place(&self, top: &BigInt, bottom: &BigInt) -> f64 {
        ratio((top - &self.first * bottom) * self.pitch, bottom * &self.stride)
    }
}

pub(crate) fn ratio(top: BigInt, bottom: BigInt) -> f64 {
    BigRational::new_raw(top, bottom).to_f64().assured("the denominator is not zero")
}
