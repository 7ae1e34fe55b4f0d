//! A k-d tree of exponent vectors, for few variables and high powers, where supports tell little apart.

use crate::control::Assured;
use crate::pairing::Beside;

const LEAF: usize = 12;

/// Members are numbered in order of arrival.
pub(crate) struct BoxTree {
    points: Points,
    root: Node,
}

struct Points {
    width: usize,
    entries: Vec<i64>,
}

impl Points {
    #[inline]
    fn at(&self, member: usize) -> &[i64] {
        &self.entries[member * self.width..][..self.width]
    }
}

struct Node {
    /// The corners of a box around its members.
    low: Vec<i64>,
    high: Vec<i64>,
    /// How many more members it takes before it is built afresh, which keeps the tree balanced.
    room: usize,
    content: Content,
}

enum Content {
    Members(Vec<usize>),
    Halves { axis: usize, cut: i64, halves: Box<[Node; 2]> },
}

/// Whether a point is at most the positive part of a vector.
#[inline]
fn is_below(point: &[i64], vector: &[i64]) -> bool {
    point.iter().beside(vector).all(|(&own, &other)| own <= other.max(0))
}

impl Node {
    fn of(members: &mut [usize], points: &Points) -> Self {
        let mut node = Self {
            low: vec![i64::MAX; points.width],
            high: vec![0; points.width],
            room: if members.len() <= LEAF { LEAF } else { 7 * members.len() },
            content: Content::Members(Vec::new()),
        };
        members.iter().for_each(|&member| node.widen(points.at(member)));
        if members.len() <= LEAF {
            node.content = Content::Members(members.to_vec());
            return node;
        }
        let axis = (0..points.width).max_by_key(|&axis| node.high[axis] - node.low[axis]);
        let axis = axis.assured("there is a variable");
        // The middle of the box, and not the median, parts the members without a variable from the rest.
        let cut = node.low[axis].midpoint(node.high[axis]);
        let mut lower = 0;
        for place in 0..members.len() {
            if points.at(members[place])[axis] <= cut {
                members.swap(lower, place);
                lower += 1;
            }
        }
        let (lower, upper) = members.split_at_mut(lower.min(members.len() - 1));
        let halves = Box::new([Self::of(lower, points), Self::of(upper, points)]);
        Self { content: Content::Halves { axis, cut, halves }, ..node }
    }

    fn widen(&mut self, point: &[i64]) {
        for (axis, &entry) in point.iter().enumerate() {
            self.low[axis] = self.low[axis].min(entry);
            self.high[axis] = self.high[axis].max(entry);
        }
    }

    fn insert(&mut self, member: usize, points: &Points) {
        if self.room == 0 {
            let mut members = vec![member];
            self.take_above(&[], points, &mut members);
            *self = Self::of(&mut members, points);
            return;
        }
        self.room -= 1;
        self.widen(points.at(member));
        match &mut self.content {
            Content::Members(members) => members.push(member),
            Content::Halves { axis, cut, halves } => {
                halves[usize::from(points.at(member)[*axis] > *cut)].insert(member, points);
            }
        }
    }

    fn take_above(&mut self, point: &[i64], points: &Points, taken: &mut Vec<usize>) {
        match &mut self.content {
            _ if !is_below(point, &self.high) => {}
            Content::Members(members) => {
                taken.extend(members.extract_if(.., |member| is_below(point, points.at(*member))));
            }
            Content::Halves { halves, .. } => {
                halves.iter_mut().for_each(|half| half.take_above(point, points, taken));
            }
        }
    }

    fn below(&self, vector: &[i64], points: &Points) -> Option<usize> {
        match &self.content {
            _ if !is_below(&self.low, vector) => None,
            Content::Members(members) => {
                members.iter().copied().find(|&member| is_below(points.at(member), vector))
            }
            Content::Halves { halves, .. } => {
                halves.iter().find_map(|half| half.below(vector, points))
            }
        }
    }

    fn neighbours(&self, point: &[i64], points: &Points, found: &mut Vec<usize>) {
        let divides_lcm = |own: &[i64], other: &[i64]| {
            (0..point.len()).all(|at| own[at] <= other[at].max(point[at]))
        };
        let is_hidden = |other: &[i64], found: &[usize]| {
            found.iter().any(|&known| divides_lcm(points.at(known), other))
        };
        match &self.content {
            _ if is_hidden(&self.low, found) => {}
            Content::Members(members) => {
                for &member in members {
                    if !is_hidden(points.at(member), found) {
                        found.retain(|&known| !divides_lcm(points.at(member), points.at(known)));
                        found.push(member);
                    }
                }
            }
            Content::Halves { halves, .. } => {
                // The nearer half goes first, as it is likely to hide the other.
                let beyond = |half: &Node| {
                    let excesses =
                        half.low.iter().beside(point).map(|(low, own)| (low - own).max(0));
                    excesses.fold(0, i64::saturating_add)
                };
                let nearer = usize::from(beyond(&halves[1]) < beyond(&halves[0]));
                halves[nearer].neighbours(point, points, found);
                halves[1 - nearer].neighbours(point, points, found);
            }
        }
    }
}

impl BoxTree {
    pub(crate) fn new(width: usize) -> Self {
        let points = Points { width, entries: Vec::new() };
        Self { root: Node::of(&mut [], &points), points }
    }

    /// Adds a vector's positive part, and removes the members that it divides. Gives those.
    pub(crate) fn replace(&mut self, vector: &[i64]) -> Vec<usize> {
        let member = self.points.entries.len() / self.points.width;
        self.points.entries.extend(vector.iter().map(|&entry| entry.max(0)));
        let mut taken = Vec::new();
        self.root.take_above(self.points.at(member), &self.points, &mut taken);
        self.root.insert(member, &self.points);
        taken
    }

    /// A member that divides a vector's positive part.
    pub(crate) fn divisor(&self, vector: &[i64]) -> Option<usize> {
        self.root.below(vector, &self.points)
    }

    /// One member for each lcm with this point that no other such lcm divides.
    pub(crate) fn neighbours(&self, point: &[i64]) -> Vec<usize> {
        let mut found = Vec::new();
        self.root.neighbours(point, &self.points, &mut found);
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sorting::distinct;

    #[test]
    fn the_tree_agrees_with_a_list() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut tree = BoxTree::new(3);
        let mut list: Vec<(usize, [i64; 3])> = Vec::new();
        for member in 0..300 {
            let [x, y] = [(); 2].map(|()| random.i64(0..30));
            let point = [x, y, 60 - x - y + random.i64(0..4)];
            let lcm = |other: &[i64]| [0, 1, 2].map(|at| other[at].max(point[at]));
            let lcms = distinct(list.iter().map(|known| lcm(&known.1)));
            let is_least =
                |own: &&[i64; 3]| !lcms.iter().any(|it| it != *own && is_below(it, *own));
            let found = tree.neighbours(&point).into_iter().map(|it| lcm(tree.points.at(it)));
            assert!(distinct(found).iter().eq(lcms.iter().filter(is_least)));
            assert_eq!(
                tree.divisor(&point).is_some(),
                list.iter().any(|known| is_below(&known.1, &point))
            );
            let taken = list.extract_if(.., |known| is_below(&point, &known.1));
            assert_eq!(distinct(tree.replace(&point)), distinct(taken.map(|known| known.0)));
            list.push((member, point));
        }
    }
}
