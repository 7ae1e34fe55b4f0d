//! How many solutions a system has, and the real ones.

use std::io;

use super::explain::count;
use super::in_ring;
use super::question::with_certainty;
use crate::algebra::{Field, Ring};
use crate::control::{Halt, Monitor};
use crate::document::json::{Object, Shown};
use crate::document::{Document, Report, Rich, Sink, Tone, math};
use crate::groebner::ideal::Ideal;
use crate::groebner::solve::{Coordinate, Solutions, solve};
use crate::groebner::{Certainty, Solver};

pub(crate) struct SolveReport {
    ring: Ring,
    solutions: Solutions,
    digits: u32,
    certainty: Certainty,
}

impl SolveReport {
    pub(crate) const DEFAULT_DIGITS: u32 = 10;

    /// Why systems in this ring cannot be solved, if they cannot.
    pub(crate) fn refusal(ring: &Ring) -> Option<String> {
        let field = ring.field();
        (*field != Field::Rationals).then(|| {
            format!(
                "`solve` finds real solutions, which have no meaning over {field}: use the field \
                 QQ, or count the solutions with `hilbert`"
            )
        })
    }

    pub(crate) fn new(
        ideal: &Ideal,
        digits: u32,
        solver: &Solver,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        if let Some(reason) = Self::refusal(&ideal.ring) {
            return Err(Halt::Limit(reason));
        }
        let solutions = solve(ideal, digits, solver, monitor)?;
        Ok(Self { ring: ideal.ring.clone(), solutions, digits, certainty: solver.certainty() })
    }

    fn listing(&self, real: &[Vec<Coordinate>]) -> Document {
        let is_rounded = |value: &Coordinate| matches!(value, Coordinate::Rounded { .. });
        let equation = |(name, value): (&String, &Coordinate)| {
            let sign = if is_rounded(value) { '≈' } else { '=' };
            math(format!("{name} {sign} {value}").replace('-', "−"))
        };
        let items = real.iter().zip(1..).map(|(point, number): (_, usize)| {
            let equations = self.ring.names().iter().zip(point).map(equation);
            (Rich::toned(format!("{number}."), Tone::Dim), Rich::joined(equations, ", "))
        });
        let document = Document::default().list(items);
        if !real.iter().flatten().any(is_rounded) {
            return document;
        }
        let places = count(self.digits as usize, "place");
        let note = format!("Decimals are irrational numbers, correctly rounded to {places}.");
        document.paragraph(Rich::toned(note, Tone::Dim))
    }
}

impl Report for SolveReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let opening = in_ring(&self.ring);
        let document = match &self.solutions {
            Solutions::Infinite { dimension } => {
                opening.heading("Solutions: infinitely many").paragraph(format!(
                    "The complex solutions form a set of dimension {dimension}. Add equations to \
                     leave finitely many."
                ))
            }
            Solutions::Finite { degree: 0, .. } => opening
                .heading("Solutions: none")
                .paragraph("The ideal contains 1, so there is not even a complex solution."),
            Solutions::Finite { degree, distinct, real } => {
                let counts = format!("{degree} with multiplicity, {distinct} distinct");
                let counts = opening.heading(format!("Solutions: {counts}, {} real", real.len()));
                if real.is_empty() { counts } else { counts.then(self.listing(real)) }
            }
        };
        sink(with_certainty(document, self.certainty))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.ring(&self.ring)?;
        match &self.solutions {
            Solutions::Infinite { dimension } => {
                object.field("dimension", *dimension)?;
                for key in ["degree", "distinct", "real_solutions"] {
                    object.field(key, None::<usize>)?;
                }
            }
            Solutions::Finite { degree, distinct, real } => {
                object.field("dimension", if *degree == 0 { -1i64 } else { 0 })?;
                object.field("degree", Shown(degree))?;
                object.field("distinct", Shown(distinct))?;
                let points =
                    real.iter().map(|point| Ok(point.iter().map(Shown).collect::<Vec<_>>()));
                object.stream("real_solutions", points)?;
            }
        }
        object.field("digits", self.digits as usize)?;
        object.field("certainty", self.certainty.name())
    }
}
