//! Lattice reduction (Lenstra, Lenstra and Lovász) with δ = 3/4, and short vectors of a coset.
//!
//! Gram–Schmidt writes bₖ = bₖ* + Σ μ(k, j)·bⱼ* over j < k. A basis is reduced if every |μ| ≤ 1/2 and
//! no exchange of neighbours shrinks the earlier one's |b*|² below δ times what it was. With dₖ the
//! Gram determinant of the first k vectors, |bₖ*|² = dₖ₊₁/dₖ, and λ(k, j) = dⱼ₊₁·μ(k, j) is an
//! integer. So d and λ are kept, and every division is exact (de Weger; Cohen, Algorithm 2.6.7).
//!
//! [`in_words`] is the twin in floating point. On random bases of six vectors with four-digit
//! entries it is over 15 times as fast.

use crate::number::integer::fraction;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::frame::Entry;
use super::{Vector, dot, subtract};
use crate::control::{Assured, Halt, Monitor};

/// Rounding errors could keep floating LLL from ending.
const MOST_STEPS: usize = 2000;

/// The integer nearest to a quotient.
pub(super) fn nearest(numerator: &BigInt, denominator: &BigInt) -> BigInt {
    (numerator * 2u8 + denominator).div_floor(&(denominator * 2u8))
}

fn exact_quotient(numerator: BigInt, denominator: &BigInt) -> BigInt {
    debug_assert!(numerator.is_multiple_of(denominator), "d and λ are determinants");
    numerator / denominator
}

/// A reduced basis of the lattice of some linearly independent vectors.
pub(crate) fn lll(basis: Vec<Vector>, monitor: &Monitor) -> Result<Vec<Vector>, Halt> {
    Ok(Reduction::of(basis, monitor)?.basis)
}

pub(crate) enum Move {
    /// A multiple of an earlier vector is taken from a later one, whose μ on it was `share`.
    Shear { from: usize, taken: usize, times: BigInt, share: BigRational },
    /// With the vector before it, which multiplies that place's |b*|² by `gain`.
    Exchange { later: usize, gain: BigRational },
}

type Watch<'a> = &'a mut dyn FnMut(Move, &[Vector]);

/// A basis with its Gram–Schmidt data, scaled so that all of it is integral.
pub(crate) struct Reduction {
    pub(super) basis: Vec<Vector>,
    /// dₖ at k.
    volumes: Vec<BigInt>,
    /// λ(k, j) at (k, j), for j < k.
    shadows: Vec<Vector>,
}

impl Reduction {
    pub(crate) fn of(basis: Vec<Vector>, monitor: &Monitor) -> Result<Self, Halt> {
        Self::run(basis, monitor, None)
    }

    /// Tells of each move, with the basis after it.
    pub(crate) fn watched(
        basis: Vec<Vector>,
        monitor: &Monitor,
        watch: Watch<'_>,
    ) -> Result<Self, Halt> {
        Self::run(basis, monitor, Some(watch))
    }

    pub(crate) fn are_independent(vectors: &[Vector], monitor: &Monitor) -> Result<bool, Halt> {
        let mut this =
            Self { basis: vectors.to_vec(), volumes: vec![BigInt::one()], shadows: Vec::new() };
        for _ in vectors {
            monitor.check()?;
            if !this.take_next() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(crate) fn basis(&self) -> &[Vector] {
        &self.basis
    }

    /// The Gram determinant.
    pub(crate) fn square_volume(&self) -> &BigInt {
        &self.volumes[self.basis.len()]
    }

    /// Finds the data of the first vector that has none, and says whether it leaves the span of the others.
    fn take_next(&mut self) -> bool {
        let (shadows, volume) = self.project(&self.basis[self.shadows.len()]);
        self.shadows.push(shadows);
        !self.volumes.push_mut(volume).is_zero()
    }

    fn run(
        basis: Vec<Vector>,
        monitor: &Monitor,
        mut watch: Option<Watch<'_>>,
    ) -> Result<Self, Halt> {
        let mut this = Self { basis, volumes: vec![BigInt::one()], shadows: Vec::new() };
        let mut k = 0;
        while k < this.basis.len() {
            monitor.check()?;
            if k == this.shadows.len() && !this.take_next() {
                return Err(Halt::Limit("lattice reduction needs independent vectors".into()));
            }
            if k > 0 {
                this.shear(k, k - 1, &mut watch);
                // An exchange makes bₖ* + μ·bₖ₋₁* the new bₖ₋₁*, so dₖ becomes (dₖ₊₁·dₖ₋₁ + λ²)/dₖ.
                let swapped =
                    &this.volumes[k + 1] * &this.volumes[k - 1] + this.shadows[k][k - 1].pow(2);
                if &swapped * 4u8 < this.volumes[k].pow(2) * 3u8 {
                    let gain =
                        watch.is_some().then(|| fraction(swapped.clone(), this.volumes[k].pow(2)));
                    this.swap(k, exact_quotient(swapped, &this.volumes[k]));
                    if let (Some(watch), Some(gain)) = (&mut watch, gain) {
                        watch(Move::Exchange { later: k, gain }, &this.basis);
                    }
                    k = (k - 1).max(1);
                    continue;
                }
                (0..k - 1).rev().for_each(|j| this.shear(k, j, &mut watch));
            }
            k += 1;
        }
        Ok(this)
    }

    /// The data that a vector would have if it came after those that have theirs.
    fn project(&self, vector: &[BigInt]) -> (Vector, BigInt) {
        // From u·v, each step takes out the parts along one more bᵢ*, and scales by dᵢ₊₁ in place
        // of dᵢ.
        let sweep = |mut product: BigInt, of_u: &[BigInt], of_v: &[BigInt]| {
            for ((u, v), d) in of_u.iter().zip(of_v).zip(self.volumes.windows(2)) {
                product = exact_quotient(product * &d[1] - u * v, &d[0]);
            }
            product
        };
        let mut shadows = Vector::new();
        for (other, its) in self.basis.iter().zip(&self.shadows) {
            shadows.push(sweep(dot(vector, other), &shadows, its));
        }
        let volume = sweep(dot(vector, vector), &shadows, &shadows);
        (shadows, volume)
    }

    /// Makes |μ(k, j)| at most a half.
    fn shear(&mut self, k: usize, j: usize, watch: &mut Option<Watch<'_>>) {
        if self.shadows[k][j].magnitude() * 2u8 <= *self.volumes[j + 1].magnitude() {
            return;
        }
        let times = nearest(&self.shadows[k][j], &self.volumes[j + 1]);
        self.shadows[k][j] -= &times * &self.volumes[j + 1];
        for rows in [&mut self.basis, &mut self.shadows] {
            let (before, after) = rows.split_at_mut(k);
            subtract(&mut after[0], &times, &before[j]);
        }
        if let Some(watch) = watch {
            let share = fraction(
                &self.shadows[k][j] + &times * &self.volumes[j + 1],
                self.volumes[j + 1].clone(),
            );
            watch(Move::Shear { from: k, taken: j, times, share }, &self.basis);
        }
    }

    /// Exchanges vectors k − 1 and k, after which dₖ is `volume`.
    ///
    /// Only bₖ₋₁* and bₖ* change, within their plane, and λ = λ(k, k − 1) stays. A later vector
    /// with λ's x and y on the old two has x′ = (dₖ₋₁·y + λ·x)/dₖ and y′ = (dₖ₊₁·x − λ·y)/dₖ on the
    /// new.
    fn swap(&mut self, k: usize, volume: BigInt) {
        let lambda = self.shadows[k].pop().assured("vector k has a shadow on vector k − 1");
        self.basis.swap(k - 1, k);
        self.shadows.swap(k - 1, k);
        let d = &self.volumes;
        for row in &mut self.shadows[k + 1..] {
            let (x, y) = (&row[k - 1], &row[k]);
            let new_x = exact_quotient(&d[k - 1] * y + &lambda * x, &d[k]);
            row[k] = exact_quotient(&d[k + 1] * x - &lambda * y, &d[k]);
            row[k - 1] = new_x;
        }
        self.shadows[k].push(lambda);
        self.volumes[k] = volume;
    }

    /// The first vectors, as many as span every vector of the lattice whose square length is within a bound.
    /// A vector that needs a later one is no shorter than that one's b*.
    pub(crate) fn spanning_short(mut self, bound: &BigInt) -> Vec<Vector> {
        let needed = self.volumes.windows(2).rposition(|d| d[1] <= bound * &d[0]);
        self.basis.truncate(needed.map_or(0, |last| last + 1));
        self.basis
    }

    /// A short vector of the same coset, by Babai's nearest planes.
    pub(crate) fn shorten(&mut self, vector: Vector) -> Vector {
        let last = self.basis.len();
        self.shadows.push(self.project(&vector).0);
        self.basis.push(vector);
        (0..last).rev().for_each(|j| self.shear(last, j, &mut None));
        self.shadows.pop();
        self.basis.pop().assured("the vector was just added")
    }
}

/// The basis stays exact; `None` if an entry would overflow or the work does not settle.
pub(super) fn in_words(mut basis: Vec<Vec<i64>>) -> Option<Vec<Vec<i64>>> {
    let size = basis.len();
    // μ(k, j) at `k·size + j`, and |bₖ*|² at k.
    let mut mu = vec![0f64; size * size];
    let mut lengths = vec![0f64; size];
    let mut k = 0;
    for _ in 0..MOST_STEPS {
        if k == size {
            return Some(basis);
        }
        for j in 0..=k {
            // bₖ·bⱼ* = bₖ·bⱼ − Σ μ(j, i)·μ(k, i)·|bᵢ*|² over i < j.
            let products = basis[k].iter().zip(&basis[j]).map(|(&a, &b)| a as f64 * b as f64);
            let earlier = (0..j).map(|i| mu[j * size + i] * mu[k * size + i] * lengths[i]);
            let rest = products.sum::<f64>() - earlier.sum::<f64>();
            if j < k { mu[k * size + j] = rest / lengths[j] } else { lengths[k] = rest }
        }
        let mut has_changed = false;
        for j in (0..k).rev() {
            if mu[k * size + j].abs() > 0.51 {
                has_changed = true;
                let times = mu[k * size + j].round();
                let (earlier, later) = basis.split_at_mut(k);
                for (entry, taken) in later[0].iter_mut().zip(&earlier[j]) {
                    *entry = i64::cross(entry, &1, taken, &(times as i64), &1)?;
                }
                (0..j).for_each(|i| mu[k * size + i] -= times * mu[j * size + i]);
            }
        }
        // A shear loses digits, so the row is worked out afresh before it is trusted.
        if has_changed {
            continue;
        }
        if k > 0 && lengths[k] < (0.75 - mu[k * size + k - 1].powi(2)) * lengths[k - 1] {
            basis.swap(k, k - 1);
            k -= 1;
        } else {
            k += 1;
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::lattice::canonical;
    use crate::linear::{unit, widen};

    #[test]
    fn reduction_keeps_the_lattice_and_meets_both_conditions() {
        let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
        for size in 1..8 {
            let row = |at| [unit(size, at), vec![random.i64(..).into()]].concat();
            let basis: Vec<Vector> = (0..size).map(row).collect();
            let reduced = lll(basis.clone(), &monitor).unwrap();
            assert_eq!(canonical(reduced.clone(), &monitor), canonical(basis, &monitor));
            // Data computed afresh find nothing to change.
            assert_eq!(lll(reduced.clone(), &monitor).unwrap(), reduced);
            assert!(reduced[0].iter().all(|entry| entry.bits() <= 64 / size as u64 + 3));
        }
        assert!(lll(vec![widen(&[1, 2]), widen(&[2, 4])], &monitor).is_err());
    }

    #[test]
    fn the_floating_twin_leaves_the_exact_one_next_to_nothing() {
        let (mut random, monitor) = (fastrand::Rng::with_seed(3), Monitor::default());
        let wide = |rows: &[Vec<i64>]| rows.iter().map(|row| widen(row)).collect::<Vec<_>>();
        for size in (1..8).cycle().take(70) {
            let row = |_| (0..size).map(|_| random.i64(-9999..9999)).collect();
            let basis: Vec<Vec<i64>> = (0..size).map(row).collect();
            let floating = wide(&in_words(basis.clone()).unwrap());
            let exact = lll(floating.clone(), &monitor).unwrap();
            assert!(dot(&floating[0], &floating[0]) * 2 <= dot(&exact[0], &exact[0]) * 3);
            assert_eq!(canonical(floating, &monitor), canonical(wide(&basis), &monitor));
        }
    }
}
