//! Sets of small numbers, for which generators lie on which walls.

use crate::pairing::Beside;

/// Sets that meet in an operation have room for the same numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bits(Vec<u64>);

impl Bits {
    pub(super) fn of(room: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut bits = Self(vec![0; room.div_ceil(64)]);
        members.into_iter().for_each(|member| bits.insert(member));
        bits
    }

    pub(super) fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    /// What an operation on it costs.
    pub(super) fn words(&self) -> usize {
        self.0.len()
    }

    /// Rising.
    pub(super) fn members(&self) -> Vec<usize> {
        let mut members = Vec::new();
        for (place, mut word) in self.0.iter().copied().enumerate() {
            while word != 0 {
                members.push(64 * place + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
        members
    }

    #[inline]
    pub(super) fn holds(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn size(&self) -> usize {
        self.shared(self)
    }

    /// The size of the intersection.
    #[inline]
    pub(super) fn shared(&self, other: &Self) -> usize {
        self.0.iter().beside(&other.0).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    pub(super) fn meet(&self, other: &Self) -> Self {
        Self(self.0.iter().beside(&other.0).map(|(a, b)| a & b).collect())
    }

    #[inline]
    pub(super) fn is_within(&self, other: &Self) -> bool {
        self.0.iter().beside(&other.0).all(|(a, b)| a & !b == 0)
    }
}
