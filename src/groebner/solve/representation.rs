//! The rational univariate representation (Rouillier, 1999): all solutions from the roots of one
//! polynomial.

use crate::algebra::univariate::{Univariate, dense};
use crate::algebra::{Field, Order, Polynomial, Ring, monomial};
use crate::control::{Halt, Monitor};
use crate::groebner::NormalForms;
use crate::groebner::ideal::Ideal;
use crate::groebner::image::Image;
use crate::groebner::modular::{Part, lift_part};
use crate::number::{integer, random_primes};

/// Each root t of the polynomial gives the solution whose coordinates are numerator(t) /
/// denominator(t). It is the value there of a linear form that tells the solutions apart.
pub(super) struct Representation {
    pub(super) polynomial: Univariate,
    pub(super) numerators: Vec<Univariate>,
    /// A multiple of the derivative, which keeps the numerators as short as the polynomial.
    pub(super) denominator: Univariate,
}

/// The terms of a row after the first `skip`, as a dense polynomial in their one variable.
fn coefficients(basis: &Image, row: usize, skip: usize) -> Vec<u32> {
    let mut residues = Vec::new();
    for (place, residue) in basis.terms(row).skip(skip) {
        let power = monomial::degree(basis.skeleton.monomial(place)) as usize;
        residues.resize(residues.len().max(power + 1), 0);
        residues[power] = residue;
    }
    residues
}

/// From a lex basis f(t), x − g(t), … with `count` solutions: f, and then for each variable in turn
/// t^count + (g·f′ mod f). The first term only makes the row monic.
fn extract(basis: &Image, count: usize, monitor: &Monitor) -> Result<Option<Image>, Halt> {
    let Some(leading) = basis.skeleton.leading().next() else { return Ok(None) };
    let last = leading.len() - 1;
    if basis.len() != leading.len() || leading[last] as usize != count {
        return Ok(None);
    }
    let prime = &basis.prime;
    let mut rows = vec![coefficients(basis, 0, 0)];
    let slope = dense::derivative(prime, &rows[0]);
    for row in (1..basis.len()).rev() {
        let value: Vec<_> = coefficients(basis, row, 1).iter().map(|&c| prime.negate(c)).collect();
        let product = dense::product(prime, &value, &slope, monitor)?;
        let mut numerator = dense::remainder(prime, product, &rows[0], monitor)?;
        numerator.resize(count, 0);
        numerator.push(1);
        rows.push(numerator);
    }
    let rows = rows.into_iter().map(|row| row.into_iter().enumerate().rev());
    let power_of_t = |power: usize| [&vec![0; last][..], &[power as u32]].concat();
    Ok(Some(Image::from_terms(*prime, rows, power_of_t)))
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
        let ring = Ring::new(Field::Rationals, names, Order::LEX)?;
        let separating = eliminants.iter().rposition(|eliminant| eliminant.degree() == count);
        let mut form: Vec<i64> = (0..variables).map(|at| (Some(at) == separating).into()).collect();
        let mut random = fastrand::Rng::with_seed(1);
        let mut range = 2i64;
        loop {
            let mut generators = Polynomial::all_in_ring(&ideal.generators, &ring);
            let term = |at: usize| Polynomial::variable(&ring, at);
            let less = |sum, (at, &weight)| &sum - &term(at).times_rational(weight);
            generators.push(form.iter().enumerate().fold(term(variables), less));
            let extract = &|basis: Image| extract(&basis, count, monitor);
            let part = Part { name: Some("primes used to solve"), pace: 4, extract };
            let lifted = lift_part(&ring, &generators, part, &mut random_primes(), monitor)?;
            if let Some(rows) = lifted {
                let found = Self::from_rows(&rows, monitor)?;
                if !prove || found.solves(ideal, &form, monitor)? {
                    return Ok(found);
                }
            }
            range = (2 * range).min(1 << 40);
            form.fill_with(|| random.i64(-range..=range));
        }
    }

    fn from_rows(rows: &[Polynomial], monitor: &Monitor) -> Result<Self, Halt> {
        let (polynomial, leading) = Univariate::of(&rows[0], monitor)?;
        let cleared = rows[1..].iter().map(|row| Univariate::of(&row.slice(1..row.len()), monitor));
        let cleared = cleared.collect::<Result<Vec<_>, _>>()?;
        let common = cleared.iter().fold(leading.clone(), |all, next| integer::lcm(&all, &next.1));
        let numerators = cleared.iter().map(|(top, bottom)| top.scaled(&(&common / bottom)));
        let denominator = polynomial.derivative().scaled(&(&common / leading));
        Ok(Self { polynomial, numerators: numerators.collect(), denominator })
    }

    /// Proves that the roots give solutions, all different. As many as there are, they are all.
    fn solves(&self, ideal: &Ideal, form: &[i64], monitor: &Monitor) -> Result<bool, Halt> {
        // The form takes the value t at the point of each root t, so the points differ.
        let mut gap = self.denominator.with_root(&0.into());
        for (numerator, &weight) in self.numerators.iter().zip(form) {
            gap = gap.plus(&numerator.scaled(&(-weight).into()));
        }
        if self.polynomial.gcd(&self.denominator, monitor)?.degree() > 0
            || gap.divided(&self.polynomial, monitor)?.is_none()
        {
            return Ok(false);
        }
        // A coordinate is a fraction of powers of the denominator. Reducing after each product
        // needs rational coefficients, which the sparse polynomials have.
        let line = Ring::new(Field::Rationals, vec!["t".into()], Order::LEX)?;
        let sparse = |dense: &Univariate| dense.in_variable(&line, 0);
        let forms = NormalForms::new(&[sparse(&self.polynomial)]);
        let factors: Vec<_> =
            self.numerators.iter().chain([&self.denominator]).map(sparse).collect();
        for generator in &ideal.generators {
            let mut sum = Polynomial::zero(&line);
            let degree = generator.degree();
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
