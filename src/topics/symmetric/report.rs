//! A symmetric polynomial rewritten, one leading term at a time.

use std::io;

use super::young::diagram;
use super::{Cancellation, Symmetric};
use crate::algebra::Polynomial;
use crate::control::{Halt, Monitor, broken};
use crate::document::json::{Object, Shown};
use crate::document::{Document, Marked, Report, Sink, Tone, math, rich};
use crate::problem::wording::shown;
use crate::problem::{MOST_STAGES, Stage};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Elementary,
    PowerSums,
}

pub(crate) struct SymmetricReport {
    polynomial: Polynomial,
    family: Family,
    expression: Polynomial,
    pub(crate) stages: Vec<Stage>,
}

impl SymmetricReport {
    /// The answer alone.
    pub(crate) fn new(
        symmetric: &Symmetric,
        family: Family,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let mut expression = symmetric.by_partitions(monitor)?;
        if family == Family::PowerSums {
            expression = symmetric.in_power_sums(&expression, monitor)?;
        }
        Ok(Self {
            polynomial: symmetric.polynomial().clone(),
            family,
            expression,
            stages: Vec::new(),
        })
    }

    pub(crate) fn with_stages(
        symmetric: &Symmetric,
        family: Family,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        let polynomial = symmetric.polynomial().clone();
        let rule = "In lex, the exponents of a symmetric polynomial's leading term never rise. \
                    Their successive differences are the exponents of the one product of \
                    elementary polynomials with that leading term.";
        let start =
            Document::default().paragraph(Marked::led(&polynomial, Tone::Strong)).paragraph(rule);
        let mut stages = vec![Stage::new("A symmetric polynomial", start).opening()];
        let elementary =
            symmetric.in_elementary(monitor, |Cancellation { leading, product, rest }| {
                let rows = [
                    ("leading term".into(), Marked::led(&leading, Tone::Cancelled).into()),
                    ("subtract".into(), (&product).into()),
                    ("left".into(), Marked::led(&rest, Tone::Strong).into()),
                ];
                stages.extend((stages.len() < MOST_STAGES).then(|| {
                    Stage::new(rich!["Subtract ", &product], Document::default().list(rows))
                        .drawing(diagram(&leading, &product))
                }));
            })?;
        stages[0].picture = stages.get(1).and_then(|next| next.picture.clone());
        if symmetric.by_normal_form(monitor)? != elementary {
            broken("both methods give one answer");
        }
        let check = "The normal form modulo the Gröbner basis of the ideal that names the \
                     elementary polynomials is the same.";
        let body = Document::default().paragraph(&elementary).paragraph(check);
        stages.push(Stage::new("In the elementary polynomials", body).opening().after(&stages));
        let mut expression = elementary.clone();
        if family == Family::PowerSums {
            expression = symmetric.in_power_sums(&elementary, monitor)?;
            let identities = symmetric.newton(&elementary, monitor)?;
            let named = elementary.ring().names().iter().zip(&identities);
            let rows = named.map(|(name, value)| (math(format!("{name} =")), value.into()));
            let given = Document::default().paragraph("Newton's identities give").list(rows);
            let body = given.paragraph("and so").paragraph(&expression);
            stages.push(Stage::new("In the power sums", body).opening());
        }
        Ok(Self { polynomial, family, expression, stages })
    }
}

impl Report for SymmetricReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let family = match self.family {
            Family::Elementary => "elementary symmetric polynomials",
            Family::PowerSums => "power sums",
        };
        let title =
            rich![format!("In the {family} of "), math(self.polynomial.ring().names().join(", "))];
        sink(Document::default().heading(title).list([(rich![], (&self.expression).into())]))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.field("variables", shown(self.polynomial.ring().names()))?;
        object.field("names", shown(self.expression.ring().names()))?;
        object.field("expression", Shown(&self.expression))
    }
}
