//! Barvinok's signed decomposition of a simplicial cone into unimodular ones.
//!
//! These are dual cones, so that the lower-dimensional cones which a split leaves over may be ignored:
//! their duals hold a line, and have generating function 0. The arithmetic is in machine words, and a
//! split that would overflow is redone in big integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::shortening;
use crate::control::{Assured, Halt, Monitor};
use crate::linear::cone::Vector;

/// An integer type whose operations say when they would overflow.
pub(super) trait Entry: Clone + Integer + Signed {
    /// `(a·b − c·d)/divisor`, where the division is exact.
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Option<Self>;
    /// `(Σ a·b)/divisor`, where the division is exact.
    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>, divisor: &Self) -> Option<Self>
    where
        Self: 'a;
}

/// Short of the type's range, so that negating and doubling are safe.
fn narrow(value: i128, divisor: i64) -> Option<i64> {
    let quotient = match (i64::try_from(value), divisor) {
        (_, 1) => i64::try_from(value).ok()?,
        (Ok(value), _) => value.checked_div(divisor)?,
        _ => i64::try_from(value / i128::from(divisor)).ok()?,
    };
    (quotient.unsigned_abs() < 1 << 61).then_some(quotient)
}

impl Entry for i64 {
    #[inline]
    fn cross(&a: &i64, &b: &i64, &c: &i64, &d: &i64, &divisor: &i64) -> Option<i64> {
        narrow(i128::from(a) * i128::from(b) - i128::from(c) * i128::from(d), divisor)
    }

    fn dot<'a>(mut pairs: impl Iterator<Item = (&'a i64, &'a i64)>, &divisor: &i64) -> Option<i64> {
        narrow(
            pairs
                .try_fold(0i128, |sum, (&a, &b)| sum.checked_add(i128::from(a) * i128::from(b)))?,
            divisor,
        )
    }
}

impl Entry for BigInt {
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Option<Self> {
        Some((a * b - c * d) / divisor)
    }

    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>, divisor: &Self) -> Option<Self> {
        Some(pairs.map(|(a, b)| a * b).sum::<Self>() / divisor)
    }
}

/// Both matrices are square and stored by rows: `generator(i)·ray(j)` is the index if i = j, else 0.
#[derive(Clone, Debug)]
pub(super) struct Frame<N> {
    pub(super) size: usize,
    pub(super) generators: Vec<N>,
    pub(super) rays: Vec<N>,
    pub(super) index: N,
}

/// A cone of a split, with a flag for its sign.
type SignedFrame<N> = (bool, Frame<N>);

impl<N: Entry> Frame<N> {
    fn identity(size: usize) -> Self {
        let entries: Vec<N> = (0..size * size)
            .map(|at| if at % (size + 1) == 0 { N::one() } else { N::zero() })
            .collect();
        Self { size, generators: entries.clone(), rays: entries, index: N::one() }
    }

    pub(super) fn ray(&self, place: usize) -> &[N] {
        &self.rays[place * self.size..][..self.size]
    }

    /// The index times a vector's coordinates on the generators.
    fn coordinates(&self, vector: &[N]) -> Option<Vec<N>> {
        (0..self.size).map(|place| N::dot(self.ray(place).iter().zip(vector), &N::one())).collect()
    }

    /// With one generator replaced by a vector of these coordinates.
    fn exchanged(&self, place: usize, vector: &[N], coordinates: &[N]) -> Option<Self> {
        let (pivot, sign) = (coordinates[place].abs(), coordinates[place].signum());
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
    fn of(vectors: &[Vec<N>]) -> Option<Self> {
        let (mut frame, mut open) =
            (Self::identity(vectors.len()), (0..vectors.len()).collect::<Vec<_>>());
        for vector in vectors {
            let coordinates = frame.coordinates(vector)?;
            let place = open.remove(open.iter().position(|&place| !coordinates[place].is_zero())?);
            frame = frame.exchanged(place, vector, &coordinates)?;
        }
        Some(frame)
    }

    /// The primitive vector along these coordinates, and the signed cones that it makes.
    fn split(&self, mut coordinates: Vec<N>) -> Option<(Vec<N>, Vec<SignedFrame<N>>)> {
        // With no positive coordinate the cones would make up the whole space.
        if !coordinates.iter().any(Signed::is_positive) {
            coordinates.iter_mut().for_each(|coordinate| *coordinate = -coordinate.clone());
        }
        let entry = |axis: usize| {
            N::dot(
                coordinates.iter().zip(self.generators.iter().skip(axis).step_by(self.size)),
                &self.index,
            )
        };
        let mut vector = (0..self.size).map(entry).collect::<Option<Vec<N>>>()?;
        let content = vector.iter().fold(N::zero(), |content, entry| {
            if content.is_one() { content } else { content.gcd(entry) }
        });
        if !content.is_one() {
            vector
                .iter_mut()
                .chain(&mut coordinates)
                .for_each(|entry| *entry = entry.clone() / content.clone());
        }
        let places = (0..self.size).filter(|&place| !coordinates[place].is_zero());
        let parts = places
            .map(|place| {
                Some((
                    coordinates[place].is_negative(),
                    self.exchanged(place, &vector, &coordinates)?,
                ))
            })
            .collect::<Option<_>>()?;
        Some((vector, parts))
    }
}

impl<N> Frame<N> {
    fn mapped<M>(&self, map: impl Fn(&N) -> Option<M>) -> Option<Frame<M>> {
        let all = |entries: &[N]| entries.iter().map(&map).collect::<Option<Vec<M>>>();
        Some(Frame {
            size: self.size,
            generators: all(&self.generators)?,
            rays: all(&self.rays)?,
            index: map(&self.index)?,
        })
    }
}

fn word(entry: &BigInt) -> Option<i64> {
    narrow(entry.to_i128()?, 1)
}

#[derive(Clone, Debug)]
pub(super) enum Width {
    Words(Frame<i64>),
    Big(Frame<BigInt>),
}

/// A simplicial cone with the sign that it has in a decomposition.
#[derive(Clone, Debug)]
pub(crate) struct Simplicial {
    pub(crate) is_negative: bool,
    pub(super) frame: Width,
}

impl Simplicial {
    /// `None` unless the generators are a basis of the space.
    pub(crate) fn new(generators: &[Vector]) -> Option<Self> {
        let words = generators
            .iter()
            .map(|vector| vector.iter().map(word).collect())
            .collect::<Option<Vec<Vec<i64>>>>();
        let frame = words
            .and_then(|words| Frame::of(&words))
            .map(Width::Words)
            .or_else(|| Frame::of(generators).map(Width::Big))?;
        Some(Self { is_negative: false, frame })
    }

    fn big(&self) -> Frame<BigInt> {
        let wide = |entries: &[i64]| entries.iter().map(|&entry| entry.into()).collect();
        match &self.frame {
            Width::Big(frame) => frame.clone(),
            Width::Words(frame) => Frame {
                size: frame.size,
                generators: wide(&frame.generators),
                rays: wide(&frame.rays),
                index: frame.index.into(),
            },
        }
    }

    /// The size of the generators' determinant.
    pub(crate) fn index(&self) -> BigInt {
        match &self.frame {
            Width::Words(frame) => frame.index.into(),
            Width::Big(frame) => frame.index.clone(),
        }
    }

    pub(crate) fn is_unimodular(&self) -> bool {
        matches!(&self.frame, Width::Words(Frame { index: 1, .. }))
            || matches!(&self.frame, Width::Big(frame) if frame.index.bits() == 1)
    }

    pub(crate) fn generators(&self) -> Vec<Vector> {
        let frame = self.big();
        frame.generators.chunks(frame.size.max(1)).map(<[_]>::to_vec).collect()
    }

    /// The generators of its dual. Ray k has the product `index` with generator k, and 0 with the others.
    pub(crate) fn rays(&self) -> Vec<Vector> {
        let frame = self.big();
        frame.rays.chunks(frame.size.max(1)).map(<[_]>::to_vec).collect()
    }

    /// For a cone that is not unimodular: a short vector, and the cones of smaller index that it makes
    /// in place of each generator in turn.
    pub(crate) fn split(&self, monitor: &Monitor) -> Result<(Vector, Vec<Self>), Halt> {
        let signed =
            |is_negative: bool, frame| Self { is_negative: is_negative != self.is_negative, frame };
        if let Width::Words(frame) = &self.frame
            && let Some((vector, parts)) =
                shortening::in_words(frame).and_then(|coordinates| frame.split(coordinates))
        {
            return Ok((
                vector.into_iter().map(Into::into).collect(),
                parts.into_iter().map(|(sign, part)| signed(sign, Width::Words(part))).collect(),
            ));
        }
        let frame = self.big();
        let (vector, parts) = frame
            .split(shortening::exactly(&frame, monitor)?)
            .assured("big integers do not overflow");
        Ok((
            vector,
            parts
                .into_iter()
                .map(|(sign, part)| {
                    signed(sign, part.mapped(word).map_or(Width::Big(part), Width::Words))
                })
                .collect(),
        ))
    }

    /// Visits the unimodular cones one at a time, holding only the way down to each.
    pub(crate) fn decompose(
        self,
        monitor: &Monitor,
        visit: &mut impl FnMut(&Self) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let mut waiting = vec![self];
        while let Some(cone) = waiting.pop() {
            monitor.check()?;
            if cone.is_unimodular() {
                visit(&cone)?
            } else {
                waiting.extend(cone.split(monitor)?.1)
            }
        }
        Ok(())
    }
}
