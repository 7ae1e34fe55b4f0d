//! A square integer matrix with its determinant and inverse, kept up as its rows are exchanged.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// An integer type whose operations say when they would overflow.
pub(crate) trait Entry: Clone + Integer + Signed {
    /// `(a·b − c·d)/divisor`, where the division is exact.
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Option<Self>;
    /// Of a·b with c·d.
    fn compare(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;
    /// `(Σ a·b)/divisor`, where the division is exact.
    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>, divisor: &Self) -> Option<Self>
    where
        Self: 'a;
}

/// Short of the type's range, so that negating and doubling are safe.
#[inline]
pub(super) fn narrow(value: i128, divisor: i64) -> Option<i64> {
    let quotient = match (i64::try_from(value), divisor) {
        (_, 1) => i64::try_from(value).ok()?,
        (Ok(value), _) => value.checked_div(divisor)?,
        _ => i64::try_from(value / i128::from(divisor)).ok()?,
    };
    (quotient.unsigned_abs() < 1 << 61).then_some(quotient)
}

pub(super) fn word(entry: &BigInt) -> Option<i64> {
    narrow(entry.to_i128()?, 1)
}

impl Entry for i64 {
    #[inline]
    fn compare(&a: &i64, &b: &i64, &c: &i64, &d: &i64) -> Ordering {
        (i128::from(a) * i128::from(b)).cmp(&(i128::from(c) * i128::from(d)))
    }

    #[inline]
    fn cross(&a: &i64, &b: &i64, &c: &i64, &d: &i64, &divisor: &i64) -> Option<i64> {
        narrow(i128::from(a) * i128::from(b) - i128::from(c) * i128::from(d), divisor)
    }

    #[inline]
    fn dot<'a>(mut pairs: impl Iterator<Item = (&'a i64, &'a i64)>, &divisor: &i64) -> Option<i64> {
        let add =
            |sum: i128, (&a, &b): (&i64, &i64)| sum.checked_add(i128::from(a) * i128::from(b));
        narrow(pairs.try_fold(0, add)?, divisor)
    }
}

impl Entry for BigInt {
    fn compare(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (a * b).cmp(&(c * d))
    }

    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Option<Self> {
        Some((a * b - c * d) / divisor)
    }

    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>, divisor: &Self) -> Option<Self> {
        Some(pairs.map(|(a, b)| a * b).sum::<Self>() / divisor)
    }
}

/// Both matrices are square and stored by rows: `generator(i)·ray(j)` is the index if i = j, else 0.
#[derive(Clone, Debug)]
pub(crate) struct Frame<N> {
    pub(crate) size: usize,
    pub(crate) generators: Vec<N>,
    pub(crate) rays: Vec<N>,
    /// The size of the generators' determinant.
    pub(crate) index: N,
}

/// A cone of a split, with a flag for its sign.
type SignedFrame<N> = (bool, Frame<N>);

impl<N: Entry> Frame<N> {
    pub(crate) fn ray(&self, place: usize) -> &[N] {
        &self.rays[place * self.size..][..self.size]
    }

    /// The index times a vector's coordinates on the generators.
    fn coordinates(&self, vector: &[N]) -> Option<Vec<N>> {
        (0..self.size).map(|place| N::dot(self.ray(place).iter().zip(vector), &N::one())).collect()
    }

    /// With one generator replaced by a vector of these coordinates. By Cramer's rule the new index is
    /// the coordinate there. The rays are minors, so their division by the old one is exact (Bareiss).
    fn exchanged(&self, place: usize, vector: &[N], coordinates: &[N]) -> Option<Self> {
        let (pivot, sign) = (coordinates[place].abs(), coordinates[place].signum());
        debug_assert!(!pivot.is_zero());
        let mut rays = Vec::with_capacity(self.rays.len());
        for (other, coordinate) in coordinates.iter().enumerate() {
            let factor = coordinate.clone() * sign.clone();
            for (entry, own) in self.ray(other).iter().zip(self.ray(place)) {
                rays.push(if other == place {
                    own.clone() * sign.clone()
                } else {
                    N::cross(entry, &pivot, own, &factor, &self.index)?
                });
            }
        }
        let mut generators = self.generators.clone();
        generators[place * self.size..][..self.size].clone_from_slice(vector);
        Some(Self { size: self.size, generators, rays, index: pivot })
    }

    /// From independent vectors, as many as they are long, each exchanged for a unit vector in turn.
    pub(super) fn of(vectors: &[Vec<N>]) -> Option<Self> {
        let size = vectors.len();
        let mut units = vec![N::zero(); size * size];
        units.iter_mut().step_by(size + 1).for_each(|entry| *entry = N::one());
        let mut frame = Self { size, generators: units.clone(), rays: units, index: N::one() };
        let mut open: Vec<_> = (0..size).collect();
        for vector in vectors {
            let coordinates = frame.coordinates(vector)?;
            let place = open.remove(open.iter().position(|&place| !coordinates[place].is_zero())?);
            frame = frame.exchanged(place, vector, &coordinates)?;
        }
        Some(frame)
    }

    /// The primitive vector along these coordinates, and the signed cones that it makes.
    pub(super) fn split(&self, mut coordinates: Vec<N>) -> Option<(Vec<N>, Vec<SignedFrame<N>>)> {
        // With no positive coordinate the cones would make up the whole space.
        if !coordinates.iter().any(Signed::is_positive) {
            coordinates.iter_mut().for_each(|coordinate| *coordinate = -coordinate.clone());
        }
        let entry = |axis: usize| {
            let column = self.generators.iter().skip(axis).step_by(self.size);
            N::dot(coordinates.iter().zip(column), &self.index)
        };
        let mut vector = (0..self.size).map(entry).collect::<Option<Vec<N>>>()?;
        let content = vector.iter().fold(N::zero(), |content, entry| {
            if content.is_one() { content } else { content.gcd(entry) }
        });
        if !content.is_one() {
            for entry in vector.iter_mut().chain(&mut coordinates) {
                *entry = entry.clone() / content.clone();
            }
        }
        let mut parts = Vec::with_capacity(self.size);
        for (place, coordinate) in coordinates.iter().enumerate().filter(|it| !it.1.is_zero()) {
            parts.push((coordinate.is_negative(), self.exchanged(place, &vector, &coordinates)?));
        }
        Some((vector, parts))
    }

    pub(super) fn mapped<M>(&self, map: fn(&N) -> Option<M>) -> Option<Frame<M>> {
        let all = |entries: &[N]| entries.iter().map(map).collect::<Option<Vec<M>>>();
        let (generators, rays) = (all(&self.generators)?, all(&self.rays)?);
        Some(Frame { size: self.size, generators, rays, index: map(&self.index)? })
    }
}
