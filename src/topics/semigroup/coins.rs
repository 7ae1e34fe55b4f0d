//! What can be asked of any coins, even with a common factor: the ways to pay, counted or listed.

use std::io;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::classes::{Classes, MOST_CLASSES};
use super::factorisations::factorisations;
use super::report::{Lists, listed, sum};
use super::{Semigroup, denumerant, simplex_points};
use crate::control::{Assured, Halt, Monitor};
use crate::document::json::{Object, Shown};
use crate::document::{Document, Report, Rich, Sink, math, rich};
use crate::problem::wording::joined;
use crate::report::explain::count;
use crate::topics::Method;

/// Positive integers: the generators of a semigroup, times a factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Coins {
    pub(super) semigroup: Semigroup,
    pub(super) factor: u64,
}

/// The amounts that are asked about.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Amounts {
    pub(super) denumerant: Option<BigUint>,
    pub(super) points: Option<BigUint>,
    pub(super) factorisations: Option<u64>,
}

pub(super) struct Factorised {
    pub(super) number: u64,
    pub(super) ways: Vec<Vec<u64>>,
    /// The sums that leave another sum when taken from the number.
    divisors: Option<Vec<u64>>,
    divisor_count: Option<u64>,
}

pub(super) struct Payments {
    coins: Vec<u64>,
    /// An amount, and the ways to pay it.
    denumerant: Option<[BigUint; 2]>,
    /// A bound and the points under it, with whether the closed formula gave them.
    points: Option<([BigUint; 2], bool)>,
    pub(super) factorised: Option<Factorised>,
}

impl Coins {
    /// There is at least one.
    pub(super) fn new(values: &[u64]) -> Self {
        let factor = values.iter().fold(0, |factor: u64, value| factor.gcd(value));
        let semigroup = Semigroup::new(values.iter().map(|value| value / factor).collect());
        Self { semigroup: semigroup.ok().assured("the factor is taken out"), factor }
    }

    pub(super) fn values(&self) -> Vec<u64> {
        self.semigroup.generators().iter().map(|generator| generator * self.factor).collect()
    }

    fn factorised(&self, number: u64, lists: Lists, monitor: &Monitor) -> Result<Factorised, Halt> {
        let classes = Classes::of(&self.semigroup, Method::Auto, monitor)?;
        let reduced = number / self.factor;
        if !number.is_multiple_of(self.factor) || !classes.contains(reduced) {
            return Ok(Factorised {
                number,
                ways: Vec::new(),
                divisors: Some(Vec::new()),
                divisor_count: Some(0),
            });
        }
        let ways = factorisations(self.semigroup.generators(), reduced, monitor)?;
        let mut factorised = Factorised { number, ways, divisors: None, divisor_count: None };
        if classes.modulus() > MOST_CLASSES {
            return Ok(factorised);
        }
        let mut divisors = Vec::new();
        let mut total = 0;
        for class in 0..classes.modulus() {
            monitor.check()?;
            let Some((range, length)) = classes.divisors(reduced, class) else { continue };
            total += length;
            if lists.allows(total)? {
                divisors.extend(range.map(|divisor| divisor * self.factor));
            }
        }
        divisors.sort_unstable();
        factorised.divisors = lists.allows(total)?.then_some(divisors);
        factorised.divisor_count = Some(total);
        Ok(factorised)
    }

    pub(super) fn payments(
        &self,
        amounts: &Amounts,
        lists: Lists,
        monitor: &Monitor,
    ) -> Result<Payments, Halt> {
        let parts = self.semigroup.generators();
        let ways = |number: &BigUint| {
            let (reduced, rest) = number.div_rem(&self.factor.into());
            let ways =
                if rest.is_zero() { denumerant(parts, &reduced, monitor)? } else { BigUint::ZERO };
            Ok::<_, Halt>([number.clone(), ways])
        };
        let points = |bound: &BigUint| {
            let reduced = bound / self.factor;
            Ok::<_, Halt>(match simplex_points(parts, &reduced, monitor)? {
                Some(count) => ([bound.clone(), count], true),
                None => (
                    [bound.clone(), denumerant(&[parts, &[1]].concat(), &reduced, monitor)?],
                    false,
                ),
            })
        };
        Ok(Payments {
            coins: self.values(),
            denumerant: amounts.denumerant.as_ref().map(ways).transpose()?,
            points: amounts.points.as_ref().map(points).transpose()?,
            factorised: amounts
                .factorisations
                .map(|it| self.factorised(it, lists, monitor))
                .transpose()?,
        })
    }
}

impl Factorised {
    pub(super) fn divisors(&self) -> Document {
        let divisors = match self.divisor_count {
            Some(total) => listed(&self.divisors, total),
            None => {
                format!("not found, since the multiplicity is past the limit of {MOST_CLASSES}")
            }
        };
        Document::default().list([(format!("divisors of {}", self.number).into(), divisors.into())])
    }

    /// The first so many factorisations.
    pub(super) fn list(&self, coins: &[u64], most: usize) -> Document {
        let row =
            |counts: &Vec<u64>| (math(format!("{} =", self.number)), math(sum(counts, coins)));
        let list = Document::default().list(self.ways.iter().take(most).map(row));
        match self.ways.len().saturating_sub(most) {
            0 => list,
            more => list.paragraph(format!("… and {more} more.")),
        }
    }

    pub(super) fn title(&self) -> Rich {
        format!("{} has {}", self.number, count(self.ways.len(), "factorisation")).into()
    }
}

impl Payments {
    pub(super) fn counts(&self) -> Document {
        let mut document = Document::default();
        if let Some([number, ways]) = &self.denumerant {
            let parts = joined(&self.coins, ", ");
            document =
                document.paragraph(format!("The ways to write {number} with {parts}: {ways}."));
        }
        if let Some(([bound, count], by_formula)) = &self.points {
            let terms = self.coins.iter().zip(1..).map(|(it, number)| format!("{it}·y{number}"));
            let form = joined(terms, " + ");
            let route = if *by_formula {
                "the closed formula of Márquez Campos, Theorems 3.3 and 3.4"
            } else {
                "recurrence, since the closed formula would be too long"
            };
            document = document.paragraph(rich![
                "Lattice points with ",
                math(format!("y ≥ 0, {form} ≤ {bound}")),
                format!(": {count}, by {route}.")
            ]);
        }
        document
    }

    pub(super) fn document(&self) -> Document {
        let Some(factorised) = &self.factorised else { return self.counts() };
        let list = factorised.list(&self.coins, usize::MAX);
        self.counts().paragraph(factorised.title().and(".")).then(list).then(factorised.divisors())
    }
}

impl Report for Payments {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        sink(self.document())
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("generators", &self.coins)?;
        object.optional("denumerant", self.denumerant.as_ref().map(|[_, ways]| Shown(ways)))?;
        object.optional("points", self.points.as_ref().map(|([_, count], _)| Shown(count)))?;
        let Some(factorised) = &self.factorised else { return Ok(()) };
        object.stream("factorisations", factorised.ways.iter().map(Ok))?;
        object.optional("divisor_count", factorised.divisor_count)?;
        object.optional("divisors", factorised.divisors.as_ref())
    }
}
