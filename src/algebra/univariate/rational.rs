//! Rational roots, by Newton's method from the roots modulo a small prime (Loos, 1983).

use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Univariate, dense};
use crate::control::{Halt, Monitor};
use crate::number::integer::{centred, fraction};
use crate::number::{Prime, Rational, Tower, denominator};
use crate::sorting::Arrange;

impl Univariate {
    /// The rational roots of a square-free polynomial, least first.
    pub(crate) fn rational_roots(&self, monitor: &Monitor) -> Result<Vec<Rational>, Halt> {
        let Some(lowest) = self.0.iter().find(|value| !value.is_zero()) else { return Ok(vec![]) };
        let leading = self.leading();
        // For a rational root r, leading·r is zero or an integer that divides this.
        let multiple = (&leading * lowest).abs();
        let prime = self.separating_prime(monitor)?;
        let mut waiting = self.roots_modulo(prime, monitor)?;
        let mut roots = Vec::new();
        // Most rational roots are far shorter than they could be, and show in a low tower.
        let mut bits = 128;
        while !waiting.is_empty() {
            let is_last = 2 * bits > multiple.bits();
            let tower =
                Tower::new(prime, prime.digits(if is_last { multiple.bits() + 1 } else { bits }));
            for start in std::mem::take(&mut waiting) {
                let root = self.lifted_root(start, &tower, monitor)?;
                let bottom = match is_last {
                    true => Some(leading.clone()),
                    false => denominator(&root, tower.modulus(), monitor)?
                        .filter(|it| leading.is_multiple_of(it)),
                };
                let parts =
                    bottom.map(|bottom| (centred(&(root * &bottom), tower.modulus()), bottom));
                let parts = parts.filter(|(top, _)| top.is_zero() || multiple.is_multiple_of(top));
                match parts.map(|(top, bottom)| Rational::from(fraction(top, bottom))) {
                    Some(root) if prime.image(&root) == Some(start) && self.at(&root).is_zero() => {
                        roots.push(root)
                    }
                    _ if is_last => {}
                    _ => waiting.push(start),
                }
            }
            bits *= 8;
        }
        roots.arrange();

        Ok(roots)
    }

    /// A small prime that keeps the degree and keeps the roots apart.
    fn separating_prime(&self, monitor: &Monitor) -> Result<Prime, Halt> {
        // Many rational roots collide modulo every prime below their spread, so the primes grow fast.
        let from = |start: u32| (start..1 << 31).find_map(Prime::new);
        let after = |prime: &Prime| from(prime.get() + prime.get() / 16);
        for prime in std::iter::successors(from(self.0.len() as u32 + 100), after) {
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
