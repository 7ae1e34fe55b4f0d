//! A polytope's report: its geometry, its count, and whatever else was asked.

mod json;
mod text;

use std::io;

use num_bigint::{BigInt, BigUint};

use num_traits::{One, Signed, Zero};

use super::{Fraction, Part, Polytope, Roots, SolidAngles, Stated, mixed_polynomial};
use crate::algebra::series::{LowestTerms, QuasiPolynomial};
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::document::json::Object;
use crate::document::notation::superscript;
use crate::document::{Report, Rich, Sink, math};
use crate::linear::{Vector, dot};
use crate::number::Rational;
use crate::number::integer::fraction;

const MAX_LISTED: usize = 10_000;
const TABULATED: u8 = 5;
/// An overview has the Ehrhart quasi-polynomial up to this period, and the volume up to this many vertices.
const OVERVIEW_SIZE: usize = 60;

/// The polynomials are in the polytope's variables, and `maximize` is linear.
#[derive(Clone, Debug, Default)]
pub(crate) struct Asked {
    pub(crate) dilation: Option<BigUint>,
    pub(crate) part: Part,
    pub(crate) list: bool,
    pub(crate) generating_function: bool,
    pub(crate) ehrhart: bool,
    pub(crate) volume: bool,
    pub(crate) integrate: Option<Polynomial>,
    pub(crate) sum: Option<Polynomial>,
    pub(crate) maximize: Option<Polynomial>,
    /// Whether `maximize` is to be made least instead.
    pub(crate) minimise: bool,
    pub(crate) plus: Option<Polytope>,
    pub(crate) solid_angles: bool,
    /// Adds the volume and the Ehrhart polynomial where they are small matters.
    pub(crate) overview: bool,
}

impl Asked {
    pub(crate) fn overview() -> Self {
        Self { overview: true, ..Self::default() }
    }
}

struct Ehrhart {
    formula: QuasiPolynomial,
    series: LowestTerms,
    h_star: Vec<Rational>,
    /// For t from 1: the whole count, and that of the interior.
    table: Vec<[BigInt; 2]>,
    /// For a lattice polytope of positive dimension.
    roots: Option<Roots>,
}

impl Ehrhart {
    fn of(polytope: &Polytope, monitor: &Monitor) -> Result<Self, Halt> {
        let series = polytope.series(monitor)?;
        let too_long = || {
            Halt::Limit(
                "the Ehrhart quasi-polynomial is too long to write; count single dilations".into(),
            )
        };
        let formula = series.quasi_polynomial(monitor)?.ok_or_else(too_long)?;
        let mut h_star = vec![
            Rational::ZERO;
            series.numerator().degree().map_or(0, |degree| degree as usize + 1)
        ];
        series
            .numerator()
            .terms()
            .iter()
            .for_each(|(power, value)| h_star[*power as usize] = value.clone());
        let dilations: Vec<BigUint> = (1..=TABULATED).map(Into::into).collect();
        let whole =
            dilations.iter().map(|dilation| formula.at(dilation).to_rational().to_integer());
        Ok(Self {
            table: whole
                .zip(polytope.counts(&dilations, Part::Interior, monitor)?)
                .map(Into::into)
                .collect(),
            roots: if polytope.denominator().is_one() && polytope.dimension() > 0 {
                Some(Roots::of(&formula.0[0], monitor)?)
            } else {
                None
            },
            series: series.lowest_terms(monitor)?.ok_or_else(too_long)?,
            h_star,
            formula,
        })
    }
}

pub(crate) struct PolytopeReport {
    ring: Ring,
    polytope: Polytope,
    asked: Asked,
    count: BigInt,
    points: Option<Vec<Vector>>,
    fractions: Option<Vec<Fraction>>,
    ehrhart: Option<Ehrhart>,
    volume: Option<Rational>,
    integral: Option<Rational>,
    sum: Option<Rational>,
    optimum: Option<(Rational, Vector)>,
    mixed: Option<Polynomial>,
    angles: Option<SolidAngles>,
}

fn coordinates(vertex: &Vector) -> impl Iterator<Item = Rational> {
    vertex[1..].iter().map(|entry| fraction(entry.clone(), vertex[0].clone()).into())
}

/// `(1/2, −3)`.
pub(crate) fn tuple<T: ToString>(entries: impl IntoIterator<Item = T>) -> Rich {
    math(format!(
        "({})",
        entries
            .into_iter()
            .map(|entry| entry.to_string().replace('-', "−"))
            .collect::<Vec<_>>()
            .join(", ")
    ))
}

fn optimum(
    polytope: &Polytope,
    form: &Polynomial,
    asked: &Asked,
    dilation: &BigUint,
    monitor: &Monitor,
) -> Result<Option<(Rational, Vector)>, Halt> {
    let (terms, common) = form.cleared();
    let mut row = vec![BigInt::ZERO; polytope.constraints.variables + 1];
    for (coefficient, monomial) in terms {
        row[monomial.iter().position(|&power| power > 0).map_or(0, |axis| axis + 1)] = coefficient;
    }
    let direction: Vector =
        row[1..].iter().map(|entry| if asked.minimise { -entry } else { entry.clone() }).collect();
    Ok(polytope
        .maximiser(&direction, dilation, asked.part, monitor)?
        .map(|point| (fraction(&row[0] + dot(&row[1..], &point), common).into(), point)))
}

impl PolytopeReport {
    /// The ring of the polynomials that may be asked about.
    pub(crate) fn ring(stated: &Stated) -> Result<Ring, Halt> {
        crate::topics::ring(Field::Rationals, stated.names.clone(), Order::GREVLEX)
    }

    pub(crate) fn new(
        stated: &Stated,
        polytope: &Polytope,
        mut asked: Asked,
        monitor: &Monitor,
    ) -> Result<Self, Halt> {
        asked.volume |= asked.overview && polytope.vertices.len() <= OVERVIEW_SIZE;
        asked.ehrhart |= asked.overview && polytope.denominator() <= OVERVIEW_SIZE.into();
        let ring = Self::ring(stated)?;
        let dilation = asked.dilation.clone().unwrap_or_else(BigUint::one);
        let too_many = || {
            Halt::Limit(format!(
                "there are more points than the limit of {MAX_LISTED} for a list; leave --list out to count them"
            ))
        };
        let integral = |polynomial: &Polynomial| polytope.integral(polynomial, &dilation, monitor);
        Ok(Self {
            count: polytope.count(&dilation, asked.part, monitor)?,
            points: asked
                .list
                .then(|| {
                    polytope
                        .points(&dilation, asked.part, MAX_LISTED, monitor)?
                        .ok_or_else(too_many)
                })
                .transpose()?,
            fractions: asked
                .generating_function
                .then(|| polytope.generating_function(&dilation, monitor))
                .transpose()?,
            ehrhart: asked.ehrhart.then(|| Ehrhart::of(polytope, monitor)).transpose()?,
            volume: asked.volume.then(|| integral(&Polynomial::one(&ring))).transpose()?,
            integral: asked.integrate.as_ref().map(integral).transpose()?,
            sum: asked
                .sum
                .as_ref()
                .map(|polynomial| {
                    polytope.sum(polynomial, &dilation, asked.part, monitor).map(Into::into)
                })
                .transpose()?,
            optimum: asked
                .maximize
                .as_ref()
                .map(|form| optimum(polytope, form, &asked, &dilation, monitor))
                .transpose()?
                .flatten(),
            mixed: asked
                .plus
                .as_ref()
                .map(|other| mixed_polynomial(polytope, other, monitor))
                .transpose()?,
            angles: asked
                .solid_angles
                .then(|| polytope.solid_angles(&dilation, monitor))
                .transpose()?,
            polytope: polytope.clone(),
            ring,
            asked,
        })
    }

    /// A row as a form with a positive leading term, a sign, and a number.
    fn constraint(&self, row: &Vector, is_equation: bool) -> (Polynomial, &'static str, BigInt) {
        let unit = |axis: usize| {
            (0..self.ring.variables()).map(|other| u32::from(other == axis)).collect::<Vec<_>>()
        };
        let form = Polynomial::from_rationals(
            &self.ring,
            row[1..].iter().enumerate().map(|(axis, entry)| (entry.clone().into(), unit(axis))),
        );
        match form.opens_with_minus() {
            true => (-&form, if is_equation { "=" } else { "≤" }, row[0].clone()),
            false => (form, if is_equation { "=" } else { "≥" }, -&row[0]),
        }
    }

    fn constraints(&self) -> impl Iterator<Item = (Polynomial, &'static str, BigInt)> {
        let given = &self.polytope.constraints;
        given
            .equations
            .iter()
            .map(|row| self.constraint(row, true))
            .chain(given.inequalities.iter().map(|row| self.constraint(row, false)))
    }

    fn power(&self, exponents: &Vector, plain: bool) -> String {
        let factor = |(name, power): (&String, &BigInt)| match plain {
            _ if power.is_one() => name.clone(),
            _ if power.is_negative() => format!("{name}^({power})"),
            true => format!("{name}^{power}"),
            false => format!("{name}{}", superscript(power)),
        };
        let factors: Vec<_> = self
            .ring
            .names()
            .iter()
            .zip(exponents)
            .filter(|(_, power)| !power.is_zero())
            .map(factor)
            .collect();
        if factors.is_empty() { "1".into() } else { factors.join(if plain { "*" } else { "·" }) }
    }

    fn fraction(&self, fraction: &Fraction, plain: bool) -> String {
        let below: Vec<_> = fraction
            .rays
            .iter()
            .map(|ray| format!("(1 {} {})", if plain { '-' } else { '−' }, self.power(ray, plain)))
            .collect();
        let above = self.power(&fraction.point, plain);
        if below.is_empty() {
            above
        } else {
            format!("{above} / ({})", below.join(if plain { "*" } else { "·" }))
        }
    }
}

fn root_bound(dimension: isize) -> Rational {
    fraction((dimension * (2 * dimension - 1)).into(), 2.into()).into()
}

impl Report for PolytopeReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        self.write_documents(sink)
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        self.write_json(object)
    }
}
