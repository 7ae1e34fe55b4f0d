//! Rational polyhedral cones: from inequalities to extreme rays and facets, exactly, by the double
//! description method of Motzkin, Raiffa, Thompson and Thrall.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::bits::Bits;
use super::{Vector, dot, negated, primitive, unit};
use crate::control::{Halt, Monitor};
use crate::number::integer::small;
use crate::sorting::distinct;

/// With more rays than this on each side of a cut, edges are looked up and not searched for.
const MANY_RAYS: usize = 200;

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
    cancelled(vector, &dot(normal, vector), along, &dot(normal, along))
}

/// The same, from the values that the normal has on the two.
pub(super) fn cancelled(
    vector: &[BigInt],
    value: &BigInt,
    along: &[BigInt],
    slope: &BigInt,
) -> Vector {
    debug_assert!(slope.is_positive());
    let word = |v: &BigInt, a: &BigInt| {
        small(v)?
            .checked_mul(small(slope)?)?
            .checked_sub(small(a)?.checked_mul(small(value)?)?)
            .filter(|&it| it > i64::MIN)
    };
    if let Some(words) =
        vector.iter().zip(along).map(|(v, a)| word(v, a)).collect::<Option<Vec<i64>>>()
    {
        let common = words.iter().fold(0, |common: i64, word| {
            if common > 0 && word % common == 0 { common } else { common.gcd(word) }
        });
        return words.iter().map(|word| (word / common.max(1)).into()).collect();
    }
    primitive(vector.iter().zip(along).map(|(v, a)| v * slope - a * value).collect())
}

struct Ray {
    vector: Vector,
    /// Holds k if the ray lies on the hyperplane of the kth cut.
    tight: Bits,
}

/// The state of the double description method: the cone of the inequalities taken so far.
struct Description {
    dimension: usize,
    /// How many inequalities there are in all.
    room: usize,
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
            ray.tight.insert(self.cuts.len());
        }
        self.rays.push(Ray { vector: half, tight: Bits::of(self.room, 0..self.cuts.len()) });
        true
    }

    /// Replaces the rays on the wrong side, if there are any, by where their edges cross over.
    fn cut_rays(&mut self, normal: &[BigInt], monitor: &Monitor) -> Result<bool, Halt> {
        let values: Vec<_> = self.rays.iter().map(|ray| dot(normal, &ray.vector)).collect();
        if !values.iter().any(Signed::is_negative) {
            return Ok(false);
        }
        let side = |is_on: fn(&BigInt) -> bool| {
            (0..values.len()).filter(|&ray| is_on(&values[ray])).collect::<Vec<_>>()
        };
        let mut rays = Vec::new();
        for [outside, inside] in
            self.edges(&side(Signed::is_negative), side(Signed::is_positive), monitor)?
        {
            monitor.check()?;
            let [from, to] = [outside, inside].map(|ray| &self.rays[ray]);
            let vector = cancelled(&from.vector, &values[outside], &to.vector, &values[inside]);
            let mut tight = from.tight.meet(&to.tight);
            tight.insert(self.cuts.len());
            rays.push(Ray { vector, tight });
        }
        for (mut ray, value) in self.rays.drain(..).zip(&values) {
            if value.is_zero() {
                ray.tight.insert(self.cuts.len());
            }
            if !value.is_negative() {
                rays.push(ray);
            }
        }
        self.rays = rays;
        Ok(true)
    }

    /// The pairs of rays, one from each list, whose least common face holds no third, in order.
    ///
    /// With the lines that face has dimension `2 + lines`, which takes enough cuts. A *simple* ray
    /// has just one more, so its cuts are independent and enough of them always make an edge.
    fn edges(
        &self,
        outside: &[usize],
        mut inside: Vec<usize>,
        monitor: &Monitor,
    ) -> Result<Vec<[usize; 2]>, Halt> {
        let enough = self.dimension.saturating_sub(2 + self.lines.len());
        let tight = |ray: usize| &self.rays[ray].tight;
        let is_simple = |ray: usize| tight(ray).size() == enough + 1;
        // A hash of a ray's cuts without each one in turn. Two simple rays on an edge share one.
        let keys = |ray: usize| {
            let hash = |cut: usize| fastrand::Rng::with_seed(cut as u64).u64(..);
            let hashes: Vec<u64> = tight(ray).members().into_iter().map(hash).collect();
            let all = hashes.iter().fold(0, |all, hash| all ^ hash);
            hashes.into_iter().map(move |hash| (all ^ hash, ray))
        };
        let all = inside.clone();
        // Each slot starts a chain of places in `links`. Rays that share one by chance fail the test below.
        let mut links: Vec<(u64, usize, usize)> = Vec::new();
        let mut slots = Vec::new();
        if outside.len().min(inside.len()) > MANY_RAYS {
            slots.resize((inside.len() * (enough + 1)).next_power_of_two(), usize::MAX);
            for (key, ray) in inside.extract_if(.., |ray| is_simple(*ray)).flat_map(keys) {
                let slot = key as usize & (slots.len() - 1);
                links.push((key, ray, slots[slot]));
                slots[slot] = links.len() - 1;
            }
        }
        let mut edges = Vec::new();
        for &from in outside {
            monitor.check()?;
            let mut near = Vec::new();
            let is_looked_up = !slots.is_empty() && is_simple(from);
            if is_looked_up {
                for (key, _) in keys(from) {
                    let mut place = slots[key as usize & (slots.len() - 1)];
                    while let Some(&(own, ray, next)) = links.get(place) {
                        near.extend((own == key).then_some(ray));
                        place = next;
                    }
                }
                near = distinct([&near[..], &inside].concat());
            }
            for &to in if is_looked_up { &near } else { &all } {
                let has_third = || {
                    let shared = tight(from).meet(tight(to));
                    self.rays.iter().filter(|ray| shared.is_within(&ray.tight)).nth(2).is_some()
                };
                if tight(from).shared(tight(to)) >= enough
                    && (is_simple(from) || is_simple(to) || !has_third())
                {
                    edges.push([from, to]);
                }
            }
        }
        Ok(edges)
    }

    /// The largest proper faces among those of the cuts, each once.
    fn facets(&self, monitor: &Monitor) -> Result<Vec<Facet>, Halt> {
        let mut facets: Vec<(usize, Bits)> = Vec::new();
        for (cut, &inequality) in self.cuts.iter().enumerate() {
            monitor.check()?;
            let count = self.rays.len();
            let face = Bits::of(count, (0..count).filter(|&ray| self.rays[ray].tight.holds(cut)));
            if face.size() < count && !facets.iter().any(|known| face.is_within(&known.1)) {
                facets.retain(|known| !known.1.is_within(&face));
                facets.push((inequality, face));
            }
        }
        Ok(facets
            .into_iter()
            .map(|(inequality, face)| Facet { inequality, rays: face.members() })
            .collect())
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
        let mut state = Description {
            dimension,
            room: inequalities.len(),
            lines,
            rays: Vec::new(),
            cuts: Vec::new(),
        };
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
    fn many_simple_rays_find_their_edges() {
        // Σx ≤ 4.5 in a cube keeps 256 corners, and cuts the five rising edges of 126 of them.
        let sides = (1..=9).flat_map(|axis| {
            let mut upper = negated(&unit(10, axis));
            upper[0] = 1.into();
            [unit(10, axis), upper]
        });
        let cut = crate::linear::widen(&[9, -2, -2, -2, -2, -2, -2, -2, -2, -2]);
        assert_eq!(cone(10, &sides.chain([cut]).collect::<Vec<_>>()).rays.len(), 256 + 5 * 126);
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
