//! Sets of small numbers, for which generators lie on which walls.

use crate::pairing::Beside;

/// Sets that meet in an operation have room for the same numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bits {
    /// Most sets need no more, and so no memory of their own.
    first: u64,
    rest: Vec<u64>,
}

impl Bits {
    pub(super) fn of(room: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut bits = Self { first: 0, rest: vec![0; room.saturating_sub(1) / 64] };
        members.into_iter().for_each(|member| bits.insert(member));
        bits
    }

    #[inline]
    pub(super) fn insert(&mut self, member: usize) {
        let word = if member < 64 { &mut self.first } else { &mut self.rest[member / 64 - 1] };
        *word |= 1 << (member % 64);
    }

    /// What an operation on it costs.
    pub(super) fn words(&self) -> usize {
        1 + self.rest.len()
    }

    /// Rising.
    #[inline]
    pub(super) fn each(&self, mut visit: impl FnMut(usize)) {
        for place in 0..=self.rest.len() {
            let mut word = if place == 0 { self.first } else { self.rest[place - 1] };
            while word != 0 {
                visit(64 * place + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }

    /// Rising.
    pub(super) fn members(&self) -> Vec<usize> {
        let mut members = Vec::with_capacity(self.size());
        self.each(|member| members.push(member));
        members
    }

    #[inline]
    pub(super) fn holds(&self, member: usize) -> bool {
        let word = if member < 64 { self.first } else { self.rest[member / 64 - 1] };
        word >> (member % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn size(&self) -> usize {
        self.shared(self)
    }

    /// The size of the intersection.
    #[inline]
    pub(super) fn shared(&self, other: &Self) -> usize {
        let rest = self.rest.iter().beside(&other.rest).map(|(a, b)| (a & b).count_ones() as usize);
        (self.first & other.first).count_ones() as usize + rest.sum::<usize>()
    }

    #[inline]
    pub(super) fn meet(&self, other: &Self) -> Self {
        let rest = self.rest.iter().beside(&other.rest).map(|(a, b)| a & b).collect();
        Self { first: self.first & other.first, rest }
    }

    #[inline]
    pub(super) fn is_within(&self, other: &Self) -> bool {
        self.first & !other.first == 0
            && self.rest.iter().beside(&other.rest).all(|(a, b)| a & !b == 0)
    }
}
