//! The change of order of Faugère, Gianni, Lazard and Mora, for finitely many solutions modulo a prime.

use std::collections::HashMap;

use crate::algebra::{Monomial, Ring, monomial};
use crate::control::{Assured, Halt, Monitor, Progress};
use crate::groebner::image::Image;
use crate::linear::Echelon;
use crate::number::{Arithmetic, Prime};
use crate::sorting::Arrange;

/// Time grows with the cube of this, and memory with the square.
pub(super) const MOST_SOLUTIONS: usize = 8192;

/// The quotient ring, with vectors on its standard monomials.
struct Quotient<'a> {
    prime: Prime,
    standard: &'a [Monomial],
    places: HashMap<&'a Monomial, usize>,
    /// The normal forms found so far of other monomials. Those of the corners are given.
    forms: HashMap<Monomial, Vec<u32>>,
    ring: &'a Ring,
    monitor: &'a Monitor,
}

fn shifted(monomial: &Monomial, variable: usize, by: i32) -> Monomial {
    let mut shifted = monomial.clone();
    shifted[variable] = shifted[variable].saturating_add_signed(by);
    shifted
}

impl Quotient<'_> {
    /// A variable times a vector, or else the monomials whose forms must be found first.
    fn try_times(&self, variable: usize, vector: &[u32]) -> Result<Vec<u32>, Vec<Monomial>> {
        let mut product = vec![0; self.standard.len()];
        let mut missing = Vec::new();
        let mut parts = Vec::new();
        let mut multiple = Monomial::new();
        for (monomial, &entry) in self.standard.iter().zip(vector).filter(|term| *term.1 != 0) {
            multiple.clone_from(monomial);
            multiple[variable] += 1;
            if let Some(&place) = self.places.get(&multiple) {
                product[place] = entry;
            } else if let Some(form) = self.forms.get(&multiple) {
                parts.push((form, entry));
            } else {
                missing.push(multiple.clone());
            }
        }
        if !missing.is_empty() {
            return Err(missing);
        }
        for (form, entry) in parts {
            self.prime.add_multiple(&mut product, form, &entry);
        }
        Ok(product)
    }

    fn times(&mut self, variable: usize, vector: &[u32]) -> Result<Vec<u32>, Halt> {
        let mut wanted = match self.try_times(variable, vector) {
            Ok(product) => return Ok(product),
            Err(missing) => missing,
        };
        // A monomial on the border that is no corner is a variable times a smaller one on the border.
        while let Some(monomial) = wanted.last().cloned() {
            self.monitor.check()?;
            if self.forms.contains_key(&monomial) {
                wanted.pop();
                continue;
            }
            let present = (0..monomial.len()).rev().filter(|&at| monomial[at] > 0);
            let mut divisors = present.map(|at| (at, shifted(&monomial, at, -1)));
            let on_border = divisors.find(|(_, smaller)| !self.places.contains_key(smaller));
            let (factor, smaller) =
                on_border.assured("the basis has every corner of the staircase");
            match self.forms.get(&smaller).map(|form| self.try_times(factor, form)) {
                Some(Ok(form)) => drop(self.forms.insert(monomial, form)),
                Some(Err(mut missing)) => {
                    missing.arrange_by(|a, b| self.ring.compare(b, a));
                    wanted.extend(missing);
                }
                None => wanted.push(smaller),
            }
        }
        self.times(variable, vector)
    }
}

/// From the reduced basis in the ring `from`, with its standard monomials, to that in `to`.
pub(super) fn convert(
    basis: &Image,
    standard: &[Monomial],
    from: &Ring,
    to: &Ring,
    monitor: &Monitor,
) -> Result<Image, Halt> {
    let prime = basis.prime;
    let size = standard.len();
    let places: HashMap<_, _> = standard.iter().zip(0..).collect();
    if size == 0 {
        return Ok(basis.clone());
    }
    let corner = |row: usize| {
        let mut form = vec![0; size];
        for (place, residue) in basis.terms(row).skip(1) {
            let at = places.get(&basis.skeleton.monomials[place as usize]);
            form[*at.assured("a reduced basis has standard tails")] = prime.negate(residue);
        }
        (basis.skeleton.monomial(basis.skeleton.rows[row][0]).to_vec(), form)
    };
    let forms = (0..basis.len()).map(corner).collect();
    let mut quotient = Quotient { prime, standard, places, forms, ring: from, monitor };

    // The new standard monomials with their forms, and an echelon form of those. Each echelon row
    // goes on with the combination of new standard monomials that it is.
    let mut found: Vec<(Monomial, Vec<u32>)> = Vec::new();
    let mut echelon = Echelon::new(prime);
    let mut rows: Vec<(Monomial, Vec<u32>)> = Vec::new();
    let mut candidates: Vec<(Monomial, Option<(usize, usize)>)> = vec![(standard[0].clone(), None)];
    while let Some((candidate, parent)) = candidates.pop() {
        if rows.iter().any(|(corner, _)| monomial::divides(corner, &candidate)) {
            continue;
        }
        monitor.check()?;
        let done = found.len() as u64;
        let total = Some(size as u64);
        monitor.report(Progress::Stage { name: "changing the order", done, total });
        let form = match parent {
            Some((variable, parent)) => quotient.times(variable, &found[parent].1)?,
            None => (0..size).map(|place| u32::from(place == 0)).collect(),
        };
        let mut rest = form.clone();
        rest.resize(size + found.len(), 0);
        echelon.reduce(&mut rest);
        // The form cancels, so the candidate plus that combination is in the ideal.
        if rest[..size].iter().all(|&entry| entry == 0) {
            rows.push((candidate, rest.split_off(size)));
            continue;
        }
        rest.push(1);
        echelon.insert(rest);
        for variable in 0..candidate.len() {
            let multiple = shifted(&candidate, variable, 1);
            let search = candidates.binary_search_by(|(other, _)| to.compare(&multiple, other));
            if let Err(place) = search {
                candidates.insert(place, (multiple, Some((variable, found.len()))));
            }
        }
        found.push((candidate, form));
    }
    let terms = rows.iter().map(|(corner, tail)| {
        std::iter::once((corner, 1))
            .chain(found.iter().map(|(monomial, _)| monomial).zip(tail.iter().copied()).rev())
    });
    Ok(Image::from_terms(prime, terms, Clone::clone))
}
