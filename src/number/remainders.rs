//! The Chinese remainder theorem for many numbers over one list of primes.

use num_bigint::{BigInt, BigUint};

use super::Prime;
use super::integer::residue;

/// Up to this many primes, a table of cofactors beats splitting the list.
const LEAF_PRIMES: usize = 96;

/// Computes Σ c·M/p over the primes p, whose product is M.
enum Tree {
    /// Word k of every prime's cofactor, for each k.
    Leaf(Vec<Vec<u64>>),
    /// The halves with their products, and how many primes the first has.
    Split(Box<[(Tree, BigUint); 2]>, usize),
}

impl Tree {
    fn of(primes: &[Prime]) -> (Self, BigUint) {
        if primes.len() > LEAF_PRIMES {
            let halves =
                [Self::of(&primes[..primes.len() / 2]), Self::of(&primes[primes.len() / 2..])];
            let product = &halves[0].1 * &halves[1].1;
            return (Self::Split(Box::new(halves), primes.len() / 2), product);
        }
        let product: BigUint = primes.iter().map(|prime| BigUint::from(prime.get())).product();
        let cofactors: Vec<_> =
            primes.iter().map(|prime| (&product / prime.get()).to_u64_digits()).collect();
        let word = |word: usize| {
            cofactors.iter().map(|cofactor| cofactor.get(word).copied().unwrap_or(0)).collect()
        };
        (Self::Leaf((0..=product.iter_u64_digits().len()).map(word).collect()), product)
    }

    fn sum(&self, factors: &[u32]) -> BigUint {
        match self {
            Self::Split(halves, first) => {
                halves[0].0.sum(&factors[..*first]) * &halves[1].1
                    + halves[1].0.sum(&factors[*first..]) * &halves[0].1
            }
            Self::Leaf(words) => {
                let (mut digits, mut carry) = (Vec::with_capacity(2 * words.len()), 0u128);
                for words in words {
                    carry += words
                        .iter()
                        .zip(factors)
                        .map(|(&word, &factor)| u128::from(word) * u128::from(factor))
                        .sum::<u128>();
                    digits.extend([carry as u32, (carry >> 32) as u32]);
                    carry >>= 64;
                }
                BigUint::new(digits)
            }
        }
    }
}

pub(crate) struct Remainders {
    primes: Vec<Prime>,
    tree: Tree,
    pub(crate) modulus: BigInt,
    /// The inverse of M/p modulo each p.
    inverses: Vec<u32>,
}

impl Remainders {
    /// The primes are distinct.
    pub(crate) fn new(primes: &[Prime]) -> Self {
        let (tree, modulus) = Tree::of(primes);
        // Modulo each prime, the sum of all cofactors is that prime's own.
        let cofactors = BigInt::from(tree.sum(&vec![1; primes.len()]));
        let inverses =
            primes.iter().map(|prime| prime.invert(residue(&cofactors, prime.get()))).collect();
        Self { primes: primes.to_vec(), tree, modulus: modulus.into(), inverses }
    }

    /// What `combine` needs in order to give `scale` times a number.
    pub(crate) fn weights(&self, scale: &BigInt) -> Vec<u32> {
        self.primes
            .iter()
            .zip(&self.inverses)
            .map(|(prime, &inverse)| prime.multiply(residue(scale, prime.get()), inverse))
            .collect()
    }

    /// The number of least size with these residues, times the weights' scale.
    pub(crate) fn combine(&self, residues: impl Iterator<Item = u32>, weights: &[u32]) -> BigInt {
        let factors: Vec<u32> = self
            .primes
            .iter()
            .zip(weights)
            .zip(residues)
            .map(|((prime, &weight), residue)| prime.multiply(weight, residue))
            .collect();
        let rest = BigInt::from(self.tree.sum(&factors) % self.modulus.magnitude());
        if rest.bits() + 1 >= self.modulus.bits() && &rest << 1 > self.modulus {
            rest - &self.modulus
        } else {
            rest
        }
    }
}
