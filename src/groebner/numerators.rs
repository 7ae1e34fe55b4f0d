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

/// The quotients of one denominator by earlier ones, each worked out once.
struct Raiser<'a> {
    denominators: &'a [BigInt],
    target: &'a BigInt,
    factors: Vec<Option<BigInt>>,
}

impl<'a> Raiser<'a> {
    fn new(denominators: &'a [BigInt], target: &'a BigInt) -> Self {
        Self { denominators, target, factors: vec![None; denominators.len()] }
    }

    /// Adds an entry's numerator over the target to a sum.
    fn add(&mut self, sum: &mut BigInt, (numerator, age): &Entry) {
        if !numerator.is_zero() {
            match self.factors[*age].get_or_insert_with(|| self.target / &self.denominators[*age]) {
                factor if factor.is_one() => *sum += numerator,
                factor => *sum += numerator * &*factor,
            }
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
        let mut leading = BigInt::ZERO;
        Raiser::new(&self.denominators, self.latest()).add(&mut leading, &self.entries[top]);
        let common = gcd(&leading, &divisor[0]);
        let factor = -leading / &common;
        let growth = &divisor[0] / common;
        if !growth.is_one() {
            self.denominators.push(self.latest() * growth);
        }
        let age = self.denominators.len() - 1;
        let mut raiser = Raiser::new(&self.denominators, &self.denominators[age]);
        let mut sums = Vec::with_capacity(divisor.len());
        for (at, coefficient) in divisor.iter().enumerate().skip(1) {
            monitor.check()?;
            let index = locate(at);
            if index == self.entries.len() {
                self.entries.push(Entry::default());
            }
            let mut sum = &factor * coefficient;
            raiser.add(&mut sum, &self.entries[index]);
            sums.push((index, sum));
        }
        sums.into_iter().for_each(|(index, sum)| self.entries[index] = (sum, age));
        Ok(())
    }

    /// Cancels what the live entries share with the denominator, once that has grown by half.
    pub(super) fn tidy(&mut self, live: &[MonomialId], monitor: &Monitor) -> Result<(), Halt> {
        if self.latest().bits() < self.denominators[0].bits() * 3 / 2 + 256 {
            return Ok(());
        }
        let mut raiser = Raiser::new(&self.denominators, self.latest());
        let mut content = self.latest().clone();
        let mut numerators = Vec::with_capacity(live.len());
        for id in live {
            monitor.check()?;
            let mut numerator = BigInt::ZERO;
            raiser.add(&mut numerator, &self.entries[id.index()]);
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
