//! The two upper bounds of Márquez Campos on n(S), the number of elements below the Frobenius number.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Invariants;
use crate::control::{Halt, Monitor};
use crate::number::floors::floor_sums;
use crate::number::integer::fraction;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bounds {
    /// Proposition 1.2, from the lattice points of a simplex.
    pub(crate) simplex: BigRational,
    /// Corollary 1.5, from a cube around each slice of that simplex.
    pub(crate) slices: BigInt,
}

impl Bounds {
    /// `None` for the semigroup of all natural numbers, which has one generator.
    pub(crate) fn of(invariants: &Invariants, monitor: &Monitor) -> Result<Option<Self>, Halt> {
        let generators = &invariants.minimal_generators;
        let &[first, second, ..] = &generators[..] else { return Ok(None) };
        let reach = BigInt::from(invariants.frobenius) + generators.iter().sum::<u64>();
        let sides = generators.iter().zip(1u64..).map(|(generator, place)| generator * place);
        let volume: BigInt = sides.product();
        let simplex =
            fraction(generators.iter().map(|generator| &reach - generator).product(), volume);

        // Σ (⌊first·μ/second⌋ + 1)^(k−1) for μ from 0 to `second`, gathered by the value of the floor.
        let exponent = generators.len() as u32 - 1;
        let mut slices = BigInt::from(invariants.frobenius) - first * second;
        if exponent <= 2 {
            let [floors, _, squares] =
                floor_sums(&first.into(), &BigInt::ZERO, &second.into(), &second.into());
            slices += floors * exponent + squares * (exponent - 1) + second + 1;
            return Ok(Some(Self { simplex, slices }));
        }
        // Terms are added up in a double word for as long as they fit.
        let mut pending = 0u128;
        let mut start = 0;
        for side in 1..=first + 1 {
            monitor.check()?;
            let end = (side * second).div_ceil(first).min(second + 1);
            let count = end - std::mem::replace(&mut start, end);
            let cube = u128::from(side).checked_pow(exponent);
            match cube.and_then(|cube| cube.checked_mul(count.into())?.checked_add(pending)) {
                Some(sum) => pending = sum,
                None => slices += BigInt::from(side).pow(exponent) * count,
            }
        }
        Ok(Some(Self { simplex, slices: slices + pending }))
    }
}
