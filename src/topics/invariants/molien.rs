//! Molien's series, the average of 1/det(1 − t·g), which counts the invariants of each degree.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;

use super::Finite;
use super::closure::reduced;
use crate::algebra::integer::residue;
use crate::algebra::series::{MOST_TERMS, Series, Sparse};
use crate::algebra::{Halt, Monitor, Prime};

type Dense = Vec<Vec<u32>>;

fn times(a: &Dense, b: &Dense, prime: Prime) -> Dense {
    let row = |row: &Vec<u32>| {
        let mut sums = vec![0; b.len()];
        for (&factor, other) in row.iter().zip(b).filter(|(factor, _)| **factor != 0) {
            sums.iter_mut().zip(other).for_each(|(sum, &entry)| {
                *sum = prime.reduce(u64::from(*sum) + u64::from(factor) * u64::from(entry))
            });
        }
        sums
    };
    a.iter().map(row).collect()
}

fn traces(matrix: &Dense, prime: Prime) -> impl Iterator<Item = u32> {
    let powers =
        std::iter::successors(Some(matrix.clone()), move |power| Some(times(power, matrix, prime)));
    powers.map(move |power| {
        prime.reduce((0..power.len()).map(|row| u64::from(power[row][row])).sum())
    })
}

/// The coefficients of det(1 − t·g), by Newton's identities.
fn determinant(matrix: &Dense, prime: Prime) -> Vec<u32> {
    let (sums, mut coefficients) =
        (traces(matrix, prime).take(matrix.len()).collect::<Vec<_>>(), vec![1]);
    for degree in 1..=matrix.len() as u32 {
        let total = prime.reduce(
            sums.iter()
                .zip(coefficients.iter().rev())
                .map(|(&sum, &earlier)| u64::from(prime.multiply(sum, earlier)))
                .sum(),
        );
        coefficients.push(prime.negate(prime.multiply(total, prime.inverse(degree).unwrap_or(0))));
    }
    coefficients
}

/// Over (1 − t^e)^n, for the exponent e of the group, the numerator has integer coefficients from 0 to
/// e^n. So it is found exactly from enough primes.
pub(crate) fn molien(finite: &Finite<'_>, monitor: &Monitor) -> Result<Series, Halt> {
    let size = finite.group.variables.len();
    let image = |place: usize, (prime, root): (Prime, u32)| {
        reduced(&finite.elements[place], prime, root).unwrap_or_default()
    };
    let mut embeddings = finite.embeddings();
    let first = embeddings.next().ok_or(Halt::Cancelled)?;
    // Roots of unity stay distinct modulo the prime, so this sorts the elements by their eigenvalues.
    let mut kinds: HashMap<Vec<u32>, (usize, u32)> = HashMap::new();
    for place in 0..finite.order() {
        monitor.check()?;
        kinds.entry(determinant(&image(place, first), first.0)).or_insert((place, 0)).1 += 1;
    }
    let mut exponent = 1usize;
    for &(place, _) in kinds.values() {
        monitor.check()?;
        let matrix = image(place, first);
        let powers = std::iter::successors(Some(matrix.clone()), |power| {
            Some(times(power, &matrix, first.0))
        });
        let identity = image(0, first);
        exponent = exponent.lcm(&(powers.take_while(|power| *power != identity).count() + 1));
    }
    let length = exponent * size;
    if length as u64 > MOST_TERMS {
        return Err(Halt::Limit(format!(
            "the Molien series would pass the limit of {MOST_TERMS} terms; use a smaller group"
        )));
    }

    let (bound, mut modulus, mut numerator) =
        (BigInt::from(exponent).pow(size as u32), BigInt::from(1), vec![BigInt::ZERO; length]);
    while modulus <= bound {
        let (prime, root) = embeddings.next().ok_or(Halt::Cancelled)?;
        let mut total = vec![0; length];
        for &(place, count) in kinds.values() {
            monitor.check()?;
            let (determinant, mut series) =
                (determinant(&image(place, (prime, root)), prime), vec![count]);
            while series.len() < length {
                let terms = determinant[1..]
                    .iter()
                    .zip(series.iter().rev())
                    .map(|(&a, &b)| u64::from(prime.multiply(a, b)));
                series.push(prime.negate(prime.reduce(terms.sum())));
            }
            total
                .iter_mut()
                .zip(series)
                .for_each(|(sum, term)| *sum = prime.reduce(u64::from(*sum + term)));
        }
        for place in (0..size).flat_map(|_| (exponent..length).rev()) {
            total[place] =
                prime.reduce(u64::from(total[place] + prime.negate(total[place - exponent])));
        }
        let [share, step] = [finite.order() as u32, residue(&modulus, prime.get())]
            .map(|number| prime.inverse(number).unwrap_or(0));
        for (known, sum) in numerator.iter_mut().zip(total) {
            let gap = prime.multiply(sum, share) + prime.negate(residue(known, prime.get()));
            *known += &modulus * prime.multiply(gap, step);
        }
        modulus *= prime.get();
    }
    Ok(Series::new(
        Sparse::from_terms((0..).zip(numerator.into_iter().map(Into::into))),
        vec![exponent as u32; size],
    ))
}
