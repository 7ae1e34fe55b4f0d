//! Writes a semi-magic square as a sum of permutation matrices, as the proof of Birkhoff's theorem does.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::control::{Halt, Monitor};

/// A line whose sum is not the first row's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unbalanced {
    pub(crate) is_row: bool,
    pub(crate) place: usize,
    pub(crate) sum: BigUint,
    pub(crate) expected: BigUint,
}

/// Each part is a multiplicity, and the column of the 1 in each row.
pub(crate) type Parts = Vec<(BigUint, Vec<usize>)>;

/// The rows are as many as they are long.
pub(crate) fn decompose(
    square: &[Vec<BigUint>],
    monitor: &Monitor,
) -> Result<Result<Parts, Unbalanced>, Halt> {
    let n = square.len();
    let expected = square.iter().take(1).flatten().sum::<BigUint>();
    for is_row in [true, false] {
        for (place, row) in square.iter().enumerate() {
            let column = square.iter().map(|other| &other[place]);
            let sum: BigUint = if is_row { row.iter().sum() } else { column.sum() };
            if sum != expected {
                return Ok(Err(Unbalanced { is_row, place, sum, expected }));
            }
        }
    }
    // While anything is left, Hall's theorem gives a permutation within its nonzero entries.
    let mut rest = square.to_vec();
    let mut parts = Vec::new();
    let mut row_of = vec![None; n];
    while (0..n).all(|row| {
        row_of.contains(&Some(row)) || augment(&rest, row, &mut row_of, &mut vec![false; n])
    }) {
        monitor.check()?;
        let mut columns = vec![0; n];
        row_of.iter().flatten().enumerate().for_each(|(column, &row)| columns[row] = column);
        let Some(times) = (0..n).map(|row| rest[row][columns[row]].clone()).min() else { break };
        for (row, &column) in columns.iter().enumerate() {
            rest[row][column] -= &times;
            row_of[column].take_if(|_| rest[row][column].is_zero());
        }
        parts.push((times, columns));
    }
    Ok(Ok(parts))
}

/// Finds a column for a row, moving other rows on if need be.
fn augment(
    square: &[Vec<BigUint>],
    row: usize,
    row_of: &mut [Option<usize>],
    tried: &mut [bool],
) -> bool {
    (0..square.len()).any(|column| {
        let is_free = !square[row][column].is_zero()
            && !std::mem::replace(&mut tried[column], true)
            && row_of[column].is_none_or(|other| augment(square, other, row_of, tried));
        if is_free {
            row_of[column] = Some(row);
        }
        is_free
    })
}
