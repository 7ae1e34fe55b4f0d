//! Counts the squares of small line sums row by row. The shape of their cone settles the rest.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{LARGEST_IDEAL, Magic};
use crate::algebra::series::{Series, Sparse};
use crate::control::{Assured, Halt, Monitor, Progress};
use crate::linear::{Cone, Echelon, unit};
use crate::number::Rationals;

/// The series is a fraction over (1 − t^period)^dimension whose numerator has lower degree, where
/// the period is that of the cone's edges.
pub(super) fn series(magic: Magic, monitor: &Monitor) -> Result<Series, Halt> {
    let cells = magic.order.pow(2);
    let both_ways = magic.equations().into_iter().flat_map(|row| {
        [1, -1].map(|sign| row.iter().map(|entry| BigInt::from(sign * entry)).collect())
    });
    let normals: Vec<_> = both_ways.chain((0..cells).map(|cell| unit(cells, cell))).collect();
    let rays = Cone::from_inequalities(cells, &normals, monitor)?.rays;
    let sums = rays.iter().map(|ray| ray[..magic.order].iter().sum());
    let period = sums.fold(BigInt::from(1), |period, sum| period.lcm(&sum));
    let period = period.to_u32().assured("small orders have short periods");
    let mut span = Echelon::new(Rationals);
    let rows = rays.into_iter().map(|ray| ray.into_iter().map(Into::into).collect());
    let dimension: usize = rows.map(|row| usize::from(span.insert(row))).sum();
    let known = u64::from(period) * dimension as u64;
    let counts = (0..known).map(|sum| {
        monitor.report(Progress::Stage { name: "line sums", done: sum, total: Some(known) });
        let small = u8::try_from(sum).assured("small orders need small sums");
        Ok((sum, BigInt::from(count(magic, small, monitor)?).into()))
    });
    let start = Sparse::from_terms(counts.collect::<Result<Vec<_>, Halt>>()?);
    Ok(Series::from_coefficients(start, period, dimension))
}

/// What each column, and then each diagonal, still lacks.
type Lacking = [u8; LARGEST_IDEAL + 2];

pub(super) fn count(magic: Magic, sum: u8, monitor: &Monitor) -> Result<u64, Halt> {
    let n = magic.order;
    let mut start = Lacking::default();
    start[..if magic.diagonals { n + 2 } else { n }].fill(sum);
    let mut states = HashMap::from([(start, 1u64)]);
    let mut total = 0;
    for row in 0..n - 1 {
        for (lacking, ways) in std::mem::take(&mut states) {
            monitor.check()?;
            fill(magic, row, 0, sum, lacking, &mut |mut after| {
                // The last row is whatever the columns lack, and must be what the diagonals lack.
                if row + 2 == n {
                    if !magic.diagonals || [after[n], after[n + 1]] == [after[n - 1], after[0]] {
                        total += ways;
                    }
                    return;
                }
                if !magic.diagonals {
                    after[..n].sort_unstable();
                }
                *states.entry(after).or_default() += ways;
            });
        }
    }
    Ok(if n == 1 { 1 } else { total })
}

/// Tries every way to put `left` into a row from this column on.
fn fill(
    magic: Magic,
    row: usize,
    column: usize,
    left: u8,
    lacking: Lacking,
    visit: &mut impl FnMut(Lacking),
) {
    let n = magic.order;
    if column == n {
        return visit(lacking);
    }
    let lines = [
        Some(column),
        (magic.diagonals && row == column).then_some(n),
        (magic.diagonals && row + column == n - 1).then_some(n + 1),
    ];
    let most = lines.iter().flatten().fold(left, |most, &line| most.min(lacking[line]));
    let least = if column + 1 == n { left } else { 0 };
    for entry in least..=most {
        let mut after = lacking;
        lines.iter().flatten().for_each(|&line| after[line] -= entry);
        fill(magic, row, column + 1, left - entry, after, visit);
    }
}
