//! A polytope's report as people read it.

use std::io;

use num_complex::Complex64;
use num_traits::One;

use super::{
    Ehrhart, PolytopeReport, TABULATED, coordinates, gram_sum, root_bound, rounded, tuple,
};
use crate::report::explain::count;
use crate::report::results::Sink;
use crate::report::series::{self, quasi_polynomial};
use crate::report::{Block, Document, Rich, Tone, math, rich};
use crate::topics::polytope::{Part, SolidAngles};

/// Text names this many vertices and facets; JSON has all.
const SHOWN_ROWS: usize = 40;

impl PolytopeReport {
    pub(super) fn write_documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let (polytope, names) = (&self.polytope, math(self.ring.names().join(", ")));
        let title = if polytope.dimension() < 0 {
            "The empty polytope in ".into()
        } else {
            format!("A polytope of dimension {} in ", polytope.dimension())
        };
        let opening = Document::default().heading(rich![title, names]).with(self.count());
        sink(self.answers().into_iter().fold(opening, Document::with))?;
        if let Some(points) = self.points.as_ref().filter(|points| !points.is_empty()) {
            sink(
                Document::default()
                    .heading("The points")
                    .list(points.iter().map(|point| (rich![], tuple(point)))),
            )?;
        }
        self.ehrhart.iter().try_for_each(|ehrhart| sink(self.ehrhart(ehrhart)))?;
        self.angles.iter().try_for_each(|found| sink(angles(found)))?;
        if let Some(fractions) = &self.fractions {
            let rows = fractions.iter().map(|fraction| {
                (
                    math(if fraction.is_negative { "−" } else { "+" }),
                    math(self.fraction(fraction, false)),
                )
            });
            sink(
                Document::default()
                    .heading(format!("The generating function: {}", count(fractions.len(), "term")))
                    .list(rows),
            )?;
        }
        if polytope.dimension() < 0 {
            return Ok(());
        }
        let (corners, rows) = (
            polytope.vertices.len(),
            polytope.constraints.equations.len() + polytope.incidence.len(),
        );
        let constraints = self.constraints().map(|(form, sign, bound)| {
            rich![&form, math(format!(" {sign} {bound}").replace('-', "−"))]
        });
        let document = Document::default().heading(format!("Vertices: {corners}")).list(abridged(
            polytope.vertices.iter().map(|vertex| tuple(coordinates(vertex))),
            corners,
        ));
        sink(
            document
                .heading(format!("Facets: {}", polytope.incidence.len()))
                .list(abridged(constraints, rows)),
        )
    }

    fn count(&self) -> Block {
        let scope = self
            .asked
            .dilation
            .as_ref()
            .map(|dilation| format!(", dilated by {dilation}"))
            .unwrap_or_default();
        let inside = if self.asked.part == Part::Interior { " interior" } else { "" };
        let noun = if self.count.is_one() { "point" } else { "points" };
        let count = Rich::toned(self.count.to_string(), Tone::Strong);
        Block::Paragraph(rich![count, format!("{inside} lattice {noun}{scope}")])
    }

    fn answers(&self) -> Option<Block> {
        let mut rows: Vec<(Rich, Rich)> = Vec::new();
        let is_flat = (0..self.ring.variables() as isize).contains(&self.polytope.dimension());
        rows.extend(self.volume.iter().map(|volume| {
            (if is_flat { "relative volume" } else { "volume" }.into(), volume.to_string().into())
        }));
        rows.extend(self.asked.integrate.iter().zip(&self.integral).map(|(polynomial, value)| {
            (rich!["integral of ", polynomial], value.to_string().into())
        }));
        rows.extend(
            self.asked.sum.iter().zip(&self.sum).map(|(polynomial, value)| {
                (rich!["sum of ", polynomial], value.to_string().into())
            }),
        );
        rows.extend(self.asked.maximize.iter().map(|form| {
            let found = self
                .optimum
                .as_ref()
                .map(|(value, point)| rich![format!("{value}, at "), tuple(point)]);
            (
                rich![if self.asked.minimise { "least " } else { "largest " }, form],
                found.unwrap_or_else(|| "none, as there is no lattice point".into()),
            )
        }));
        rows.extend(
            self.mixed
                .iter()
                .map(|polynomial| (rich!["points of ", math("t1·P + t2·Q")], polynomial.into())),
        );
        (!rows.is_empty()).then_some(Block::List(rows))
    }

    fn ehrhart(&self, ehrhart: &Ehrhart) -> Document {
        let (period, dimension) = (ehrhart.formula.0.len(), self.polytope.dimension());
        let title = if period == 1 {
            "The Ehrhart polynomial L(t)".into()
        } else {
            format!("The Ehrhart quasi-polynomial L(t), of period {period}")
        };
        let facts = [
            ("series".into(), series::fraction(&ehrhart.series.numerator, &ehrhart.series.factors)),
            ("h* vector".into(), tuple(&ehrhart.h_star)),
        ];
        let row = |label: &str, side: usize| {
            std::iter::once(label.into())
                .chain(ehrhart.table.iter().map(|counts| counts[side].to_string().into()))
                .collect()
        };
        let header = std::iter::once("t".into())
            .chain((1..=TABULATED).map(|dilation| dilation.to_string().into()))
            .collect();
        let reciprocity = rich![
            "By reciprocity the interior has ",
            math(if dimension % 2 == 0 { "L(−t)" } else { "−L(−t)" }),
            " points."
        ];
        let document =
            Document::default().heading(title).with(quasi_polynomial(&ehrhart.formula)).list(facts);
        let document = document
            .with(Block::Table { header, rows: vec![row("points", 0), row("interior", 1)] })
            .paragraph(reciprocity);
        let Some(roots) = &ehrhart.roots else { return document };
        let spelt = |root: &Complex64| match rounded(root.im.abs()) {
            zero if zero == rounded(0.0) => rounded(root.re),
            size => {
                format!("{} {} {size}i", rounded(root.re), if root.im < 0.0 { '-' } else { '+' })
            }
        };
        let furthest = roots.iter().map(|root| (root + 0.5).norm()).fold(0.0, f64::max);
        let bound = format!(
            "They lie within {} of -1/2; the bound d(d - 1/2) is {}.",
            rounded(furthest),
            root_bound(dimension)
        );
        document
            .heading("Its roots, approximately")
            .paragraph(roots.iter().map(spelt).collect::<Vec<_>>().join(", "))
            .paragraph(bound)
    }
}

fn angles(angles: &SolidAngles) -> Document {
    let term = |(power, value): (usize, &f64)| {
        format!("{}{}", rounded(*value), ["", "·t", "·t²", "·t³"][power])
    };
    let polynomial = angles.polynomial.iter().map(|all| {
        all.iter()
            .enumerate()
            .rev()
            .filter(|(_, value)| value.abs() >= 5e-7)
            .map(term)
            .collect::<Vec<_>>()
            .join(" + ")
            .replace("+ -", "− ")
    });
    let sums = angles.by_dimension.iter().enumerate().map(|(dimension, angle)| {
        (format!("at the faces of dimension {dimension}").into(), rounded(*angle).into())
    });
    let rows = [("of the lattice points".into(), rounded(angles.total).into())]
        .into_iter()
        .chain(polynomial.map(|text| ("as a polynomial".into(), math(text))));
    let gram = ("Gram's alternating sum".into(), rounded(gram_sum(angles)).into());
    Document::default().heading("Solid angles, approximately").list(rows.chain(sums).chain([gram]))
}

fn abridged(rows: impl Iterator<Item = Rich>, total: usize) -> impl Iterator<Item = (Rich, Rich)> {
    let more = (total > SHOWN_ROWS).then(|| {
        Rich::toned(format!("… and {} more; --json has all", total - SHOWN_ROWS), Tone::Dim)
    });
    rows.take(SHOWN_ROWS).chain(more).map(|row| (rich![], row))
}
