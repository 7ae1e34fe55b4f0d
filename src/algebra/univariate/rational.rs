//! Rational roots, by Newton's method from the roots modulo a small prime.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Univariate, residues};
use crate::control::{Halt, Monitor};
use crate::number::integer::{fraction, residue};
use crate::number::{Prime, Rational};
use crate::sorting::Arrange;

impl Univariate {
    /// The rational roots of a square-free polynomial, least first.
    pub(crate) fn rational_roots(&self, monitor: &Monitor) -> Result<Vec<Rational>, Halt> {
        let Some(lowest) = self.0.iter().find(|value| !value.is_zero()) else { return Ok(vec![]) };
        let (leading, slope) = (self.leading(), self.derivative());
        // For a rational root r, leading·r is zero or an integer that divides this.
        let multiple = (&leading * lowest).abs();
        let (prime, image) = self.square_free_image(monitor)?;
        let mut roots = Vec::new();
        for start in 0..prime.get() {
            monitor.check()?;
            let horner = |sum: u32, &value: &u32| {
                prime.reduce(u64::from(sum) * u64::from(start) + u64::from(value))
            };
            if image.iter().rev().fold(0, horner) != 0 {
                continue;
            }
            let (mut root, mut modulus) = (BigInt::from(start), BigInt::from(prime.get()));
            let steepness = residue(&slope.modulo(&root, &modulus, monitor)?, prime.get());
            let mut inverse = BigInt::from(prime.invert(steepness));
            while modulus.bits() <= multiple.bits() + 1 {
                let steepness = slope.modulo(&root, &modulus, monitor)?;
                inverse = (&inverse * (2u8 - steepness * &inverse)).mod_floor(&modulus);
                modulus = &modulus * &modulus;
                let step = self.modulo(&root, &modulus, monitor)? * &inverse;
                root = (root - step).mod_floor(&modulus);
            }
            let half = &modulus >> 1u8;
            let top = (root * &leading + &half).mod_floor(&modulus) - half;
            if top.is_zero() || multiple.is_multiple_of(&top) {
                let candidate = fraction(top, leading.clone()).into();
                if self.at(&candidate).is_zero() {
                    roots.push(candidate);
                }
            }
        }
        roots.arrange();
        roots.dedup();
        Ok(roots)
    }

    fn modulo(&self, point: &BigInt, modulus: &BigInt, monitor: &Monitor) -> Result<BigInt, Halt> {
        self.0.iter().rev().try_fold(BigInt::ZERO, |sum, value| {
            monitor.check().map(|()| (sum * point + value) % modulus)
        })
    }

    /// A small prime that keeps the degree and keeps the roots apart.
    fn square_free_image(&self, monitor: &Monitor) -> Result<(Prime, Vec<u32>), Halt> {
        for prime in (self.0.len() as u32 + 100..1 << 31).filter_map(Prime::new) {
            let image = residues::image(self, prime);
            let slope = residues::derivative(&image, prime);
            if image.len() == self.0.len()
                && residues::gcd(image.clone(), slope, prime, monitor)?.len() == 1
            {
                return Ok((prime, image));
            }
        }
        Err(Halt::Limit("no prime keeps the roots apart".into()))
    }
}
