//! A basis over the rationals from its images modulo random primes.

use std::collections::HashSet;

use num_bigint::BigInt;
use rayon::prelude::*;

use super::reconstruct::Reconstructor;
use super::{Effort, Route};
use crate::algebra::{Polynomial, Ring};
use crate::control::{Assured, Halt, Monitor, Progress};
use crate::groebner::f4::Rows;
use crate::groebner::image::{Image, Skeleton};
use crate::number::Prime;

/// The images that have one skeleton. Unlucky primes mostly have others, and are outvoted.
struct Family {
    skeleton: Skeleton,
    primes: Vec<Prime>,
    /// By polynomial, then by prime. Emptied when the polynomial is found.
    residues: Vec<Vec<Vec<u32>>>,
    /// The first polynomials, as far as they have been recovered.
    found: Vec<Polynomial>,
    /// The common denominator of the last of those.
    hint: BigInt,
}

impl Family {
    fn add(&mut self, image: Image) {
        self.primes.push(image.prime);
        self.residues
            .iter_mut()
            .zip(image.coefficients)
            .skip(self.found.len())
            .for_each(|(rows, row)| rows.push(row));
    }

    /// Recovers polynomials until one needs more primes, and says whether all are found.
    fn recover(&mut self, ring: &Ring, monitor: &Monitor) -> Result<bool, Halt> {
        let reconstructor = Reconstructor::new(&self.primes, monitor);
        // One row is tried alone, so that an attempt that fails costs little.
        let mut width = 1;
        while self.found.len() < self.residues.len() {
            let rows = self.found.len()..self.residues.len().min(self.found.len() + width);
            let attempt = |row: usize| {
                reconstructor.row(
                    &self.residues[row].iter().map(Vec::as_slice).collect::<Vec<_>>(),
                    &self.hint,
                )
            };
            for recovered in rows.into_par_iter().map(attempt).collect::<Result<Vec<_>, _>>()? {
                let Some((coefficients, common)) = recovered else { return Ok(false) };
                self.residues[self.found.len()] = Vec::new();
                self.found.push(self.skeleton.polynomial(
                    ring,
                    self.found.len(),
                    coefficients.into_iter().map(|value| ring.field().element(value)),
                ));
                self.hint = common;
            }
            width = rayon::current_num_threads();
        }
        Ok(true)
    }
}

/// Primes between 2^30 and 2^31, drawn so that no input can be built against them.
pub(crate) fn random_primes() -> impl Iterator<Item = Prime> {
    let (mut random, mut drawn) = (fastrand::Rng::new(), HashSet::new());
    std::iter::repeat_with(move || random.u32(1 << 30..1 << 31) | 1)
        .filter_map(Prime::new)
        .filter(move |&prime| drawn.insert(prime))
}

/// The reduced basis, which has agreed with a whole, independent run modulo a fresh prime.
pub(crate) fn lift(
    ring: &Ring,
    generators: &[Polynomial],
    monitor: &Monitor,
) -> Result<Vec<Polynomial>, Halt> {
    lift_with(ring, generators, &mut random_primes(), monitor)
}

/// The primes never end and never repeat.
pub(super) fn lift_with(
    ring: &Ring,
    generators: &[Polynomial],
    primes: &mut dyn Iterator<Item = Prime>,
    monitor: &Monitor,
) -> Result<Vec<Polynomial>, Halt> {
    let mut inputs = primes.filter_map(|prime| Image::of(generators, prime));
    loop {
        let route = Route::new(ring);
        let candidate = guess(ring, &route, &mut inputs, monitor)?;
        monitor.report(Progress::Stage {
            name: "checking at a fresh prime",
            done: 0,
            total: Some(1),
        });
        let input = inputs.next().assured("the primes never end");
        let fresh = route.basis(&input, Effort::Fresh(Rows::Sampled), monitor)?;
        let agrees = |(row, polynomial): (usize, &Polynomial)| {
            monitor.check().is_ok() && reduces_to(polynomial, &fresh, row)
        };
        if candidate.len() == fresh.len() && candidate.par_iter().enumerate().all(agrees) {
            return Ok(candidate);
        }
    }
}

/// Whether a rational polynomial is this row of an image.
fn reduces_to(polynomial: &Polynomial, image: &Image, row: usize) -> bool {
    let (prime, mut terms) = (image.prime, image.terms(row).peekable());
    let residue = |number: &BigInt| crate::number::integer::residue(number, prime.get());
    let matches = polynomial.rational_terms().all(|(coefficient, monomial)| {
        let expected = terms
            .next_if(|&(place, _)| image.skeleton.monomial(place) == monomial)
            .map_or(0, |term| term.1);
        coefficient
            .with_parts(|top, bottom| residue(top) == prime.multiply(expected, residue(bottom)))
    });
    matches && terms.next().is_none()
}

/// Gathers images until the largest family of them can be reconstructed.
fn guess(
    ring: &Ring,
    route: &Route,
    inputs: &mut dyn Iterator<Item = Image>,
    monitor: &Monitor,
) -> Result<Vec<Polynomial>, Halt> {
    let (mut families, mut used) = (Vec::<Family>::new(), 0usize);
    loop {
        // The first prime goes alone, to learn. Later waves grow, so that attempts stay a small part of the work.
        let wave: Vec<Image> = inputs
            .take(if used == 0 {
                1
            } else {
                (used / 12 + 1).next_multiple_of(rayon::current_num_threads())
            })
            .collect();
        used += wave.len();
        let images: Vec<Image> = wave
            .par_iter()
            .map(|input| route.basis(input, Effort::Replay, monitor))
            .collect::<Result<_, _>>()?;
        for image in images {
            let place = families
                .iter()
                .position(|family| family.skeleton == image.skeleton)
                .unwrap_or_else(|| {
                    let residues = vec![Vec::new(); image.len()];
                    families.push(Family {
                        skeleton: image.skeleton.clone(),
                        primes: Vec::new(),
                        residues,
                        found: Vec::new(),
                        hint: 1.into(),
                    });
                    families.len() - 1
                });
            families[place].add(image);
        }
        let largest = families.iter_mut().max_by_key(|family| family.primes.len());
        let family = largest.assured("the primes never end");
        if family.primes.len() > 1 && family.recover(ring, monitor)? {
            return Ok(std::mem::take(&mut family.found));
        }
        monitor.report(Progress::Primes {
            used,
            recovered: family.found.len(),
            basis: family.residues.len(),
        });
    }
}
