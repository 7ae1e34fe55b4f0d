//! The solutions of a system over the rationals: how many there are, and the real ones.

mod coordinates;
mod eliminant;
mod representation;

pub(crate) use self::coordinates::Coordinate;
use self::representation::Representation;
use super::ideal::Ideal;
use super::{Certainty, Solver, Staircase};
use crate::algebra::{Order, Polynomial};
use crate::control::{Assured, Halt, Monitor};

/// Counted with multiplicity.
pub(crate) const MOST_SOLUTIONS: usize = 4096;

pub(crate) enum Solutions {
    /// Perhaps none. The degree counts the complex solutions with multiplicity.
    Finite {
        degree: usize,
        distinct: usize,
        real: Vec<Vec<Coordinate>>,
    },
    Infinite {
        dimension: usize,
    },
}

fn count(staircase: &Staircase, monitor: &Monitor) -> Result<usize, Halt> {
    let size = staircase.size(monitor)?.assured("the staircase is finite");
    usize::try_from(&size).ok().filter(|&size| size <= MOST_SOLUTIONS).ok_or_else(|| {
        Halt::Limit(format!(
            "there are {size} solutions with multiplicity, and the limit for solving is \
             {MOST_SOLUTIONS}: add equations, or solve a factor at a time"
        ))
    })
}

/// The field is the rationals. Irrational coordinates are rounded to `digits` decimal places. The
/// answer is as sure as the solver's bases: while those are proved, so is each later step.
pub(crate) fn solve(
    ideal: &Ideal,
    digits: u32,
    solver: &Solver,
    monitor: &Monitor,
) -> Result<Solutions, Halt> {
    let ring = ideal.ring.with_order(Order::GREVLEX)?;
    let mut generators = Polynomial::all_in_ring(&ideal.generators, &ring);
    let basis = solver.basis(&ring, &generators, monitor)?;
    if basis.iter().any(Polynomial::is_constant) {
        return Ok(Solutions::Finite { degree: 0, distinct: 0, real: Vec::new() });
    }
    let staircase = Staircase::of(&ring, &basis);
    if !staircase.is_finite() {
        let series = staircase.series(&vec![1; ring.variables()], monitor)?;
        let dimension = series.pole_at_one(monitor)?.assured("the quotient is not zero").0;
        return Ok(Solutions::Infinite { dimension });
    }
    let degree = count(&staircase, monitor)?;
    let proving = || solver.certainty() == Certainty::Proved;

    // By Seidenberg's lemma, an ideal with a square-free polynomial in each variable is radical.
    let (mut eliminants, mut additions) = (Vec::new(), Vec::new());
    for variable in 0..ring.variables() {
        let proof = proving().then_some(&basis[..]);
        let eliminant = eliminant::eliminant(&ring, &generators, variable, proof, monitor)?;
        let plain = eliminant.square_free(monitor)?;
        if plain.degree() < eliminant.degree() {
            additions.push(plain.in_variable(&ring, variable));
        }
        eliminants.push(plain);
    }
    let mut distinct = degree;
    if !additions.is_empty() {
        generators.extend(additions);
        let radical = solver.basis(&ring, &generators, monitor)?;
        distinct = count(&Staircase::of(&ring, &radical), monitor)?;
    }
    let radical = Ideal { ring, generators };
    let representation = Representation::of(&radical, distinct, &eliminants, proving(), monitor)?;
    let real = coordinates::real_solutions(&representation, &eliminants, digits, monitor)?;
    Ok(Solutions::Finite { degree, distinct, real })
}
