//! A polynomial over the rationals to its images modulo primes, and back.

use std::collections::HashMap;

use num_bigint::BigInt;

use crate::algebra::{Coefficient, Exponent, Field, Polynomial, Ring};
use crate::control::{Halt, Monitor, Progress};
use crate::number::{Prime, Rational, Remainders, random_primes};

/// A candidate is tried when its coefficients are this many bits shorter than the modulus.
const MARGIN: u64 = 10;

/// Of a polynomial with integer coefficients, in its ring over a prime field, if it loses no term.
pub(super) fn image(polynomial: &Polynomial, ring: &Ring) -> Option<Polynomial> {
    let terms = polynomial
        .rational_terms()
        .map(|(value, monomial)| (ring.field().element(value.clone()), monomial));
    Some(Polynomial::from_sorted(ring, terms)).filter(|image| image.len() == polynomial.len())
}

/// The integer polynomial with these images times the scale, with the bits of the modulus.
pub(super) fn combined(
    ring: &Ring,
    images: &[(Prime, Polynomial)],
    scale: &BigInt,
    monitor: &Monitor,
) -> Result<(Polynomial, u64), Halt> {
    let system = Remainders::new(&images.iter().map(|it| it.0.get().into()).collect::<Vec<_>>());
    let weights = system.weights(scale);
    let mut residues: HashMap<&[Exponent], Vec<u64>> = HashMap::new();
    for (place, (prime, image)) in images.iter().enumerate() {
        for term in image.terms() {
            residues.entry(term.monomial).or_insert_with(|| vec![0; images.len()])[place] =
                term.coefficient.residue(*prime).into();
        }
    }
    let mut terms = Vec::new();
    for (monomial, residues) in residues {
        monitor.check()?;
        terms
            .push((ring.field().element(system.centred(residues.into_iter(), &weights)), monomial));
    }
    Ok((Polynomial::from_terms(ring, terms), system.modulus.bits()))
}

/// What a prime gives.
pub(super) enum Local {
    /// The monic image of the divisor. At an unlucky prime its leading monomial is larger.
    Divisor(Polynomial),
    Skipped,
    /// There is no such divisor.
    Refuted,
}

/// A common divisor of primitive polynomials, made primitive, and each of them over it.
pub(super) fn divisor(
    multiples: &[&Polynomial],
    local: &mut dyn FnMut(&Ring) -> Result<Local, Halt>,
    monitor: &Monitor,
) -> Result<Option<Vec<Polynomial>>, Halt> {
    let ring = multiples[0].ring();
    let leading = |it: &&Polynomial| ring.field().rational(it.term_at(0).coefficient).floor();
    // The divisor's leading coefficient divides this, so images scaled to it are of one integer polynomial.
    let scale = multiples
        .iter()
        .map(leading)
        .fold(BigInt::ZERO, |all, next| crate::number::integer::gcd(&all, &next));
    let mut images: Vec<(Prime, Polynomial)> = Vec::new();
    for prime in random_primes() {
        let image = match local(&ring.over(Field::Prime(prime)))? {
            Local::Divisor(image) => image,
            Local::Skipped => continue,
            Local::Refuted => return Ok(None),
        };
        match images
            .first()
            .map(|first| ring.compare(image.leading_monomial(), first.1.leading_monomial()))
        {
            Some(std::cmp::Ordering::Greater) => continue,
            Some(std::cmp::Ordering::Less) => images.clear(),
            _ => {}
        }
        let short = images.is_empty().then(|| with_short_fractions(ring, &image, prime)).flatten();
        images.push((prime, image));
        monitor.report(Progress::Stage {
            name: "primes used for a divisor",
            done: images.len() as u64,
            total: None,
        });
        let candidate = match short {
            Some(candidate) => candidate,
            // Attempts grow rarer, so that they stay a small part of the work.
            None if !images.len().is_multiple_of(images.len().next_power_of_two().div_ceil(16)) => {
                continue;
            }
            None => match combined(ring, &images, &scale, monitor)? {
                (candidate, bits)
                    if candidate.terms().all(|it| it.coefficient.bits() + MARGIN <= bits) =>
                {
                    candidate
                }
                _ => continue,
            },
        }
        .primitive();
        let quotients = multiples.iter().map(|it| it.divided(&candidate, monitor).transpose());
        if let Some(quotients) = quotients.collect::<Option<Result<Vec<_>, _>>>() {
            return Ok(Some([vec![candidate], quotients?].concat()));
        }
    }
    crate::control::broken("the primes never end")
}

fn with_short_fractions(ring: &Ring, image: &Polynomial, prime: Prime) -> Option<Polynomial> {
    let fraction = |a: &Coefficient| {
        prime.short_fraction(a.residue(prime)).map(|it: Rational| ring.field().element(it))
    };
    let terms: Option<Vec<_>> =
        image.terms().map(|term| Some((fraction(term.coefficient)?, term.monomial))).collect();
    Some(Polynomial::from_sorted(ring, terms?))
}
