//! The rational univariate representation: all solutions from the roots of one polynomial.

use num_bigint::BigInt;

use super::lifting::{Rows, dense, lift, rising};
use crate::algebra::univariate::{Univariate, residues};
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::groebner::image::Image;
use crate::groebner::random_primes;
use crate::number::{Rational, integer};

/// Each root t of the polynomial gives the solution whose coordinates are numerator(t) /
/// denominator(t). It is the value there of a linear form that tells the solutions apart.
pub(super) struct Representation {
    pub(super) polynomial: Univariate,
    pub(super) numerators: Vec<Univariate>,
    /// A multiple of the derivative, which keeps the numerators as short as the polynomial.
    pub(super) denominator: Univariate,
}

/// From a lex basis f(t), x − g(t), ...: the rows of f and of each g·f′ mod f.
fn extract(basis: &Image, count: usize) -> Option<Rows> {
    let (prime, leading) = (basis.prime, basis.skeleton.leading().next()?);
    if basis.len() != leading.len() || *leading.last()? as usize != count {
        return None;
    }
    let polynomial = dense(basis, 0, 0);
    let slope = residues::derivative(&polynomial, prime);
    let mut rows = vec![polynomial.clone()];
    for row in (1..basis.len()).rev() {
        let value: Vec<_> = dense(basis, row, 1).into_iter().map(|c| prime.negate(c)).collect();
        let product = residues::product(&value, &slope, prime);
        let mut numerator = residues::remainder(product, &polynomial, prime);
        numerator.resize(count, 0);
        numerator.push(1);
        rows.push(numerator);
    }
    rows.iter_mut().for_each(|row| row.reverse());
    Some(rows)
}

impl Representation {
    /// For a radical ideal with `count` solutions, and the least polynomial of each variable.
    pub(super) fn of(
        ideal: &Ideal,
        count: usize,
        eliminants: &[Univariate],
        prove: bool,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let variables = ideal.ring.variables();
        let names = ideal.ring.names().iter().cloned().chain([" t".into()]).collect();
        let ring = Ring::new(Field::Rationals, names, Order::LEX)
            .map_err(|error| Halt::Limit(error.to_string()))?;
        let separating = eliminants.iter().rposition(|eliminant| eliminant.degree() == count);
        let mut form: Vec<i64> = (0..variables).map(|at| (Some(at) == separating).into()).collect();
        let (mut random, mut range) = (fastrand::Rng::with_seed(1), 2i64);
        loop {
            let mut generators = Polynomial::all_in_ring(&ideal.generators, &ring);
            let term = |at: usize| Polynomial::variable(&ring, at);
            generators.push(form.iter().enumerate().fold(term(variables), |sum, (at, &weight)| {
                &sum - &term(at).times_rational(weight)
            }));
            let name = "primes used to solve";
            let extract = |basis: &Image| extract(basis, count);
            let primes = &mut random_primes();
            if let Some(rows) = lift(&ring, &generators, name, &extract, primes, monitor)? {
                let found = Self::from_rows(&rows, monitor)?;
                if !prove || found.solves(ideal, &form, monitor)? {
                    return Ok(found);
                }
            }
            range = (2 * range).min(1 << 40);
            form.fill_with(|| random.i64(-range..=range));
        }
    }

    fn from_rows(rows: &[Vec<Rational>], monitor: &Monitor) -> Result<Self, Halt> {
        let (polynomial, leading) = Univariate::cleared(&rising(&rows[0]), monitor)?;
        let cleared = rows[1..].iter().map(|row| Univariate::cleared(&rising(&row[1..]), monitor));
        let cleared = cleared.collect::<Result<Vec<_>, _>>()?;
        let common = cleared
            .iter()
            .fold(leading.clone(), |common, (_, next)| next / integer::gcd(&common, next) * common);
        Ok(Self {
            numerators: cleared
                .iter()
                .map(|(top, bottom)| top.scaled(&(&common / bottom)))
                .collect(),
            denominator: polynomial.derivative().scaled(&(common / leading)),
            polynomial,
        })
    }

    /// Proves that the roots give solutions, all different. As many as there are, they are all.
    fn solves(&self, ideal: &Ideal, form: &[i64], monitor: &Monitor) -> Result<bool, Halt> {
        let vanishes = |value: &Univariate| {
            value.divided(&self.polynomial, monitor).map(|quotient| quotient.is_some())
        };
        let minus_t = Univariate::new(vec![BigInt::ZERO, (-1).into()]);
        let gap = self
            .numerators
            .iter()
            .zip(form)
            .fold(self.denominator.times(&minus_t, monitor)?, |sum, (numerator, &weight)| {
                sum.plus(&numerator.scaled(&weight.into()))
            });
        if self.polynomial.gcd(&self.denominator, monitor)?.degree() > 0 || !vanishes(&gap)? {
            return Ok(false);
        }
        // A coordinate is a fraction of powers of the denominator. Reducing after each product
        // needs rational coefficients, which the sparse polynomials have.
        let line = Ring::new(Field::Rationals, vec!["t".into()], Order::LEX)
            .map_err(|error| Halt::Limit(error.to_string()))?;
        let sparse = |dense| super::lifting::in_variable(dense, &line, 0);
        let forms = crate::groebner::NormalForms::new(&[sparse(&self.polynomial)]);
        let factors: Vec<_> =
            self.numerators.iter().chain([&self.denominator]).map(sparse).collect();
        for generator in &ideal.generators {
            let (mut sum, degree) = (Polynomial::zero(&line), generator.degree());
            for term in generator.terms() {
                let exponents = term.monomial.iter().map(|&exponent| u64::from(exponent));
                let rest = degree - exponents.clone().sum::<u64>();
                let mut value = Polynomial::constant(&line, term.coefficient.clone());
                for (factor, exponent) in factors.iter().zip(exponents.chain([rest])) {
                    for _ in 0..exponent {
                        value = forms.remainder(&value.times(factor, monitor)?, monitor)?;
                    }
                }
                sum = &sum + &value;
            }
            if !sum.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
