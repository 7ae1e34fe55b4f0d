//! The minimal elements of the basis and the pairs that wait, pruned as Gebauer and Möller do.

use std::collections::BTreeMap;

use super::divisors::Divisors;
use super::store::{Member, Store};
use crate::control::{Halt, Monitor};
use crate::pairing::Beside;

#[derive(Default)]
pub(super) struct Pairs {
    /// Those whose leading monomial no later one divides, oldest first.
    pub(super) active: Vec<Member>,
    /// The variables in each of those leading monomials.
    supports: Vec<u64>,
    /// The same members again, to be searched.
    pub(super) divisors: Divisors,
    /// By the degree of their lcm.
    waiting: BTreeMap<u128, Vec<[Member; 2]>>,
    count: usize,
}

pub(super) struct Pair {
    pub(super) members: [Member; 2],
    pub(super) lcm: Vec<u64>,
}

/// An old member that may be paired with the new one.
#[derive(Clone, Copy)]
struct Partner {
    member: Member,
    /// Where the lcm over the new leading monomial is kept, and the variables in it.
    start: usize,
    support: u64,
}

impl Pairs {
    pub(super) fn len(&self) -> usize {
        self.count
    }

    pub(super) fn least_degree(&self) -> Option<u128> {
        self.waiting.keys().next().copied()
    }

    /// The last of the `count` least degrees that wait, of those up to `highest`.
    pub(super) fn degree_after(&self, count: usize, highest: u128) -> Option<u128> {
        self.waiting.range(..=highest).take(count).last().map(|entry| *entry.0)
    }

    /// Takes out the pairs up to a degree, and gives those that are needed.
    ///
    /// A pair is not needed if a third leading monomial divides its lcm and has a smaller lcm with
    /// both. Asking that now costs one search for a pair, not a pass over all for each new element.
    pub(super) fn take(
        &mut self,
        degree: u128,
        store: &Store,

        monitor: &Monitor,
    ) -> Result<Vec<Pair>, Halt> {
        let mut needed = Vec::new();
        let later = self.waiting.split_off(&(degree + 1));
        for members in std::mem::replace(&mut self.waiting, later).into_values().flatten() {
            monitor.check()?;
            self.count -= 1;
            let [a, b] = members.map(|member| store.lead(member));
            let lcm: Vec<u64> = store.packing.lcm(a, b).collect();
            let is_link = |third| {
                let is_smaller = |end| {
                    store.packing.lcm(end, store.lead(third)).beside(&lcm).any(|(a, &b)| a != b)
                };
                is_smaller(a) && is_smaller(b)
            };
            if self.divisors.find(&lcm, store, &is_link).is_none() {
                needed.push(Pair { members, lcm });
            }
        }
        Ok(needed)
    }

    /// No active leading monomial may divide the new one.
    pub(super) fn add(&mut self, new: Member, store: &Store) {
        let packing = &store.packing;
        let lead = store.lead(new);
        let support = packing.support(lead);
        // Two monomials have no S-polynomial.
        let has_tail = |member: Member| store.shapes[member as usize].length > 0;
        if has_tail(new) || self.active.iter().any(|&old| has_tail(old)) {
            for old in self.partners(lead, store) {
                if has_tail(old) || has_tail(new) {
                    let lcm: Vec<u64> = packing.lcm(store.lead(old), lead).collect();
                    self.waiting.entry(packing.degree(&lcm)).or_default().push([old, new]);
                    self.count += 1;
                }
            }
        }
        for at in (0..self.active.len()).rev() {
            if support & !self.supports[at] == 0
                && packing.divides(lead, store.lead(self.active[at]))
            {
                self.divisors.remove(self.active.remove(at));
                self.supports.remove(at);
            }
        }
        self.active.push(new);
        self.divisors.insert(new, store);
        self.supports.push(support);
    }

    /// One active member for each minimal lcm with this monomial. Those coprime to it are left out:
    /// their pairs vanish, and their lcms divide no other, as no active lead divides another.
    fn partners(&self, lead: &[u64], store: &Store) -> Vec<Member> {
        let packing = &store.packing;
        let words = packing.words;
        let own_support = packing.support(lead);
        let mut minimal: Vec<Partner> = Vec::new();
        let mut quotients = Vec::new();
        let mut quotient = vec![0; words];
        for (&member, old_support) in self.active.iter().beside(&self.supports) {
            if old_support & own_support == 0 {
                continue;
            }
            let old = store.lead(member);
            let mut common = 0;
            for (at, lcm) in packing.lcm(old, lead).enumerate() {
                quotient[at] = lcm - lead[at];
                common |= quotient[at] ^ old[at];
            }
            if common == 0 {
                continue;
            }
            let support = packing.support(&quotient);
            let known = |partner: &Partner| &quotients[partner.start..][..words];
            let is_below = |partner: &Partner| {
                partner.support & !support == 0 && packing.divides(known(partner), &quotient)
            };

            if let Some(at) = minimal.iter().position(is_below) {
                // What has ruled out one is likely to rule out more, so it moves forward.
                minimal.swap(at, at / 2);
                continue;
            }
            minimal.retain(|partner| {
                support & !partner.support != 0 || !packing.divides(&quotient, known(partner))
            });
            minimal.push(Partner { member, start: quotients.len(), support });
            quotients.extend_from_slice(&quotient);
        }
        minimal.into_iter().map(|partner| partner.member).collect()
    }
}
