//! The roots of a monic integer polynomial as p-adic integers, for a prime that splits it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::MOST_DEGREE;
use crate::algebra::univariate::Univariate;
use crate::control::{Assured, Halt, Monitor};
use crate::number::integer;
use crate::sorting::Arrange;

/// Below this, the sums of products in [`splits`] fit a word without reduction.
const PRIME_LIMIT: u32 = 1 << 29;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Roots {
    pub(crate) monic: Univariate,
    pub(crate) prime: u32,
    /// Distinct and rising. Their order numbers the roots.
    pub(crate) residues: Vec<u32>,
}

/// Whether the monic polynomial with these lower coefficients divides x^p − x modulo p.
fn splits(tail: &[u64], prime: u64) -> bool {
    let degree = tail.len();
    let mut power = [0; 2 * MOST_DEGREE];
    power[0] = 1;
    for bit in (0..=prime.ilog2()).rev() {
        let (mut next, shift) = ([0; 2 * MOST_DEGREE], (prime >> bit & 1) as usize);
        for i in 0..degree {
            for j in 0..degree {
                next[i + j + shift] += power[i] * power[j];
            }
        }
        for top in (degree..2 * degree).rev() {
            let factor = prime - next[top] % prime;
            for j in 0..degree {
                next[top - degree + j] += factor * tail[j];
            }
        }
        (0..degree).for_each(|i| power[i] = next[i] % prime);
    }
    degree == 1 || (0..degree).all(|i| power[i] == u64::from(i == 1))
}

pub(super) fn value(polynomial: &Univariate, point: &BigInt, modulus: &BigInt) -> BigInt {
    let coefficients = polynomial.coefficients().iter().rev();
    coefficients.fold(BigInt::ZERO, |sum, next| (sum * point + next).mod_floor(modulus))
}

/// The representative of least absolute value.
pub(super) fn balanced(number: &BigInt, modulus: &BigInt) -> BigInt {
    let residue = number.mod_floor(modulus);
    if &residue * 2u8 > *modulus { residue - modulus } else { residue }
}

impl Roots {
    /// For a square-free polynomial. By Chebotarev's theorem one prime in |Gal| splits it.
    pub(super) fn of(monic: Univariate, monitor: &Monitor) -> Result<Self, Halt> {
        let tail = &monic.coefficients()[..monic.degree()];
        for prime in (11..PRIME_LIMIT).step_by(2).filter(|&odd| integer::is_prime(odd)) {
            monitor.check()?;
            let image: Vec<u64> = tail.iter().map(|c| integer::residue(c, prime).into()).collect();
            if splits(&image, prime.into()) {
                let is_root = |&x: &u32| {
                    let step = |sum, c| (sum * u64::from(x) + c) % u64::from(prime);
                    image.iter().rev().fold(1, step) == 0
                };
                let residues: Vec<_> = (0..prime).filter(is_root).take(image.len()).collect();
                assert_eq!(residues.len(), image.len(), "the prime splits the polynomial");
                return Ok(Self { monic, prime, residues });
            }
        }
        Err(Halt::Limit(format!(
            "no prime below {PRIME_LIMIT} splits the polynomial: use smaller coefficients"
        )))
    }

    /// Fujiwara's bound on the absolute values of the complex roots, rounded up.
    pub(super) fn radius(&self) -> BigInt {
        let lower = self.monic.coefficients().iter().rev().skip(1).zip(1..);
        lower
            .map(|(c, place)| (c.abs().nth_root(place) + 1u8) * 2u8)
            .max()
            .assured("the degree is positive")
    }

    /// An exponent k with p^k > 2^bits.
    pub(super) fn digits(&self, bits: u64) -> u64 {
        bits * 4 / u64::from(u128::from(self.prime).pow(4).ilog2()) + 1
    }

    /// The roots modulo p^digits, and that modulus, by Newton's method.
    pub(super) fn lifted(
        &self,
        digits: u64,
        monitor: &Monitor,
    ) -> Result<(Vec<BigInt>, BigInt), Halt> {
        let (prime, slope) = (BigInt::from(self.prime), self.monic.derivative());
        let halves = std::iter::successors(Some(digits), |&k| (k > 1).then(|| k.div_ceil(2)));
        let mut moduli: Vec<BigInt> = halves.map(|k| num_traits::Pow::pow(&prime, k)).collect();
        let mut roots = Vec::new();
        for &residue in &self.residues {
            let mut root = BigInt::from(residue);
            let mut inverse = value(&slope, &root, &prime).modpow(&(&prime - 2u8), &prime);
            for pair in moduli.windows(2).rev() {
                monitor.check()?;
                let (fine, coarse) = (&pair[0], &pair[1]);
                inverse = (2u8 - value(&slope, &root, coarse) * &inverse) * inverse % coarse;
                root = (&root - value(&self.monic, &root, fine) * &inverse).mod_floor(fine);
            }
            roots.push(root);
        }
        Ok((roots, moduli.swap_remove(0)))
    }

    /// The monic irreducible factors: the least sets of roots whose product divides exactly.
    pub(super) fn factors(&self, monitor: &Monitor) -> Result<Vec<Univariate>, Halt> {
        let degree = self.monic.degree();
        let bits = (self.radius() + 1u8).bits() * degree as u64 + 1;
        let (roots, modulus) = self.lifted(self.digits(bits), monitor)?;
        let mut sets: Vec<u32> = (1..1 << degree).collect();
        sets.arrange_by_key(|set| set.count_ones());
        let (mut rest, mut used, mut factors) = (self.monic.clone(), 0, Vec::new());
        for set in sets {
            if set & used != 0 || 2 * set.count_ones() as usize > rest.degree() {
                continue;
            }
            let mut product = Univariate::new(vec![BigInt::one()]);
            for (_, root) in roots.iter().enumerate().filter(|(place, _)| set >> place & 1 == 1) {
                product = product.times(&Univariate::new(vec![-root, BigInt::one()]), monitor)?;
            }
            let reduced = product.coefficients().iter().map(|c| balanced(c, &modulus));
            let factor = Univariate::new(reduced.collect());
            if let Some(quotient) = rest.divided(&factor, monitor)? {
                (rest, used) = (quotient, used | set);
                factors.push(factor);
            }
        }
        factors.push(rest);
        Ok(factors)
    }
}
