//! Invariants of monomial groups by following monomials round their orbits, for the tests. It shares
//! no code with the product.

use std::collections::{BTreeMap, BTreeSet};

/// For each variable, the variable that it becomes and the power of ζ that it gains.
pub(super) type Generator = Vec<(usize, usize)>;
type Polynomial = BTreeMap<Vec<u32>, u64>;

/// 1 modulo every order up to 16. It is fixed, so a test that passes once always does.
const PRIME: u64 = 720_720 * 6 + 1;

fn power(base: u64, exponent: u64) -> u64 {
    (0..64).rev().fold(1, |result, bit| {
        result * result % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME
    })
}

fn monomials(variables: usize, degree: u32) -> Vec<Vec<u32>> {
    if variables == 1 {
        return vec![vec![degree]];
    }
    let with = |last| {
        monomials(variables - 1, degree - last)
            .into_iter()
            .map(move |rest| [rest, vec![last]].concat())
    };
    (0..=degree).flat_map(with).collect()
}

/// A basis of the invariants of one degree: the sum of each orbit that never comes back to a
/// monomial with another factor.
pub(super) fn invariants(order: usize, generators: &[Generator], degree: u32) -> Vec<Polynomial> {
    let is_primitive = |root: &u64| (1..order as u64).all(|less| power(*root, less) != 1);
    let mut roots = (2..).map(|base| power(base, (PRIME - 1) / order as u64));
    let root = roots.find(is_primitive).unwrap();
    let mut seen = BTreeSet::new();
    let mut basis = Vec::new();
    for start in monomials(generators[0].len(), degree) {
        if seen.contains(&start) {
            continue;
        }
        let mut orbit = Polynomial::from([(start.clone(), 1)]);
        let mut waiting = vec![start];
        let mut survives = true;
        while let Some(monomial) = waiting.pop() {
            for generator in generators {
                let mut image = vec![0; monomial.len()];
                let mut factor = orbit[&monomial];
                for (&exponent, &(target, twist)) in monomial.iter().zip(generator) {
                    image[target] = exponent;
                    factor = factor * power(root, twist as u64 * u64::from(exponent)) % PRIME;
                }
                if !orbit.contains_key(&image) {
                    waiting.push(image.clone());
                }
                survives &= *orbit.entry(image).or_insert(factor) == factor;
            }
        }
        seen.extend(orbit.keys().cloned());
        basis.extend(survives.then_some(orbit));
    }
    basis
}

/// The dimension of the invariants of a degree, less that of the products of lower ones.
pub(super) fn generators_needed(by_degree: &[Vec<Polynomial>], degree: usize) -> usize {
    // An invariant is known by its coefficient on one monomial of each orbit.
    let marks: Vec<_> =
        by_degree[degree].iter().map(|orbit| orbit.keys().next().unwrap()).collect();
    let mut echelon: Vec<(usize, Vec<u64>)> = Vec::new();
    for low in 1..=degree / 2 {
        for (f, g) in
            by_degree[low].iter().flat_map(|f| by_degree[degree - low].iter().map(move |g| (f, g)))
        {
            let coefficient = |mark: &&Vec<u32>| {
                let terms = f.iter().filter_map(|(monomial, a)| {
                    let rest = mark.iter().zip(monomial).map(|(all, part)| all.checked_sub(*part));
                    Some(a * g.get(&rest.collect::<Option<Vec<_>>>()?)?)
                });
                terms.sum::<u64>() % PRIME
            };
            let mut row: Vec<u64> = marks.iter().map(coefficient).collect();
            for (pivot, above) in &echelon {
                let factor = PRIME - row[*pivot];
                row.iter_mut()
                    .zip(above)
                    .for_each(|(a, b)| *a = (*a * above[*pivot] + factor * b) % PRIME);
            }
            echelon.extend(row.iter().position(|&entry| entry != 0).map(|pivot| (pivot, row)));
        }
    }
    marks.len() - echelon.len()
}
