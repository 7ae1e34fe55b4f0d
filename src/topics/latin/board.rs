//! A partial square that has the autotopism, filled and emptied an orbit at a time.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::orbits::{Orbits, Symbols};
use super::{Entry, Latin, Square};
use crate::control::Assured;
use crate::sorting::Arrange;

pub(super) struct Board<'a> {
    pub(super) latin: &'a Latin,
    pub(super) orbits: &'a Orbits,
    /// Shortest first.
    symbol_cycles: Vec<Vec<usize>>,
    in_row: Vec<Symbols>,
    in_column: Vec<Symbols>,
    /// For each symbol, a bit for each row that has it, and above those one for each column.
    lines: Vec<u64>,
    /// A bit for each orbit.
    filled: Vec<u64>,
    cells: Square,
}

/// The symbol of an orbit's first cell, when the entry is in a later one.
pub(super) fn pulled_back(latin: &Latin, orbits: &Orbits, entry: &Entry) -> (usize, usize) {
    let (orbit, steps) = orbits.of_cell[entry.row * latin.order() + entry.column];
    let back = latin.symbols.inverse();
    (orbit, (0..steps).fold(entry.symbol, |symbol, _| back.image(symbol)))
}

impl<'a> Board<'a> {
    /// With the partial square and its images filled in; `None` if those clash.
    pub(super) fn new(latin: &'a Latin, orbits: &'a Orbits) -> Option<Self> {
        let order = latin.order();
        let mut symbol_cycles = latin.symbols.cycles();
        symbol_cycles.arrange_by_key(Vec::len);
        let mut board = Self {
            latin,
            orbits,
            symbol_cycles,
            in_row: vec![0; order],
            in_column: vec![0; order],
            lines: vec![0; order],
            filled: vec![0; orbits.all.len().div_ceil(64)],
            cells: vec![0; order * order],
        };
        for entry in &latin.partial {
            let (orbit, symbol) = pulled_back(latin, orbits, entry);
            if board.is_open(orbit) && board.candidates(orbit) >> symbol & 1 == 1 {
                board.toggle(orbit, symbol);
            }
            if board.symbol(entry.row, entry.column) != Some(entry.symbol) {
                return None;
            }
        }
        Some(board)
    }

    fn is_open(&self, orbit: usize) -> bool {
        self.filled[orbit / 64] >> (orbit % 64) & 1 == 0
    }

    pub(super) fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.orbits.all.len()).filter(|&orbit| self.is_open(orbit))
    }

    pub(super) fn symbol(&self, row: usize, column: usize) -> Option<usize> {
        let cell = row * self.latin.order() + column;
        (!self.is_open(self.orbits.of_cell[cell].0)).then(|| self.cells[cell].into())
    }

    /// The board has the autotopism, so what fits an orbit's first cell fits the rest.
    pub(super) fn candidates(&self, orbit: usize) -> Symbols {
        let orbit = &self.orbits.all[orbit];
        let (row, column) = orbit.cells[0];
        orbit.allowed & !self.in_row[row] & !self.in_column[column]
    }

    /// Fills an open orbit from a candidate. The same call again empties it.
    pub(super) fn toggle(&mut self, orbit: usize, mut symbol: usize) {
        self.filled[orbit / 64] ^= 1 << (orbit % 64);
        for &(row, column) in &self.orbits.all[orbit].cells {
            self.in_row[row] ^= 1 << symbol;
            self.in_column[column] ^= 1 << symbol;
            self.lines[symbol] ^= 1 << row | 1 << (32 + column);
            self.cells[row * self.latin.order() + column] = symbol as u8;
            symbol = self.latin.symbols.image(symbol);
        }
    }

    /// Of a full board.
    pub(super) fn square(&self) -> Square {
        self.cells.clone()
    }

    /// Boards with one key have equally many completions. It records the open orbits and the lines
    /// that each symbol is in, up to renamings of symbols that commute with their permutation.
    pub(super) fn key(&self) -> Box<[u64]> {
        let mut key = Vec::with_capacity(self.symbol_cycles.len() + self.filled.len());
        for alike in self.symbol_cycles.chunk_by(|a, b| a.len() == b.len()) {
            let start = key.len();
            let least = |cycle: &Vec<usize>| cycle.iter().map(|&it| self.lines[it]).min();
            key.extend(alike.iter().map(|cycle| least(cycle).assured("a cycle has a symbol")));
            key[start..].sort_unstable();
        }
        key.extend(&self.filled);
        key.into()
    }
}

/// The completions of boards met before, by key. It forgets rather than outgrow memory.
#[derive(Default)]
pub(super) struct Memo(HashMap<Box<[u64]>, BigUint>);

impl Memo {
    const MOST_WORDS: usize = 60_000_000;

    pub(super) fn get(&self, key: &[u64]) -> Option<BigUint> {
        self.0.get(key).cloned()
    }

    pub(super) fn keep(&mut self, key: Box<[u64]>, count: &BigUint) {
        if self.0.len() * (key.len() + 10) > Self::MOST_WORDS {
            self.0.clear();
        }
        self.0.insert(key, count.clone());
    }
}
