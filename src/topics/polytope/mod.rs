//! Rational polytopes and their lattice points, counted by Brion's theorem and Barvinok's algorithm.
//!
//! `geometry` finds the vertices and a chart in which the polytope is full-dimensional. `triangulation`
//! and `Simplicial` cut the dual of each vertex cone into signed unimodular cones, and `evaluation` adds up
//! their generating functions. Few points are visited by `walking` instead, and a small volume goes to
//! `heights`; `route` chooses.

mod angles;
#[cfg(test)]
mod brute_force;
#[cfg(feature = "program")]
pub(super) mod command;
mod counting;
mod evaluation;
mod generating;
mod geometry;
mod guide;
mod heights;
mod measure;
mod minkowski;
mod reader;
mod report;
mod roots;
mod route;
mod search;
#[cfg(feature = "program")]
mod source;
pub(super) mod subject;
#[cfg(test)]
mod tests;
mod triangulation;
mod walking;

pub(crate) use self::angles::{MAX_ANGLE_DIMENSION, Measure, SolidAngles};
pub(crate) use self::counting::Part;
pub(crate) use self::generating::Fraction;
pub(crate) use self::geometry::{Chart, Constraints, Polytope, Unbounded};
pub(crate) use self::minkowski::mixed_polynomial;
pub(crate) use self::roots::{Root, Roots};
use crate::control::{Halt, Monitor};
use crate::linear::{Simplicial, Vector};

pub(crate) const MAX_VARIABLES: usize = 256;

/// A polytope as the user gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stated {
    pub(crate) names: Vec<String>,
    pub(crate) given: Given,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Given {
    Constraints(Constraints),
    /// Each as `(q, q·x)` with q > 0. There is at least one.
    Points(Vec<Vector>),
}

impl Stated {
    pub(crate) fn polytope(&self, monitor: &Monitor) -> Result<Result<Polytope, Unbounded>, Halt> {
        match &self.given {
            Given::Constraints(constraints) => Polytope::of(constraints, monitor),
            Given::Points(points) => Polytope::hull(self.names.len(), points, monitor).map(Ok),
        }
    }
}
