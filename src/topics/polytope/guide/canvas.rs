//! A window on the plane lattice, in cells: marks on lattice points, and fine lines between them.
//!
//! Which point a mark stands for is exact. Only the lines are placed with floating point.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::control::Assured;
use crate::document::{Rich, Tone};

/// Lattice points shown beyond the figure on each side, where there is room.
const MARGIN: usize = 2;
/// The bit of each dot of a Braille cell, by column and row.
const DOTS: [[u8; 4]; 2] = [[1, 2, 4, 64], [8, 16, 32, 128]];

/// The marks along one direction: `count` of them, `pitch` cells and `stride` units apart.
pub(super) struct Ruler {
    pub(super) first: BigInt,
    pub(super) stride: BigInt,
    pub(super) count: usize,
    pub(super) pitch: usize,
}

impl Ruler {
    /// Covers a range in so many cells. Where it is too long, the marks are `spread` cells apart.
    pub(super) fn new(
        [low, high]: &[BigInt; 2],
        cells: usize,
        spread: usize,
        widest: usize,
    ) -> Self {
        let room = cells.max(5) - 1;
        let mut stride = BigInt::one();
        let mut round = 0;
        let span = loop {
            let most = if round == 0 { room } else { room / spread };
            match (high.div_ceil(&stride) - low.div_floor(&stride)).to_usize() {
                Some(span) if span <= most => break span,
                // Far too long: skip most of the digits at once.
                None => {
                    stride *=
                        BigInt::from(10).pow((((high - low) / &stride).bits() as u32 / 4).max(1))
                }
                // 1, 2, 5, 10, 20, …
                _ => {
                    (stride, round) =
                        (if round % 3 == 1 { stride * 5 / 2 } else { stride * 2 }, round + 1)
                }
            }
        };
        let pitch = (room / (span + 1)).max((room / span.max(1)).min(spread)).clamp(1, widest);
        let count = (room / pitch).min(span + 2 * MARGIN) + 1;
        let first = (low.div_floor(&stride) - (count - 1 - span) / 2) * &stride;
        Self { first, stride, count, pitch }
    }

    pub(super) fn single() -> Self {
        Self { first: BigInt::ZERO, stride: BigInt::one(), count: 1, pitch: 1 }
    }

    pub(super) fn at(&self, mark: usize) -> BigInt {
        &self.first + &self.stride * mark
    }

    pub(super) fn cells(&self) -> usize {
        (self.count - 1) * self.pitch + 1
    }

    /// Where `top / bottom` lies, in cells from the first mark.
    pub(super) fn place(&self, top: &BigInt, bottom: &BigInt) -> f64 {
        ratio((top - &self.first * bottom) * self.pitch, bottom * &self.stride)
    }
}

pub(super) fn ratio(top: BigInt, bottom: BigInt) -> f64 {
    BigRational::new_raw(top, bottom).to_f64().assured("the denominator is not zero")
}

/// Across and up, in cells.
pub(super) type Place = [f64; 2];

#[derive(Clone, Copy, Default)]
struct Cell {
    mark: Option<char>,
    dots: u8,
    tone: Tone,
}

/// Rows from the bottom up.
pub(super) struct Canvas(Vec<Vec<Cell>>);

impl Canvas {
    pub(super) fn new(width: usize, height: usize) -> Self {
        Self(vec![vec![Cell::default(); width]; height])
    }

    fn cell(&mut self, [across, up]: Place) -> Option<&mut Cell> {
        self.0.get_mut((up + 0.5).floor().to_usize()?)?.get_mut((across + 0.5).floor().to_usize()?)
    }

    pub(super) fn mark(&mut self, place: Place, mark: char, tone: Tone) {
        if let Some(cell) = self.cell(place) {
            *cell = Cell { mark: Some(mark), dots: 0, tone };
        }
    }

    /// A mark that gives way to a line.
    pub(super) fn mark_if_blank(&mut self, place: Place, mark: char, tone: Tone) {
        if self.cell(place).is_some_and(|cell| cell.dots == 0) {
            self.mark(place, mark, tone);
        }
    }

    /// The part of `from + t·along` with t in a range that lies on the canvas.
    pub(super) fn line(
        &mut self,
        from: Place,
        along: Place,
        [mut start, mut end]: [f64; 2],
        tone: Tone,
    ) {
        let sizes = [self.0[0].len() as f64, self.0.len() as f64];
        for axis in (0..2).filter(|&axis| along[axis] != 0.0) {
            let [a, b] = [-0.5, sizes[axis] - 0.5].map(|edge| (edge - from[axis]) / along[axis]);
            (start, end) = (start.max(a.min(b)), end.min(a.max(b)));
        }
        let dots = (end - start) * (2.0 * along[0].abs()).max(4.0 * along[1].abs());
        let Some(steps) = dots.ceil().to_u16().filter(|&steps| steps > 0) else { return };
        for step in 0..=steps {
            let time = start + (end - start) * f64::from(step) / f64::from(steps);
            // The nudge keeps a line along a cell's middle on one side of it.
            let place = [0, 1].map(|axis| from[axis] + time * along[axis] + 1e-6);
            let [across, up] = place.map(|it| (it + 0.5).fract());
            if let Some(cell) = self.cell(place).filter(|cell| cell.mark.is_none()) {
                cell.dots |= DOTS[usize::from(across >= 0.5)][3 - ((up * 4.0) as usize).min(3)];
                cell.tone = tone;
            }
        }
    }

    /// The edges of the region where each `[c, a, b]` has c + a·across + b·up ≥ 0.
    pub(super) fn outline(&mut self, rows: &[[f64; 3]], tone: Tone) {
        for &[c, a, b] in rows.iter().filter(|row| row[1] != 0.0 || row[2] != 0.0) {
            let from = [a, b].map(|it| -c * it / (a * a + b * b));
            let along = [-b, a];
            let mut range = [f64::NEG_INFINITY, f64::INFINITY];
            for &[c, a, b] in rows {
                let (value, slope) = (c + a * from[0] + b * from[1], a * along[0] + b * along[1]);
                match slope {
                    1e-9.. => range[0] = range[0].max(-value / slope),
                    ..-1e-9 => range[1] = range[1].min(-value / slope),
                    _ if value < -1e-6 => range[1] = f64::NEG_INFINITY,
                    _ => {}
                }
            }
            self.line(from, along, range, tone);
        }
    }

    pub(super) fn shows(&self, mark: char) -> bool {
        self.0.iter().flatten().any(|cell| cell.mark == Some(mark))
    }

    pub(super) fn row(&self, up: usize) -> Rich {
        let glyph = |cell: &Cell| {
            let dots = char::from_u32(0x2800 + u32::from(cell.dots)).filter(|_| cell.dots > 0);
            cell.mark.or(dots).unwrap_or(' ')
        };
        let run =
            |run: &[Cell]| Rich::toned(run.iter().map(glyph).collect::<String>(), run[0].tone);
        Rich::joined(self.0[up].chunk_by(|a, b| a.tone == b.tone).map(run), "")
    }
}
