//! Solid angles of a polytope of dimension up to 3. They are not rational, so these values are approximate.

use std::f64::consts::TAU;

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Constraints, Part, Polytope};
use crate::algebra::cone::Vector;
use crate::algebra::{Halt, Monitor};

pub(crate) const MAX_ANGLE_DIMENSION: isize = 3;

/// Each lattice point counts with the part of a small ball around it that lies in the polytope.
#[derive(Clone, Debug)]
pub(crate) struct SolidAngles {
    /// The sum of the angles at the faces of each dimension. Gram's relation makes their alternating sum 0.
    pub(crate) by_dimension: Vec<f64>,
    /// Of the dilation asked for.
    pub(crate) total: f64,
    /// From degree 0, for a lattice polytope.
    pub(crate) polynomial: Option<Vec<f64>>,
}

fn product(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn normalised(vector: Vec<f64>) -> Vec<f64> {
    let largest = vector.iter().fold(0f64, |largest, entry| largest.max(entry.abs()));
    let scaled: Vec<f64> = vector.iter().map(|entry| entry / largest).collect();
    scaled.iter().map(|entry| entry / product(&scaled, &scaled).sqrt()).collect()
}

/// What is left of a vector at right angles to a unit vector.
fn across(vector: &[f64], unit: &[f64]) -> Vec<f64> {
    vector.iter().zip(unit).map(|(entry, along)| entry - product(vector, unit) * along).collect()
}

fn length(vector: &[f64]) -> f64 {
    product(vector, vector).sqrt()
}

/// The part of a whole turn between a vector and a unit vector.
fn turn(vector: &[f64], unit: &[f64]) -> f64 {
    length(&across(vector, unit)).atan2(product(vector, unit)) / TAU
}

/// The part of a sphere in the cone on three unit vectors (Van Oosterom and Strackee).
fn corner(a: &[f64], b: &[f64], c: &[f64]) -> f64 {
    let side = across(b, a);
    let volume = length(&side) * length(&across(&across(c, a), &normalised(side.clone())));
    volume.atan2(1.0 + product(a, b) + product(b, c) + product(c, a)) / TAU
}

impl Polytope {
    fn direction(&self, from: usize, to: usize) -> Vec<f64> {
        let (a, b) = (&self.vertices[from], &self.vertices[to]);
        let entries: Vector =
            (1..a.len()).map(|axis| &b[axis] * &a[0] - &a[axis] * &b[0]).collect();
        let largest =
            entries.iter().map(|entry| entry.magnitude()).max().cloned().unwrap_or_default();
        normalised(
            entries
                .into_iter()
                .map(|entry| {
                    BigRational::new_raw(entry, largest.clone().into()).to_f64().unwrap_or(0.0)
                })
                .collect(),
        )
    }

    /// Every nonempty face by its vertices, with its dimension and its angle.
    fn faces_with_angles(&self) -> Vec<(Vec<usize>, usize, f64)> {
        let (rank, facets, all) =
            (self.dimension() as usize, &self.incidence, 0..self.vertices.len());
        let mut faces = vec![(all.clone().collect(), rank, 1.0)];
        faces.extend(facets.iter().map(|facet| (facet.clone(), rank - 1, 0.5)));
        let mut ridges = Vec::new();
        for (first, second) in facets
            .iter()
            .enumerate()
            .flat_map(|(place, first)| facets[..place].iter().map(move |second| (first, second)))
        {
            let shared: Vec<usize> =
                first.iter().copied().filter(|vertex| second.contains(vertex)).collect();
            if rank >= 2 && shared.len() == rank - 1 {
                let [a, b] = [first, second].map(|facet| {
                    let away = self.direction(
                        shared[0],
                        facet.iter().copied().find(|vertex| !shared.contains(vertex)).unwrap_or(0),
                    );
                    shared.get(1).map_or(away.clone(), |&end| {
                        normalised(across(&away, &self.direction(shared[0], end)))
                    })
                });
                faces.push((shared.clone(), rank - 2, turn(&a, &b)));
                ridges.push(shared);
            }
        }
        for vertex in all.filter(|_| rank == 3) {
            // A fan from one edge over the facets that lack it.
            let ends: Vec<usize> = ridges
                .iter()
                .filter(|edge| edge.contains(&vertex))
                .map(|edge| edge[0] + edge[1] - vertex)
                .collect();
            let pieces = facets
                .iter()
                .filter(|facet| facet.contains(&vertex) && !facet.contains(&ends[0]))
                .map(|facet| {
                    let sides: Vec<_> = ends
                        .iter()
                        .filter(|end| facet.contains(end))
                        .map(|&end| self.direction(vertex, end))
                        .collect();
                    corner(&self.direction(vertex, ends[0]), &sides[0], &sides[1])
                });
            faces.push((vec![vertex], 0, pieces.sum()));
        }
        faces
    }

    /// Its dimension is from 0 to `MAX_ANGLE_DIMENSION`. Angles are taken within the affine span.
    pub(crate) fn solid_angles(
        &self,
        dilation: &BigUint,
        monitor: &Monitor,
    ) -> Result<SolidAngles, Halt> {
        let zeros = vec![0.0; self.dimension() as usize + 1];
        let mut found = SolidAngles {
            by_dimension: zeros.clone(),
            total: 0.0,
            polynomial: (self.denominator() == 1.into()).then_some(zeros),
        };
        for (vertices, dimension, angle) in self.faces_with_angles() {
            let points: Vec<Vector> =
                vertices.iter().map(|&vertex| self.vertices[vertex].clone()).collect();
            let Ok(face) = Polytope::of(
                &Constraints::of_points(self.constraints.variables, &points, monitor)?,
                monitor,
            )?
            else {
                continue;
            };
            found.by_dimension[dimension] += angle;
            found.total += angle
                * face.count(dilation, Part::Interior, monitor)?.to_f64().unwrap_or(f64::INFINITY);
            let Some(polynomial) = &mut found.polynomial else { continue };
            for (power, coefficient) in face
                .series(monitor)?
                .quasi_polynomial(monitor)?
                .iter()
                .flat_map(|formula| formula.0[0].terms())
            {
                let sign = if (dimension as u64 + power).is_multiple_of(2) { 1.0 } else { -1.0 };
                polynomial[*power as usize] +=
                    sign * angle * coefficient.to_rational().to_f64().unwrap_or(f64::INFINITY);
            }
        }
        Ok(found)
    }
}
