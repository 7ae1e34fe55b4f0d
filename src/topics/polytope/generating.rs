//! The short rational function whose expansion has one monomial for each lattice point.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::{Chart, Polytope, Simplicial};
use crate::control::{Halt, Monitor};
use crate::linear::{Vector, combination, dot};

const MAX_FRACTIONS: usize = 200_000;

/// ± x^point / ∏ (1 − x^ray).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fraction {
    pub(crate) is_negative: bool,
    pub(crate) point: Vector,
    pub(crate) rays: Vec<Vector>,
}

impl Chart {
    /// For a unimodular dual cone at a vertex of a multiple of the chart's polytope: the first
    /// lattice point of its dual, in the chart, and its term in the polytope's own variables.
    pub(crate) fn fraction(
        &self,
        vertex: &Vector,
        times: &BigInt,
        cone: &Simplicial,
    ) -> (Vector, Fraction) {
        let height = |row: &Vector| (dot(row, &vertex[1..]) * times).div_ceil(&vertex[0]);
        let heights: Vector = cone.generators().iter().map(height).collect();
        let rays = cone.rays();
        let first = combination(vec![BigInt::ZERO; rays.len()], &heights, &rays);
        let point = self.outside(times, &first);
        let rays = rays.iter().map(|ray| self.outside(&BigInt::ZERO, ray)).collect();
        (first, Fraction { is_negative: cone.is_negative, point, rays })
    }
}

impl Polytope {
    /// That of a dilation, with a fraction for each unimodular cone.
    pub(crate) fn generating_function(
        &self,
        dilation: &BigUint,
        monitor: &Monitor,
    ) -> Result<Vec<Fraction>, Halt> {
        let mut fractions = Vec::new();
        let dilation = BigInt::from(dilation.clone());
        let Some(chart) = self.chart.as_ref().filter(|chart| (&dilation % &chart.step).is_zero())
        else {
            return Ok(fractions);
        };
        let times = dilation / &chart.step;
        for (place, vertex) in chart.vertices.iter().enumerate() {
            for cone in self.dual_cones(place, monitor)? {
                cone.decompose(monitor, &mut |cone| {
                    if fractions.len() == MAX_FRACTIONS {
                        return Err(Halt::Limit(format!(
                            "the generating function passes the limit of {MAX_FRACTIONS} terms; \
                             ask for counts instead"
                        )));
                    }
                    fractions.push(chart.fraction(vertex, &times, cone).1);
                    Ok(())
                })?;
            }
        }
        Ok(fractions)
    }
}
