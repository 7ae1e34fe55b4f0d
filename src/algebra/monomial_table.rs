//! Interned monomials with an additive hash: the hash of a product is the sum of the hashes.

use super::Exponent;
use crate::pairing::Beside;

/// A monomial's place in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MonomialId(u32);

impl MonomialId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    id: u32,
}

const EMPTY: Slot = Slot { hash: 0, id: u32::MAX };

/// Gives each distinct monomial a small number, counted from zero in order of arrival.
#[derive(Clone, Debug)]
pub(crate) struct MonomialTable {
    variables: usize,
    length: usize,
    exponents: Vec<Exponent>,
    slots: Vec<Slot>,
}

impl MonomialTable {
    pub(crate) fn new(variables: usize) -> Self {
        Self { variables, length: 0, exponents: Vec::new(), slots: vec![EMPTY; 64] }
    }

    /// The same in every table, so that it can be stored beside a polynomial.
    pub(crate) fn hash(monomial: &[Exponent]) -> u32 {
        monomial.iter().beside(1u64..).fold(0, |hash: u32, (&exponent, variable)| {
            let spread = variable.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let weight = ((spread ^ spread >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32;
            hash.wrapping_add(exponent.wrapping_mul(weight | 1))
        })
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(crate) fn get(&self, id: MonomialId) -> &[Exponent] {
        &self.exponents[id.index() * self.variables..][..self.variables]
    }

    /// The number of `a·b`, whose hash is given. The caller has ruled overflow out.
    #[inline]
    pub(crate) fn intern_product(
        &mut self,
        a: &[Exponent],
        b: &[Exponent],
        hash: u32,
    ) -> MonomialId {
        let mut place = self.home(hash);
        loop {
            let slot = self.slots[place];
            if slot.id == EMPTY.id {
                return self.insert(a, b, hash, place);
            }
            if slot.hash == hash {
                let stored = self.get(MonomialId(slot.id));
                let (a, b) = (&a[..stored.len()], &b[..stored.len()]);
                if (0..stored.len()).fold(0, |differ, at| differ | (stored[at] ^ (a[at] + b[at])))
                    == 0
                {
                    return MonomialId(slot.id);
                }
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline(never)]
    fn insert(&mut self, a: &[Exponent], b: &[Exponent], hash: u32, place: usize) -> MonomialId {
        let id = self.length as u32;
        self.exponents.extend_from_slice(a);
        let product = &mut self.exponents[id as usize * self.variables..];
        product.iter_mut().beside(b).for_each(|(sum, b)| *sum += b);
        self.slots[place] = Slot { hash, id };
        self.length += 1;
        if self.length * 4 > self.slots.len() {
            let grown = vec![EMPTY; self.slots.len() * 2];
            for slot in std::mem::replace(&mut self.slots, grown) {
                if slot.id != EMPTY.id {
                    let mut place = self.home(slot.hash);
                    while self.slots[place].id != EMPTY.id {
                        place = (place + 1) & (self.slots.len() - 1);
                    }
                    self.slots[place] = slot;
                }
            }
        }
        MonomialId(id)
    }
}
