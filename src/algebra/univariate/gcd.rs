//! Greatest common divisors from images modulo primes, proved by exact division.

use num_bigint::BigInt;
use num_traits::One;

use super::{Univariate, residues};
use crate::control::{Assured, Halt, Monitor};
use crate::number::Prime;
use crate::number::integer::{self, residue};

impl Univariate {
    /// The primitive gcd.
    pub(crate) fn gcd(&self, other: &Self, monitor: &Monitor) -> Result<Self, Halt> {
        if self.0.is_empty() || other.0.is_empty() {
            return Ok(self.plus(other).primitive());
        }
        // The gcd's leading coefficient divides this, so images scaled to it are of one polynomial.
        let leading = integer::gcd(&self.leading(), &other.leading());
        let (mut known, mut modulus) = (Vec::<BigInt>::new(), BigInt::one());
        for prime in (3..1 << 31).rev().filter_map(Prime::new) {
            let p = prime.get();
            let scale = residue(&leading, p);
            if scale == 0 {
                continue;
            }
            let [a, b] = [self, other].map(|polynomial| residues::image(polynomial, prime));
            let image = residues::gcd(a, b, prime, monitor)?;
            if image.len() == 1 {
                return Ok(Self(vec![BigInt::one()]));
            }
            // An unlucky prime gives too high a degree, never too low a one.
            if known.is_empty() || (!image.is_empty() && image.len() < known.len()) {
                (known, modulus) = (vec![BigInt::ZERO; image.len()], BigInt::one());
            }
            if image.is_empty() || image.len() > known.len() {
                continue;
            }
            let inverse = prime.invert(residue(&modulus, p));
            let mut is_stable = true;
            for (value, target) in known.iter_mut().zip(image) {
                let gap = prime.multiply(target, scale) + prime.negate(residue(value, p));
                let step = prime.centred(prime.multiply(gap, inverse));
                is_stable &= step == 0;
                *value += &modulus * step;
            }
            modulus *= p;
            if is_stable {
                let candidate = Self::new(known.clone()).primitive();
                if self.divided(&candidate, monitor)?.is_some()
                    && other.divided(&candidate, monitor)?.is_some()
                {
                    return Ok(candidate);
                }
            }
        }
        Err(Halt::Limit("the coefficients are too long for a gcd".into()))
    }

    /// The primitive polynomial with the same roots, each once.
    pub(crate) fn square_free(&self, monitor: &Monitor) -> Result<Self, Halt> {
        let repeated = self.gcd(&self.derivative(), monitor)?;
        Ok(self.divided(&repeated, monitor)?.assured("a gcd divides").primitive())
    }
}
