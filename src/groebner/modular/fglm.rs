//! The change of order of Faugère, Gianni, Lazard and Mora, for finitely many solutions modulo a prime.

use super::quotient::{Quotient, shifted};
use crate::algebra::{Monomial, Ring, monomial};
use crate::control::{Halt, Monitor, Progress};
use crate::groebner::image::Image;
use crate::linear::Echelon;

/// The reduced basis in another order, of an ideal that is not the whole ring.
pub(super) fn convert(
    mut quotient: Quotient<'_>,
    to: &Ring,
    monitor: &Monitor,
) -> Result<Image, Halt> {
    let (prime, standard) = (quotient.prime, quotient.standard);
    let size = standard.len();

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
            None => quotient.one(),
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
