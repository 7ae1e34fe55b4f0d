//! The coordinates of the real solutions: exact when rational, and else correctly rounded.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::representation::Representation;
use crate::algebra::univariate::{IrrationalRoot, Univariate};
use crate::control::{Assured, Halt, Monitor, Progress, parallel};
use crate::number::{Rational, integer};
use crate::sorting::Arrange;

#[derive(Clone, Debug)]
pub(crate) enum Coordinate {
    Rational(Rational),
    /// An irrational number, whose size is nearest to `units / 10^digits`.
    Rounded {
        is_negative: bool,
        units: BigInt,
        digits: u32,
    },
}

impl Coordinate {
    /// As it is printed.
    pub(crate) fn value(&self) -> Rational {
        match self {
            Self::Rational(value) => value.clone(),
            Self::Rounded { is_negative, units, digits } => {
                let top = if *is_negative { -units } else { units.clone() };
                integer::fraction(top, BigInt::from(10).pow(*digits)).into()
            }
        }
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rational(value) => value.fmt(out),
            Self::Rounded { is_negative, units, digits } => {
                let (whole, part) = units.div_rem(&BigInt::from(10).pow(*digits));
                let sign = if *is_negative { "-" } else { "" };
                let width = *digits as usize;
                write!(out, "{sign}{whole}.{part:0width$}")
            }
        }
    }
}

/// The value of a fraction at a root. If it is rational, it is among the candidates.
fn coordinate(
    root: &mut IrrationalRoot,
    [numerator, denominator]: [&Univariate; 2],
    candidates: &[Rational],
    digits: u32,
    monitor: &Monitor,
) -> Result<Coordinate, Halt> {
    let unit = BigInt::from(10).pow(digits);
    let mut bits = 32 + 2 * u64::from(digits);
    let mut candidates = candidates.to_vec();
    loop {
        bits *= 2;
        root.refine(bits, monitor)?;
        let top = numerator.over(root.interval(), root.interval().scale, monitor)?;
        let bottom = denominator.over(root.interval(), root.interval().scale, monitor)?;
        if !bottom.excludes_zero() {
            continue;
        }
        // The denominator keeps its sign, so the fraction lies between the quotients of the ends.
        let ends = [&top.low, &top.high].into_iter().flat_map(|top| {
            [&bottom.low, &bottom.high].map(|b| BigRational::new_raw(top * b.signum(), b.abs()))
        });
        let ends: Vec<_> = ends.collect();
        candidates.retain(|candidate| {
            let side = |end: &BigRational| {
                candidate.with_parts(|a, b| (a * end.denom()).cmp(&(b * end.numer())))
            };
            ends.iter().map(side).any(|side| side.is_le())
                && ends.iter().map(side).any(|side| side.is_ge())
        });
        if candidates.len() > 1 {
            continue;
        }
        if let Some(candidate) = candidates.pop() {
            let gap =
                candidate.with_parts(|a, b| numerator.scaled(b).plus(&denominator.scaled(&-a)));
            if root.is_root_of(&gap, monitor)? {
                return Ok(Coordinate::Rational(candidate));
            }
        }
        // An irrational number is never a tie, so the ends come to agree.
        let round = |end: &BigRational| {
            let halves = end.numer().abs() * &unit * 2u8 / end.denom();
            (end.numer().is_negative(), (halves + 1u8) >> 1u8)
        };
        let rounded = round(&ends[0]);
        if ends[1..].iter().all(|end| round(end) == rounded) {
            return Ok(Coordinate::Rounded { is_negative: rounded.0, units: rounded.1, digits });
        }
    }
}

/// Sorted by their coordinates as printed.
pub(super) fn real_solutions(
    representation: &Representation,
    eliminants: &[Univariate],
    digits: u32,
    monitor: &Monitor,
) -> Result<Vec<Vec<Coordinate>>, Halt> {
    let Representation { polynomial, numerators, denominator } = representation;
    let roots = polynomial.real_roots(monitor)?;
    let done = roots.irrational.len() as u64;
    monitor.report(Progress::Stage { name: "real solutions to narrow", done, total: None });
    let candidates = parallel::map(eliminants, |eliminant| eliminant.rational_roots(monitor))?;
    let mut solutions: Vec<Vec<Coordinate>> = parallel::map(&roots.rational, |root| {
        monitor.check()?;
        let scale = denominator.at(root).reciprocal().assured("the roots are simple");
        Ok(numerators.iter().map(|top| Coordinate::Rational(&top.at(root) * &scale)).collect())
    })?;
    solutions.extend(parallel::map(roots.irrational, |mut root| {
        let each = numerators.iter().zip(&candidates);
        each.map(|(top, among)| coordinate(&mut root, [top, denominator], among, digits, monitor))
            .collect()
    })?);
    solutions.arrange_by_key(|point| point.iter().map(Coordinate::value).collect::<Vec<_>>());
    Ok(solutions)
}
