//! The solutions of a system: how many there are, each of finitely many, and the components of the rest.

mod complex;
mod in_field;

use std::io;
use std::time::{Duration, Instant};

pub(crate) use self::complex::equations;
use super::components::{listed, write_primes};
use super::explain::count;
use super::in_ring;
use super::question::with_certainty;
use crate::algebra::{Field, Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::document::json::Object;
use crate::document::{Report, Rich, Sink, Tone};
use crate::groebner::decomposition::{Component, Decomposition};
use crate::groebner::ideal::{Ideal, Question};
use crate::groebner::solve::{Detail, FieldSolutions, Solutions, solve};
use crate::groebner::{Certainty, Solver};

/// The components of a system of up to so many variables and terms are looked for unasked, for so long.
const SMALL: (usize, usize, Duration) = (8, 200, Duration::from_millis(300));

#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    pub(crate) digits: u32,
    pub(crate) complex: bool,
    pub(crate) components: bool,
}

impl Wanted {
    pub(crate) const USUAL: Self = Self { digits: 10, complex: false, components: false };

    fn detail(self) -> Detail {
        if self.complex { Detail::Complex } else { Detail::Usual }
    }
}

enum Found {
    Complex(Solutions),
    InField(FieldSolutions),
}

struct Parts {
    components: Vec<Component>,
    /// Over the rationals, those of an infinite set.
    isolated: Option<Solutions>,
    certainty: Certainty,
}

pub(crate) struct SolveReport {
    ring: Ring,
    found: Found,
    parts: Option<Parts>,
    wanted: Wanted,
    certainty: Certainty,
}

impl Found {
    /// Whether there are solutions that only their components can describe.
    fn has_unlisted(&self) -> bool {
        match self {
            Self::Complex(solutions) => matches!(solutions, Solutions::Infinite { .. }),
            Self::InField(solutions) => in_field::has_unlisted(solutions),
        }
    }
}

impl Parts {
    fn of(ideal: &Ideal, wanted: Wanted, solver: &Solver, monitor: &Monitor) -> Result<Self, Halt> {
        let components = Decomposition::of(ideal, solver, monitor)?.components;
        let (large, points): (Vec<_>, Vec<_>) = components.iter().partition(|it| it.dimension > 0);
        let mut isolated = None;
        if *ideal.ring.field() == Field::Rationals && !large.is_empty() {
            // Saturating keeps the multiplicities of the points, which their primes have lost.
            let mut rest =
                Ideal { generators: vec![Polynomial::one(&ideal.ring)], ..ideal.clone() };
            if !points.is_empty() {
                rest = ideal.clone();
                for component in large {
                    rest.generators = Question::Saturate(component.basis.clone())
                        .basis(&rest, solver, monitor)?;
                }
            }
            isolated = Some(solve(&rest, wanted.digits, wanted.detail(), solver, monitor)?);
        }
        Ok(Self { components, isolated, certainty: solver.certainty() })
    }

    /// `None` unless they are found at once. They have a solver of their own, so that the rest stays as sure as it was.
    fn unasked(
        ideal: &Ideal,
        wanted: Wanted,
        solver: &Solver,
        monitor: &Monitor,
    ) -> Result<Option<Self>, Halt> {
        if ideal.ring.variables() > SMALL.0
            || ideal.generators.iter().map(Polynomial::len).sum::<usize>() > SMALL.1
        {
            return Ok(None);
        }
        let start = Instant::now();
        let brief = monitor.with_interlude(Box::new(move |own| {
            if start.elapsed() > SMALL.2 {
                own.stop(Halt::Cancelled);
            }
        }));
        let found = Self::of(ideal, wanted, &solver.afresh(), &brief);
        monitor.check().map(|()| found.ok())
    }
}

impl SolveReport {
    pub(crate) fn new(
        ideal: &Ideal,
        wanted: Wanted,
        solver: &Solver,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let found = match ideal.ring.field() {
            Field::Rationals => {
                Found::Complex(solve(ideal, wanted.digits, wanted.detail(), solver, monitor)?)
            }
            _ => Found::InField(FieldSolutions::of(ideal, solver, monitor)?),
        };
        let parts = match wanted.components {
            true => Some(Parts::of(ideal, wanted, solver, monitor)?),
            false if found.has_unlisted() => Parts::unasked(ideal, wanted, solver, monitor)?,
            false => None,
        };
        Ok(Self { ring: ideal.ring.clone(), found, parts, wanted, certainty: solver.certainty() })
    }
}

/// `3.` before a solution, and its multiplicity after it.
fn numbered(number: usize, solution: Rich, multiplicity: usize) -> (Rich, Rich) {
    let remark =
        if multiplicity > 1 { format!(" (multiplicity {multiplicity})") } else { String::new() };
    (Rich::toned(format!("{number}."), Tone::Dim), solution.and(Rich::toned(remark, Tone::Dim)))
}

impl Report for SolveReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let mut document = in_ring(&self.ring).then(match &self.found {
            Found::Complex(solutions) => {
                complex::document("Solutions", solutions, &self.ring, self.wanted.digits)
            }
            Found::InField(solutions) => in_field::document(solutions, &self.ring),
        });
        let mut certainty = self.certainty;
        match &self.parts {
            Some(Parts { components, isolated, certainty: own }) if !components.is_empty() => {
                certainty = certainty.max(*own);
                document = document
                    .heading(count(components.len(), "irreducible component"))
                    .then(listed(components));
                if let Some(isolated @ Solutions::Finite { degree: 1.., .. }) = isolated {
                    document = document.then(complex::document(
                        "Isolated points",
                        isolated,
                        &self.ring,
                        self.wanted.digits,
                    ));
                }
            }
            None if self.found.has_unlisted() => {
                document = document.paragraph(
                    "`solve --components`, or `components` in the workbench, describes them all.",
                );
            }
            _ => {}
        }
        sink(with_certainty(document, certainty))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.ring(&self.ring)?;
        match &self.found {
            Found::Complex(solutions) => complex::write(solutions, object)?,
            Found::InField(solutions) => in_field::write(solutions, self.ring.field(), object)?,
        }
        if let Some(Parts { components, isolated, certainty }) = &self.parts {
            write_primes(object, components.iter())?;
            match (isolated, &self.found) {
                (Some(solutions), _) | (_, Found::Complex(solutions)) => {
                    complex::write_isolated(solutions, object)?
                }
                _ => {}
            }
            object.field("primes_certainty", certainty.name())?;
        }
        object.field("digits", self.wanted.digits as usize)?;
        object.field("certainty", self.certainty.name())
    }
}
