//! The number of lattice points in t1·P + t2·Q, a polynomial when P and Q are lattice polytopes.

use num_bigint::BigInt;

use super::{Part, Polytope};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::control::{Halt, Monitor, Progress};
use crate::linear::Vector;
use crate::number::integer::{differences, factorial, fraction};
use crate::sorting::distinct;
use crate::topics::numbered;

/// Both have lattice points for vertices, in the same space. The polynomial is interpolated from
/// the small dilations, by its forward differences.
pub(crate) fn mixed_polynomial(
    first: &Polytope,
    second: &Polytope,
    monitor: &Monitor,
) -> Result<Polynomial, Halt> {
    let ring = Ring::new(Field::Rationals, numbered("t", 2), Order::GRLEX)?;
    if first.vertices.is_empty() || second.vertices.is_empty() {
        return Ok(Polynomial::zero(&ring));
    }
    let variables = first.constraints.variables;
    let sum = |i: usize, j: usize| {
        let mut points: Vec<Vector> = Vec::new();
        for a in first.vertices.iter() {
            for b in second.vertices.iter() {
                let coordinates = (1..=variables).map(|axis| &a[axis] * i + &b[axis] * j);
                points.push(std::iter::once(1.into()).chain(coordinates).collect());
            }
        }
        Polytope::hull(variables, &distinct(points), monitor)
    };
    let degree = sum(1, 1)?.dimension() as usize;
    let mut table: Vec<Vec<BigInt>> = Vec::new();
    for i in 0..=degree {
        let total = Some(degree as u64 + 1);
        monitor.report(Progress::Stage { name: "dilations", done: i as u64, total });
        let count = |j| sum(i, j)?.count(&1u8.into(), Part::Whole, monitor);
        table.push(differences((0..=degree - i).map(count).collect::<Result<_, _>>()?));
    }
    // It is the sum of Δ₁ⁱΔ₂ʲ at 0 times C(t1, i)·C(t2, j). The rows have had Δ₂ already.
    let choose = |variable: usize, count: usize| {
        let falling = (0..count).fold(Univariate::one(), |all, root| all.with_root(&root.into()));
        falling.in_variable(&ring, variable).times_rational(fraction(1.into(), factorial(count)))
    };
    let mut total = Polynomial::zero(&ring);
    for j in 0..=degree {
        let column = table[..=degree - j].iter().map(|row| row[j].clone()).collect();
        for (i, difference) in differences(column).into_iter().enumerate() {
            total =
                &total + &choose(0, i).times(&choose(1, j), monitor)?.times_rational(difference);
        }
    }
    Ok(total)
}
