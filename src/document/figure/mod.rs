//! A drawing as a list of shapes, written as SVG or as TikZ.

pub(crate) mod cells;
pub(crate) mod staircase;
pub(super) mod svg;
pub(super) mod tikz;

use super::Rich;

/// Across and down from the top left corner, in printer's points.
pub(crate) type Point = (i32, i32);

/// A figure no wider than this fits a page without being shrunk.
pub(crate) const PAGE_WIDTH: i32 = 440;

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour(pub(crate) u8, pub(crate) u8, pub(crate) u8);

impl Colour {
    pub(crate) const INK: Self = Self(40, 40, 40);
    pub(crate) const AXIS: Self = Self(150, 150, 150);

    /// As [`Tone::series`](super::Tone::series) has them.
    pub(crate) fn series(place: usize) -> Self {
        let all = [
            Self(24, 96, 192),
            Self(215, 95, 0),
            Self(0, 135, 0),
            Self(150, 70, 170),
            Self(200, 40, 60),
            Self(0, 135, 135),
        ];
        all[place % all.len()]
    }
}

/// Which part of a label stands at its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Region(Vec<Point>, Colour),
    Line(Vec<Point>, Colour),
    /// A heavier line, whose points count hundredths.
    Curve(Vec<Point>, Colour),
    Dot {
        at: Point,
        radius: i32,
        colour: Colour,
    },
    Label {
        at: Point,
        anchor: Anchor,
        text: Rich,
    },
}

impl Shape {
    pub(crate) fn moved(mut self, by: Point) -> Self {
        let (points, scale) = match &mut self {
            Self::Region(points, _) | Self::Line(points, _) => (&mut points[..], 1),
            Self::Curve(points, _) => (&mut points[..], 100),
            Self::Dot { at, .. } | Self::Label { at, .. } => (std::slice::from_mut(at), 1),
        };
        points.iter_mut().for_each(|at| *at = (at.0 + scale * by.0, at.1 + scale * by.1));
        self
    }

    pub(crate) fn label(at: Point, anchor: Anchor, text: Rich) -> Self {
        Self::Label { at, anchor, text }
    }
}

/// Later shapes lie over earlier ones.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Figure {
    /// For those who cannot see it.
    pub(crate) description: String,
    pub(crate) size: Point,
    pub(crate) shapes: Vec<Shape>,
}
