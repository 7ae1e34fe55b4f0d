//! One pass over a matrix's pivots, which reduces `LANES` rows at once.

use std::sync::atomic::{AtomicBool, Ordering};

use super::store::Tails;
use super::symbolic::{Matrix, Target};
use crate::control::{Halt, Monitor};
use crate::number::kernel::{FUSED, Kernel, Lanes};
use crate::pairing::Beside;

/// A matrix with its coefficients. Its methods work on dense sums, one `Lanes` for each column.
#[derive(Clone, Copy)]
pub(super) struct Sweep<'a> {
    pub(super) matrix: &'a Matrix,
    pub(super) tails: &'a Tails,
    pub(super) kernel: Kernel,
    pub(super) monitor: &'a Monitor,
}

impl Sweep<'_> {
    /// Puts each target in a lane of its own.
    pub(super) fn load(self, sums: &mut [Lanes], targets: &[Target]) {
        for (lane, Target { row, lead }) in targets.iter().enumerate() {
            let columns = &self.matrix.lists[row.list as usize];
            for (&column, &residue) in columns.iter().beside(&self.tails[row.member as usize]) {
                sums[column as usize].0[lane] = residue.into();
            }
            if let Some(column) = *lead {
                sums[column as usize].0[lane] = 1;
            }
        }
    }

    /// Puts a random combination of all the targets in every lane. Those with the same list are
    /// adjacent, the longest first.
    pub(super) fn load_combinations(
        self,
        sums: &mut [Lanes],
        targets: &[Target],
        random: &mut fastrand::Rng,
    ) -> Result<(), Halt> {
        let prime = self.kernel.prime;
        let runs = targets.chunk_by(|a, b| a.row.list == b.row.list);
        for group in runs.flat_map(|run| run.chunks(FUSED)) {
            self.monitor.check()?;
            let mut rows = [&[][..]; FUSED];
            let mut multipliers = [Lanes::default(); FUSED];
            for (place, target) in group.iter().enumerate() {
                rows[place] = &self.tails[target.row.member as usize];
                for multiplier in &mut multipliers[place].0 {
                    *multiplier = random.u32(..prime.get()).into();
                }
                if let Some(lead) = target.lead {
                    for (sum, multiplier) in
                        sums[lead as usize].0.iter_mut().beside(&multipliers[place].0)
                    {
                        *sum = prime.reduce(*sum + multiplier).into();
                    }
                }
            }
            let columns = &self.matrix.lists[group[0].row.list as usize];
            self.kernel.add_rows(sums, columns, &rows[..group.len()], &multipliers);
        }
        Ok(())
    }

    /// Clears the pivots' columns, unless another thread finds that this is no longer needed.
    pub(super) fn reduce(self, sums: &mut [Lanes], is_needless: &AtomicBool) -> Result<(), Halt> {
        let mut rows = [&[][..]; FUSED];
        let mut multipliers = [Lanes::default(); FUSED];
        let mut column = 0;
        // Pivots with one list come from one echelon form, so none has a term under another's lead.
        for run in self.matrix.pivots.chunk_by(|a, b| a.list == b.list) {
            self.monitor.check()?;
            if is_needless.load(Ordering::Relaxed) {
                break;
            }
            let columns = &self.matrix.lists[run[0].list as usize];
            let mut count = 0;
            for pivot in run {
                if let Some(multiplier) = self.kernel.take_negated(&mut sums[column]) {
                    (rows[count], multipliers[count]) =
                        (&self.tails[pivot.member as usize], multiplier);
                    count += 1;
                }
                if count == FUSED {
                    self.kernel.add_rows(sums, columns, &rows, &multipliers);
                    count = 0;
                }
                column += 1;
            }
            self.kernel.add_rows(sums, columns, &rows[..count], &multipliers);
        }
        Ok(())
    }
}
