//! Lifts only the wanted parts of a basis to the rationals: they are far shorter than the whole.

use rayon::prelude::*;

use super::reordered;
use crate::algebra::univariate::Univariate;
use crate::algebra::{Exponent, Order, Polynomial, Ring};
use crate::control::{Assured, Halt, Monitor, Progress};
use crate::groebner::image::Image;
use crate::groebner::modular::{Effort, Reconstructor, Route, random_primes};
use crate::groebner::{NormalForms, f4};
use crate::number::{Prime, Rational};

/// Rows of residues, each beginning with 1.
pub(super) type Rows = Vec<Vec<u32>>;

/// The terms of a row after the first `skip`, as a dense polynomial in their one variable.
pub(super) fn dense(basis: &Image, row: usize, skip: usize) -> Vec<u32> {
    let mut residues = Vec::new();
    for (place, residue) in basis.terms(row).skip(skip) {
        let power = basis.skeleton.monomial(place).iter().sum::<Exponent>() as usize;
        residues.resize(residues.len().max(power + 1), 0);
        residues[power] = residue;
    }
    residues
}

/// The rational rows whose images `extract` takes from the basis modulo each prime. They have agreed
/// with a whole run at a fresh prime. `None` if `extract` refuses the first image.
pub(super) fn lift(
    ring: &Ring,
    generators: &[Polynomial],
    name: &'static str,
    extract: &(dyn Fn(&Image) -> Option<Rows> + Sync),
    primes: &mut dyn Iterator<Item = Prime>,
    monitor: &Monitor,
) -> Result<Option<Vec<Vec<Rational>>>, Halt> {
    let mut inputs = primes.filter_map(|prime| Image::of(generators, prime));
    loop {
        let route = Route::new(ring);
        let Some(rows) = guess(&route, &mut inputs, name, extract, monitor)? else {
            return Ok(None);
        };
        // Replays repeat whatever was wrong at the prime that they were learnt at.
        let input = inputs.next().assured("the primes never end");
        let fresh = extract(&route.basis(&input, Effort::Fresh(f4::Rows::Sampled), monitor)?);
        let images = rows.iter().map(|row| image_of(row, input.prime)).collect();
        if fresh.is_some() && fresh == images {
            return Ok(Some(rows));
        }
    }
}

fn image_of(row: &[Rational], prime: Prime) -> Option<Vec<u32>> {
    row.iter().map(|value| prime.image(value)).collect()
}

/// Replays one run at more and more primes, until the rows predict the newest image.
fn guess(
    route: &Route,
    inputs: &mut dyn Iterator<Item = Image>,
    name: &'static str,
    extract: &(dyn Fn(&Image) -> Option<Rows> + Sync),
    monitor: &Monitor,
) -> Result<Option<Vec<Vec<Rational>>>, Halt> {
    let (mut images, mut used) = (Vec::<(Prime, Rows)>::new(), 0);
    let shape = |rows: &Rows| rows.iter().map(Vec::len).collect::<Vec<_>>();
    loop {
        monitor.report(Progress::Stage { name, done: used as u64, total: None });
        let wave: Vec<_> = inputs.take(if used == 0 { 1 } else { 2 + used / 4 }).collect();
        used += wave.len();
        let image = |input: &Image| {
            let basis = route.basis(input, Effort::Replay, monitor)?;
            Ok(extract(&basis).map(|rows| (input.prime, rows)))
        };
        let wave: Vec<_> = wave.par_iter().map(image).collect::<Result<_, Halt>>()?;
        images.extend(wave.into_iter().flatten());
        // The newest image is kept back as the check. Should its prime be unlucky, it finds few
        // others of its shape, and the next wave decides.
        let Some(((fresh, expected), earlier)) = images.split_last() else { return Ok(None) };
        let (primes, family): (Vec<Prime>, Vec<&Rows>) = earlier
            .iter()
            .filter(|(_, rows)| shape(rows) == shape(expected))
            .map(|(prime, rows)| (*prime, rows))
            .unzip();
        if primes.len() < 2 {
            continue;
        }
        let reconstructor = Reconstructor::new(&primes, monitor);
        let (mut found, mut hint) = (Vec::new(), 1.into());
        for (row, expected) in expected.iter().enumerate() {
            let residues: Vec<_> = family.iter().map(|rows| &rows[row][..]).collect();
            let Some((values, common)) = reconstructor.row(&residues, &hint)? else { break };
            if image_of(&values, *fresh).as_ref() != Some(expected) {
                break;
            }
            found.push(values);
            hint = common;
        }
        if found.len() == expected.len() {
            return Ok(Some(found));
        }
    }
}

/// From a lifted row, whose coefficients fall from the leading one.
pub(super) fn rising(row: &[Rational]) -> Vec<Rational> {
    row.iter().rev().cloned().collect()
}

pub(super) fn in_variable(polynomial: &Univariate, ring: &Ring, variable: usize) -> Polynomial {
    let terms = polynomial.coefficients().iter().zip(0..).map(|(value, power)| {
        let mut monomial = vec![0; ring.variables()];
        monomial[variable] = power;
        (Rational::from(value.clone()), monomial)
    });
    Polynomial::from_rationals(ring, terms)
}

/// The least polynomial of the ideal in one variable. Given a basis, its membership is proved.
pub(super) fn eliminant(
    ring: &Ring,
    generators: &[Polynomial],
    variable: usize,
    basis: Option<&[Polynomial]>,
    monitor: &Monitor,
) -> Result<Univariate, Halt> {
    let mut others = ring.names().to_vec();
    others.remove(variable);
    let order = if others.is_empty() { Order::GREVLEX } else { Order::Eliminate(others) };
    let eliminating = reordered(ring, order)?;
    let generators = Polynomial::all_in_ring(generators, &eliminating);
    let first = |image: &Image| {
        let leading = image.skeleton.leading().next()?;
        (leading[variable] > 0 && leading[variable] == leading.iter().sum::<Exponent>())
            .then(|| vec![dense(image, 0, 0).into_iter().rev().collect()])
    };
    loop {
        let name = "primes used to eliminate";
        let Some(rows) =
            lift(&eliminating, &generators, name, &first, &mut random_primes(), monitor)?
        else {
            continue;
        };
        let eliminant = Univariate::cleared(&rising(&rows[0]), monitor)?.0;
        let Some(basis) = basis else { return Ok(eliminant) };
        let (forms, unknown) = (NormalForms::new(basis), Polynomial::variable(ring, variable));
        let mut rest = Polynomial::zero(ring);
        for value in eliminant.coefficients().iter().rev() {
            let constant = Polynomial::constant(ring, ring.field().element(value.clone()));
            rest = forms.remainder(&(&rest.times(&unknown, monitor)? + &constant), monitor)?;
        }
        if rest.is_zero() {
            return Ok(eliminant);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{polynomial, ring};

    #[test]
    fn a_run_learnt_at_an_unlucky_prime_is_found_out() {
        // These are equal modulo the first prime, and elsewhere their gcd is x − 1.
        let unlucky = Prime::new(1_073_741_827).unwrap();
        let ring = ring(0, "x", Order::GREVLEX);
        let generators =
            ["x^2 + 2*x - 3", "x^2 + 1073741829*x - 1073741830"].map(|it| polynomial(&ring, it));
        let first = |image: &Image| Some(vec![dense(image, 0, 0).into_iter().rev().collect()]);
        let mut primes = [unlucky].into_iter().chain(random_primes());
        let rows = lift(&ring, &generators, "", &first, &mut primes, &Monitor::default());
        assert_eq!(rows, Ok(Some(vec![vec![Rational::ONE, Rational::integer(-1)]])));
    }
}
