//! The lattice points and the volume of t1·P1 + … + tm·Pm (Mereb, Corollaries 3.1.2, 3.1.3 and 3.1.10).
//!
//! For positive t the facets keep their normals, and each lies at the sum of its places on the summands. So
//! the sums are a family with one chamber.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::chambers::{Chambers, Family};
use super::reader::cleared;
use super::{Constraints, Polytope};
use crate::control::{Assured, Halt, Monitor};
use crate::linear::{Vector, dot, primitive, unit};
use crate::sorting::distinct;
use crate::topics::numbered;

impl Polytope {
    /// Neither is empty.
    pub(super) fn plus(&self, other: &Self, monitor: &Monitor) -> Result<Self, Halt> {
        let sum = |a: &Vector, b: &Vector| {
            let entries = a[1..].iter().zip(&b[1..]).map(|(x, y)| x * &b[0] + y * &a[0]);
            primitive(std::iter::once(&a[0] * &b[0]).chain(entries).collect())
        };
        let points = distinct(
            self.vertices.iter().flat_map(|a| other.vertices.iter().map(move |b| sum(a, b))),
        );
        Self::hull(self.constraints.variables, &points, monitor)
    }
}

/// They lie in one space. There is no chamber if one is empty.
pub(super) fn sums(summands: &[&Polytope], monitor: &Monitor) -> Result<Chambers, Halt> {
    let (count, variables) = (summands.len(), summands[0].constraints.variables);
    let size = 1 + count + variables;
    let mut constraints = Constraints { variables: size - 1, ..Constraints::default() };
    if summands.iter().any(|it| it.vertices.is_empty()) {
        constraints.equations.push(unit(size, 0));
    } else {
        let whole =
            summands[1..].iter().try_fold(summands[0].clone(), |sum, it| sum.plus(it, monitor))?;
        let moving = |row: &Vector| {
            let lowest = |summand: &&Polytope| {
                let heights = summand
                    .vertices
                    .iter()
                    .map(|it| BigRational::new(dot(&row[1..], &it[1..]), it[0].clone()));
                -heights.min().assured("a summand has a vertex")
            };
            let slopes = row[1..].iter().cloned().map(BigRational::from);
            cleared(
                &std::iter::once(BigInt::zero().into())
                    .chain(summands.iter().map(lowest))
                    .chain(slopes)
                    .collect::<Vec<_>>(),
            )
        };
        constraints.equations = whole.constraints.equations.iter().map(moving).collect();
        constraints.inequalities = (1..=count)
            .map(|at| unit(size, at))
            .chain(whole.constraints.inequalities.iter().map(moving))
            .collect();
    }
    let family =
        Family { parameters: numbered("t", count), names: numbered("x", variables), constraints };
    Ok(Chambers::of(&family, monitor)?.assured("a sum of polytopes is bounded"))
}
