//! Integer lattices, exactly: Hermite forms, kernels, integer solutions and LLL reduction.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::cone::{Vector, dot, unit};
use crate::control::{Assured, Halt, Monitor};

/// The integer nearest to a quotient.
pub(crate) fn nearest(numerator: &BigInt, denominator: &BigInt) -> BigInt {
    (numerator * 2u8 + denominator).div_floor(&(denominator * 2u8))
}

/// Takes a multiple of one vector from another.
pub(crate) fn subtract(from: &mut [BigInt], times: &BigInt, vector: &[BigInt]) {
    if !times.is_zero() {
        let pairs = from.iter_mut().zip(vector).filter(|(_, entry)| !entry.is_zero());
        pairs.for_each(|(target, entry)| *target -= times * entry);
    }
}

/// Brings rows to Hermite form in the columns named, by steps that keep their lattice, and gives
/// the pivots' columns. Row k has a positive entry at pivot k, with zeros below it and remainders
/// above. The rows after the last pivot's vanish in all the columns named.
pub(crate) fn hermite(
    rows: &mut [Vector],
    columns: impl IntoIterator<Item = usize>,
    monitor: &Monitor,
) -> Result<Vec<usize>, Halt> {
    let mut pivots = Vec::new();
    for column in columns {
        let (above, rest) = rows.split_at_mut(pivots.len());
        // Euclid's algorithm on the whole column at once, which keeps the entries short.
        while let Some(least) = (0..rest.len())
            .filter(|&row| !rest[row][column].is_zero())
            .min_by_key(|&row| rest[row][column].magnitude())
        {
            rest.swap(0, least);
            let Some((pivot, below)) = rest.split_first_mut() else { break };
            if pivot[column].is_negative() {
                pivot.iter_mut().for_each(|entry| *entry = -&*entry);
            }
            for row in below.iter_mut().filter(|row| !row[column].is_zero()) {
                monitor.check()?;
                let times = nearest(&row[column], &pivot[column]);
                subtract(row, &times, pivot);
            }
            if below.iter().all(|row| row[column].is_zero()) {
                for row in above.iter_mut() {
                    let times = row[column].div_floor(&pivot[column]);
                    subtract(row, &times, pivot);
                }
                pivots.push(column);
                break;
            }
        }
    }
    Ok(pivots)
}

/// The integer solutions of a linear system: one of them plus any integer combination of the kernel.
#[derive(Clone, Debug)]
pub(crate) struct Solutions {
    pub(crate) point: Vector,
    /// An LLL-reduced basis.
    pub(crate) kernel: Vec<Vector>,
}

/// An LLL-reduced basis of the integer vectors x with Ax = 0, where A has these rows.
pub(crate) fn kernel(
    rows: &[Vector],
    columns: usize,
    monitor: &Monitor,
) -> Result<Vec<Vector>, Halt> {
    let solutions = solve(rows, columns, &vec![BigInt::zero(); rows.len()], monitor)?;
    Ok(solutions.assured("zero solves a homogeneous system").kernel)
}

/// The integer vectors x with Ax = b, if there are any. `right` has an entry for each row.
pub(crate) fn solve(
    rows: &[Vector],
    columns: usize,
    right: &[BigInt],
    monitor: &Monitor,
) -> Result<Option<Solutions>, Halt> {
    // Each row of the tableau is (Ax, x) for some x, and the x are a basis of all integer vectors.
    let height = rows.len();
    let pair = |at: usize| rows.iter().map(move |row| row[at].clone()).chain(unit(columns, at));
    let mut tableau: Vec<Vector> = (0..columns).map(|at| pair(at).collect()).collect();
    let pivots = hermite(&mut tableau, 0..height, monitor)?;
    let mut rest: Vector = right.iter().map(|entry| -entry).collect();
    rest.resize(height + columns, BigInt::zero());
    for (row, &pivot) in tableau.iter().zip(&pivots) {
        let times = &rest[pivot] / &row[pivot];
        subtract(&mut rest, &times, row);
    }
    let point = rest.split_off(height);
    if !rest.iter().all(Zero::is_zero) {
        return Ok(None);
    }
    let kernel = tableau.drain(pivots.len()..).map(|mut row| row.split_off(height)).collect();
    let mut reduction = Reduction::of(kernel, monitor)?;
    Ok(Some(Solutions { point: reduction.shorten(point), kernel: reduction.basis }))
}

/// An LLL-reduced basis (δ = 3/4) of the lattice of some linearly independent vectors.
pub(crate) fn lll(basis: Vec<Vector>, monitor: &Monitor) -> Result<Vec<Vector>, Halt> {
    Ok(Reduction::of(basis, monitor)?.basis)
}

/// A basis with its Gram–Schmidt data, scaled so that all of it is integral.
pub(crate) struct Reduction {
    basis: Vec<Vector>,
    /// Entry k is the Gram determinant of the first k vectors.
    volumes: Vec<BigInt>,
    /// Entry (k, j) is μ(k, j) times `volumes[j + 1]`, for j < k.
    shadows: Vec<Vector>,
}

impl Reduction {
    pub(crate) fn of(basis: Vec<Vector>, monitor: &Monitor) -> Result<Self, Halt> {
        let mut this = Self { basis, volumes: vec![BigInt::one()], shadows: Vec::new() };
        let mut k = 0;
        while k < this.basis.len() {
            monitor.check()?;
            if k == this.shadows.len() {
                let (shadows, volume) = this.project(&this.basis[k]);
                if volume.is_zero() {
                    return Err(Halt::Limit("lattice reduction needs independent vectors".into()));
                }
                this.shadows.push(shadows);
                this.volumes.push(volume);
            }
            if k > 0 {
                this.shear(k, k - 1);
                let swapped =
                    &this.volumes[k + 1] * &this.volumes[k - 1] + this.shadows[k][k - 1].pow(2);
                if &swapped * 4u8 < this.volumes[k].pow(2) * 3u8 {
                    this.swap(k, swapped / &this.volumes[k]);
                    k = (k - 1).max(1);
                    continue;
                }
                (0..k - 1).rev().for_each(|j| this.shear(k, j));
            }
            k += 1;
        }
        Ok(this)
    }

    /// The data that a vector would have if it came after those that have theirs.
    fn project(&self, vector: &[BigInt]) -> (Vector, BigInt) {
        let sweep = |product: BigInt, a: &[BigInt], b: &[BigInt]| {
            a.iter()
                .zip(b)
                .zip(self.volumes.windows(2))
                .fold(product, |rest, ((a, b), volumes)| (rest * &volumes[1] - a * b) / &volumes[0])
        };
        let mut shadows = Vector::new();
        for (other, its) in self.basis.iter().zip(&self.shadows) {
            shadows.push(sweep(dot(vector, other), &shadows, its));
        }
        let volume = sweep(dot(vector, vector), &shadows, &shadows);
        (shadows, volume)
    }

    /// Makes |μ(k, j)| at most a half.
    fn shear(&mut self, k: usize, j: usize) {
        if self.shadows[k][j].magnitude() * 2u8 <= *self.volumes[j + 1].magnitude() {
            return;
        }
        let times = nearest(&self.shadows[k][j], &self.volumes[j + 1]);
        self.shadows[k][j] -= &times * &self.volumes[j + 1];
        for rows in [&mut self.basis, &mut self.shadows] {
            let (before, after) = rows.split_at_mut(k);
            subtract(&mut after[0], &times, &before[j]);
        }
    }

    /// Exchanges vectors k − 1 and k, after which the first k have this volume.
    fn swap(&mut self, k: usize, volume: BigInt) {
        let shadow = self.shadows[k].pop().assured("vector k has a shadow on vector k − 1");
        self.basis.swap(k - 1, k);
        self.shadows.swap(k - 1, k);
        for row in &mut self.shadows[k + 1..] {
            let old = row[k].clone();
            row[k] = (&self.volumes[k + 1] * &row[k - 1] - &shadow * &old) / &self.volumes[k];
            row[k - 1] = (&volume * old + &shadow * &row[k]) / &self.volumes[k + 1];
        }
        self.shadows[k].push(shadow);
        self.volumes[k] = volume;
    }

    /// A short vector of the same coset, by Babai's nearest planes.
    pub(crate) fn shorten(&mut self, vector: Vector) -> Vector {
        let last = self.basis.len();
        self.shadows.push(self.project(&vector).0);
        self.basis.push(vector);
        (0..last).rev().for_each(|j| self.shear(last, j));
        self.shadows.pop();
        self.basis.pop().assured("the vector was just added")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exact(rows: &[&[i64]]) -> Vec<Vector> {
        rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect()
    }

    fn canonical(mut rows: Vec<Vector>, columns: usize) -> Vec<Vector> {
        let rank = hermite(&mut rows, 0..columns, &Monitor::default()).unwrap().len();
        rows.truncate(rank);
        rows
    }

    #[test]
    fn solutions_are_those_found_by_search() {
        let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
        for _ in 0..60 {
            let height = random.usize(1..4);
            let mut vector = |size| (0..size).map(|_| random.i64(-4..5).into()).collect::<Vector>();
            let (rows, right) =
                ((0..height).map(|_| vector(4)).collect::<Vec<_>>(), vector(height));
            let image = |x: &Vector| rows.iter().map(|row| dot(row, x)).collect::<Vector>();
            let found = solve(&rows, 4, &right, &monitor).unwrap();
            if let Some(found) = &found {
                assert_eq!(image(&found.point), right);
                assert!(found.kernel.iter().flat_map(image).all(|entry| entry.is_zero()));
            }
            let point = |code: i32| [1, 5, 25, 125].map(|unit| (code / unit % 5 - 2).into()).into();
            for mut x in (0..625).map(point).filter(|x| image(x) == right) {
                let Solutions { point, kernel } = found.clone().unwrap();
                subtract(&mut x, &BigInt::one(), &point);
                assert_eq!(canonical([kernel.clone(), vec![x]].concat(), 4), canonical(kernel, 4));
            }
        }
    }

    #[test]
    fn reduction_keeps_the_lattice_and_meets_both_conditions() {
        let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
        for size in 1..8 {
            let row = |at| [unit(size, at), vec![random.i64(..).into()]].concat();
            let basis: Vec<Vector> = (0..size).map(row).collect();
            let reduced = lll(basis.clone(), &monitor).unwrap();
            assert_eq!(canonical(reduced.clone(), size), canonical(basis, size));
            // Data computed afresh find nothing to change.
            assert_eq!(lll(reduced.clone(), &monitor).unwrap(), reduced);
            assert!(reduced[0].iter().all(|entry| entry.bits() <= 64 / size as u64 + 3));
        }
    }

    #[test]
    fn a_rational_solution_is_not_enough() {
        let monitor = Monitor::default();
        assert!(solve(&exact(&[&[2, 4]]), 2, &[3.into()], &monitor).unwrap().is_none());
        assert_eq!(kernel(&[], 2, &monitor).unwrap(), exact(&[&[1, 0], &[0, 1]]));
        assert!(lll(exact(&[&[1, 2], &[2, 4]]), &monitor).is_err());
    }
}
