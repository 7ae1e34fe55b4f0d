//! An integer polynomial modulo a prime: its roots there, and their p-adic lifts.

use num_bigint::BigInt;

use super::{Univariate, dense};
use crate::control::{Halt, Monitor};
use crate::number::{Prime, Tower};

impl Univariate {
    pub(crate) fn image(&self, prime: Prime) -> Vec<u32> {
        dense::trimmed(&prime, self.0.iter().map(|value| prime.residue(value)).collect())
    }

    /// Rising. Every residue is tried, so the prime is small. The polynomial is not zero there.
    pub(crate) fn roots_modulo(&self, prime: Prime, monitor: &Monitor) -> Result<Vec<u32>, Halt> {
        let image = self.image(prime);
        let mut roots = Vec::new();
        for point in 0..prime.get() {
            monitor.check()?;
            if roots.len() == self.degree() {
                break;
            } else if dense::value(&prime, &image, &point) == 0 {
                roots.push(point);
            }
        }
        Ok(roots)
    }

    /// The root modulo the top of a tower that lies above a simple root modulo its prime.
    pub(crate) fn lifted_root(
        &self,
        root: u32,
        tower: &Tower,
        monitor: &Monitor,
    ) -> Result<BigInt, Halt> {
        let slope = self.derivative();
        let derivative = |x: &BigInt, modulus: &BigInt| slope.value(x, Some(modulus), monitor);
        tower.root(root, &|x, modulus| self.value(x, Some(modulus), monitor), &derivative)
    }

    /// Whether a monic polynomial is a product of distinct linear factors modulo a prime, which is
    /// so just if it divides x^p − x. Twice the degree times p² must fit a word.
    ///
    /// This twin of `dense::product` and `dense::remainder` reduces a coefficient once and not after
    /// each product. At degree 7 that halves the time of a search through thousands of primes.
    pub(crate) fn splits(&self, prime: Prime) -> bool {
        let degree = self.degree();
        let p = u64::from(prime.get());
        debug_assert!(
            self.leading() == 1.into() && (p * p).checked_mul(2 * degree as u64).is_some()
        );
        let tail = &self.image(prime)[..degree];
        let mut power = vec![0; degree];
        let mut sums = vec![0; 2 * degree];
        power[0] = 1;
        for bit in (0..=p.ilog2()).rev() {
            // The square, times x if the bit is set.
            sums.fill(0);
            for (shift, &a) in ((p >> bit & 1) as usize..).zip(&power) {
                sums[shift..].iter_mut().zip(&power).for_each(|(sum, &b)| *sum += a * b);
            }
            for shift in (0..degree).rev() {
                let a = p - u64::from(prime.reduce(sums[shift + degree]));
                sums[shift..].iter_mut().zip(tail).for_each(|(sum, &b)| *sum += a * u64::from(b));
            }
            power.iter_mut().zip(&sums).for_each(|(term, &sum)| *term = prime.reduce(sum).into());
        }
        degree == 1 || (0..degree).all(|place| power[place] == u64::from(place == 1))
    }
}
