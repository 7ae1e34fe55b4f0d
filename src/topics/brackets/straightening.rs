//! The straightening algorithm: van der Waerden syzygies rewrite any tableau in standard ones.

use super::{Bracket, Brackets, Tableau};
use crate::control::{Halt, Monitor, Progress};
use crate::number::Rational;

const MAX_SYZYGIES: usize = 100_000;

/// The entry of this row and column is larger than the one below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Violation {
    pub(crate) row: usize,
    pub(crate) column: usize,
}

/// One use of a syzygy.
pub(crate) struct Rewrite<'a> {
    pub(crate) coefficient: &'a Rational,
    pub(crate) tableau: &'a Tableau,
    pub(crate) violation: Violation,
    /// What the two rows at the violation equal.
    pub(crate) replacement: &'a Brackets,
}

fn violation(tableau: &[Bracket]) -> Option<Violation> {
    tableau.windows(2).enumerate().find_map(|(row, pair)| {
        let column = pair[0].iter().zip(&pair[1]).position(|(above, below)| above > below)?;
        Some(Violation { row, column })
    })
}

/// The lower row up to the violation and the upper row from it on are d + 1 rising points. They are
/// dependent, so the signed sum over all ways to share them out between the two rows is zero.
fn replacement(upper: &[u16], lower: &[u16], column: usize) -> Brackets {
    let moved = [&lower[..=column], &upper[column..]].concat();
    let mut sum = Brackets::default();
    // The least way to choose the lower row's points is the product itself.
    let ways = (0u32..1 << moved.len()).filter(|way| way.count_ones() as usize == column + 1);
    for chosen in ways.skip(1) {
        let (down, up): (Vec<usize>, Vec<usize>) =
            (0..moved.len()).partition(|at| chosen >> at & 1 == 1);
        let swaps: usize = down.iter().enumerate().map(|(rank, at)| at - rank).sum();
        let points = |places: &[usize]| places.iter().map(|&at| moved[at]).collect::<Vec<_>>();
        let rows = vec![
            [&upper[..column], &points(&up)].concat(),
            [&points(&down), &lower[column + 1..]].concat(),
        ];
        sum.add(&Rational::integer(if swaps.is_multiple_of(2) { -1 } else { 1 }), rows);
    }
    sum
}

impl Brackets {
    /// In standard tableaux. A syzygy leaves only smaller tableaux, so the largest is taken first and
    /// none is met twice. `visit` sees each rewrite, and ends the work by returning `false`.
    pub(crate) fn straightened(
        &self,
        monitor: &Monitor,
        mut visit: impl FnMut(Rewrite<'_>) -> bool,
    ) -> Result<Option<Self>, Halt> {
        let mut waiting = self.clone();
        let mut standard = Self::default();
        while let Some((tableau, coefficient)) = waiting.0.pop_last() {
            monitor.check()?;
            let Some(violation @ Violation { row, column }) = violation(&tableau) else {
                standard.0.insert(tableau, coefficient);
                let done = standard.0.len() as u64;
                monitor.report(Progress::Stage { name: "standard tableaux", done, total: None });
                continue;
            };
            let replacement = &replacement(&tableau[row], &tableau[row + 1], column);
            for (pair, factor) in &replacement.0 {
                let smaller = [&tableau[..row], pair, &tableau[row + 2..]].concat();
                waiting.add(&(&coefficient * factor), smaller);
            }
            let rewrite =
                Rewrite { coefficient: &coefficient, tableau: &tableau, violation, replacement };
            if !visit(rewrite) {
                return Ok(None);
            }
        }
        Ok(Some(standard))
    }
}

/// One straightening syzygy for each product of two brackets that is not standard.
pub(crate) fn syzygies(
    points: u16,
    dimension: usize,
    monitor: &Monitor,
) -> Result<Vec<Brackets>, Halt> {
    let too_many = || {
        Halt::Limit(format!(
            "there are more than the limit of {MAX_SYZYGIES} syzygies; use fewer points"
        ))
    };
    let mut brackets: Vec<Bracket> = vec![Vec::new()];
    for left in (0..dimension as u16).rev() {
        let extended = brackets.iter().flat_map(|start| {
            (start.last().map_or(1, |last| last + 1)..=points.saturating_sub(left))
                .map(move |next| [&start[..], &[next]].concat())
        });
        brackets = Some(extended.take(MAX_SYZYGIES + 1).collect::<Vec<_>>())
            .filter(|all| all.len() <= MAX_SYZYGIES)
            .ok_or_else(too_many)?;
    }
    let mut found = Vec::new();
    for (place, lower) in brackets.iter().enumerate() {
        for pair in brackets[..place].iter().map(|upper| vec![upper.clone(), lower.clone()]) {
            monitor.check()?;
            let Some(Violation { column, .. }) = violation(&pair) else { continue };
            let mut syzygy = replacement(&pair[0], &pair[1], column);
            syzygy.add(&Rational::integer(-1), pair);
            found.push(syzygy);
        }
        if found.len() > MAX_SYZYGIES {
            return Err(too_many());
        }
    }
    Ok(found)
}
