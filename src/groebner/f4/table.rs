//! Numbers the packed monomials of one matrix.

use super::packing::TooNarrow;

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
        self.find(monomial.len(), || monomial.iter().copied(), &mut 0)
    }

    /// Appends the number of each monomial times `factor`.
    pub(super) fn intern_products(
        &mut self,
        monomials: &[u64],
        factor: &[u64],
        guard: u64,
        into: &mut Vec<u32>,
    ) -> Result<(), TooNarrow> {
        // With the length known, the loops over words disappear.
        let seen = match self.words {
            1 => self.find_all(1, monomials, factor, into),
            2 => self.find_all(2, monomials, factor, into),
            words => self.find_all(words, monomials, factor, into),
        };
        if seen & guard == 0 { Ok(()) } else { Err(TooNarrow) }
    }

    /// Gives all the bits of the new monomials.
    #[inline(always)]
    fn find_all(
        &mut self,
        words: usize,
        monomials: &[u64],
        factor: &[u64],
        into: &mut Vec<u32>,
    ) -> u64 {
        let (factor, start, mut seen) = (&factor[..words], into.len(), 0);
        into.resize(start + monomials.len() / words, 0);
        for (id, monomial) in into[start..].iter_mut().zip(monomials.chunks_exact(words)) {
            *id = self.find(
                words,
                || (0..words).map(|word| monomial[word] + factor[word]),
                &mut seen,
            );
        }
        seen
    }

    #[inline(always)]
    fn find<W: Iterator<Item = u64>>(
        &mut self,
        words: usize,
        monomial: impl Fn() -> W,
        seen: &mut u64,
    ) -> u32 {
        let mut place = (hash(monomial()) >> self.shift) as usize;
        loop {
            let id = self.slots[place];
            if id == EMPTY {
                *seen |= monomial().fold(0, |bits, word| bits | word);
                self.monomials.extend(monomial());
                return self.enter(place);
            }
            let stored = &self.monomials[id as usize * words..][..words];
            if monomial().zip(stored).fold(0, |differ, (a, b)| differ | (a ^ b)) == 0 {
                return id;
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
