//! Lays a matrix's new rows on supports that they share.

use super::store::Shape;
use crate::linear::block::Sparse;
use crate::pairing::Beside;

/// A row may share a support if at least this part of its entries there, in sixteenths, is not zero.
const LEAST_DENSITY: usize = 13;
/// How many of the latest supports a row tries.
const TRIED_SUPPORTS: usize = 24;

/// Where the rows of one echelon form lie, in free columns.
#[derive(Default)]
pub(super) struct Layout {
    /// Smallest monomial first.
    pub(super) supports: Vec<Vec<u32>>,
    /// Each row's leading column and shape.
    pub(super) rows: Vec<(u32, Shape)>,
}

/// A tail's coefficients on a support, unless it has a term outside.
fn spread((columns, residues): &Sparse, support: &[u32]) -> Option<Vec<u32>> {
    if columns.len() == support.len() {
        let is_same = columns.iter().rev().beside(support).all(|(a, b)| a == b);
        return is_same.then(|| residues.iter().rev().copied().collect());
    }
    let mut spread = vec![0; support.len()];
    let mut left = columns.len();
    for (entry, column) in spread.iter_mut().beside(support) {
        match columns[..left].last() {
            Some(next) if next > column => return None,
            Some(next) if next == column => {
                left -= 1;
                *entry = residues[left];
            }
            _ => {}
        }
    }
    (left == 0).then_some(spread)
}

impl Layout {
    /// Places a row whose lead is smaller than those before it, and gives its tail.
    pub(super) fn place(&mut self, lead: u32, row: &Sparse) -> Vec<u32> {
        let mut latest = self.supports.iter().enumerate().rev().take(TRIED_SUPPORTS);
        let shared = latest.find_map(|(support, columns)| {
            // All that lies below the lead is taken, so that rows on one support shorten as their
            // leads fall.
            let length = columns.partition_point(|&column| column > lead);
            let fits = row.0.len() <= length && row.0.len() * 16 >= length * LEAST_DENSITY;
            Some((Shape { support, length }, fits.then(|| spread(row, &columns[..length]))??))
        });
        let (shape, tail) = shared.unwrap_or_else(|| {
            let shape = Shape { support: self.supports.len(), length: row.0.len() };
            self.supports.push(row.0.iter().rev().copied().collect());
            (shape, row.1.iter().rev().copied().collect())
        });
        self.rows.push((lead, shape));
        tail
    }

    /// The tails of another prime's rows, if they lie where these do.
    pub(super) fn tails(&self, rows: &[(u32, Sparse)]) -> Option<Vec<Vec<u32>>> {
        let tail = |((lead, row), (expected, shape)): (&(u32, Sparse), &(u32, Shape))| {
            spread(row, &self.supports[shape.support][..shape.length]).filter(|_| lead == expected)
        };
        (rows.len() == self.rows.len()).then(|| rows.iter().zip(&self.rows).map(tail).collect())?
    }
}
