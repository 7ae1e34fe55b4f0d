//! Numbers the packed monomials of one matrix.

use super::packing::TooNarrow;
use crate::pairing::Beside;

const EMPTY: u32 = u32::MAX;

pub(super) struct Table {
    words: usize,
    monomials: Vec<u64>,
    slots: Vec<u32>,
    /// What leaves the bits of a hash that choose its slot.
    shift: u32,
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(0, |hash: u64, word| {
        (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}

impl Table {
    pub(super) fn new(words: usize) -> Self {
        Self { words, monomials: Vec::new(), slots: vec![EMPTY; 1 << 8], shift: 56 }
    }

    pub(super) fn len(&self) -> usize {
        self.monomials.len() / self.words
    }

    #[inline]
    pub(super) fn get(&self, id: u32) -> &[u64] {
        &self.monomials[id as usize * self.words..][..self.words]
    }

    pub(super) fn intern(&mut self, monomial: &[u64]) -> u32 {
        self.find(monomial.len(), |word| monomial[word]).unwrap_or_else(|place| {
            self.monomials.extend(monomial);
            self.enter(place)
        })
    }

    /// Appends the number of each monomial times `factor`, or a mark where it has none yet. Says
    /// whether all had one.
    pub(super) fn look_up_products(
        &self,
        monomials: &[u64],
        factor: &[u64],
        into: &mut Vec<u32>,
    ) -> bool {
        let start = into.len();
        into.resize(start + monomials.len() / self.words, EMPTY);
        // With the length known, the loops over words disappear.
        match self.words {
            1 => self.find_all(1, monomials, factor, &mut into[start..]),
            2 => self.find_all(2, monomials, factor, &mut into[start..]),
            words => self.find_all(words, monomials, factor, &mut into[start..]),
        }
        !into[start..].contains(&EMPTY)
    }

    /// Numbers the products that `look_up_products` marked.
    pub(super) fn enter_products(
        &mut self,
        monomials: &[u64],
        factor: &[u64],
        guard: u64,
        ids: &mut [u32],
    ) -> Result<(), TooNarrow> {
        let words = self.words;
        for (at, id) in ids.iter_mut().enumerate().filter(|(_, id)| **id == EMPTY) {
            let product = |word: usize| monomials[at * words + word] + factor[word];
            *id = match self.find(words, product) {
                Ok(id) => id,
                Err(_) if (0..words).any(|word| product(word) & guard != 0) => {
                    return Err(TooNarrow);
                }
                Err(place) => {
                    self.monomials.extend((0..words).map(product));
                    self.enter(place)
                }
            };
        }
        Ok(())
    }

    #[inline(always)]
    fn find_all(&self, words: usize, monomials: &[u64], factor: &[u64], ids: &mut [u32]) {
        let factor = &factor[..words];
        for (id, monomial) in ids.iter_mut().beside(monomials.chunks_exact(words)) {
            *id = self.find(words, |word| monomial[word] + factor[word]).unwrap_or(EMPTY);
        }
    }

    /// The monomial's number, or else the slot that it would take.
    #[inline(always)]
    fn find(&self, words: usize, monomial: impl Fn(usize) -> u64) -> Result<u32, usize> {
        let mut place = (hash((0..words).map(&monomial)) >> self.shift) as usize;
        loop {
            let id = self.slots[place];
            if id == EMPTY {
                return Err(place);
            }
            let stored = &self.monomials[id as usize * words..][..words];
            if (0..words).fold(0, |differ, word| differ | (monomial(word) ^ stored[word])) == 0 {
                return Ok(id);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    /// Gives the latest monomial a slot. The table stays sparse, as a collision costs a wrong guess
    /// of the branch predictor.
    #[inline(never)]
    fn enter(&mut self, place: usize) -> u32 {
        let id = self.len() as u32 - 1;
        self.slots[place] = id;
        if self.len() * 6 > self.slots.len() {
            self.slots = vec![EMPTY; self.slots.len() * 2];
            self.shift -= 1;
            for (monomial, id) in self.monomials.chunks_exact(self.words).zip(0..) {
                let mut place = (hash(monomial.iter().copied()) >> self.shift) as usize;
                while self.slots[place] != EMPTY {
                    place = (place + 1) & (self.slots.len() - 1);
                }
                self.slots[place] = id;
            }
        }
        id
    }
}
