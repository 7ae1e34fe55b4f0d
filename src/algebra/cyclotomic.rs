//! Exact arithmetic in cyclotomic fields.

use num_integer::Integer;

use crate::control::{Halt, Monitor};
use crate::number::integer::{is_prime, power_modulo};
use crate::number::{Prime, Rational};

/// A number's coefficients on 1, ζ, ζ², …, as many as the field's degree.
pub(crate) type Number = Vec<Rational>;

/// The rationals with a primitive root of unity ζ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cyclotomic {
    order: usize,
    /// The minimal polynomial of ζ, lowest term first.
    minimal: Vec<i64>,
}

impl Cyclotomic {
    pub(crate) const MAX_ORDER: usize = 1000;

    /// The order is from 1 to `MAX_ORDER`.
    pub(crate) fn new(order: usize) -> Self {
        // Each Φ_d is t^d − 1 without the Φ_e of the smaller divisors e.
        let mut known: Vec<(usize, Vec<i64>)> = Vec::new();
        for divisor in (1..=order).filter(|divisor| order.is_multiple_of(*divisor)) {
            let mut rest: Vec<i64> = (0..=divisor)
                .map(|power| i64::from(power == divisor) - i64::from(power == 0))
                .collect();
            for (_, factor) in known.iter().filter(|(smaller, _)| divisor.is_multiple_of(*smaller))
            {
                let degree = factor.len() - 1;
                for top in (degree..rest.len()).rev() {
                    (0..degree)
                        .for_each(|power| rest[top - degree + power] -= rest[top] * factor[power]);
                }
                rest.drain(..degree);
            }
            known.push((divisor, rest));
        }
        Self { order, minimal: known.pop().map_or(vec![-1, 1], |last| last.1) }
    }

    pub(crate) fn order(&self) -> usize {
        self.order
    }

    pub(crate) fn degree(&self) -> usize {
        self.minimal.len() - 1
    }

    pub(crate) fn minimal_polynomial(&self) -> &[i64] {
        &self.minimal
    }

    /// The number with these coefficients on any powers of ζ.
    fn reduced(&self, mut powers: Vec<Rational>) -> Number {
        while powers.len() > self.degree() {
            let Some(top) = powers.pop().filter(|top| !top.is_zero()) else { continue };
            let start = powers.len() - self.degree();
            for (entry, &factor) in
                powers[start..].iter_mut().zip(&self.minimal).filter(|(_, factor)| **factor != 0)
            {
                *entry = &*entry - &(&top * &Rational::integer(factor));
            }
        }
        powers.resize(self.degree(), Rational::ZERO);
        powers
    }

    pub(crate) fn rational(&self, value: Rational) -> Number {
        self.reduced(vec![value])
    }

    /// The sum of coefficients times powers of ζ.
    fn sum(&self, terms: impl Iterator<Item = (usize, Rational)>) -> Number {
        let mut powers = vec![Rational::ZERO; self.order];
        terms.for_each(|(power, coefficient)| {
            powers[power % self.order] = &powers[power % self.order] + &coefficient
        });
        self.reduced(powers)
    }

    /// e^(2πi/order), for an order that divides the field's.
    pub(crate) fn root_of_unity(&self, order: usize) -> Number {
        self.sum([(self.order / order, Rational::ONE)].into_iter())
    }

    /// The order of the smallest field of this kind that holds the square root.
    pub(crate) fn order_for_root(radicand: i32) -> usize {
        let free = square_parts(radicand).1;
        free.unsigned_abs() as usize * if free.rem_euclid(4) == 1 { 1 } else { 4 }
    }

    /// The root that is positive, or a positive multiple of i. The field must hold it.
    pub(crate) fn square_root(&self, radicand: i32) -> Number {
        let (square, free) = square_parts(radicand);
        let (mut root, mut quarter_turns) =
            (self.rational(Rational::integer(square)), usize::from(free < 0));
        let size = free.unsigned_abs() as usize;
        for p in (2..=size).filter(|&p| size.is_multiple_of(p) && is_prime(p as u32)) {
            // Gauss's sum is √p or i√p, as p is 1 or 3 modulo 4. For 2, the sum of an eighth root and its
            // inverse serves.
            let powers: Vec<usize> = if p == 2 {
                vec![self.order / 8, self.order / 8 * 7]
            } else {
                (0..p).map(|k| k * k % p * (self.order / p)).collect()
            };
            root = self
                .times(&root, &self.sum(powers.into_iter().map(|power| (power, Rational::ONE))));
            quarter_turns += if p % 4 == 3 { 3 } else { 0 };
        }
        let sign = Rational::integer(if quarter_turns % 4 < 2 { 1 } else { -1 });
        self.times(&root, &self.sum([(quarter_turns % 2 * self.order / 4, sign)].into_iter()))
    }

    pub(crate) fn plus(&self, a: &Number, b: &Number) -> Number {
        a.iter().zip(b).map(|(a, b)| a + b).collect()
    }

    pub(crate) fn times(&self, a: &Number, b: &Number) -> Number {
        let mut product = vec![Rational::ZERO; 2 * self.degree() - 1];
        for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (j, b) in b.iter().enumerate().filter(|(_, b)| !b.is_zero()) {
                product[i + j] = &product[i + j] + &(a * b);
            }
        }
        self.reduced(product)
    }

    /// The image under ζ ↦ ζ^power.
    pub(crate) fn conjugate(&self, number: &Number, power: usize) -> Number {
        self.sum(
            number
                .iter()
                .enumerate()
                .map(|(place, coefficient)| (place * power, coefficient.clone())),
        )
    }

    /// The product of the other conjugates, over the norm. `None` for zero.
    pub(crate) fn inverse(
        &self,
        number: &Number,
        monitor: &Monitor,
    ) -> Result<Option<Number>, Halt> {
        let mut others = self.rational(Rational::ONE);
        for power in (2..self.order).filter(|power| {
            power.gcd(&self.order) == 1 && !number[1..].iter().all(Rational::is_zero)
        }) {
            monitor.check()?;
            others = self.times(&others, &self.conjugate(number, power));
        }
        Ok(self.times(&others, number)[0]
            .reciprocal()
            .map(|scale| others.iter().map(|coefficient| coefficient * &scale).collect()))
    }

    /// A root of the minimal polynomial modulo a prime that is 1 modulo the order.
    pub(crate) fn root_modulo(&self, prime: Prime) -> Option<u32> {
        let p = prime.get();
        let value = |root: u32| {
            self.minimal
                .iter()
                .rev()
                .fold(0, |sum, &term| (sum * i64::from(root) + term).rem_euclid(p.into()))
        };
        let bases =
            (2..p).take(if (p as usize - 1).is_multiple_of(self.order) { usize::MAX } else { 0 });
        bases
            .map(|base| power_modulo(base, u64::from(p - 1) / self.order as u64, p))
            .find(|&root| value(root) == 0)
    }
}

/// `(s, f)` with `number = s²·f` and f free of squares.
fn square_parts(number: i32) -> (i64, i32) {
    let square =
        (1..=number.unsigned_abs().isqrt() as i32).rfind(|root| number % (root * root) == 0);
    square.map_or((0, 1), |root| (root.into(), number / (root * root)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_roots_square_and_have_the_usual_sign() {
        for radicand in -30..=30 {
            let field = Cyclotomic::new(Cyclotomic::order_for_root(radicand));
            let root = field.square_root(radicand);
            assert_eq!(
                field.times(&root, &root),
                field.rational(Rational::integer(radicand.into()))
            );
            let angle = |power: usize| std::f64::consts::TAU * power as f64 / field.order() as f64;
            let size: f64 = root
                .iter()
                .enumerate()
                .map(|(power, part)| {
                    part.to_i64().unwrap() as f64 * (angle(power).cos() + angle(power).sin())
                })
                .sum();
            assert!((size - f64::from(radicand).abs().sqrt()).abs() < 1e-9, "{radicand}");
        }
    }

    #[test]
    fn inverses_invert_and_roots_have_their_order() {
        let mut random = fastrand::Rng::with_seed(1);
        for field in [1, 2, 9, 12, 105].map(Cyclotomic::new) {
            let (one, number) = (
                field.rational(Rational::ONE),
                (0..field.degree()).map(|_| Rational::integer(random.i64(1..4))).collect(),
            );
            assert_eq!(
                field
                    .times(&number, &field.inverse(&number, &Monitor::default()).unwrap().unwrap()),
                one
            );
            let root = field.root_of_unity(field.order());
            let powers =
                std::iter::successors(Some(root.clone()), |power| Some(field.times(power, &root)));
            assert_eq!(powers.take_while(|power| *power != one).count() + 1, field.order());
        }
    }
}
