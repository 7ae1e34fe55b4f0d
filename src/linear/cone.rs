//! Rational polyhedral cones: from inequalities to extreme rays and facets, exactly, by the double
//! description method of Motzkin, Raiffa, Thompson and Thrall.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::{Vector, dot, negated, primitive, unit};
use crate::control::{Halt, Monitor};

/// All sums of any multiples of the lines and nonnegative multiples of the rays.
#[derive(Clone, Debug)]
pub(crate) struct Cone {
    /// A basis of the largest subspace in the cone.
    pub(crate) lines: Vec<Vector>,
    /// The extreme rays modulo that subspace, as primitive vectors.
    pub(crate) rays: Vec<Vector>,
    pub(crate) facets: Vec<Facet>,
}

#[derive(Clone, Debug)]
pub(crate) struct Facet {
    /// The place of an inequality that cuts it out.
    pub(crate) inequality: usize,
    /// The places of the rays on it.
    pub(crate) rays: Vec<usize>,
}

/// Slides `vector` along `along`, on which `normal` is positive, until `normal` vanishes on it.
fn onto_hyperplane(normal: &[BigInt], vector: &[BigInt], along: &[BigInt]) -> Vector {
    let (keep, remove) = (dot(normal, along), dot(normal, vector));
    debug_assert!(keep.is_positive());
    primitive(vector.iter().zip(along).map(|(v, a)| v * &keep - a * &remove).collect())
}

struct Ray {
    vector: Vector,
    /// Bit k is set if the ray lies on the hyperplane of the kth cut.
    tight: BigUint,
}

/// The state of the double description method: the cone of the inequalities taken so far.
struct Description {
    dimension: usize,
    lines: Vec<Vector>,
    rays: Vec<Ray>,
    /// The places of the inequalities that cut something off when they were taken.
    cuts: Vec<usize>,
}

impl Description {
    /// Halves a line that crosses the hyperplane, if there is one.
    fn cut_line(&mut self, normal: &[BigInt]) -> bool {
        let Some(place) = self.lines.iter().position(|line| !dot(normal, line).is_zero()) else {
            return false;
        };
        let mut half = self.lines.remove(place);
        if dot(normal, &half).is_negative() {
            half = negated(&half);
        }
        self.lines.iter_mut().for_each(|line| *line = onto_hyperplane(normal, line, &half));
        for ray in &mut self.rays {
            ray.vector = onto_hyperplane(normal, &ray.vector, &half);
            ray.tight.set_bit(self.cuts.len() as u64, true);
        }
        self.rays.push(Ray { vector: half, tight: (BigUint::one() << self.cuts.len()) - 1u8 });
        true
    }

    /// Replaces the rays on the wrong side, if there are any, by where their edges cross over.
    fn cut_rays(&mut self, normal: &[BigInt], monitor: &Monitor) -> Result<bool, Halt> {
        let values: Vec<_> = self.rays.iter().map(|ray| dot(normal, &ray.vector)).collect();
        if !values.iter().any(Signed::is_negative) {
            return Ok(false);
        }
        let bit = BigUint::one() << self.cuts.len();
        let valued = || self.rays.iter().zip(&values);
        let mut rays = Vec::new();
        for (outside, _) in valued().filter(|(_, value)| value.is_negative()) {
            for (inside, _) in valued().filter(|(_, value)| value.is_positive()) {
                monitor.check()?;
                let shared = &inside.tight & &outside.tight;
                if self.is_edge(&shared) {
                    let vector = onto_hyperplane(normal, &outside.vector, &inside.vector);
                    rays.push(Ray { vector, tight: shared | &bit });
                }
            }
        }
        for (mut ray, value) in self.rays.drain(..).zip(&values) {
            if value.is_zero() {
                ray.tight |= &bit;
            }
            if !value.is_negative() {
                rays.push(ray);
            }
        }
        self.rays = rays;
        Ok(true)
    }

    /// Whether the face on these cuts, which holds two rays, holds no third. With the lines it then
    /// has dimension `2 + lines`, which takes enough cuts: a cheap test that comes first.
    fn is_edge(&self, cuts: &BigUint) -> bool {
        cuts.count_ones() as usize + 2 + self.lines.len() >= self.dimension
            && self.rays.iter().filter(|ray| &ray.tight & cuts == *cuts).nth(2).is_none()
    }

    /// The largest proper faces among those of the cuts, each once.
    fn facets(&self, monitor: &Monitor) -> Result<Vec<Facet>, Halt> {
        let within = |small: &Facet, large: &Facet| {
            small.rays.iter().all(|ray| large.rays.binary_search(ray).is_ok())
        };
        let mut facets: Vec<Facet> = Vec::new();
        for (cut, &inequality) in self.cuts.iter().enumerate() {
            monitor.check()?;
            let rays = (0..self.rays.len()).filter(|&ray| self.rays[ray].tight.bit(cut as u64));
            let face = Facet { inequality, rays: rays.collect() };
            if face.rays.len() < self.rays.len() && !facets.iter().any(|known| within(&face, known))
            {
                facets.retain(|known| !within(known, &face));
                facets.push(face);
            }
        }
        Ok(facets)
    }
}

impl Cone {
    /// The points x with a·x ≥ 0 for every a given. The cone need not be pointed or solid.
    pub(crate) fn from_inequalities(
        dimension: usize,
        inequalities: &[Vector],
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let lines = (0..dimension).map(|axis| unit(dimension, axis)).collect();
        let mut state = Description { dimension, lines, rays: Vec::new(), cuts: Vec::new() };
        for (place, normal) in inequalities.iter().enumerate() {
            monitor.check()?;
            if state.cut_line(normal) || state.cut_rays(normal, monitor)? {
                state.cuts.push(place);
            }
        }
        let facets = state.facets(monitor)?;
        let rays = state.rays.into_iter().map(|ray| ray.vector).collect();
        Ok(Self { lines: state.lines, rays, facets })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cone(dimension: usize, rows: &[Vector]) -> Cone {
        Cone::from_inequalities(dimension, rows, &Monitor::default()).unwrap()
    }

    fn shape<const N: usize>(rows: &[[i64; N]]) -> [usize; 3] {
        let rows: Vec<_> = rows.iter().map(|row| row.map(BigInt::from).to_vec()).collect();
        let cone = cone(N, &rows);
        [cone.lines.len(), cone.rays.len(), cone.facets.len()]
    }

    #[test]
    fn lines_rays_and_facets_of_known_cones() {
        assert_eq!(shape::<3>(&[]), [3, 0, 0]);
        assert_eq!(shape(&[[1, 2, 3], [2, 4, 6], [0, 0, 0]]), [2, 1, 1]);
        assert_eq!(shape(&[[1, 0], [0, 1], [-1, -1]]), [0, 0, 0]);
        assert_eq!(shape(&[[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1]]), [0, 2, 2]);
        let sign = |bits: i64, at: i64| (bits >> at & 1) * 2 - 1;
        let octahedron: Vec<_> = (0..8).map(|k| [1, sign(k, 0), sign(k, 1), sign(k, 2)]).collect();
        assert_eq!(shape(&octahedron), [0, 6, 8]);
    }

    #[test]
    fn the_rays_of_the_dual_are_the_facets() {
        let mut random = fastrand::Rng::with_seed(5);
        for round in 0..200 {
            let dimension = 2 + round % 4;
            // The first axis lies inside, so that the cone is solid.
            let mut entry = |at| BigInt::from(random.i8(if at == 0 { 1..3 } else { -2..3 }));
            let rows: Vec<Vector> =
                (0..10).map(|_| primitive((0..dimension).map(&mut entry).collect())).collect();
            let primal = cone(dimension, &rows);
            if primal.lines.is_empty() {
                let mut normals: Vec<_> =
                    primal.facets.iter().map(|facet| rows[facet.inequality].clone()).collect();
                let mut dual = cone(dimension, &primal.rays);
                normals.sort();
                dual.rays.sort();
                assert_eq!((dual.rays, dual.facets.len()), (normals, primal.rays.len()));
            }
        }
    }
}
