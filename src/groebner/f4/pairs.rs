//! The minimal elements of the basis and the pairs that wait, pruned as Gebauer and Möller do.

use super::store::{Member, Store};
use crate::pairing::Beside;

#[derive(Clone, Copy, Debug)]
struct Waiting {
    members: [Member; 2],
    degree: u128,
}

#[derive(Default)]
pub(super) struct Pairs {
    /// Those whose leading monomial no later one divides, oldest first.
    pub(super) active: Vec<Member>,
    waiting: Vec<Waiting>,
    lcms: Vec<u64>,
}

impl Pairs {
    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn least_degree(&self) -> Option<u128> {
        self.waiting.iter().map(|pair| pair.degree).min()
    }

    fn retain(&mut self, words: usize, mut keeps: impl FnMut(&Waiting, &[u64]) -> bool) {
        let mut kept = 0;
        for at in 0..self.waiting.len() {
            if keeps(&self.waiting[at], &self.lcms[at * words..][..words]) {
                if kept < at {
                    self.waiting[kept] = self.waiting[at];
                    (0..words).for_each(|word| {
                        self.lcms[kept * words + word] = self.lcms[at * words + word]
                    });
                }
                kept += 1;
            }
        }
        self.waiting.truncate(kept);
        self.lcms.truncate(kept * words);
    }

    /// Takes out the pairs of a degree, as each member with each lcm that it is lifted to, sorted.
    pub(super) fn take(&mut self, degree: u128, words: usize) -> Vec<(Vec<u64>, Member)> {
        let mut halves = Vec::new();
        self.retain(words, |pair, lcm| {
            if pair.degree == degree {
                halves.extend(pair.members.map(|member| (lcm.to_vec(), member)));
            }
            pair.degree != degree
        });
        halves.sort_unstable();
        halves.dedup();
        halves
    }

    /// No active leading monomial may divide the new one.
    pub(super) fn add(&mut self, new: Member, store: &Store) {
        let packing = &store.packing;
        let lead = store.lead(new);
        let words = store.packing.words;
        // The new element chains a pair whose lcm it divides, unless a link has that very lcm.
        self.retain(words, |pair, lcm| {
            let is_same =
                |&old: &Member| packing.lcm(store.lead(old), lead).eq(lcm.iter().copied());
            !packing.divides(lead, lcm) || pair.members.iter().any(is_same)
        });

        // One pair is enough for each minimal lcm, and none if a coprime pair has it.
        let mut minimal: Vec<(Vec<u64>, Member, bool)> = Vec::new();
        let mut lcm = Vec::with_capacity(words);
        for &old in &self.active {
            lcm.clear();
            lcm.extend(packing.lcm(store.lead(old), lead));
            let is_coprime =
                || store.lead(old).iter().beside(lead).map(|(a, b)| a + b).eq(lcm.iter().copied());
            match minimal.iter_mut().find(|(known, ..)| packing.divides(known, &lcm)) {
                Some((known, _, coprime)) => *coprime |= is_coprime() && *known == lcm,
                None => {
                    minimal.retain(|(known, ..)| !packing.divides(&lcm, known));
                    minimal.push((lcm.clone(), old, is_coprime()));
                }
            }
        }
        for (lcm, old, _) in minimal.into_iter().filter(|(_, _, coprime)| !coprime) {
            self.waiting.push(Waiting { members: [old, new], degree: packing.degree(&lcm) });
            self.lcms.extend(lcm);
        }
        self.active.retain(|&old| !packing.divides(lead, store.lead(old)));
        self.active.push(new);
    }
}
