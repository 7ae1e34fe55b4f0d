//! The undecided coefficients of a division over the rationals, as integers over one denominator.
//!
//! A sum of two fractions in lowest terms takes two gcds, each some thirty times a product. Here a
//! cancellation takes one gcd however many terms it changes. The denominator only grows, and a
//! numerator is brought up to it when it is next touched, so short divisors stay cheap.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::algebra::MonomialId;
use crate::control::{Halt, Monitor};
use crate::number::Rational;
use crate::number::integer::{fraction, gcd};

/// A numerator, and the place of the denominator that it stands over.
type Entry = (BigInt, usize);

#[derive(Clone, Debug)]
pub(super) struct Numerators {
    /// By monomial number.
    entries: Vec<Entry>,
    /// Each divides the next. There is at least one.
    denominators: Vec<BigInt>,
}

/// The quotients of the latest denominator by earlier ones, each worked out once.
struct Raiser<'a> {
    denominators: &'a [BigInt],
    factors: Vec<Option<BigInt>>,
}

impl<'a> Raiser<'a> {
    fn new(denominators: &'a [BigInt]) -> Self {
        Self { denominators, factors: vec![None; denominators.len()] }
    }

    /// Writes an entry over the latest denominator.
    fn raise(&mut self, entry: &mut Entry) {
        let age = self.denominators.len() - 1;
        let earlier = std::mem::replace(&mut entry.1, age);
        if earlier != age && !entry.0.is_zero() {
            entry.0 *= &*self.factors[earlier]
                .get_or_insert_with(|| &self.denominators[age] / &self.denominators[earlier]);
        }
    }
}

impl Numerators {
    /// From the values by monomial number, of which only the live ones matter.
    pub(super) fn new<'a>(
        value: &dyn Fn(usize) -> &'a Rational,
        length: usize,
        live: &[MonomialId],
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let mut common = BigInt::one();
        for id in live {
            monitor.check()?;
            common = value(id.index()).common_denominator(&common);
        }
        let mut entries = vec![Entry::default(); length];
        for id in live {
            monitor.check()?;
            entries[id.index()].0 = value(id.index()).numerator_over(&common);
        }
        Ok(Self { entries, denominators: vec![common] })
    }

    /// The numerator and the denominator, which may have a common factor.
    pub(super) fn parts(&self, index: usize) -> [&BigInt; 2] {
        let (numerator, age) = &self.entries[index];
        [numerator, &self.denominators[*age]]
    }

    pub(super) fn value(&self, index: usize) -> Rational {
        let [top, bottom] = self.parts(index);
        fraction(top.clone(), bottom.clone()).into()
    }

    pub(super) fn negate(&mut self, index: usize) {
        self.entries[index].0 *= -1;
    }

    /// Frees the memory of a term that is decided.
    pub(super) fn forget(&mut self, index: usize) {
        self.entries[index] = Entry::default();
    }

    fn latest(&self) -> &BigInt {
        &self.denominators[self.denominators.len() - 1]
    }

    /// Subtracts the multiple of a divisor that leads with the entry at `top`, but for that entry.
    /// `locate` gives the entry of each later term. On an error no value has changed.
    ///
    /// With the entry v/D, the divisor's leading integer L and g = gcd(v, L), the multiple is v/g
    /// times the divisor over the denominator D·L/g.
    pub(super) fn subtract(
        &mut self,
        top: usize,
        divisor: &[BigInt],
        locate: &mut dyn FnMut(usize) -> usize,
        monitor: &Monitor,
    ) -> Result<(), Halt> {
        Raiser::new(&self.denominators).raise(&mut self.entries[top]);
        let common = gcd(&self.entries[top].0, &divisor[0]);
        let factor = -&self.entries[top].0 / &common;
        let growth = &divisor[0] / common;
        if !growth.is_one() {
            self.denominators.push(self.latest() * growth);
        }
        // A short step is done in place and cannot be stopped. A long one can, and keeps what it replaces.
        let words = |number: &BigInt| number.bits() / 64 + 1;
        let is_long = divisor.len() as u64
            * words(self.latest()).max(words(&factor))
            * words(&divisor[divisor.len() - 1])
            > 1 << 22;
        let mut replaced = Vec::new();
        let mut raiser = Raiser::new(&self.denominators);
        for (at, coefficient) in divisor.iter().enumerate().skip(1) {
            let index = locate(at);
            if index == self.entries.len() {
                self.entries.push(Entry::default());
            }
            if is_long {
                if let Err(halt) = monitor.check() {
                    replaced.into_iter().for_each(|(index, entry)| self.entries[index] = entry);
                    return Err(halt);
                }
                replaced.push((index, self.entries[index].clone()));
            }
            raiser.raise(&mut self.entries[index]);
            self.entries[index].0 += &factor * coefficient;
        }
        Ok(())
    }

    /// Cancels what the live entries share with the denominator, once that has grown by half.
    pub(super) fn tidy(&mut self, live: &[MonomialId], monitor: &Monitor) -> Result<(), Halt> {
        if self.latest().bits() < self.denominators[0].bits() * 3 / 2 + 256 {
            return Ok(());
        }
        let mut raiser = Raiser::new(&self.denominators);
        let mut content = self.latest().clone();
        let mut numerators = Vec::with_capacity(live.len());
        for id in live {
            monitor.check()?;
            let entry = &mut self.entries[id.index()];
            raiser.raise(entry);
            let numerator = entry.0.clone();
            if !content.is_one() {
                content = gcd(&numerator.mod_floor(&content), &content);
            }
            numerators.push(numerator);
        }
        if !content.is_one() {
            for numerator in &mut numerators {
                monitor.check()?;
                *numerator /= &content;
            }
        }
        self.denominators = vec![self.latest() / content];
        for (id, numerator) in live.iter().zip(numerators) {
            self.entries[id.index()] = (numerator, 0);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_polynomial, ring};
    use crate::algebra::{Order, Polynomial};
    use crate::groebner::testing::combination;
    use crate::groebner::{Element, divide};

    #[test]
    fn divisions_with_long_fractions_multiply_back() {
        let (ring, mut random) = (ring(0, "x y z", Order::GREVLEX), fastrand::Rng::with_seed(1));
        for round in 0..30 {
            let mut drawn = |terms, degree| {
                let plain = random_polynomial(&ring, terms, degree, &mut random);
                let long = |(value, monomial): (&Rational, &[u32])| {
                    let factor = Rational::ratio(random.i64(-999..0), random.u32(1..50))
                        .power(1 + round % 6);
                    (value * &factor, monomial.to_vec())
                };
                Polynomial::from_rationals(&ring, plain.rational_terms().map(long))
            };
            let (dividend, divisors) = (drawn(12, 8), [drawn(4, 2), drawn(4, 3)]);
            let division =
                divide(&dividend, &Element::list(&divisors), 0, &Monitor::default()).unwrap();
            assert_eq!(
                &combination(&division.quotients, &divisors) + &division.remainder,
                dividend
            );
        }
    }

    #[test]
    fn clearing_denominators_can_be_stopped() {
        let live = [crate::algebra::MonomialTable::new(0).intern_product(&[], &[], 0)];
        let found = Numerators::new(&|_| const { &Rational::ONE }, 1, &live, &Monitor::stopped());
        assert_eq!(found.err(), Some(Halt::Cancelled));
    }
}
