//! Greatest common divisors from images modulo primes, proved by exact division (Brown, 1971).

use super::{Univariate, dense};
use crate::control::{Assured, Halt, Monitor};
use crate::number::{Prime, Remainders, integer};

/// A candidate is tried when its coefficients are this many bits shorter than the modulus.
const MARGIN: u64 = 16;

impl Univariate {
    /// The primitive gcd.
    pub(crate) fn gcd(&self, other: &Self, monitor: &Monitor) -> Result<Self, Halt> {
        if self.0.is_empty() || other.0.is_empty() {
            return Ok(self.clone().plus(other).primitive());
        }
        // The gcd's leading coefficient divides this, so images scaled to it are of one polynomial.
        let leading = integer::gcd(&self.leading(), &other.leading());
        let mut primes = Vec::new();
        let mut images: Vec<Vec<u32>> = Vec::new();
        for prime in Prime::falling().filter(|prime| prime.residue(&leading) != 0) {
            let image = dense::gcd(&prime, self.image(prime), other.image(prime), monitor)?;
            let length = image.len();
            // An unlucky prime gives too high a degree, never too low a one.
            match images.first().map(Vec::len) {
                _ if length == 1 => return Ok(Self::one()),
                Some(least) if least < length => continue,
                Some(least) if least > length => (primes, images) = Default::default(),
                _ => {}
            }
            primes.push(prime.get().into());
            images.push(image);
            // Attempts grow rarer, so that they stay a small part of the work.
            if !primes.len().is_multiple_of(primes.len().next_power_of_two().div_ceil(16)) {
                continue;
            }
            let system = Remainders::new(&primes);
            let weights = system.weights(&leading);
            let coefficient = |power: usize| {
                let value = system.centred(images.iter().map(|it| it[power].into()), &weights);
                (monitor.check().is_ok() && value.bits() + MARGIN <= system.modulus.bits())
                    .then_some(value)
            };
            let Some(candidate) = (0..length).map(coefficient).collect() else { continue };
            let candidate = Self::new(candidate).primitive();
            // A common divisor of no lower degree than the gcd is the gcd.
            if candidate.0.len() == length
                && self.divided(&candidate, monitor)?.is_some()
                && other.divided(&candidate, monitor)?.is_some()
            {
                return Ok(candidate);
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
