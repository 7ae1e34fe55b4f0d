//! Magic squares: their counts, a decomposition, and Algorithm 1 stage by stage.

use std::io;
use std::sync::Arc;

use num_bigint::BigUint;

use super::{Algorithm, Magic};
use crate::algebra::series::{LowestTerms, QuasiPolynomial, Series};
use crate::control::{Halt, Monitor};
use crate::document::boxes::boxes;
use crate::document::json::{Object, Shown};
use crate::document::network::Label;
use crate::document::series::{fraction, quasi_polynomial};
use crate::document::{Block, Document, Marked, Report, Rich, Sink, Tone, rich};
use crate::number::Rational;
use crate::problem::wording::{counted, joined};
use crate::problem::{Picture, Stage, Viewport};
use crate::report::explain::count;

const TABULATED: usize = 8;
const PAGE_WIDTH: usize = 72;
const SHOWN_BINOMIALS: usize = 12;

pub(super) fn name(magic: Magic) -> String {
    let kind =
        if magic.diagonals { "magic squares, diagonals included" } else { "semi-magic squares" };
    format!("{0}×{0} {kind}", magic.order)
}

/// Labelled squares side by side, as many to a band as fit. Zeros are dots.
fn gallery(squares: &[(String, Vec<Vec<String>>)], width: usize) -> Vec<Rich> {
    let entries = squares.iter().flat_map(|square| square.1.iter().flatten());
    let cell = entries.map(String::len).max().unwrap_or(1);
    let order = squares.first().map_or(0, |square| square.1.len());
    let labels = squares.iter().map(|square| square.0.chars().count());
    let each = labels.fold(order * (cell + 1), usize::max) + 2;
    let padded = |text: &str| format!("{text:each$}");
    let band = |band: &[(String, Vec<Vec<String>>)]| {
        let entry = |entry: &String| format!("{:>cell$} ", if entry == "0" { "." } else { entry });
        let row = |row: usize| {
            let parts = band.iter().map(|square| joined(square.1[row].iter().map(entry), ""));
            parts.map(|part| padded(&part)).collect::<String>().trim_end().into()
        };
        let labels: String = band.iter().map(|square| padded(&square.0)).collect();
        let labels = Rich::toned(labels.trim_end(), Tone::Strong);
        [rich![], labels].into_iter().chain((0..order).map(row)).collect::<Vec<Rich>>()
    };
    squares.chunks(((width + 2) / each).max(1)).flat_map(band).skip(1).collect()
}

/// The squares in boxes, if all of them fit so.
fn ruled(squares: &[(String, Vec<Vec<String>>)], view: Viewport) -> Option<Vec<Rich>> {
    let order = squares.first()?.1.len();
    let across = (view.width / (4 * order + 3)).clamp(1, squares.len());
    let bands = squares.len().div_ceil(across);
    let size = [view.width / squares.len().div_ceil(bands), view.height / bands];
    let tile = |(name, square): &(String, Vec<Vec<String>>)| {
        let label = |entry: &String| {
            if entry == "0" { Label::default() } else { (entry.clone(), Tone::Good) }
        };
        let rows: Vec<Vec<_>> = square.iter().map(|row| row.iter().map(label).collect()).collect();
        boxes(&[(name.clone(), Tone::Strong)], &rows, size)
    };
    let band = |band: &[_]| {
        let tiles: Vec<_> = band.iter().map(tile).collect();
        (0..size[1]).map(move |row| Rich::joined(tiles.iter().map(|tile| tile[row].clone()), ""))
    };
    (size[1] >= 2 * order + 2)
        .then(|| squares.chunks(squares.len().div_ceil(bands)).flat_map(band).collect())
}

pub(crate) struct MagicReport {
    magic: Magic,
    series: LowestTerms,
    polynomial: QuasiPolynomial,
    values: Vec<Rational>,
    /// The line sum that was asked for, and its count.
    asked: Option<(BigUint, Rational)>,
}

impl MagicReport {
    pub(crate) fn new(
        magic: Magic,
        series: &Series,
        sum: Option<BigUint>,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let too_long =
            || Halt::Limit("the counting formula is too long to write; use a smaller order".into());
        let polynomial = series.quasi_polynomial(monitor)?.ok_or_else(too_long)?;
        Ok(Self {
            magic,
            series: series.lowest_terms(monitor)?.ok_or_else(too_long)?,
            values: series.coefficients(TABULATED, monitor)?,
            asked: sum.map(|sum| (sum.clone(), polynomial.at(&sum))),
            polynomial,
        })
    }

    pub(super) fn table(&self) -> Block {
        let row = |(sum, value): (usize, &Rational)| {
            vec![sum.to_string().into(), value.to_string().into()]
        };
        Block::Table {
            header: vec!["line sum".into(), "squares".into()],
            rows: self.values.iter().enumerate().map(row).collect(),
        }
    }
}

impl Report for MagicReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let mut document = Document::default()
            .heading(name(self.magic))
            .paragraph("Entries are whole numbers from 0, and may repeat.");
        if let Some((sum, squares)) = &self.asked {
            let squares = Rich::toned(squares.to_string(), Tone::Strong);
            document = document.paragraph(rich![format!("With line sum {sum}: "), squares]);
        }
        let document =
            document.heading("How many have line sum t").with(quasi_polynomial(&self.polynomial));
        let series = fraction(&self.series.numerator, &self.series.factors);
        sink(document.heading("Their series").paragraph(series).with(self.table()))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("size", self.magic.order)?;
        object.field("diagonals", self.magic.diagonals)?;
        object.optional("sum", self.asked.as_ref().map(|asked| Shown(&asked.0)))?;
        object.optional("count", self.asked.as_ref().map(|asked| Shown(&asked.1)))?;
        object.strings("ehrhart", &self.polynomial.0)?;
        object.field("numerator", Shown(&self.series.numerator))?;
        object.field("denominator", Shown(&self.series.denominator))?;
        object.strings("values", &self.values)
    }
}

/// One count, without the formula.
pub(crate) struct CountReport {
    pub(crate) magic: Magic,
    pub(crate) sum: BigUint,
    pub(crate) count: BigUint,
}

impl Report for CountReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let text = format!("With line sum {}: {}", self.sum, self.count);
        sink(Document::default().heading(name(self.magic)).paragraph(text))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("size", self.magic.order)?;
        object.field("diagonals", self.magic.diagonals)?;
        object.field("sum", Shown(&self.sum))?;
        object.field("count", Shown(&self.count))
    }
}

/// Each part is a multiplicity, and the column of the 1 in each row.
pub(crate) struct DecompositionReport(pub(crate) Vec<(BigUint, Vec<usize>)>);

impl Report for DecompositionReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let part = |(times, columns): &(BigUint, Vec<usize>)| {
            let row = |&one| (0..columns.len()).map(|at| u8::from(at == one).to_string()).collect();
            (format!("{times} times"), columns.iter().map(row).collect())
        };
        let squares: Vec<_> = self.0.iter().map(part).collect();
        let matrices = counted(squares.len(), "permutation matrix", "permutation matrices");
        let title = format!("A sum of {matrices}");
        sink(Document::default().heading(title).with(Block::Picture(gallery(&squares, PAGE_WIDTH))))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.strings("multiplicities", self.0.iter().map(|part| &part.0))?;
        let from_one = |columns: &[usize]| columns.iter().map(|at| at + 1).collect::<Vec<_>>();
        object.stream("permutations", self.0.iter().map(|part| Ok(from_one(&part.1))))
    }
}

/// Algorithm 1, stage by stage.
pub(crate) fn stages(magic: Magic, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
    let Algorithm { generators, ideal, series } = magic.algorithm(monitor)?;
    let report = MagicReport::new(magic, &series, None, monitor)?;
    let drawn = |square: &[i64]| {
        square.chunks(magic.order).map(|row| row.iter().map(i64::to_string).collect()).collect()
    };
    let named = generators.iter().zip(1..).map(|(it, number)| (format!("x{number}"), drawn(it)));
    let squares: Vec<_> = named.collect();
    let text = |text: &str| Document::default().paragraph(text);

    let why = match magic.diagonals {
        true => {
            "They are the Hilbert basis of the equations that make all lines equal: the squares \
             that are no sum of two others."
        }
        false => {
            "They are the permutation matrices: by Birkhoff's theorem every semi-magic square is a \
             sum of these."
        }
    };
    let gallery_of_all = text(why).with(Block::Picture(gallery(&squares, 48)));

    let mut relations = text(match ideal.generators.is_empty() {
        true => "No two sums of generators are equal, so the ideal is zero.",
        false => {
            "A monomial is a sum of generators. Two that add up to the same square differ by a \
             member of the toric ideal. Its reduced basis:"
        }
    });
    let binomials = ideal.generators.len();
    let first = ideal.generators.iter().take(SHOWN_BINOMIALS);
    relations = relations.list(first.map(|it| (rich![], Marked::led(it, Tone::Strong).into())));
    if let more @ 1.. = binomials.saturating_sub(SHOWN_BINOMIALS) {
        relations = relations.paragraph(Rich::toned(format!("… and {more} more."), Tone::Dim));
    }
    let graded = "So each square has exactly one standard monomial. Give every variable the line \
                  sum of its square as its degree; the staircase then has the series";
    let poles = "Each coefficient counts the squares of one line sum. The series has poles only \
                 at roots of unity, so the number with line sum t is";
    let series = fraction(&report.series.numerator, &report.series.factors);
    let mut stages = vec![
        Stage::new(count(generators.len(), "generator"), gallery_of_all),
        Stage::new(format!("The toric ideal: {}", count(binomials, "binomial")), relations),
        Stage::new("The Hilbert series", text(graded).paragraph(series)),
        Stage::new("The counting formula", text(poles).with(quasi_polynomial(&report.polynomial))),
        Stage::new("Its values", Document::default().with(report.table())),
    ];
    let picture = move |viewport: Viewport| {
        if let Some(lines) = ruled(&squares, viewport) {
            return lines;
        }
        let lines = gallery(&squares, viewport.width);
        let band = viewport.slice.rem_euclid(lines.len().div_ceil(magic.order + 2) as i64) as usize;
        lines[band * (magic.order + 2)..].to_vec()
    };
    let picture: Picture = Arc::new(picture);
    stages.iter_mut().for_each(|stage| stage.picture = Some(picture.clone()));
    Ok(stages.into_iter().map(Stage::opening).collect())
}
