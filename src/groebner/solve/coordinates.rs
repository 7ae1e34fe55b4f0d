//! The coordinates of the real solutions: exact when rational, and else correctly rounded.

use std::fmt;
use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::proof::Proof;
use super::representation::Representation;
use super::values::rational_candidates;
use crate::algebra::univariate::{Interval, IrrationalRoot, Powers, Univariate};
use crate::control::{Assured, Halt, Monitor, Progress, parallel};
use crate::number::{Rational, integer};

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

/// A rational that a coordinate may equal, with the factor at whose roots it does.
struct Candidate {
    value: Rational,
    factor: OnceLock<Univariate>,
}

/// The value of a fraction at a root, if these bounds on its two parts settle it. If it is rational, it
/// is among the candidates.
fn coordinate(
    root: &IrrationalRoot,
    [numerator, denominator]: [&Univariate; 2],
    [top, bottom]: [&Interval; 2],
    candidates: &[Candidate],
    digits: u32,
    monitor: &Monitor,
) -> Result<Option<Coordinate>, Halt> {
    // The places that are in doubt for both parts only lengthen the divisions.
    let doubt = [top, bottom].map(|it| (&it.high - &it.low).bits().saturating_sub(8));
    let dropped = doubt[0].min(doubt[1]).min(top.scale);
    let (top, bottom) = (top.coarser(dropped), bottom.coarser(dropped));
    if !bottom.excludes_zero() {
        return Ok(None);
    }
    // The denominator keeps its sign, so the fraction lies between the quotients of the ends.
    let ends = [&top.low, &top.high].into_iter().flat_map(|top| {
        [&bottom.low, &bottom.high].map(|b| BigRational::new_raw(top * b.signum(), b.abs()))
    });
    let ends: Vec<_> = ends.collect();
    let mut within = candidates.iter().filter(|candidate| {
        let side = |end: &BigRational| {
            candidate.value.with_parts(|a, b| (a * end.denom()).cmp(&(b * end.numer())))
        };
        ends.iter().map(side).any(|side| side.is_le())
            && ends.iter().map(side).any(|side| side.is_ge())
    });
    if let Some(Candidate { value, factor }) = within.next() {
        if within.next().is_some() {
            return Ok(None);
        }
        if factor.get().is_none() {
            let gap = value.with_parts(|a, b| numerator.scaled(b).plus(&denominator.scaled(&-a)));
            let common = root.polynomial().gcd(&gap, monitor)?;
            factor.get_or_init(|| common);
        }
        if root.is_root_of(factor.get().assured("it was just set"), monitor)? {
            return Ok(Some(Coordinate::Rational(value.clone())));
        }
    }
    // An irrational number is never a tie, so the ends come to agree.
    let unit = BigInt::from(10).pow(digits);
    let round = |end: &BigRational| {
        let halves = end.numer().abs() * &unit * 2u8 / end.denom();
        (end.numer().is_negative(), (halves + 1u8) >> 1u8)
    };
    let rounded = round(&ends[0]);
    let is_settled = ends[1..].iter().all(|end| round(end) == rounded);
    Ok(is_settled.then_some(Coordinate::Rounded {
        is_negative: rounded.0,
        units: rounded.1,
        digits,
    }))
}

/// Narrows a root until each coordinate is settled.
fn point(
    mut root: IrrationalRoot,
    Representation { numerators, denominator, .. }: &Representation,
    candidates: &[Vec<Candidate>],
    digits: u32,
    monitor: &Monitor,
) -> Result<Vec<Coordinate>, Halt> {
    let mut point = Vec::new();
    let mut bits = 32 + 4 * u64::from(digits);
    while point.len() < numerators.len() {
        root.refine(bits, monitor)?;
        bits *= 2;
        let powers = Powers::new(root.interval(), numerators.iter().chain([denominator]), monitor)?;
        let bottom = powers.bounds(denominator, monitor)?;
        for (numerator, among) in numerators.iter().zip(candidates).skip(point.len()) {
            let bounds = [&powers.bounds(numerator, monitor)?, &bottom];
            match coordinate(&root, [numerator, denominator], bounds, among, digits, monitor)? {
                Some(settled) => point.push(settled),
                None => break,
            }
        }
    }
    Ok(point)
}

/// In no particular order.
pub(super) fn real_solutions(
    representation: &Representation,
    proof: Option<&mut Proof<'_>>,
    digits: u32,
    monitor: &Monitor,
) -> Result<Vec<Vec<Coordinate>>, Halt> {
    let Representation { polynomial, numerators, denominator, .. } = representation;
    let roots = polynomial.real_roots(monitor)?;
    let mut solutions: Vec<Vec<Coordinate>> = parallel::map(&roots.rational, |root| {
        let scale = denominator.at(root).reciprocal().assured("the roots are simple");
        let value = |top: &Univariate| {
            monitor.check().map(|()| Coordinate::Rational(&top.at(root) * &scale))
        };
        numerators.iter().map(value).collect()
    })?;
    if roots.irrational.is_empty() {
        return Ok(solutions);
    }
    let candidate = |value| Candidate { value, factor: OnceLock::new() };
    let candidates = rational_candidates(representation, proof, monitor)?.into_iter();
    let candidates: Vec<Vec<_>> =
        candidates.map(|list| list.into_iter().map(candidate).collect()).collect();
    let total = Some(roots.irrational.len() as u64);
    solutions.extend(parallel::map(roots.irrational.into_iter().zip(0..), |(root, done)| {
        monitor.report(Progress::Stage { name: "real solutions narrowed", done, total });
        point(root, representation, &candidates, digits, monitor)
    })?);
    Ok(solutions)
}
