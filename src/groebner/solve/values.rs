//! The rational values that a coordinate can have at an irrational solution.
//!
//! The conjugates of that solution share the value, so it is a multiple root of the polynomial whose
//! roots are the coordinate's values at all solutions. Most coordinates have no such root modulo some
//! prime, which proves that they have none. For the rest, the multiple roots are lifted.

use super::proof::Proof;
use super::representation::{Representation, image_of, line};
use crate::algebra::Polynomial;
use crate::algebra::univariate::{Univariate, dense};
use crate::control::{Halt, Monitor, Progress};
use crate::groebner::image::Image;
use crate::groebner::modular::{Modulo, Part, lift_part};
use crate::number::kernel::Kernel;
use crate::number::{Arithmetic, Prime, Rational, random_primes};

/// A polynomial without a rational root has no root modulo about a third of all primes, as a rule.
const SIEVING_PRIMES: usize = 8;

/// The polynomials in t modulo a prime and the representation's polynomial f.
struct Residues<'a> {
    prime: Prime,
    rows: &'a Image,
    modulus: Vec<u32>,
    /// 1/f′.
    scale: Vec<u32>,
    /// The sums of the powers of the roots of f, up to twice its degree.
    traces: Vec<u32>,
    monitor: &'a Monitor,
}

fn dense_row(rows: &Image, row: usize) -> Vec<u32> {
    let power = |place| rows.skeleton.monomial(place)[0] as usize;
    let mut residues = vec![0; power(rows.skeleton.rows[row][0]) + 1];
    rows.terms(row).for_each(|(place, residue)| residues[power(place)] = residue);
    residues
}

impl<'a> Residues<'a> {
    /// `None` if roots of f meet modulo this prime.
    fn new(rows: &'a Image, monitor: &'a Monitor) -> Result<Option<Self>, Halt> {
        let (prime, modulus) = (rows.prime, dense_row(rows, 0));
        let slope = dense::derivative(&prime, &modulus);
        // f′/f is the sum of 1/(t − root), whose expansion in 1/t has the sums of powers.
        let reversed = |list: &[u32]| list.iter().rev().copied().collect::<Vec<_>>();
        let mut traces = reversed(&slope);
        traces.resize(2 * slope.len(), 0);
        dense::divide_series(&prime, &mut traces, &reversed(&modulus));
        let scale = dense::inverse_modulo(&prime, &slope, &modulus, monitor)?;
        Ok(scale.map(|scale| Self { prime, rows, modulus, scale, traces, monitor }))
    }

    /// The polynomial whose roots are the values of a variable x, from the traces of its powers by
    /// Newton's identities. With m the root of the degree, each power is a power of xᵐ times one
    /// below xᵐ, so 2m products are enough (Shoup, 1994).
    fn values(&self, variable: usize) -> Result<Vec<u32>, Halt> {
        let Self { prime, modulus, monitor, .. } = self;
        let (degree, kernel) = (modulus.len() - 1, Kernel::new(*prime));
        let times = |a: &[u32], b: &[u32]| dense::product_modulo(prime, [a, b], modulus, monitor);
        let x = times(&dense_row(self.rows, variable + 1)[..degree], &self.scale)?;
        let mut small = vec![x.clone()];
        for last in 0..degree.isqrt() {
            small.push(times(&small[last], &x)?);
        }
        let (mut large, mut sums) = (vec![1], Vec::new());
        while sums.len() < degree {
            let traces: Vec<_> =
                (0..degree).map(|from| kernel.dot(&large, &self.traces[from..])).collect();
            sums.extend(small.iter().map(|power| prime.negate(kernel.dot(power, &traces))));
            large = times(&large, &small[small.len() - 1])?;
        }
        let reciprocals: Vec<_> = (1..=degree as u32).map(|it| prime.invert(it)).collect();
        let mut polynomial = vec![1];
        dense::times_exponential(prime, &mut polynomial, &sums[..degree], &reciprocals);
        polynomial.reverse();
        Ok(polynomial)
    }

    /// The polynomial of the values that a variable takes more than once.
    fn repeated(&self, variable: usize) -> Result<Vec<u32>, Halt> {
        let (prime, values) = (&self.prime, self.values(variable)?);
        let slope = dense::derivative(prime, &values);
        dense::square_free(prime, &dense::gcd(prime, values, slope, self.monitor)?, self.monitor)
    }

    /// The elements of the field are the roots of tᵖ − t.
    fn has_root(&self, polynomial: Vec<u32>) -> Result<bool, Halt> {
        let (prime, monitor) = (&self.prime, self.monitor);
        let mut power =
            dense::power_modulo(prime, &[0, 1], &prime.get().into(), &polynomial, monitor)?;
        power.resize(power.len().max(2), 0);
        prime.add_product(&mut power[1], &prime.integer(-1), &1);
        Ok(dense::gcd(prime, polynomial, dense::trimmed(prime, power), monitor)?.len() > 1)
    }
}

/// For each variable, a list that holds every rational value that it has at an irrational solution.
pub(super) fn rational_candidates(
    representation: &Representation,
    mut proof: Option<&mut Proof<'_>>,
    monitor: &Monitor,
) -> Result<Vec<Vec<Rational>>, Halt> {
    let Representation { form, rows, .. } = representation;
    let is_t = |at: usize| (0..form.len()).all(|other| (form[other] != 0) == (other == at));
    let mut suspects: Vec<_> = (0..form.len()).filter(|&at| !is_t(at)).collect();
    let images = random_primes().filter_map(|prime| Image::of(rows, prime));
    for (done, image) in (0..).zip(images.take(SIEVING_PRIMES)) {
        if suspects.is_empty() {
            break;
        }
        monitor.report(Progress::Stage { name: "primes used to sieve values", done, total: None });
        let Some(residues) = Residues::new(&image, monitor)? else { continue };
        for variable in std::mem::take(&mut suspects) {
            if residues.has_root(residues.repeated(variable)?)? {
                suspects.push(variable);
            }
        }
    }
    let mut candidates = vec![Vec::new(); form.len()];
    for variable in suspects {
        // That no value is missing can be proved only for the polynomial of them all.
        let values = match proof.as_deref_mut() {
            Some(proof) => all_values(representation, variable, Some(proof), monitor)?,
            None => lifted(rows, &|residues| residues.repeated(variable), monitor)?,
        };
        candidates[variable] = values.square_free(monitor)?.rational_roots(monitor)?;
    }
    Ok(candidates)
}

/// The polynomial that has each value of a variable for a root, and no other.
pub(super) fn all_values(
    representation: &Representation,
    variable: usize,
    mut proof: Option<&mut Proof<'_>>,
    monitor: &Monitor,
) -> Result<Univariate, Halt> {
    let Representation { form, rows, polynomial, .. } = representation;
    if form.iter().enumerate().all(|(at, &weight)| weight == i64::from(at == variable)) {
        return Ok(polynomial.clone());
    }
    loop {
        let values = lifted(
            rows,
            &|residues| dense::square_free(&residues.prime, &residues.values(variable)?, monitor),
            monitor,
        )?;
        if proof.as_mut().map_or(Ok(true), |proof| proof.has_all_values(variable, &values))? {
            return Ok(values);
        }
    }
}

type Row<'a> = &'a (dyn Fn(&Residues<'_>) -> Result<Vec<u32>, Halt> + Sync);

/// A polynomial from its monic images.
fn lifted(rows: &[Polynomial], row: Row<'_>, monitor: &Monitor) -> Result<Univariate, Halt> {
    let image = &|modulo: &Modulo<'_>| {
        let Some(residues) = Residues::new(modulo.input, monitor)? else { return Ok(None) };
        Ok(Some(image_of(residues.prime, vec![row(&residues)?])))
    };
    let part = Part { name: Some("primes used to find values"), pace: 4, image };
    loop {
        if let Some(lifted) = lift_part(&line()?, rows, part, &mut random_primes(), monitor)? {
            return Ok(Univariate::of(&lifted[0], monitor)?.0);
        }
    }
}
