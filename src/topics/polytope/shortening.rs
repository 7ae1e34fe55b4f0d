//! Finds a lattice vector with small coordinates on a cone's generators.
//!
//! Scaled by the index, the coordinates of all lattice vectors form a lattice that holds every multiple
//! of the index. So any vector outside the generators' own lattice can be brought to coordinates of at
//! most half the index, and the search only decides how much better than that a split is. It may
//! therefore use floating point.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::cones::{Entry, Frame};
use crate::control::{Assured, Halt, Monitor};
use crate::linear::lattice;

/// Up to this index, trying the multiples of a vector costs less than LLL.
const SMALL_INDEX: i64 = 48;
/// Rounding errors could keep floating LLL from ending.
const MOST_SWAPS: usize = 2000;

/// The coordinates of the unit vectors.
fn basis<N: Entry>(frame: &Frame<N>) -> impl Iterator<Item = Vec<N>> {
    (0..frame.size)
        .map(|axis| (0..frame.size).map(|place| frame.ray(place)[axis].clone()).collect())
}

fn centred<N: Entry>(entry: &N, index: &N) -> N {
    let rest = entry.mod_floor(index);
    if rest.clone() + rest.clone() > *index { rest - index.clone() } else { rest }
}

/// About how many cones the parts with these indices will give; 0 for no part.
fn weight(coordinates: impl Iterator<Item = i64>) -> f32 {
    coordinates.map(|coordinate| (coordinate.abs() as f32).sqrt()).sum()
}

pub(super) fn in_words(frame: &Frame<i64>) -> Option<Vec<i64>> {
    let (index, mut best) = (frame.index, (f32::MAX, Vec::new()));
    let mut consider = |candidate: &[i64]| {
        let weight = weight(candidate.iter().copied());
        if weight > 0.0 && weight < best.0 {
            best.0 = weight;
            candidate.clone_into(&mut best.1);
        }
    };
    let centre =
        |vector: Vec<i64>| vector.iter().map(|entry| centred(entry, &index)).collect::<Vec<_>>();
    if index <= SMALL_INDEX {
        for vector in
            basis(frame).map(centre).filter(|vector| vector.iter().any(|&entry| entry != 0)).take(3)
        {
            let mut multiple = vec![0; frame.size];
            for _ in 0..index / 2 {
                for (entry, step) in multiple.iter_mut().zip(&vector) {
                    *entry += step;
                    *entry -=
                        index * (i64::from(2 * *entry > index) - i64::from(2 * *entry <= -index));
                }
                consider(&multiple);
            }
        }
    } else {
        let reduced = floating_lll(basis(frame).collect())?;
        for (place, vector) in reduced.iter().enumerate() {
            consider(&centre(vector.clone()));
            for (other, sign) in
                reduced[..place.min(4)].iter().flat_map(|other| [(other, 1), (other, -1)])
            {
                consider(&centre(vector.iter().zip(other).map(|(a, b)| a + sign * b).collect()));
            }
        }
    }
    Some(best.1).filter(|coordinates| !coordinates.is_empty())
}

/// The basis stays exact; `None` if an entry would overflow or the work does not settle.
fn floating_lll(mut basis: Vec<Vec<i64>>) -> Option<Vec<Vec<i64>>> {
    let size = basis.len();
    let (mut shadows, mut lengths, mut at) = (vec![0f64; size * size], vec![0f64; size], 0);
    for _ in 0..MOST_SWAPS {
        if at == size {
            return Some(basis);
        }
        let product = |other: usize| {
            basis[at].iter().zip(&basis[other]).map(|(&a, &b)| a as f64 * b as f64).sum::<f64>()
        };
        for other in 0..=at {
            let rest = product(other)
                - (0..other)
                    .map(|k| shadows[other * size + k] * shadows[at * size + k] * lengths[k])
                    .sum::<f64>();
            if other < at {
                shadows[at * size + other] = rest / lengths[other]
            } else {
                lengths[at] = rest
            }
        }
        let mut has_changed = false;
        for other in (0..at).rev() {
            let times = shadows[at * size + other].round();
            if shadows[at * size + other].abs() > 0.51 {
                has_changed = true;
                let (earlier, later) = basis.split_at_mut(at);
                for (entry, taken) in later[0].iter_mut().zip(&earlier[other]) {
                    *entry = i64::cross(entry, &1, taken, &(times as i64), &1)?;
                }
                (0..other)
                    .for_each(|k| shadows[at * size + k] -= times * shadows[other * size + k]);
            }
        }
        if has_changed {
            continue;
        }
        if at > 0 && lengths[at] < (0.75 - shadows[at * size + at - 1].powi(2)) * lengths[at - 1] {
            basis.swap(at, at - 1);
            at -= 1;
        } else {
            at += 1;
        }
    }
    None
}

pub(super) fn exactly(frame: &Frame<BigInt>, monitor: &Monitor) -> Result<Vec<BigInt>, Halt> {
    let reduced = lattice::lll(basis(frame).collect(), monitor)?.into_iter();
    let candidates = reduced
        .map(|vector| vector.iter().map(|entry| centred(entry, &frame.index)).collect::<Vec<_>>());
    let size = |vector: &Vec<BigInt>| vector.iter().map(Signed::abs).sum::<BigInt>();
    Ok(candidates
        .filter(|vector| !vector.iter().all(Zero::is_zero))
        .min_by_key(size)
        .assured("the cone is not unimodular"))
}
