//! Exact linear algebra over a field, built on one echelon form that takes a row at a time.

use super::{Coefficient, Field};

/// A basis of the span of the rows so far.
pub(crate) struct Echelon {
    field: Field,
    /// Each with its pivot column, where it has 1 and every later row has 0.
    rows: Vec<(usize, Vec<Coefficient>)>,
}

impl Echelon {
    pub(crate) fn new(field: Field) -> Self {
        Self { field, rows: Vec::new() }
    }

    /// What is left of a row once its pivot columns are cleared: zero just if it is in the span.
    pub(crate) fn reduce(&self, mut row: Vec<Coefficient>) -> Vec<Coefficient> {
        for (pivot, above) in &self.rows {
            let factor = row[*pivot].clone();
            if factor.is_zero() {
                continue;
            }
            for (entry, above) in row.iter_mut().zip(above).filter(|(_, above)| !above.is_zero()) {
                *entry = self.field.subtract(entry, &self.field.multiply(&factor, above));
            }
        }
        row
    }

    /// Adds a row as long as the others, and says whether the span grew.
    pub(crate) fn insert(&mut self, row: Vec<Coefficient>) -> bool {
        let row = self.reduce(row);
        let mut entries = row.iter().enumerate();
        let first = entries.find_map(|(column, entry)| Some((column, self.field.inverse(entry)?)));
        let Some((pivot, scale)) = first else { return false };
        let row = row.iter().map(|entry| self.field.multiply(entry, &scale)).collect();
        self.rows.push((pivot, row));
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Prime;

    #[test]
    fn dependence_depends_on_the_field() {
        let grows = |field: Field| {
            let mut echelon = Echelon::new(field.clone());
            [[0, 1, 1], [1, 1, 0], [2, 3, 1], [1, 0, 1]]
                .map(|row| echelon.insert(row.map(|entry| field.integer(entry)).into()))
        };
        assert_eq!(grows(Field::Rationals), [true, true, false, true]);
        assert_eq!(grows(Field::Prime(Prime::new(2).unwrap())), [true, true, false, false]);
    }
}
