//! Rational polytopes and their lattice points, counted by Brion's theorem and Barvinok's algorithm.
//!
//! `geometry` finds the vertices and a chart in which the polytope is full-dimensional. `triangulation`
//! and `Simplicial` cut the dual of each vertex cone into signed unimodular cones, and `evaluation` adds up
//! their generating functions. Few points are visited by `walking` instead, and a small volume goes to
//! `heights`; `route` chooses. `unbounded`, `chambers` and `minkowski` build on the same cones.

mod angles;
#[cfg(test)]
mod beyond_tests;
#[cfg(test)]
mod brute_force;
mod chambers;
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
mod monoid;
mod reader;
mod reduction;
mod report;
mod roots;
mod route;
mod search;
#[cfg(feature = "program")]
mod source;
mod stated;
pub(super) mod subject;
#[cfg(test)]
mod tests;
mod todd;
mod triangulation;
mod unbounded;
mod walking;

pub(crate) use self::angles::{MAX_ANGLE_DIMENSION, Measure, SolidAngles};
pub(crate) use self::counting::Part;
pub(crate) use self::generating::Fraction;
pub(crate) use self::geometry::{Chart, Constraints, Polytope, Unbounded};
pub(crate) use self::roots::{Root, Roots};
pub(crate) use self::stated::{Given, Stated};
use crate::linear::Simplicial;

pub(crate) const MAX_VARIABLES: usize = 256;
