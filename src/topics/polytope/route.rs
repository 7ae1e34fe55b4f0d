//! The choice between cones, a walk and a triangulation for a sum over lattice points.
//!
//! Each is a tree, so a few random ways down it tell about how long it would take. The ways are
//! seeded, and the choice does not depend on the machine.

use num_bigint::BigInt;
use num_traits::One;

use super::walking::degree;
use super::{Chart, Polytope};
use crate::algebra::Monomial;
use crate::control::{Halt, Monitor};
use crate::linear::Walk;

/// Work that nobody waits for: a millisecond or two.
const SLIGHT: f64 = 2e6;
const SAMPLED_VERTICES: usize = 12;
/// The work for each entry of a unimodular cone's matrix.
const CONE_ENTRY: f64 = 70.0;

pub(super) enum Route {
    Cones,
    Walk(Walk),
    Heights,
}

impl Polytope {
    /// About how many unimodular cones Barvinok's algorithm would make, or else more than `enough`.
    fn cones(&self, chart: &Chart, enough: f64, monitor: &Monitor) -> Result<f64, Halt> {
        let mut random = fastrand::Rng::with_seed(0);
        let mut vertices: Vec<usize> = (0..self.vertices.len()).collect();
        random.shuffle(&mut vertices);
        vertices.truncate(SAMPLED_VERTICES);
        let mut total = 0.0;
        for &vertex in &vertices {
            let tight = self.facets_at(vertex);
            let (simplex, weight) = self.dual_pulling(&tight).sample(&mut random);
            let facets: Vec<usize> = simplex.iter().map(|&place| tight[place]).collect();
            let mut weight = weight * self.vertices.len() as f64 / vertices.len() as f64;
            let mut cone = chart.normal_cone(&facets);
            while !cone.is_unimodular() && total + weight <= enough {
                monitor.check()?;
                let mut parts = cone.split(monitor)?.1;
                weight *= parts.len() as f64;
                cone = parts.swap_remove(random.usize(..parts.len()));
            }
            total += weight;
            if total > enough {
                break;
            }
        }
        Ok(total)
    }

    /// The shortest route to these sums, unless all take more work than `patience`. Looking costs work
    /// too, so the routes are held to a limit that grows until one is within it.
    pub(super) fn route(
        &self,
        chart: &Chart,
        terms: &[(BigInt, Monomial)],
        dilations: &[BigInt],
        patience: f64,
        monitor: &Monitor,
    ) -> Result<Option<Route>, Halt> {
        let size = chart.basis.len() as f64 + 2.0;
        let forms = |term: &(BigInt, Monomial)| {
            term.1.iter().map(|&power| f64::from(power) + 1.0).product::<f64>()
        };
        let evaluations =
            terms.iter().map(forms).sum::<f64>() * (1.0 + dilations.len() as f64 / size);
        let each = CONE_ENTRY * size * size * (0.75 + evaluations / 4.0);
        let by_cones =
            |limit: f64| self.cones(chart, limit / each, monitor).map(|cones| cones * each);
        if by_cones(SLIGHT)? <= SLIGHT {
            return Ok(Some(Route::Cones));
        }
        let has_heights = degree(terms) == 0 && chart.vertices.iter().all(|it| it[0].is_one());
        let heights = if has_heights { self.heights_work(chart) } else { f64::INFINITY };
        let mut walk = None;
        let mut limit = SLIGHT;
        while limit < patience {
            limit = patience.min(32.0 * limit);
            let cones = by_cones(limit.min(heights))?;
            let best = cones.min(heights);
            if walk.is_none() {
                walk = self.walk(chart, best.min(limit) / 2.0, monitor)?;
            }
            let work =
                |walk| self.walk_work(chart, walk, terms, dilations, best.min(limit), monitor);
            if walk.as_ref().map(work).transpose()?.is_some_and(|work| work < best.min(limit)) {
                return Ok(walk.map(Route::Walk));
            } else if best <= limit {
                return Ok(Some(if cones <= heights { Route::Cones } else { Route::Heights }));
            }
        }
        Ok(None)
    }
}
