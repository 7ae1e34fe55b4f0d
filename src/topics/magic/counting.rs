//! The counting formula at one line sum, for positive squares and at negative sums too.
//!
//! Let H(t) count the squares of order n with line sum t. Taking 1 from each entry of a positive
//! square leaves any square, so H(t − n) counts the positive ones. By Ehrhart's reciprocity that is
//! also ±H(−t). So every value is, up to sign, one count H(t) with t ≥ 0.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::{Magic, Square};
use crate::algebra::series::{Series, Sparse};
use crate::control::{Halt, Monitor};
use crate::number::Rational;

/// In all the squares of a list.
const MOST_ENTRIES: usize = 20_000_000;
/// In a list. Its entries are then exact as JSON numbers.
const LARGEST_SUM: i64 = 1_000_000_000_000_000;

/// The squares of a kind with entries from 0, or from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Family {
    pub(super) magic: Magic,
    pub(super) positive: bool,
}

/// The formula's value at a line sum.
pub(super) struct Value {
    pub(super) family: Family,
    pub(super) sum: BigInt,
    pub(super) value: BigInt,
    /// What it counts, if they were asked for.
    pub(super) squares: Option<Vec<Square>>,
}

impl Family {
    /// The line sum of its least square.
    pub(super) fn raise(self) -> u64 {
        if self.positive { self.magic.order as u64 } else { 0 }
    }

    pub(super) fn series(self, from_zero: &Series) -> Series {
        let numerator =
            Sparse::default().plus_multiple(&Rational::ONE, self.raise(), from_zero.numerator());
        Series::new(numerator, from_zero.weights().to_vec())
    }

    /// The squares that the value at this sum counts. A negative sum swaps the two families.
    pub(super) fn counted_at(self, sum: &BigInt) -> Self {
        Self { positive: self.positive != sum.is_negative(), ..self }
    }

    /// The line sum of those squares once their entries start from 0; `None` if there are none.
    pub(super) fn lowered(self, sum: &BigInt) -> Option<BigUint> {
        (sum.abs() - self.counted_at(sum).raise()).to_biguint()
    }

    /// Of the polytope of squares with line sum 1.
    fn dimension(self) -> usize {
        let free = (self.magic.order - 1).pow(2);
        if self.magic.diagonals { free.saturating_sub(2) } else { free }
    }
}

impl Value {
    /// `count` is the number of squares with the lowered sum.
    pub(super) fn new(family: Family, sum: BigInt, count: BigInt) -> Self {
        let is_negated = sum.is_negative() && family.dimension() % 2 == 1;
        Self { family, sum, value: if is_negated { -count } else { count }, squares: None }
    }

    pub(super) fn listed(self, monitor: &Monitor) -> Result<Self, Halt> {
        let Family { magic, positive } = self.family.counted_at(&self.sum);
        let Some(sum) = self.family.lowered(&self.sum).filter(|_| !self.value.is_zero()) else {
            return Ok(Self { squares: Some(Vec::new()), ..self });
        };
        let most = MOST_ENTRIES / magic.order.pow(2);
        let is_short = |sum: &i64| *sum <= LARGEST_SUM && self.value.abs() <= most.into();
        let sum = i64::try_from(sum).ok().filter(is_short).ok_or_else(|| {
            Halt::Limit(format!(
                "a list of this order is limited to {most} squares and a line sum of 10^15: use a \
                 smaller sum, or leave --list out"
            ))
        })?;
        let mut squares = magic.squares(sum, monitor)?;
        squares.iter_mut().flatten().for_each(|entry| *entry += i64::from(positive));
        Ok(Self { squares: Some(squares), ..self })
    }
}
