//! The simplex method on the cone of kernel vectors that are not negative in chosen columns.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Vector, negated, primitive, subtract};
use crate::control::{Assured, Halt, Monitor};

/// A rational basis of the kernel. Each row is positive at its own pivot and zero at the others.
pub(crate) struct Tableau {
    rows: Vec<Vector>,
    /// Columns that determine a kernel vector. Every set of constrained columns must hold them.
    pub(crate) pivots: Vec<usize>,
    width: usize,
}

/// Sorts the constrained columns in two: each is positive in exactly one of these vectors, as
/// Tucker's theorem of the alternative promises.
#[derive(Clone, Debug)]
pub(crate) struct Survey {
    /// Weights that vanish on the kernel, so that their columns are bounded.
    pub(crate) grading: Vector,
    /// A vector of the cone, along which its columns grow without end.
    pub(crate) ray: Vector,
}

impl Tableau {
    pub(crate) fn new(kernel: &[Vector], width: usize, monitor: &Monitor) -> Result<Self, Halt> {
        let mut tableau = Self { rows: kernel.to_vec(), pivots: vec![0; kernel.len()], width };
        for row in 0..kernel.len() {
            monitor.check()?;
            let entries = &tableau.rows[row];
            let columns = (0..width).filter(|&column| !entries[column].is_zero());
            let column = columns.min_by_key(|&column| entries[column].magnitude());
            tableau.pivot(row, column.assured("the kernel's basis is independent"));
        }
        Ok(tableau)
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut pivot = std::mem::take(&mut self.rows[row]);
        if pivot[column].is_negative() {
            pivot = negated(&pivot);
        }
        for other in &mut self.rows {
            let Some(times) = other.get(column).filter(|entry| !entry.is_zero()).cloned() else {
                continue;
            };
            if !pivot[column].is_one() {
                other.iter_mut().for_each(|entry| *entry *= &pivot[column]);
            }
            subtract(other, &times, &pivot);
            if !other.iter().any(|entry| entry.magnitude().is_one()) {
                *other = primitive(std::mem::take(other));
            }
        }
        (self.rows[row], self.pivots[row]) = (pivot, column);
    }

    /// A vector of the cone on which a linear form is positive, if there is one. Every pivot is
    /// degenerate, so Bland's rule is what prevents a cycle.
    pub(crate) fn ray(
        &mut self,
        is_positive: impl Fn(&Vector) -> bool,
        constrained: &[bool],
        monitor: &Monitor,
    ) -> Result<Option<Vector>, Halt> {
        loop {
            monitor.check()?;
            let gaining = (0..self.rows.len()).filter(|&row| is_positive(&self.rows[row]));
            let Some(row) = gaining.min_by_key(|&row| self.pivots[row]) else { return Ok(None) };
            let blocks =
                |&column: &usize| constrained[column] && self.rows[row][column].is_negative();
            match (0..self.width).find(blocks) {
                Some(column) => self.pivot(row, column),
                None => return Ok(Some(self.rows[row].clone())),
            }
        }
    }

    /// `grading` holds what is known already: weights found for fewer constraints, or zeros.
    pub(crate) fn survey(
        &mut self,
        mut grading: Vector,
        constrained: &[bool],
        monitor: &Monitor,
    ) -> Result<Survey, Halt> {
        let mut ray = vec![BigInt::zero(); self.width];
        for column in (0..self.width).filter(|&column| constrained[column]) {
            if grading[column].is_zero() && ray[column].is_zero() {
                let found = self.ray(|row| row[column].is_positive(), constrained, monitor)?;
                let sum = if found.is_some() { &mut ray } else { &mut grading };
                let more = found.unwrap_or_else(|| self.bound(column));
                sum.iter_mut().zip(more).for_each(|(sum, more)| *sum += more);
            }
        }
        Ok(Survey { grading, ray })
    }

    /// Weights on a column and the pivots that vanish on the kernel, when no row is positive there.
    fn bound(&self, column: usize) -> Vector {
        let rows = || self.rows.iter().zip(&self.pivots).filter(|(row, _)| !row[column].is_zero());
        let scale = rows().fold(BigInt::one(), |scale, (row, &pivot)| scale.lcm(&row[pivot]));
        let mut weights = vec![BigInt::zero(); self.width];
        rows().for_each(|(row, &pivot)| weights[pivot] = -&row[column] * &scale / &row[pivot]);
        weights[column] = scale;
        debug_assert!(self.rows.iter().all(|row| super::dot(row, &weights).is_zero()));
        primitive(weights)
    }
}
