//! The Apéry set of a semigroup with up to three generators, without listing it (Rødseth, 1978).
//!
//! Its elements are the a·x + b·y for the cells of an L, which tiles the plane along the lattice of
//! the (x, y) with a·x + b·y ≡ 0. A continued fraction gives the L's sides.

use num_integer::Integer;

use crate::control::Assured;
use crate::number::floors::first_between;
use crate::number::integer::inverse_modulo;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tile {
    pub(super) modulus: u64,
    /// a and b. With two generators in all, they are the same.
    steps: [u64; 2],
    /// The L is the union of two rectangles at the origin, each by its width and height.
    wide: [u64; 2],
    tall: [u64; 2],
}

/// The x with a·x ≡ b modulo m, where gcd(a, m) divides b. It is below m over that gcd.
fn quotient(b: u64, a: u64, m: u64) -> u64 {
    let common = a.gcd(&m);
    let m = m / common;
    b / common % m * inverse_modulo(a / common % m, m).assured("the gcd was taken out") % m
}

impl Tile {
    /// The three have no common factor, and are below 2^31.
    pub(super) fn new(modulus: u64, a: u64, b: u64) -> Self {
        let common = a.gcd(&modulus);
        // Two pairs (s, p) with a·s ≡ b·p. They move on until a·s < b·p holds for the second.
        let mut older = [modulus / common, 0];
        let mut newer = [quotient(b * common, a, modulus), common];
        while let Some(surplus) = (a * newer[0]).checked_sub(b * newer[1]) {
            let fall = older[0] - newer[0];
            let rise = newer[1] - older[1];
            // A run of quotients 2 is an arithmetic progression, and is taken at once.
            let run = (newer[0] / fall).min(surplus / (a * fall + b * rise) + 1);
            (older, newer) = if run > 0 {
                let after = |steps: u64| [newer[0] - steps * fall, newer[1] + steps * rise];
                (after(run - 1), after(run))
            } else {
                let times = older[0].div_ceil(newer[0]);
                (newer, [0, 1].map(|at| times * newer[at] - older[at]))
            };
        }
        let wide = [older[0], newer[1] - older[1]];
        Self { modulus, steps: [a, b], wide, tall: [older[0] - newer[0], newer[1]] }
    }

    fn value(&self, [x, y]: [u64; 2]) -> u64 {
        self.steps[0] * x + self.steps[1] * y
    }

    /// The element in a class.
    pub(super) fn least(&self, class: u64) -> u64 {
        let [a, b] = self.steps;
        let common = a.gcd(&self.modulus);
        let period = self.modulus / common;
        // The class's cells are (x + shift·i mod period, y + common·i).
        let y = quotient(class, b, common);
        let opposite = |number: u64| self.modulus - number % self.modulus;
        let x = quotient(class + opposite(b * y), a, self.modulus);
        let shift = quotient(opposite(b * common), a, self.modulus);
        let within = |[width, height]: [u64; 2]| {
            let i = if x < width {
                0
            } else {
                first_between(shift, period, period - x, period - x + width - 1)?
            };
            (y + common * i < height).then(|| [(x + shift * i) % period, y + common * i])
        };
        self.value(within(self.wide).or_else(|| within(self.tall)).assured("the L tiles the plane"))
    }

    pub(super) fn sum(&self) -> u128 {
        let rectangle = |[width, height]: [u64; 2]| {
            u128::from(width * height) * u128::from(self.value([width - 1, height - 1])) / 2
        };
        rectangle(self.wide) + rectangle(self.tall) - rectangle([self.tall[0], self.wide[1]])
    }

    /// The elements at its outer corners. The maximal ones are among them.
    pub(super) fn corners(&self) -> [u64; 2] {
        [self.wide, self.tall].map(|[width, height]| self.value([width - 1, height - 1]))
    }

    /// The values of the least cells outside it.
    pub(super) fn notches(&self) -> [u64; 3] {
        [[self.wide[0], 0], [self.tall[0], self.wide[1]], [0, self.tall[1]]]
            .map(|cell| self.value(cell))
    }
}
