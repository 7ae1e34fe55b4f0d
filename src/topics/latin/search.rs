//! The direct route: a search over the orbits, which counts boards that are alike only once.

use num_bigint::BigUint;

use super::board::{Board, Memo};
use super::orbits::{Symbols, members};
use super::{Effort, Square};
use crate::control::Halt;

/// An orbit with at most one candidate, if there is one. Otherwise the first, since a fixed order
/// makes boards recur; or with `tightest`, the one with fewest candidates.
fn next(board: &Board<'_>, tightest: bool) -> Option<(usize, Symbols)> {
    let mut best: Option<(usize, Symbols)> = None;
    for orbit in board.open() {
        let candidates = board.candidates(orbit);
        if candidates.count_ones() <= 1 {
            return Some((orbit, candidates));
        }
        if best.is_none_or(|(_, held)| tightest && candidates.count_ones() < held.count_ones()) {
            best = Some((orbit, candidates));
        }
    }
    best
}

pub(super) fn count(
    board: &mut Board<'_>,
    memo: &mut Memo,
    effort: &mut Effort<'_>,
) -> Result<BigUint, Halt> {
    effort.step(1)?;
    let is_puzzle = 3 * board.latin.partial.len() > board.latin.order().pow(2);
    let Some((orbit, candidates)) = next(board, is_puzzle) else { return Ok(1u8.into()) };
    let key = (candidates.count_ones() > 1).then(|| board.key());
    if let Some(known) = key.as_ref().and_then(|key| memo.get(key)) {
        return Ok(known);
    }
    let mut total = BigUint::ZERO;
    for symbol in members(candidates) {
        board.toggle(orbit, symbol);
        total += count(board, memo, effort)?;
        board.toggle(orbit, symbol);
    }
    if let Some(key) = key {
        memo.keep(key, &total);
    }
    Ok(total)
}

/// Adds completions until `found` has `most`.
pub(super) fn list(
    board: &mut Board<'_>,
    most: usize,
    found: &mut Vec<Square>,
    effort: &mut Effort<'_>,
) -> Result<(), Halt> {
    effort.step(1)?;
    let Some((orbit, candidates)) = next(board, true) else {
        found.push(board.square());
        return Ok(());
    };
    for symbol in members(candidates) {
        if found.len() < most {
            board.toggle(orbit, symbol);
            list(board, most, found, effort)?;
            board.toggle(orbit, symbol);
        }
    }
    Ok(())
}
