//! Integer programming by normal forms: the least c·x with Ax = b and x ≥ 0.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::moves::{Move, Ranking};
use super::{Lifting, Matrix};
use crate::control::{Halt, Monitor};
use crate::linear::{Vector, dot, lattice, subtract, widen};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// Ax = b has no integer solution, whatever the signs.
    OffLattice,
    /// It has integer solutions, but each has a negative entry.
    Infeasible,
    /// The answer when there is no cost.
    Feasible {
        point: Vector,
    },
    /// Adding the ray to the point keeps it a solution and lowers its cost.
    Unbounded {
        point: Vector,
        ray: Vector,
    },
    Optimal {
        point: Vector,
        cost: BigInt,
    },
}

/// `right` has an entry for each row, and `cost` for each column.
pub(crate) fn minimise(
    matrix: &Matrix,
    right: &[BigInt],
    cost: Option<&[i64]>,
    monitor: &Monitor,
) -> Result<Outcome, Halt> {
    let width = matrix.columns();
    let Some(lattice::Solutions { mut point, kernel }) =
        lattice::solve(&matrix.exact(), width, right, monitor)?
    else {
        return Ok(Outcome::OffLattice);
    };
    // The point is kept a solution of each relaxation in turn.
    let mut lifting = Lifting::new(&kernel, width, monitor)?;
    let ray = &lifting.survey().ray;
    let mut columns = lifting.relaxation.columns();
    let spare = columns.iter().map(|&column| point[column].div_floor(&ray[column])).min();
    subtract(&mut point, &spare.unwrap_or_default(), ray);
    while let Some(lifted) = lifting.lift(monitor)? {
        if point[lifted].is_negative() {
            let raising = lifting.relaxation.moves.iter().any(|vector| vector[lifted] != 0);
            if raising {
                reduce(&mut point, &lifting.relaxation.moves, &columns, monitor)?;
            }
            if point[lifted].is_negative() {
                return Ok(Outcome::Infeasible);
            }
        }
        columns = lifting.relaxation.columns();
    }
    let Some(cost) = cost else { return Ok(Outcome::Feasible { point }) };
    let exact_cost = widen(cost);
    if let Some(ray) = lifting.descent(&exact_cost, monitor)? {
        return Ok(Outcome::Unbounded { point, ray });
    }
    let basis = lifting.complete(&Ranking::by_cost(cost, &columns), monitor)?.basis;
    reduce(&mut point, &basis, &columns, monitor)?;
    Ok(Outcome::Optimal { cost: dot(&exact_cost, &point), point })
}

/// The normal form of a monomial in these columns. Taking the move that can be repeated most often
/// keeps two moves from passing a unit back and forth while a huge exponent runs down.
fn reduce(
    point: &mut Vector,
    basis: &[Move],
    columns: &[usize],
    monitor: &Monitor,
) -> Result<(), Halt> {
    loop {
        monitor.check()?;
        let repeats = |vector: &Move| {
            let lead = || columns.iter().filter(|&&column| vector[column] > 0);
            if lead().any(|&column| point[column].is_zero()) {
                return None;
            }
            lead().map(|&column| &point[column] / vector[column]).min().filter(Signed::is_positive)
        };
        match basis.iter().filter_map(|vector| Some((repeats(vector)?, vector))).max() {
            Some((times, vector)) => subtract(point, &times, &widen(vector)),
            None => return Ok(()),
        }
    }
}
