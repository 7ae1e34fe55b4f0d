//! How the workbench shows a numerical semigroup.

use super::report::{Asked, SemigroupReport, joined};
use super::{Invariants, Semigroup, sigma};
use crate::algebra::{Exponent, Order, Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::document::{Document, document_of};
use crate::problem::Guide;
use crate::topics::Method;

pub(super) struct SemigroupGuide {
    semigroup: Semigroup,
    /// For each variable as the user has ranked them: 0 for x, and i for yi.
    places: Vec<usize>,
    /// Whether any x outweighs all the y, so that a normal form has x only when it must.
    eliminates_x: bool,
}

impl SemigroupGuide {
    pub(super) fn new(semigroup: &Semigroup, ring: &Ring) -> Self {
        let places: Vec<usize> = ring
            .names()
            .iter()
            .map(|name| name.trim_start_matches('y').parse().unwrap_or(0))
            .collect();
        let eliminates_x = ring.order_rows().first().is_some_and(|row| {
            row.iter().zip(&places).all(|(&weight, &place)| (weight > 0) == (place == 0))
        });
        Self { semigroup: semigroup.clone(), places, eliminates_x }
    }
}

impl Guide for SemigroupGuide {
    fn summary(&self) -> String {
        format!("the numerical semigroup ⟨{}⟩", joined(self.semigroup.generators()))
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let extremes = self.semigroup.generators().iter().all(|&generator| generator <= 1_000_000);
        let found = Invariants::of(&self.semigroup, Method::Auto, monitor)?;
        document_of(&SemigroupReport::new(
            self.semigroup.clone(),
            found,
            Asked { extremes, ..Asked::default() },
            monitor,
        )?)
    }

    fn cell(&self, exponents: &[Exponent]) -> Option<String> {
        let value = |place: usize| {
            place.checked_sub(1).map_or(1, |place| self.semigroup.generators()[place])
        };
        Some(
            exponents
                .iter()
                .zip(&self.places)
                .map(|(&count, &place)| u128::from(count) * u128::from(value(place)))
                .sum::<u128>()
                .to_string(),
        )
    }

    fn axes(&self) -> Vec<String> {
        ["y1", "y2", "x"].map(String::from).into()
    }

    fn verdict_heading(&self) -> Option<&'static str> {
        Some("N is")
    }

    fn verdict(
        &self,
        query: &Polynomial,
        remainder: &Polynomial,
        complete: bool,
    ) -> Option<String> {
        let has_x = remainder
            .leading_monomial()
            .iter()
            .zip(&self.places)
            .any(|(&count, &place)| place == 0 && count > 0);
        (query.len() == 1).then(|| match (has_x, complete && self.eliminates_x) {
            (false, _) => "in S".into(),
            (true, true) => "a gap".into(),
            (true, false) => "?".into(),
        })
    }

    fn orders(&self) -> Vec<(String, String, Order)> {
        let generators = self.semigroup.generators();
        let order = |chosen: usize| {
            let rows = sigma(generators, chosen)
                .into_iter()
                .map(|row| self.places.iter().map(|&place| row[place]).collect());
            let purpose = format!(
                "the slice x = y{} = 0 is the Apéry set of {}",
                chosen + 1,
                generators[chosen]
            );
            (format!("σ{}", chosen + 1), purpose, Order::Matrix(rows.collect()))
        };
        (0..generators.len()).filter(|_| generators.len() <= 64).map(order).collect()
    }
}
