//! Pulling triangulations, from nothing but which generators lie on which walls.

use super::Polytope;
use crate::control::{Halt, Monitor};
use crate::sorting::Arrange;

/// A set of generators, a bit for each.
type Face = Vec<u64>;

fn face(size: usize, members: impl IntoIterator<Item = usize>) -> Face {
    let mut bits = vec![0; size.div_ceil(64)];
    members.into_iter().for_each(|member| bits[member / 64] |= 1 << (member % 64));
    bits
}

fn members(face: &Face) -> impl Iterator<Item = usize> {
    (0..64 * face.len()).filter(|member| face[member / 64] >> (member % 64) & 1 == 1)
}

fn size(face: &Face) -> usize {
    face.iter().map(|word| word.count_ones() as usize).sum()
}

/// A face's facets are the largest of its proper intersections with the walls.
fn facets(whole: &Face, rank: usize, walls: &[Face]) -> Vec<Face> {
    let meet = |wall: &Face| wall.iter().zip(whole).map(|(a, b)| a & b).collect::<Face>();
    let mut cuts: Vec<Face> =
        walls.iter().map(meet).filter(|cut| cut != whole && size(cut) + 1 >= rank).collect();
    cuts.arrange_by_key(|cut| std::cmp::Reverse(size(cut)));
    let mut largest: Vec<Face> = Vec::new();
    for cut in cuts {
        if !largest.iter().any(|larger| cut.iter().zip(larger).all(|(a, b)| a & !b == 0)) {
            largest.push(cut);
        }
    }
    largest
}

/// Joins the first generator to a triangulation of each facet that lacks it.
fn pull(
    whole: &Face,
    rank: usize,
    walls: &[Face],
    apexes: &mut Vec<usize>,
    found: &mut Vec<Vec<usize>>,
    monitor: &Monitor,
) -> Result<(), Halt> {
    monitor.check()?;
    let Some(apex) = members(whole).next().filter(|_| size(whole) > rank) else {
        found.push(apexes.iter().copied().chain(members(whole)).collect());
        return Ok(());
    };
    let facets = facets(whole, rank, walls);
    apexes.push(apex);
    for facet in facets.iter().filter(|facet| members(facet).next() != Some(apex)) {
        pull(facet, rank - 1, &facets, apexes, found, monitor)?;
    }
    apexes.pop();
    Ok(())
}

fn triangulate(
    count: usize,
    rank: usize,
    walls: &[Face],
    monitor: &Monitor,
) -> Result<Vec<Vec<usize>>, Halt> {
    let mut found = Vec::new();
    pull(&face(count, 0..count), rank, walls, &mut Vec::new(), &mut found, monitor)?;
    Ok(found)
}

impl Polytope {
    /// Simplices that fill it, each by the places of its vertices.
    pub(crate) fn triangulation(&self, monitor: &Monitor) -> Result<Vec<Vec<usize>>, Halt> {
        let count = self.vertices.len();
        if count == 0 {
            return Ok(Vec::new());
        }
        let walls: Vec<_> =
            self.incidence.iter().map(|on| face(count, on.iter().copied())).collect();
        triangulate(count, self.dimension() as usize + 1, &walls, monitor)
    }

    /// The places of the facets through a vertex. Their normals generate the dual of its tangent cone.
    pub(crate) fn facets_at(&self, vertex: usize) -> Vec<usize> {
        (0..self.incidence.len()).filter(|&facet| self.incidence[facet].contains(&vertex)).collect()
    }

    /// Simplicial cones that fill the dual of a vertex's tangent cone, each by the places of its facets.
    pub(crate) fn dual_triangulation(
        &self,
        vertex: usize,
        monitor: &Monitor,
    ) -> Result<Vec<Vec<usize>>, Halt> {
        let tight = self.facets_at(vertex);
        let rank = self.dimension() as usize;
        if tight.len() == rank {
            return Ok(vec![tight]);
        }
        // The dual's walls are the vertex's edges: the facets that it shares with another vertex.
        let mut walls = vec![face(tight.len(), []); self.vertices.len()];
        for (place, &facet) in tight.iter().enumerate() {
            for &other in &self.incidence[facet] {
                walls[other][place / 64] |= 1 << (place % 64);
            }
        }
        let mut simplices = triangulate(tight.len(), rank, &walls, monitor)?;
        simplices.iter_mut().flatten().for_each(|place| *place = tight[*place]);
        Ok(simplices)
    }
}
