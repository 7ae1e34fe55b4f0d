//! The upper bounds of Márquez Campos on the elements up to the Frobenius number, n(S), or up to any α.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;

use super::Invariants;
use crate::control::{Assured, Halt, Monitor};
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
        let cubes = pyramid(generators, 0, second + 1, monitor)?;
        Ok(Some(Self { simplex, slices: cubes + invariants.frobenius - first * second }))
    }
}

/// Σ (⌊(a₁·λ + rest)/a₂⌋ + 1)^(k−1) for λ below `levels`: a cube around each slice of a simplex.
/// The rest is below a₁, and there are from 1 to a₂ + 1 levels.
fn pyramid(generators: &[u64], rest: u64, levels: u64, monitor: &Monitor) -> Result<BigInt, Halt> {
    let (first, second) = (generators[0], generators[1]);
    let exponent = generators.len() as u32 - 1;
    if exponent <= 2 {
        let [floors, _, squares] =
            floor_sums(&first.into(), &rest.into(), &second.into(), &(levels - 1).into());
        return Ok(floors * exponent + squares * (exponent - 1) + levels);
    }
    // Terms are gathered by the cube's side, and added up in a double word for as long as they fit.
    let mut total = BigInt::ZERO;
    let mut pending = 0u128;
    let mut start = 0;
    for side in 1..=first + 1 {
        monitor.check()?;
        let end = (side * second - rest).div_ceil(first).min(levels);
        let count = end - std::mem::replace(&mut start, end);
        let cube = u128::from(side).checked_pow(exponent);
        match cube.and_then(|cube| cube.checked_mul(count.into())?.checked_add(pending)) {
            Some(sum) => pending = sum,
            None => total += BigInt::from(side).pow(exponent) * count,
        }
    }
    Ok(total + pending)
}

/// n(S, α): the elements from 0 to α.
pub(super) struct Elements {
    pub(super) alpha: BigUint,
    pub(super) count: BigUint,
    /// With the theorem that gives it. One generator has none.
    pub(super) bound: Option<(BigInt, &'static str)>,
}

impl Elements {
    pub(super) fn up_to(
        alpha: &BigUint,
        invariants: &Invariants,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let count = match u64::try_from(alpha).ok().filter(|&it| it < invariants.conductor()) {
            Some(small) => invariants.apery.count_up_to(small, monitor)?.into(),
            None => alpha + 1u8 - invariants.genus,
        };
        let generators = &invariants.minimal_generators;
        let &[first, second, ..] = &generators[..] else {
            return Ok(Self { alpha: alpha.clone(), count, bound: None });
        };
        let word =
            |number: &BigUint| u64::try_from(number).ok().assured("it is at most a generator");
        let (last, rest) = alpha.div_rem(&first.into());
        let levels = last + 1u8;
        let bound = if *alpha < (first * second).into() {
            (pyramid(generators, word(&rest), word(&levels), monitor)?, "Theorem 1.5")
        } else {
            // The thesis has ⌈α/a₁⌉ levels, which is one too few when a₁ divides α.
            let prism = BigInt::from(first).pow(generators.len() as u32 - 1)
                * BigInt::from(levels - second);
            (prism + pyramid(generators, word(&rest), second, monitor)?, "Theorem 1.4")
        };
        Ok(Self { alpha: alpha.clone(), count, bound: Some(bound) })
    }
}
