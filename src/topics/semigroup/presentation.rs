//! A minimal presentation: the fewest relations among the minimal generators that give all others.

use super::Invariants;
use crate::control::{Halt, Monitor};

/// Two factorisations of one element into the minimal generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Relation {
    pub(crate) element: u64,
    pub(crate) sides: [Vec<u64>; 2],
}

/// An element needs one relation fewer than its graph has components. The graph joins two
/// generators when some factorisation uses both.
pub(crate) fn presentation(
    invariants: &Invariants,
    monitor: &Monitor,
) -> Result<Vec<Relation>, Halt> {
    let (apery, generators) = (&invariants.apery, &invariants.minimal_generators);
    // Such elements are degrees of corners of the Apéry staircase.
    let candidates = apery.notches(generators, monitor)?;
    let mut relations = Vec::new();
    for element in candidates {
        monitor.check()?;
        let leaves_element =
            |taken: u64| element.checked_sub(taken).is_some_and(|rest| apery.contains(rest));
        let is_used = |&place: &usize| leaves_element(generators[place]);
        let mut unseen: Vec<usize> = (0..generators.len()).rev().filter(is_used).collect();
        let mut roots = Vec::new();
        while let Some(root) = unseen.pop() {
            roots.push(root);
            let mut reached = vec![root];
            while let Some(from) = reached.pop().filter(|_| !unseen.is_empty()) {
                let is_joined = |to: &mut usize| leaves_element(generators[from] + generators[*to]);
                reached.extend(unseen.extract_if(.., is_joined));
            }
        }
        let through = |root: usize| {
            let mut counts = apery.factorise(element - generators[root], generators);
            counts[root] += 1;
            counts
        };
        for &root in roots.iter().skip(1) {
            relations.push(Relation { element, sides: [through(roots[0]), through(root)] });
        }
    }
    Ok(relations)
}
