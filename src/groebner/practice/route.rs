//! Whether cancellations lead from one polynomial to another, for answers that leap over steps.
//!
//! A remainder depends on the route until the list is a Gröbner basis. The book's route is tried
//! first, and then every other, up to a bound.

use std::collections::HashSet;

use super::mistake::{TRIED_TERMS, best_guess, usual_slips};
use super::{Mistake, Practice, Slip, cancel, proportional};
use crate::algebra::{Polynomial, monomial};
use crate::control::{Assured, Halt, Monitor};

/// Far more than is done by hand. Saved answers were checked within these, so they may only grow.
const ROUTE_STEPS: usize = 500;
const SEARCH_STEPS: usize = 20_000;
const BYTES: usize = 16 << 20;

impl Practice {
    /// The polynomials of the book's division, from `start` to the remainder or to the bound.
    pub(crate) fn route(
        &self,
        start: &Polynomial,
        monitor: &Monitor,
    ) -> Result<Vec<Polynomial>, Halt> {
        let mut route = vec![start.clone()];
        let mut latest = start.clone();
        let mut bytes = 0;
        while let Some((place, by)) = self.reducible(&latest)
            && route.len() < ROUTE_STEPS
            && bytes < BYTES
        {
            monitor.check()?;
            latest = cancel(&latest, place, &self.elements[by.index()].polynomial)?.after;
            bytes += latest.bytes();
            route.push(latest.clone());
        }
        Ok(route)
    }

    pub(super) fn route_end(
        &self,
        start: &Polynomial,
        monitor: &Monitor,
    ) -> Result<Polynomial, Halt> {
        Ok(self.route(start, monitor)?.pop().assured("a route holds its start"))
    }
}

enum Search {
    Found(Polynomial),
    Nowhere,
    GivenUp,
}

fn search(
    practice: &Practice,
    start: &Polynomial,
    given: &Polynomial,
    monitor: &Monitor,
) -> Result<Search, Halt> {
    let mut open = vec![start.clone()];
    let mut seen = HashSet::new();
    let mut bytes = 0;
    while let Some(current) = open.pop() {
        if proportional(&current, given) {
            return Ok(Search::Found(current));
        }
        // The terms above the first reducible one never change again.
        let Some((fixed, _)) = practice.reducible(&current) else { continue };
        if given.len() < fixed || !proportional(&current.slice(0..fixed), &given.slice(0..fixed)) {
            continue;
        }
        // The largest term is pushed last, and so tried first, as by hand.
        for place in (fixed..current.len()).rev() {
            for divisor in practice.elements.iter().map(|element| &element.polynomial) {
                monitor.check()?;
                if !monomial::divides(divisor.leading_monomial(), current.term_at(place).monomial) {
                    continue;
                }
                let after = cancel(&current, place, divisor)?.after;
                if seen.len() >= SEARCH_STEPS || bytes >= BYTES {
                    return Ok(Search::GivenUp);
                }
                if seen.insert(after.to_string()) {
                    bytes += after.bytes();
                    open.push(after);
                }
            }
        }
    }
    Ok(Search::Nowhere)
}

/// The polynomial of the division that `given` is a multiple of, or what went wrong. `slip` is what
/// would be wrong with it as the very next polynomial.
pub(super) fn judge(
    practice: &Practice,
    start: &Polynomial,
    given: &Polynomial,
    slip: Slip,
    is_claim: bool,
    monitor: &Monitor,
) -> Result<Result<Polynomial, Mistake>, Halt> {
    let route = practice.route(start, monitor)?;
    if let Some(exact) = route.iter().find(|stop| proportional(stop, given)) {
        return Ok(Ok(exact.clone()));
    }
    let remainder = route.last().assured("a route holds its start");
    let is_whole = practice.reducible(remainder).is_none();
    let is_settled = match search(practice, start, given, monitor)? {
        Search::Found(exact) if !practice.is_textbook() => return Ok(Ok(exact)),
        Search::Found(_) if is_whole => return Ok(Err(Mistake::OtherRoute)),
        Search::Nowhere => true,
        Search::Found(_) | Search::GivenUp => is_whole && practice.is_textbook(),
    };
    Ok(Err(match slip {
        Slip::Unknown if !is_settled => {
            return Err(Halt::Limit(
                "too many divisions lead on from here to check that; give a step in between".into(),
            ));
        }
        Slip::Unknown | Slip::OneTerm { .. } if given.is_zero() => Mistake::NotZero,
        Slip::Unknown if practice.reducible(given).is_some() => match is_claim {
            true => Mistake::Unreachable,
            false => Mistake::Arithmetic(Slip::Unknown),
        },
        Slip::Unknown => match in_remainder(practice, &route, given, monitor)? {
            Slip::Unknown => Mistake::Arithmetic(Slip::Unknown),
            slip => Mistake::OnTheWay(slip),
        },
        slip => Mistake::Arithmetic(slip),
    }))
}

/// Makes each usual slip at each early step, and divides on rightly from there.
fn in_remainder(
    practice: &Practice,
    route: &[Polynomial],
    given: &Polynomial,
    monitor: &Monitor,
) -> Result<Slip, Halt> {
    let mut guesses = Vec::new();
    for current in route.iter().take(TRIED_TERMS) {
        let Some((place, by)) = practice.reducible(current) else { break };
        let divisor = &practice.elements[by.index()].polynomial;
        for (wrong, slip) in usual_slips(current, &cancel(current, place, divisor)?, divisor)? {
            guesses.push((practice.route_end(&wrong, monitor)?, slip));
        }
    }
    Ok(best_guess(given, guesses, &route[route.len() - 1..]))
}
