//! Up to `LANES` rows on a matrix's free columns, and Gauss–Jordan elimination among them.

use crate::groebner::kernel::{FUSED, Kernel, LANES, Lanes};

/// A row's nonzero entries, largest monomial first.
pub(super) type Sparse = (Vec<u32>, Vec<u32>);

pub(super) struct Block {
    /// The columns where some row is not zero, rising.
    columns: Vec<u32>,
    rows: Vec<Vec<u32>>,
    /// Once eliminated, each row's leading column, which is left out of `columns`.
    leads: Vec<u32>,
}

impl Block {
    /// Takes the first `count` lanes out of the sums, which are left zero.
    pub(super) fn take(sums: &mut [Lanes], count: usize, kernel: Kernel) -> Self {
        let (mut columns, mut entries) = (Vec::new(), Vec::new());
        for (sum, column) in sums.iter_mut().zip(0..).filter(|(sum, _)| !sum.is_zero()) {
            let residues = std::mem::take(sum).0.map(|lane| kernel.prime.reduce(lane));
            if residues != [0; LANES] {
                columns.push(column);
                entries.push(residues);
            }
        }
        let rows = (0..count)
            .map(|lane| entries.iter().map(|residues| residues[lane]).collect())
            .collect();
        Self { columns, rows, leads: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// Brings the rows to reduced echelon form, and gives the lanes of those that were independent
    /// of the ones before.
    pub(super) fn eliminate(&mut self, kernel: Kernel) -> Vec<usize> {
        let (prime, mut kept, mut places) = (kernel.prime, Vec::new(), Vec::new());
        for lane in 0..self.rows.len() {
            let Some(place) = self.rows[lane].iter().position(|&entry| entry != 0) else {
                continue;
            };
            let (unscaled, mut pivot) =
                (std::mem::take(&mut self.rows[lane]), vec![0; self.columns.len()]);
            kernel.add_multiple(
                &mut pivot[place..],
                &unscaled[place..],
                prime.invert(unscaled[place]),
            );
            for row in
                self.rows.iter_mut().filter(|row| row.get(place).is_some_and(|&entry| entry != 0))
            {
                let factor = prime.negate(row[place]);
                kernel.add_multiple(&mut row[place..], &pivot[place..], factor);
            }
            self.rows[lane] = pivot;
            kept.push(lane);
            places.push(place);
        }
        self.leads = places.iter().map(|&place| self.columns[place]).collect();
        self.rows = kept.iter().map(|&lane| std::mem::take(&mut self.rows[lane])).collect();
        places.sort_unstable();
        for entries in self.rows.iter_mut().chain([&mut self.columns]) {
            for (gone, &place) in places.iter().enumerate() {
                let end = places.get(gone + 1).copied().unwrap_or(entries.len());
                entries.copy_within(place + 1..end, place - gone);
            }
            entries.truncate(entries.len() - places.len());
        }
        kept
    }

    /// Clears this block's leading columns in the sums.
    pub(super) fn reduce(&self, sums: &mut [Lanes], kernel: Kernel) {
        let (mut rows, mut multipliers, mut count) =
            ([&[][..]; FUSED], [Lanes::default(); FUSED], 0);
        for (row, &lead) in self.rows.iter().zip(&self.leads) {
            if let Some(multiplier) = kernel.take_negated(&mut sums[lead as usize]) {
                (rows[count], multipliers[count]) = (row, multiplier);
                count += 1;
            }
            if count == FUSED {
                kernel.add_rows(sums, &self.columns, &rows, &multipliers);
                count = 0;
            }
        }
        kernel.add_rows(sums, &self.columns, &rows[..count], &multipliers);
    }

    /// Puts the tails in the lanes of empty sums.
    pub(super) fn load(&self, sums: &mut [Lanes]) {
        for (place, &column) in self.columns.iter().enumerate() {
            sums[column as usize]
                .0
                .iter_mut()
                .zip(&self.rows)
                .for_each(|(lane, row)| *lane = row[place].into());
        }
    }

    pub(super) fn leads(&self) -> &[u32] {
        &self.leads
    }

    pub(super) fn sparse_rows(&self) -> impl Iterator<Item = Sparse> {
        self.rows.iter().map(|row| {
            let count = row.iter().filter(|&&entry| entry != 0).count();
            // Writing every entry and advancing past the nonzero ones avoids a branch that cannot be predicted.
            let (mut columns, mut residues, mut end) = (vec![0; count + 1], vec![0; count + 1], 0);
            for (&column, &entry) in self.columns.iter().zip(row) {
                (columns[end], residues[end]) = (column, entry);
                end += usize::from(entry != 0);
            }
            columns.pop();
            residues.pop();
            (columns, residues)
        })
    }
}
