//! Colourings of a graph: Bayer's ideal, whose staircase counts them, and the chromatic polynomial.

mod chromatic;
#[cfg(feature = "program")]
pub(super) mod command;
mod guide;
mod reader;
mod report;
pub(super) mod subject;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use num_bigint::BigUint;

pub(crate) use chromatic::Chromatic;

use super::numbered;
use crate::algebra::{Field, Polynomial};
use crate::control::{Assured, Halt, Monitor};
use crate::groebner::ideal::Ideal;
use crate::groebner::{Engine, Solver, Staircase};
use crate::number::Prime;
use crate::problem::{Depth, Topic};

pub(crate) const MOST_VERTICES: usize = 1000;
/// In an ideal. The chromatic polynomial takes any number.
pub(crate) const MOST_COLORS: u32 = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Graph {
    /// At least one.
    pub(crate) vertices: Vec<String>,
    /// By place, the lesser first. A loop has the same vertex twice.
    pub(crate) edges: BTreeSet<(usize, usize)>,
}

/// A graph with the number of colours on offer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Colouring {
    pub(crate) graph: Graph,
    pub(crate) colors: u32,
}

/// A graph whose chromatic polynomial is asked at minus this many colours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Orientations(pub(crate) Colouring);

impl Graph {
    pub(crate) fn has_loop(&self) -> bool {
        self.edges.iter().any(|(a, b)| a == b)
    }

    /// Letters stand for themselves and 7 is `x7`. With longer names, all go by their places.
    pub(crate) fn variables(&self) -> Vec<String> {
        let variable = |name: &String| match name.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => Some(name.clone()),
            digits => digits.iter().all(u8::is_ascii_digit).then(|| format!("x{name}")),
        };
        let own: Option<_> = self.vertices.iter().map(variable).collect();
        own.unwrap_or_else(|| numbered("x", self.vertices.len()))
    }

    /// The least vertex of each connected component.
    fn roots(&self) -> BTreeSet<usize> {
        let mut labels: Vec<usize> = (0..self.vertices.len()).collect();
        for &(a, b) in &self.edges {
            let (low, high) = (labels[a].min(labels[b]), labels[a].max(labels[b]));
            if low != high {
                labels.iter_mut().filter(|label| **label == high).for_each(|label| *label = low);
            }
        }
        labels.into_iter().collect()
    }

    /// The colourings, as the size of a staircase.
    pub(crate) fn count_by_basis(
        &self,
        colors: &BigUint,
        monitor: &Monitor,
    ) -> Result<BigUint, Halt> {
        // Too many for a word are refused with all others that pass the limit.
        let colors = u32::try_from(colors).unwrap_or(u32::MAX);
        let field = Some(Field::Prime(Prime::new(32003).assured("32003 is prime")));
        let Ideal { ring, mut generators } =
            Colouring { graph: self.clone(), colors }.ideal(field, Depth::Ideal, monitor)?;
        // Colours can be rotated in each component, so one vertex of each may be given the first.
        let roots = self.roots();
        let one = Polynomial::one(&ring);
        generators.extend(roots.iter().map(|&root| &Polynomial::variable(&ring, root) - &one));
        let basis = Solver::new(Engine::Auto, true).basis(&ring, &generators, monitor)?;
        let size =
            Staircase::of(&ring, &basis).size(monitor)?.assured("every vertex has its xᵏ − 1");
        Ok(size * BigUint::from(colors).pow(roots.len() as u32))
    }
}
