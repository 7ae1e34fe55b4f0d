//! The state of one run of F4, and its rounds.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::closing::Closing;
use super::echelon::{Echelon, Rows, Workspace};
use super::grading::Grading;
use super::layout::Layout;
use super::pairs::Pairs;
use super::store::{Member, Shape, Store, Tails, tails_of};
use super::sweep::Sweep;
use super::symbolic::{Matrix, Row};
use super::trace::{self, Trace};
use super::{Outcome, Task, Trouble, round};
use crate::control::{Halt, Monitor, Progress, parallel};
use crate::groebner::image::Image;
use crate::linear::block::Sparse;
use crate::number::kernel::Kernel;

pub(super) struct Run<'a> {
    input: &'a Image,
    task: Task,
    kernel: Kernel,
    pub(super) monitor: &'a Monitor,
    pub(super) store: Store,
    pub(super) tails: Tails,
    pub(super) pairs: Pairs,
    /// That of the present round.
    degree: u128,
    idle: Mutex<Vec<Workspace>>,
    learnt: Vec<(Matrix, Layout)>,
    sampled: bool,
}

/// What is kept of a matrix while the rest of its round is reduced.
pub(super) struct Reduced {
    rows: Vec<(u32, Sparse)>,
    /// The packed monomials of the free columns.
    free: Vec<u64>,
    sampled: bool,
    learnt: Option<Matrix>,
}

impl<'a> Run<'a> {
    pub(super) fn new(store: Store, input: &'a Image, task: Task, monitor: &'a Monitor) -> Self {
        Self {
            input,
            task,
            kernel: Kernel::new(input.prime),
            monitor,
            store,
            tails: tails_of(input),
            pairs: Pairs::default(),
            degree: 0,
            idle: Mutex::default(),
            learnt: Vec::new(),
            sampled: false,
        }
    }

    /// Runs rounds until nothing waits, and gives a minimal basis.
    pub(super) fn complete(&mut self) -> Result<Vec<Member>, Trouble> {
        let grading = Grading::of(&self.store, self.monitor)?;
        let mut generators: BTreeMap<u128, Vec<Member>> = BTreeMap::new();
        for member in 0..self.input.len() as Member {
            generators
                .entry(self.store.packing.degree(self.store.lead(member)))
                .or_default()
                .push(member);
        }
        let mut highest = 0;
        let mut barren = 0u32;
        while let Some(degree) =
            generators.keys().next().copied().into_iter().chain(self.pairs.least_degree()).min()
        {
            // A long fall in degree leaves pairs behind in every degree. They mostly vanish, and
            // need the same reducers, so each barren round doubles how many degrees the next takes.
            let span = 2usize.saturating_pow(barren.saturating_sub(1));
            self.degree = self.pairs.degree_after(span, highest).unwrap_or(degree);
            highest = highest.max(degree);
            let known = self.tails.len();
            self.round(&generators.remove(&degree).unwrap_or_default(), &grading)?;
            barren = if self.tails.len() == known { barren.saturating_add(1) } else { 0 };
            if let [only] = self.pairs.active[..]
                && self.store.packing.degree(self.store.lead(only)) == 0
            {
                break;
            }
        }
        Ok(std::mem::take(&mut self.pairs).active)
    }

    /// Reduces these generators with the pairs up to the present degree.
    fn round(&mut self, generators: &[Member], grading: &Grading) -> Result<(), Trouble> {
        let rungs = self.rungs(generators)?;
        let pairs = self.pairs.take(self.degree, &self.store, self.monitor)?;
        let seeds = round::seeds(&self.store, grading, pairs, generators, &rungs);
        let parts = parallel::map(round::parts(&seeds), |part| {
            match round::matrix(part, &self.store, &self.pairs.divisors, self.monitor) {
                Ok(matrix) => self.reduce(matrix).map(Some),
                Err(Trouble::TooNarrow) => Ok(None),
                Err(Trouble::Halted(halt)) => Err(halt),
            }
        })?;
        let first = self.tails.len() as Member;
        for part in parts {
            self.adopt(part.ok_or(Trouble::TooNarrow)?);
        }
        // With the largest first, no earlier lead divides a later one.
        let mut new: Vec<Member> = (first..self.tails.len() as Member).collect();
        self.store.packing.sort(&mut new, &|member| self.store.lead(member));
        for member in new {
            self.monitor.check()?;
            self.pairs.add(member, &self.store);
        }
        Ok(())
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Workspace>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn reduce(&self, mut matrix: Matrix) -> Result<Reduced, Halt> {
        let Self { tails, kernel, monitor, .. } = self;
        monitor.report(Progress::Matrix {
            degree: self.degree.try_into().unwrap_or(u64::MAX),
            waiting: self.pairs.len(),
            basis: self.pairs.active.len(),
            rows: matrix.pivots.len() + matrix.targets.len(),
            columns: matrix.columns,
        });
        let rows = if let Task::Compute(rows) = self.task { rows } else { Rows::All };
        let mut workspace = self.idle().pop().unwrap_or_default();
        let Echelon { rows, useful, sampled } =
            workspace.echelon(Sweep { matrix: &matrix, tails, kernel: *kernel, monitor }, rows)?;
        self.idle().push(workspace);
        let free = if rows.is_empty() { Vec::new() } else { std::mem::take(&mut matrix.free) };
        let length = |row: Row| tails[row.member as usize].len();
        let is_learnt = self.task == Task::Learn && !rows.is_empty();
        let learnt = is_learnt.then(|| trace::pruned(matrix, useful, length));
        Ok(Reduced { rows, free, sampled, learnt })
    }

    /// Stores a matrix's new rows.
    pub(super) fn adopt(&mut self, Reduced { rows, free, sampled, learnt }: Reduced) {
        let store = &mut self.store;
        let mut layout = Layout::default();
        let words = store.packing.words;
        self.tails.extend(rows.into_iter().map(|(lead, row)| layout.place(lead, &row)));
        let monomial = |column: u32| &free[column as usize * words..][..words];
        for &(lead, shape) in &layout.rows {
            store.leads.extend(monomial(lead));
            store.shapes.push(Shape { support: store.supports.len() + shape.support, ..shape });
        }
        for support in &layout.supports {
            let mut packed = Vec::with_capacity(support.len() * words);
            support.iter().for_each(|&column| packed.extend(monomial(column)));
            store.supports.push(packed);
        }
        self.sampled |= sampled;
        self.learnt.extend(learnt.map(|matrix| (matrix, layout)));
    }

    /// Reduces the tails of a minimal basis.
    pub(super) fn close(self, minimal: &[Member]) -> Result<Outcome, Trouble> {
        let mut workspace = self.idle().pop().unwrap_or_default();
        let closing = Closing::new(&self.store, minimal, self.monitor)?;
        drop((self.store, self.idle));
        let basis = closing.image(self.tails, self.kernel, &mut workspace, self.monitor)?;
        let trace = matches!(self.task, Task::Learn | Task::Tidy).then(|| Trace {
            input: self.input.skeleton.clone(),
            rounds: self.learnt,
            closing,
        });
        Ok(Outcome { basis, sampled: self.sampled, trace })
    }
}
