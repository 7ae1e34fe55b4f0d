//! Gaussian elimination over any field, a row at a time.

use crate::control::{Assured, Halt, Monitor};
use crate::number::{Arithmetic, Prime};
use crate::sorting::Arrange;

/// A basis of the span of the rows so far. No row may be shorter than one before it.
pub(crate) struct Echelon<A: Arithmetic> {
    field: A,
    /// Each from its pivot column on. It has 1 there, and every later row has 0.
    rows: Vec<(usize, Vec<A::Element>)>,
}

/// Clears the first entry of a row by a multiple of one that starts with 1.
fn clear<A: Arithmetic>(field: &A, row: &mut [A::Element], by: &[A::Element]) {
    debug_assert!(by[0] == field.integer(1) && by.len() <= row.len());
    if row[0] != A::ZERO {
        let factor = field.negative(&row[0]);
        field.add_multiple(row, by, &factor);
    }
}

impl<A: Arithmetic> Echelon<A> {
    pub(crate) fn new(field: A) -> Self {
        Self { field, rows: Vec::new() }
    }

    /// Clears a row's pivot columns, which leaves zero just if it is in the span.
    pub(crate) fn reduce(&self, row: &mut [A::Element]) {
        for (pivot, above) in &self.rows {
            clear(&self.field, &mut row[*pivot..], above);
        }
    }

    /// Adds a row, and says whether the span grew.
    pub(crate) fn insert(&mut self, mut row: Vec<A::Element>) -> bool {
        self.reduce(&mut row);
        let Some(pivot) = row.iter().position(|entry| *entry != A::ZERO) else { return false };
        let scale = self.field.over(&row[pivot])(&self.field.integer(1)).assured("it is a field");
        let mut scaled = vec![A::ZERO; row.len() - pivot];
        self.field.add_multiple(&mut scaled, &row[pivot..], &scale);
        self.rows.push((pivot, scaled));
        true
    }

    /// The reduced form of rows of one length, in their order: each pivot, and its row from there on.
    pub(crate) fn into_reduced(mut self) -> Vec<(usize, Vec<A::Element>)> {
        for place in (0..self.rows.len()).rev() {
            let (earlier, later) = self.rows.split_at_mut(place);
            let (pivot, by) = &later[0];
            for (start, row) in earlier.iter_mut().filter(|row| row.0 < *pivot) {
                clear(&self.field, &mut row[pivot - *start..], by);
            }
        }
        self.rows
    }
}

/// The places of the rows that do not depend on earlier ones.
///
/// Exact elimination would carry numbers of thousands of bits. Modulo a prime the first k rows have
/// at most their true rank, and have it unless the prime divides a minor that is not zero. Hadamard's
/// bound on the minors says how many primes cannot all do that.
pub(crate) fn independent(rows: &[Vec<i64>], monitor: &Monitor) -> Result<Vec<usize>, Halt> {
    let columns = rows.first().map_or(0, Vec::len);
    let size =
        |row: &Vec<i64>| row.iter().map(|entry| u128::from(entry.unsigned_abs())).sum::<u128>();
    let mut bits: Vec<u32> = rows.iter().map(|row| size(row).next_power_of_two().ilog2()).collect();
    bits.arrange();
    let bound: u32 = bits.iter().rev().take(columns).sum();
    // The rank of the first k rows, at k.
    let mut ranks = vec![0; rows.len() + 1];
    for prime in (1 << 30..1 << 31).filter_map(Prime::new).take(bound as usize / 30 + 1) {
        let mut echelon = Echelon::new(prime);
        let mut rank = 0;
        for (row, known) in rows.iter().zip(&mut ranks[1..]) {
            monitor.check()?;
            let image = || row.iter().map(|&entry| prime.integer(entry)).collect();
            rank += usize::from(rank < columns && echelon.insert(image()));
            *known = rank.max(*known);
        }
        if ranks.iter().enumerate().all(|(count, &rank)| rank == count.min(columns)) {
            break;
        }
    }
    Ok((0..rows.len()).filter(|&place| ranks[place + 1] > ranks[place]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Rationals;

    fn growth<A: Arithmetic>(field: A, rows: &[Vec<i64>]) -> Vec<usize> {
        let mut echelon = Echelon::new(field);
        let grows = |&place: &usize| {
            echelon.insert(rows[place].iter().map(|&entry| echelon.field.integer(entry)).collect())
        };
        (0..rows.len()).filter(grows).collect()
    }

    #[test]
    fn dependence_depends_on_the_field() {
        let rows = [[0, 1, 1], [1, 1, 0], [2, 3, 1], [1, 0, 1]].map(Vec::from);
        assert_eq!(growth(Rationals, &rows), [0, 1, 3]);
        assert_eq!(growth(Prime::new(2).unwrap(), &rows), [0, 1]);
    }

    #[test]
    fn independent_rows_are_those_of_an_exact_elimination() {
        let mut random = fastrand::Rng::with_seed(7);
        // The first prime that is tried, so that ranks do fall there.
        let entries = [0, 0, 1, -1, 2, 1_073_741_827, -1_073_741_827, 1 << 62];
        for _ in 0..500 {
            let columns = random.usize(1..5);
            let height = random.usize(1..7);
            let row = |_| (0..columns).map(|_| entries[random.usize(..8)]).collect();
            let rows: Vec<Vec<i64>> = (0..height).map(row).collect();
            let expected = growth(Rationals, &rows);
            assert_eq!(independent(&rows, &Monitor::default()), Ok(expected), "{rows:?}");
        }
    }
}
