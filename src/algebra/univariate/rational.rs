//! Rational roots, by Newton's method from the roots modulo a small prime (Loos, 1983).

use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Univariate, dense};
use crate::control::{Halt, Monitor};
use crate::number::integer::{centred, fraction};
use crate::number::{Prime, Rational, Tower};
use crate::sorting::Arrange;

impl Univariate {
    /// The rational roots of a square-free polynomial, least first.
    pub(crate) fn rational_roots(&self, monitor: &Monitor) -> Result<Vec<Rational>, Halt> {
        let Some(lowest) = self.0.iter().find(|value| !value.is_zero()) else { return Ok(vec![]) };
        let leading = self.leading();
        // For a rational root r, leading·r is zero or an integer that divides this.
        let multiple = (&leading * lowest).abs();
        let prime = self.separating_prime(monitor)?;
        let tower = Tower::new(prime, prime.digits(multiple.bits() + 1));
        let mut roots = Vec::new();
        for start in self.roots_modulo(prime, monitor)? {
            let root = self.lifted_root(start, &tower, monitor)?;
            let top = centred(&(root * &leading), tower.modulus());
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

    /// A small prime that keeps the degree and keeps the roots apart.
    fn separating_prime(&self, monitor: &Monitor) -> Result<Prime, Halt> {
        for prime in (self.0.len() as u32 + 100..1 << 31).filter_map(Prime::new) {
            let image = self.image(prime);
            let slope = dense::derivative(&prime, &image);
            if image.len() == self.0.len() && dense::gcd(&prime, image, slope, monitor)?.len() == 1
            {
                return Ok(prime);
            }
        }
        Err(Halt::Limit("no prime keeps the roots apart".into()))
    }
}
