//! Reduces a matrix's targets one at a time, for as long as that is cheaper than sweeps.
//!
//! It is the twin of [`Sweep`] for rows that meet few of the pivots. A sweep pays for every column,
//! and mixes rows until they are dense; here a row pays only for the columns that it touches.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering};

use super::sweep::Sweep;
use super::symbolic::Target;
use crate::control::{Assured, Halt, parallel};
use crate::linear::block::Sparse;
use crate::number::Prime;
use crate::number::kernel::{FUSED, LANES, Lanes};
use crate::pairing::Beside;

/// Work is counted in entries added, which cost about the same in one row as in all lanes. This is
/// the work of visiting a column.
const COLUMN_WORK: usize = 10;
/// So few targets would leave a sweep's lanes nearly empty, and never go to one.
const FEW_ROWS: usize = 2;
/// A matrix whose sweep is less work than this is not shared among threads.
const SHARED_WORK: usize = 1 << 17;

/// One row as dense sums below p·2^32, with a bit for each column that may not be zero.
struct Accumulator {
    prime: Prime,
    sums: Vec<u64>,
    touched: Vec<u64>,
    /// Since it was last taken.
    work: usize,
}

impl Accumulator {
    fn new(sweep: Sweep<'_>) -> Self {
        let columns = sweep.matrix.columns;
        Self {
            prime: sweep.kernel.prime,
            sums: vec![0; columns],
            touched: vec![0; columns.div_ceil(64)],
            work: 0,
        }
    }

    #[inline]
    fn add(&mut self, columns: &[u32], residues: &[u32], factor: u32) {
        let bound = u64::from(self.prime.get()) << 32;
        let (sums, touched) = (&mut self.sums[..], &mut self.touched[..]);
        for (&column, &residue) in columns[..residues.len()].iter().beside(residues) {
            let column = column as usize;
            let sum = sums[column] + u64::from(factor) * u64::from(residue);
            sums[column] = sum.min(sum.wrapping_sub(bound));
            touched[column / 64] |= 1 << (column % 64);
        }
        self.work += residues.len();
    }

    fn load(&mut self, sweep: Sweep<'_>, Target { row, lead }: Target) {
        self.add(&sweep.matrix.lists[row.list as usize], &sweep.tails[row.member as usize], 1);
        if let Some(lead) = lead {
            self.add(&[lead], &[1], 1);
        }
    }

    /// Empties the sums, and gives what neither the pivots nor the new rows cancel. `None` if the
    /// work passes the limit, which leaves the sums unfit for further use.
    fn reduce(
        &mut self,
        sweep: Sweep<'_>,
        new: &[OnceLock<Sparse>],
        limit: usize,
    ) -> Option<Sparse> {
        let Sweep { matrix, tails, .. } = sweep;
        let mut rest = Sparse::default();
        self.work += self.touched.len() / 2;
        let mut word = 0;
        while let Some(skipped) = self.touched[word..].iter().position(|&bits| bits != 0) {
            word += skipped;
            let column = word * 64 + self.touched[word].trailing_zeros() as usize;
            self.touched[word] &= self.touched[word] - 1;
            self.work += COLUMN_WORK;
            let residue = self.prime.reduce(std::mem::take(&mut self.sums[column]));
            if residue == 0 {
                continue;
            }
            if self.work > limit {
                return None;
            }
            let factor = self.prime.get() - residue;
            if let Some(pivot) = matrix.pivots.get(column) {
                self.add(&matrix.lists[pivot.list as usize], &tails[pivot.member as usize], factor);
            } else if let Some(row) = new.get(column - matrix.pivots.len()).and_then(OnceLock::get)
            {
                self.add(&row.0, &row.1, factor);
            } else {
                rest.0.push(column as u32);
                rest.1.push(residue);
            }
        }
        Some(rest)
    }

    /// Reduces the sums and makes a new row of what is left. Says whether anything was.
    fn insert(&mut self, sweep: Sweep<'_>, new: &[OnceLock<Sparse>], limit: usize) -> Option<bool> {
        loop {
            let (mut columns, mut residues) = self.reduce(sweep, new, limit)?;
            if columns.is_empty() {
                return Some(false);
            }
            let lead = columns.remove(0);
            let scale = self.prime.invert(residues.remove(0));
            residues.iter_mut().for_each(|residue| *residue = self.prime.multiply(*residue, scale));
            let place = &new[lead as usize - sweep.matrix.pivots.len()];
            let Err(row) = place.set((columns, residues)) else { return Some(true) };
            // Another thread has just found a row with this lead.
            self.add(&row.0, &row.1, 1);
            self.add(&[lead], &[1], 1);
        }
    }
}

/// The work of one sweep. Rows that are not mixed at random need few of the pivots.
fn sweep_work(Sweep { matrix, tails, .. }: Sweep<'_>, is_sampled: bool) -> usize {
    let entries: usize = matrix.pivots.iter().map(|pivot| tails[pivot.member as usize].len()).sum();
    let met = if is_sampled { entries } else { entries / 4 };
    met + COLUMN_WORK * matrix.columns
}

/// The first targets reduced by the pivots alone, on the free columns.
pub(super) fn remainders(sweep: Sweep<'_>, targets: &[Target]) -> Result<Vec<Sparse>, Halt> {
    let share = sweep_work(sweep, false) / targets.len().clamp(1, LANES) / parallel::threads();
    let mut accumulator = Accumulator::new(sweep);
    let mut rows = Vec::new();
    for &target in targets {
        sweep.monitor.check()?;
        accumulator.load(sweep, target);
        let Some(mut row) = accumulator.reduce(sweep, &[], share * (rows.len() + 1)) else { break };
        row.0.iter_mut().for_each(|column| *column -= sweep.matrix.pivots.len() as u32);
        rows.push(row);
    }
    Ok(rows)
}

/// Monic rows in echelon form, though not reduced by each other.
pub(super) struct SparseRows {
    /// By the free column of its lead, a row's tail in the columns of the whole matrix.
    tails: Vec<OnceLock<Sparse>>,
    /// The free columns that have a row, rising.
    leads: Vec<u32>,
    /// The targets that gave the rows.
    pub(super) useful: Vec<Target>,
}

impl SparseRows {
    /// Takes out the targets that it reduces. Each earns the work that it would have been in
    /// sweeps, and the rest are left once more has been spent than earned.
    pub(super) fn find(
        sweep: Sweep<'_>,
        targets: &mut Vec<Target>,
        is_sampled: bool,
    ) -> Result<Self, Halt> {
        let Sweep { matrix, monitor, .. } = sweep;
        let free = matrix.columns - matrix.pivots.len();
        let tails = vec![OnceLock::new(); free];
        // The work of a sweep, of one lane of it, and of loading combinations into it.
        let whole = sweep_work(sweep, is_sampled);
        let threads = if whole < SHARED_WORK { 1 } else { parallel::threads().min(targets.len()) };
        let whole = if targets.len() <= FEW_ROWS { usize::MAX >> 8 } else { whole };
        let lane = whole / targets.len().clamp(1, LANES);
        let length = |target: &Target| sweep.tails[target.row.member as usize].len();
        let loading: usize = targets.iter().map(length).sum();
        let balance = AtomicIsize::new(lane as isize);
        let (claimed, rank) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let shares = parallel::map(0..threads, |_| {
            let mut accumulator = Accumulator::new(sweep);
            let (mut useful, mut left) = (Vec::new(), Vec::new());
            while let limit @ 1.. = balance.load(Ordering::Relaxed)
                && let Some(&target) = targets.get(claimed.fetch_add(1, Ordering::Relaxed))
            {
                monitor.check()?;
                accumulator.load(sweep, target);
                let Some(is_new) = accumulator.insert(sweep, &tails, limit as usize) else {
                    left.push(target);
                    balance.store(isize::MIN / 2, Ordering::Relaxed);
                    break;
                };
                useful.extend(is_new.then_some(target));
                let rank = rank.fetch_add(is_new.into(), Ordering::Relaxed);
                // A dense row is reduced by those before it, and later reduces them.
                let elimination = usize::from(is_new) * rank * free / LANES;
                let earned = elimination
                    + match (is_sampled, is_new) {
                        (false, _) => lane,
                        (true, true) => lane + loading / LANES,
                        (true, false) => (whole + loading) / targets.len(),
                    };
                let gain = earned as isize - std::mem::take(&mut accumulator.work) as isize;
                // Savings are capped, so that a long run of vanishing rows is noticed soon.
                balance.fetch_add(gain.min((whole + loading) as isize - limit), Ordering::Relaxed);
            }
            Ok((useful, left))
        })?;
        targets.drain(..claimed.into_inner().min(targets.len()));
        let mut useful = Vec::new();
        for share in shares {
            useful.extend(share.0);
            targets.extend(share.1);
        }

        let leads = (0..free as u32).filter(|&lead| tails[lead as usize].get().is_some()).collect();
        Ok(Self { tails, leads, useful })
    }

    /// Clears these rows' leading columns in the sums of a sweep.
    pub(super) fn reduce(&self, sweep: Sweep<'_>, sums: &mut [Lanes]) -> Result<(), Halt> {
        let mut multipliers = [Lanes::default(); FUSED];
        for &lead in &self.leads {
            sweep.monitor.check()?;
            let column = sweep.matrix.pivots.len() + lead as usize;
            if let Some(multiplier) = sweep.kernel.take_negated(&mut sums[column]) {
                let (columns, residues) =
                    self.tails[lead as usize].get().assured("a lead has a row");
                multipliers[0] = multiplier;
                sweep.kernel.add_rows(sums, columns, &[residues], &multipliers);
            }
        }
        Ok(())
    }

    /// The reduced echelon form, on the free columns, of these rows and of others that are reduced
    /// by them and by each other.
    pub(super) fn reduced_with(
        mut self,
        sweep: Sweep<'_>,
        mut others: Vec<(u32, Sparse)>,
    ) -> Result<Vec<(u32, Sparse)>, Halt> {
        if self.leads.is_empty() {
            return Ok(others);
        }
        let first_free = sweep.matrix.pivots.len() as u32;
        let mut all = self.leads.clone();
        for (lead, mut row) in others.drain(..) {
            row.0.iter_mut().for_each(|column| *column += first_free);
            self.tails[lead as usize] = row.into();
            all.push(lead);
        }
        let mut accumulator = Accumulator::new(sweep);
        for &lead in self.leads.iter().rev() {
            sweep.monitor.check()?;
            let row = self.tails[lead as usize].take().assured("a lead has a row");
            accumulator.add(&row.0, &row.1, 1);
            self.tails[lead as usize] = accumulator
                .reduce(sweep, &self.tails, usize::MAX)
                .assured("there is no limit")
                .into();
        }
        for lead in all {
            let mut row = self.tails[lead as usize].take().assured("a lead has a row");
            row.0.iter_mut().for_each(|column| *column -= first_free);
            others.push((lead, row));
        }
        Ok(others)
    }
}
