//! A basis over the rationals, or a part of it, from its images modulo random primes.

use num_bigint::BigInt;

use super::{Effort, Route};
use crate::algebra::{Polynomial, Ring};
use crate::control::{Assured, Halt, Monitor, Progress, parallel};
use crate::groebner::f4::Rows;
use crate::groebner::image::{Image, Skeleton};
use crate::number::{Prime, Reconstructor, random_primes};

/// What is lifted of a basis. A part can be far shorter than the whole, and need far fewer primes.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    /// The stage that progress is reported as, if not as primes and polynomials.
    pub(crate) name: Option<&'static str>,
    /// A wave adds one prime for this many already used. Cheap images want fewer, larger waves.
    pub(crate) pace: usize,
    /// Takes the part from a basis modulo a prime, unless that has the wrong shape.
    pub(crate) extract: &'a (dyn Fn(Image) -> Result<Option<Image>, Halt> + Sync),
}

impl Part<'_> {
    pub(super) const WHOLE: Self = Self { name: None, pace: 12, extract: &|basis| Ok(Some(basis)) };
}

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
    fn new(skeleton: Skeleton) -> Self {
        let residues = vec![Vec::new(); skeleton.rows.len()];
        Self { skeleton, primes: Vec::new(), residues, found: Vec::new(), hint: 1.into() }
    }

    fn add(&mut self, image: Image) {
        self.primes.push(image.prime);
        for (rows, row) in self.residues.iter_mut().zip(image.coefficients).skip(self.found.len()) {
            rows.push(row);
        }
    }

    /// Recovers polynomials until one needs more primes, and says whether all are found.
    fn recover(&mut self, ring: &Ring, monitor: &Monitor) -> Result<bool, Halt> {
        let reconstructor = Reconstructor::new(&self.primes, monitor);
        // One row is tried alone, so that an attempt that fails costs little.
        let mut width = 1;
        while self.found.len() < self.residues.len() {
            let rows = self.found.len()..self.residues.len().min(self.found.len() + width);
            let attempt = |row: usize| reconstructor.row(&self.residues[row], &self.hint);
            for recovered in parallel::map(rows, attempt)? {
                let Some((coefficients, common)) = recovered else { return Ok(false) };
                self.residues[self.found.len()] = Vec::new();
                let coefficients = coefficients.into_iter().map(|it| ring.field().element(it));
                self.found.push(self.skeleton.polynomial(ring, self.found.len(), coefficients));
                self.hint = common;
            }
            width = parallel::threads();
        }
        Ok(true)
    }
}

/// The reduced basis, which has agreed with a whole, independent run modulo a fresh prime.
pub(crate) fn lift(
    ring: &Ring,
    generators: &[Polynomial],
    monitor: &Monitor,
) -> Result<Vec<Polynomial>, Halt> {
    let whole = lift_part(ring, generators, Part::WHOLE, &mut random_primes(), monitor)?;
    Ok(whole.assured("every basis is a part of itself"))
}

/// As `lift`, or `None` if some image has no such part. The primes never end and never repeat.
pub(crate) fn lift_part(
    ring: &Ring,
    generators: &[Polynomial],
    part: Part<'_>,
    primes: &mut dyn Iterator<Item = Prime>,
    monitor: &Monitor,
) -> Result<Option<Vec<Polynomial>>, Halt> {
    let mut inputs = primes.filter_map(|prime| Image::of(generators, prime));
    loop {
        let route = Route::new(ring);
        let image = |input: &Image, effort| (part.extract)(route.basis(input, effort, monitor)?);
        let replay = |input: &Image| image(input, Effort::Replay);
        let Some(candidate) = guess(ring, &replay, part, &mut inputs, monitor)? else {
            return Ok(None);
        };
        if part.name.is_none() {
            let name = "checking at a fresh prime";
            monitor.report(Progress::Stage { name, done: 0, total: Some(1) });
        }
        // Replays repeat whatever was wrong at the prime that they were learnt at.
        let input = inputs.next().assured("the primes never end");
        let Some(fresh) = image(&input, Effort::Fresh(Rows::Sampled))? else { return Ok(None) };
        let agrees = |row| monitor.check().map(|()| reduces_to(&candidate[row], &fresh, row));
        if candidate.len() == fresh.len()
            && !parallel::map(0..fresh.len(), agrees)?.contains(&false)
        {
            return Ok(Some(candidate));
        }
    }
}

/// Whether a rational polynomial is this row of an image.
fn reduces_to(polynomial: &Polynomial, image: &Image, row: usize) -> bool {
    let prime = image.prime;
    let mut terms = image.terms(row).peekable();
    let matches = polynomial.rational_terms().all(|(coefficient, monomial)| {
        let like = terms.next_if(|&(place, _)| image.skeleton.monomial(place) == monomial);
        let expected = like.map_or(0, |term| term.1);
        coefficient.with_parts(|top, bottom| {
            prime.residue(top) == prime.multiply(expected, prime.residue(bottom))
        })
    });
    matches && terms.next().is_none()
}

/// Gathers images until the largest family of them can be reconstructed.
fn guess(
    ring: &Ring,
    replay: &(dyn Fn(&Image) -> Result<Option<Image>, Halt> + Sync),
    Part { name, pace, .. }: Part<'_>,
    inputs: &mut dyn Iterator<Item = Image>,
    monitor: &Monitor,
) -> Result<Option<Vec<Polynomial>>, Halt> {
    let mut families: Vec<Family> = Vec::new();
    let mut used = 0usize;
    loop {
        if let Some(name) = name {
            monitor.report(Progress::Stage { name, done: used as u64, total: None });
        }
        // The first prime goes alone, to learn. Later waves grow, so that attempts stay a small part
        // of the work.
        let size = match used {
            0 => 1,
            _ => (used / pace + 1).next_multiple_of(parallel::threads()),
        };
        used += size;
        let wave: Vec<Image> = inputs.take(size).collect();
        for image in parallel::map(&wave, replay)? {
            let Some(image) = image else { return Ok(None) };
            let known = families.iter().position(|family| family.skeleton == image.skeleton);
            let place = known.unwrap_or_else(|| {
                families.push(Family::new(image.skeleton.clone()));
                families.len() - 1
            });
            families[place].add(image);
        }
        let largest = families.iter_mut().max_by_key(|family| family.primes.len());
        let family = largest.assured("the primes never end");
        if family.primes.len() > 1 && family.recover(ring, monitor)? {
            return Ok(Some(std::mem::take(&mut family.found)));
        }
        if name.is_none() {
            let basis = family.residues.len();
            monitor.report(Progress::Primes { used, recovered: family.found.len(), basis });
        }
    }
}
