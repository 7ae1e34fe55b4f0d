//! Numbers the packed monomials of one matrix.

use super::packing::TooNarrow;
use crate::pairing::Beside;

const EMPTY: u32 = u32::MAX;

pub(super) struct Table {
    words: usize,
    length: usize,
    monomials: Vec<u64>,
    slots: Vec<u32>,
    /// What leaves the bits of a hash that choose its slot.
    shift: u32,
}

impl Table {
    pub(super) fn new(words: usize) -> Self {
        Self { words, length: 0, monomials: Vec::new(), slots: vec![EMPTY; 1 << 8], shift: 56 }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.length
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
        for (at, id) in ids.iter_mut().enumerate() {
            if *id != EMPTY {
                continue;
            }
            let product = |word: usize| monomials[at * words + word] + factor[word];
            *id = match self.find(words, product) {
                Ok(id) => id,
                Err(_) if (0..words).any(|word| product(word) & guard != 0) => {
                    return Err(TooNarrow);
                }
                Err(place) => {
                    (0..words).for_each(|word| self.monomials.push(product(word)));
                    self.enter(place)
                }
            };
        }
        Ok(())
    }

    #[inline(always)]
    fn find_all(&self, words: usize, monomials: &[u64], factor: &[u64], ids: &mut [u32]) {
        let factor = &factor[..words];
        // A first pass without branches lets the processor wait for many slots at once.
        for (id, monomial) in ids.iter_mut().beside(monomials.chunks_exact(words)) {
            *id = self.slots[self.home(words, |word| monomial[word] + factor[word])];
        }
        for (id, monomial) in ids.iter_mut().beside(monomials.chunks_exact(words)) {
            let product = |word: usize| monomial[word] + factor[word];
            if *id != EMPTY && !self.holds(*id, words, product) {
                *id = self.find(words, product).unwrap_or(EMPTY);
            }
        }
    }

    #[inline(always)]
    fn home(&self, words: usize, monomial: impl Fn(usize) -> u64) -> usize {
        let mut hash = 0u64;
        for word in 0..words {
            hash = (hash.rotate_left(29) ^ monomial(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
        (hash >> self.shift) as usize
    }

    #[inline(always)]
    fn holds(&self, id: u32, words: usize, monomial: impl Fn(usize) -> u64) -> bool {
        let mut differ = 0;
        for (word, stored) in self.monomials[id as usize * words..][..words].iter().enumerate() {
            differ |= monomial(word) ^ stored;
        }
        differ == 0
    }

    /// The monomial's number, or else the slot that it would take.
    #[inline(always)]
    fn find(&self, words: usize, monomial: impl Fn(usize) -> u64 + Copy) -> Result<u32, usize> {
        let mut place = self.home(words, monomial);
        loop {
            match self.slots[place] {
                EMPTY => return Err(place),
                id if self.holds(id, words, monomial) => return Ok(id),
                _ => place = (place + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Gives the latest monomial a slot. The table stays sparse, as a collision costs a wrong guess
    /// of the branch predictor.
    #[inline(never)]
    fn enter(&mut self, place: usize) -> u32 {
        let id = self.length as u32;
        self.length += 1;
        self.slots[place] = id;
        if self.len() * 6 > self.slots.len() {
            self.slots = vec![EMPTY; self.slots.len() * 2];
            self.shift -= 1;
            for (monomial, id) in self.monomials.chunks_exact(self.words).zip(0..) {
                let mut place = self.home(monomial.len(), |word| monomial[word]);
                while self.slots[place] != EMPTY {
                    place = (place + 1) & (self.slots.len() - 1);
                }
                self.slots[place] = id;
            }
        }
        id
    }
}
