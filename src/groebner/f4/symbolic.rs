//! Symbolic preprocessing: finds the rows that a reduction needs and the columns that they touch.

use super::Trouble;
use super::store::{Member, Store};
use super::table::Table;
use crate::algebra::index::Sieve;
use crate::control::{Monitor, parallel};

/// A multiple of a stored polynomial. Its tail lies in the first columns of a list.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) member: Member,
    pub(super) list: u32,
}

/// A row that is to be reduced. Without a leading column, only its tail is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub(super) row: Row,
    pub(super) lead: Option<u32>,
}

/// Column k belongs to pivot k, and the free columns follow. Each part has its largest monomial first.
pub(super) struct Matrix {
    pub(super) lists: Vec<Vec<u32>>,
    pub(super) pivots: Vec<Row>,
    pub(super) targets: Vec<Target>,
    pub(super) columns: usize,
    /// The packed monomials of the free columns.
    pub(super) free: Vec<u64>,
}

/// Enough to be worth sharing out, and few enough that the table is seldom out of date.
const OWED_COLUMNS: usize = 1 << 17;
/// With more variables a sieve costs more to build than it saves.
const SIEVED_VARIABLES: usize = 64;

pub(super) struct Builder<'a> {
    store: &'a Store,
    table: Table,
    lists: Vec<Vec<u32>>,
    /// Numbers the lists by a multiplier's words followed by a support's number.
    known_lists: Table,
    key: Vec<u64>,
    /// How long each list must become, which are too short, and by how much in all.
    lengths: Vec<usize>,
    short: Vec<u32>,
    owed: usize,
    /// By monomial number.
    reducers: Vec<Option<Row>>,
    targets: Vec<Target>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(store: &'a Store) -> Self {
        Self {
            store,
            table: Table::new(store.packing.words),
            lists: Vec::new(),
            known_lists: Table::new(store.packing.words + 1),
            key: Vec::new(),
            lengths: Vec::new(),
            short: Vec::new(),
            owed: 0,
            reducers: Vec::new(),
            targets: Vec::new(),
        }
    }

    /// The multiple of a polynomial that leads with this monomial.
    fn row(&mut self, member: Member, lead: &[u64]) -> Result<Row, Trouble> {
        let shape = self.store.shapes[member as usize];
        let key = &mut self.key;
        key.clear();
        key.extend(lead.iter().zip(self.store.lead(member)).map(|(a, b)| a - b));
        key.push(shape.support as u64);
        let list = self.known_lists.intern(key);
        self.lists.resize_with(self.known_lists.len(), Vec::new);
        self.lengths.resize(self.lists.len(), 0);
        let length = &mut self.lengths[list as usize];
        if shape.length > *length {
            self.owed += shape.length - std::mem::replace(length, shape.length);
            self.short.push(list);
        }
        if self.owed > OWED_COLUMNS {
            self.fill_lists()?;
        }
        Ok(Row { member, list })
    }

    /// Finds the columns that the lists lack. Nearly all are in the table already, so the threads
    /// look them up, and only the few new ones are entered in turn.
    fn fill_lists(&mut self) -> Result<(), Trouble> {
        let store = self.store;
        let words = self.store.packing.words;
        self.short.sort_unstable();
        self.short.dedup();
        let take = |list: u32| (list, std::mem::take(&mut self.lists[list as usize]), 0);
        // Each list, its columns, and the first of them that may not be in the table.
        let mut filled: Vec<(u32, Vec<u32>, usize)> = self.short.drain(..).map(take).collect();
        let parts = |list: u32| {
            let (factor, support) = self.known_lists.get(list).split_at(words);
            (factor, &store.supports[support[0] as usize][..self.lengths[list as usize] * words])
        };
        parallel::map(filled.chunks_mut(8), |share| {
            for (list, columns, start) in share {
                let (factor, monomials) = parts(*list);
                *start = columns.len();
                if self.table.look_up_products(&monomials[*start * words..], factor, columns) {
                    *start = columns.len();
                }
            }
            Ok(())
        })?;
        for (list, mut columns, start) in filled {
            let (factor, monomials) = parts(list);
            let (monomials, new) = (&monomials[start * words..], &mut columns[start..]);
            self.table.enter_products(monomials, factor, store.packing.guard, new)?;
            self.lists[list as usize] = columns;
        }
        self.owed = 0;
        Ok(())
    }

    /// Lifts a basis element to an lcm. The first to reach each lcm cancels the others.
    pub(super) fn add_half(&mut self, member: Member, lcm: &[u64]) -> Result<(), Trouble> {
        let row = self.row(member, lcm)?;
        let column = self.table.intern(lcm);
        self.reducers.resize(self.table.len(), None);
        match &mut self.reducers[column as usize] {
            vacant @ None => *vacant = Some(row),
            Some(_) => self.targets.push(Target { row, lead: Some(column) }),
        }
        Ok(())
    }

    pub(super) fn add_whole(&mut self, member: Member) -> Result<(), Trouble> {
        let lead = self.store.lead(member);
        let target = Target { row: self.row(member, lead)?, lead: Some(self.table.intern(lead)) };
        self.targets.push(target);
        Ok(())
    }

    pub(super) fn add_tail(&mut self, member: Member) -> Result<(), Trouble> {
        let row = self.row(member, self.store.lead(member))?;
        self.targets.push(Target { row, lead: None });
        Ok(())
    }

    /// Adds a reducer for every monomial that has one among the divisors, and numbers the columns.
    pub(super) fn finish(
        mut self,
        divisors: &[Member],
        monitor: &Monitor,
    ) -> Result<Matrix, Trouble> {
        let (store, packing) = (self.store, &self.store.packing);
        // Most exponents are small, so the sieve's ranges are not spent on those above 15.
        let exponents = |packed| packing.exponents(packed).map(|power| power.min(15).into());
        let leads: Vec<_> =
            divisors.iter().map(|&it| exponents(store.lead(it)).collect()).collect();
        let sieve = Sieve::new(&leads, packing.ring.variables().min(SIEVED_VARIABLES));
        let mut ranges = [0; SIEVED_VARIABLES];
        let mut id = 0;
        let mut monomial = Vec::new();
        loop {
            monitor.check()?;
            if id == self.table.len() {
                self.fill_lists()?;
            }
            if id == self.table.len() {
                break;
            }
            self.reducers.resize(self.table.len(), None);
            if self.reducers[id].is_none() {
                self.table.get(id as u32).clone_into(&mut monomial);
                let divides = |at: usize| packing.divides(store.lead(divisors[at]), &monomial);
                let power = |variable| packing.exponent(&monomial, variable).into();
                if let Some(at) = sieve.find(power, &mut ranges, divides) {
                    self.reducers[id] = Some(self.row(divisors[at], &monomial)?);
                }
            }
            id += 1;
        }
        let (mut ids, mut free): (Vec<u32>, Vec<u32>) =
            (0..id as u32).partition(|&id| self.reducers[id as usize].is_some());
        parallel::map([&mut ids, &mut free], |part| {
            packing.sort(part, &|id| self.table.get(id));
            Ok(())
        })?;
        let mut columns = vec![0; id];
        ids.iter().chain(&free).zip(0..).for_each(|(&id, column)| columns[id as usize] = column);
        parallel::map(self.lists.chunks_mut(64), |share| {
            for list in share {
                list.iter_mut().for_each(|entry| *entry = columns[*entry as usize]);
            }
            monitor.check()
        })?;
        for lead in self.targets.iter_mut().flat_map(|target| &mut target.lead) {
            *lead = columns[*lead as usize];
        }
        Ok(Matrix {
            pivots: ids.iter().filter_map(|&id| self.reducers[id as usize]).collect(),
            free: free.iter().flat_map(|&id| self.table.get(id)).copied().collect(),
            lists: self.lists,
            targets: self.targets,
            columns: id,
        })
    }
}
