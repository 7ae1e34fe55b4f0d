//! The Apéry set as the slice x = yⱼ = 0 of the staircase under σⱼ (Márquez Campos, Theorem 2.1).

use super::{Apery, sigma};
use crate::algebra::{Field, Order, Polynomial};
use crate::control::{Assured, Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::groebner::{Engine, Solver, Staircase};
use crate::number::Prime;

/// The reduced basis under σⱼ over the rationals. `chosen` is j − 1.
pub(super) fn basis(generators: &[u64], chosen: usize, monitor: &Monitor) -> Result<Ideal, Halt> {
    let ideal =
        super::ideal(generators, Field::Rationals, Order::Matrix(sigma(generators, chosen)))?;
    let basis = Solver::new(Engine::Auto, true).basis(&ideal.ring, &ideal.generators, monitor)?;
    Ok(Ideal { ring: ideal.ring, generators: basis })
}

pub(super) fn apery(modulus: u64, others: Vec<u64>, monitor: &Monitor) -> Result<Apery, Halt> {
    let generators: Vec<u64> = others.iter().copied().chain([modulus]).collect();
    // Differences of monomials have the same basis over every field, and a small one is cheapest.
    let field = Field::Prime(Prime::new(3).assured("3 is prime"));
    let ideal = super::ideal(&generators, field, Order::Matrix(sigma(&generators, others.len())))?;
    let mut basis =
        Solver::new(Engine::Auto, true).basis(&ideal.ring, &ideal.generators, monitor)?;
    basis.extend([0, generators.len()].map(|variable| Polynomial::variable(&ideal.ring, variable)));
    let slice = Staircase::of(&ideal.ring, &basis).standard_monomials(modulus as usize, monitor)?;
    let mut least = vec![0; modulus as usize];
    let mut first = vec![others.len() as u16; modulus as usize];
    let slice = slice.filter(|slice| slice.len() == least.len());
    for exponents in slice.assured("the slice has a cell for each class") {
        let parts = exponents[1..].iter().zip(&others);
        let element: u64 = parts.map(|(&count, generator)| u64::from(count) * generator).sum();
        let class = (element % modulus) as usize;
        least[class] = element;
        first[class] =
            exponents[1..].iter().position(|&count| count > 0).unwrap_or(others.len()) as u16;
    }
    Ok(Apery { modulus, generators: others, least, first })
}
