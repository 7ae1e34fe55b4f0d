//! The finest grading in which every generator is homogeneous, as one number for each monomial.
//!
//! All of F4's polynomials are then homogeneous too, so rows of different grades share no column,
//! and one large matrix falls apart into many small ones.

use super::packing::Packing;
use super::store::Store;
use crate::control::{Assured, Halt, Monitor};
use crate::number::Prime;
use crate::number::kernel::Kernel;

/// A weight for each variable, modulo a prime. Grades that meet by chance only share a matrix.
pub(super) struct Grading {
    prime: Prime,
    weights: Vec<u32>,
}

impl Grading {
    /// A random member of the space of weights under which each tail weighs what its lead does.
    pub(super) fn of(store: &Store, monitor: &Monitor) -> Result<Self, Halt> {
        let packing = &store.packing;
        let prime = Prime::new(i32::MAX as u32).assured("2^31 - 1 is prime");
        let kernel = Kernel::new(prime);
        let variables = packing.variables;
        // By variable, its weight in each member of a basis of that space.
        let mut space = vec![vec![0; variables]; variables];
        (0..variables).for_each(|variable| space[variable][variable] = 1);
        let mut dimension = variables;
        for (member, shape) in store.shapes.iter().enumerate() {
            for monomial in store.supports[shape.support].chunks_exact(packing.words) {
                monitor.check()?;
                if dimension == 0 {
                    break;
                }
                let mut gaps = vec![0; dimension];
                let mut add = |variable: usize, factor| {
                    kernel.add_multiple(&mut gaps, &space[variable], factor)
                };
                packing.each_power(monomial, |variable, power| {
                    add(variable, prime.reduce(power.into()))
                });
                packing.each_power(store.lead(member as u32), |variable, power| {
                    add(variable, prime.negate(prime.reduce(power.into())))
                });
                // One member with a gap cancels the gaps of the others, and leaves the basis.
                let Some(leaving) = gaps.iter().position(|&gap| gap != 0) else { continue };
                let scale = prime.negate(prime.invert(gaps.swap_remove(leaving)));
                for weights in &mut space {
                    let weight = weights.swap_remove(leaving);
                    if weight != 0 {
                        kernel.add_multiple(weights, &gaps, prime.multiply(weight, scale));
                    }
                }
                dimension -= 1;
            }
        }
        let combine = |weights: &Vec<u32>| {
            let mut random = fastrand::Rng::with_seed(1);
            let terms =
                weights.iter().map(|&weight| u64::from(prime.multiply(weight, random.u32(..))));
            prime.reduce(terms.sum())
        };
        Ok(Self { prime, weights: space.iter().map(combine).collect() })
    }

    pub(super) fn grade(&self, packing: &Packing, monomial: &[u64]) -> u32 {
        let mut sum = 0;
        packing.each_power(monomial, |variable, power| {
            sum += u64::from(self.prime.multiply(self.weights[variable], power))
        });
        self.prime.reduce(sum)
    }
}
