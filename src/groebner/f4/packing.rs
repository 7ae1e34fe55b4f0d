//! Monomials packed into machine words, so that a product is an addition and a test of
//! divisibility a subtraction.

use crate::algebra::{Exponent, Monomial, Ring};
use crate::pairing::Beside;
use crate::sorting::Arrange;

/// An exponent outgrew its field: the work starts again with wider ones.
#[derive(Clone, Copy, Debug)]
pub(super) struct TooNarrow;

/// Each field keeps its top bit clear, to catch a carry or a borrow.
#[derive(Clone, Debug)]
pub(super) struct Packing {
    pub(super) ring: Ring,
    bits: usize,
    pub(super) words: usize,
    /// The top bit of every field.
    pub(super) guard: u64,
    /// The first row of the order, which is positive.
    weights: Vec<u64>,
    /// A linear form that orders monomials as the order's first rows do, and its value at 1.
    key: (Vec<u128>, u128),
}

impl Packing {
    pub(super) const WIDTHS: [usize; 3] = [8, 16, 32];

    pub(super) fn new(ring: &Ring, bits: usize) -> Self {
        let rows = ring.order_rows();
        let largest = (1u128 << (bits - 1)) - 1;
        let mut factors = vec![0u128; ring.variables()];
        let mut origin = 0u128;
        let mut room = u128::MAX;
        // Each row is one digit of the key, in a radix that its range of values just fills. Negative
        // weights wrap around, and the value at 1 brings the digit back.
        for row in &rows {
            let reach = |negative: bool| {
                let weights = row.iter().filter(|&&weight| (weight < 0) == negative);
                weights.map(|weight| u128::from(weight.unsigned_abs()) * largest).sum::<u128>()
            };
            let radix = reach(false) + reach(true) + 1;
            room /= radix;
            if room == 0 {
                break;
            }
            origin = origin * radix + reach(true);
            factors.iter_mut().zip(row).for_each(|(factor, &weight)| {
                *factor = factor.wrapping_mul(radix).wrapping_add_signed(weight.into())
            });
        }
        Self {
            ring: ring.clone(),
            bits,
            words: (ring.variables() * bits).div_ceil(64).max(1),
            guard: (0..64 / bits).fold(0, |guard, field| guard | 1 << (field * bits + bits - 1)),
            weights: rows.iter().take(1).flatten().map(|weight| weight.unsigned_abs()).collect(),
            key: (factors, origin),
        }
    }

    pub(super) fn pack(&self, monomial: &[Exponent], into: &mut Vec<u64>) -> Result<(), TooNarrow> {
        if monomial.iter().any(|exponent| exponent >> (self.bits - 1) != 0) {
            return Err(TooNarrow);
        }
        let start = into.len();
        into.resize(start + self.words, 0);
        for (variable, &exponent) in monomial.iter().enumerate() {
            into[start + variable * self.bits / 64] |=
                u64::from(exponent) << (variable * self.bits % 64);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn exponent(&self, packed: &[u64], variable: usize) -> Exponent {
        let start = variable * self.bits;
        (packed[start / 64] >> (start % 64) & ((1 << self.bits) - 1)) as Exponent
    }

    #[inline]
    pub(super) fn exponents(&self, packed: &[u64]) -> impl Iterator<Item = Exponent> {
        (0..self.ring.variables()).map(|variable| self.exponent(packed, variable))
    }

    pub(super) fn unpack(&self, packed: &[u64]) -> Monomial {
        self.exponents(packed).collect()
    }

    pub(super) fn degree(&self, packed: &[u64]) -> u128 {
        let terms = self.exponents(packed).beside(&self.weights);
        terms.map(|(exponent, &weight)| u128::from(exponent) * u128::from(weight)).sum()
    }

    /// Sorts items by their monomials, largest first.
    pub(super) fn sort<'a>(&self, items: &mut [u32], monomial: &dyn Fn(u32) -> &'a [u64]) {
        let key = |packed| {
            self.exponents(packed)
                .beside(&self.key.0)
                .fold(self.key.1, |key, (exponent, factor)| {
                    key.wrapping_add(factor.wrapping_mul(exponent.into()))
                })
        };
        let mut keyed: Vec<_> = items.iter().map(|&item| (!key(monomial(item)), item)).collect();
        keyed.sort_unstable();
        for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|tied| tied.len() > 1) {
            let mut whole: Vec<_> =
                tied.iter().map(|&(_, item)| (self.unpack(monomial(item)), item)).collect();
            whole.arrange_by(|a, b| self.ring.compare(&b.0, &a.0));
            tied.iter_mut().zip(whole).for_each(|(entry, (_, item))| entry.1 = item);
        }
        items.iter_mut().zip(keyed).for_each(|(item, (_, sorted))| *item = sorted);
    }

    #[inline]
    pub(super) fn divides(&self, divisor: &[u64], multiple: &[u64]) -> bool {
        divisor.iter().beside(multiple).all(|(a, b)| b.wrapping_sub(*a) & self.guard == 0)
    }

    /// The words of the least common multiple.
    #[inline]
    pub(super) fn lcm(&self, a: &[u64], b: &[u64]) -> impl Iterator<Item = u64> {
        a.iter().beside(b).map(|(&a, &b)| {
            // A guard bit survives the subtraction where a ≥ b, and is then spread over its field.
            let not_less = ((a | self.guard) - b) & self.guard;
            let fields = not_less - (not_less >> (self.bits - 1));
            a & fields | b & !fields
        })
    }
}
