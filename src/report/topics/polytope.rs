//! A polytope's report: its geometry, its count, and whatever else was asked.

use std::io;

use num_bigint::{BigInt, BigUint};
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::algebra::cone::{Vector, dot};
use crate::algebra::integer::fraction;
use crate::algebra::series::{LowestTerms, QuasiPolynomial};
use crate::algebra::{Field, Halt, Monitor, Order, Polynomial, Ring, Scalar};
use crate::report::explain::count;
use crate::report::json::{Object, Shown};
use crate::report::notation::superscript;
use crate::report::results::{Report, Sink};
use crate::report::series::{self, quasi_polynomial};
use crate::report::{Block, Document, Rich, Tone, math, rich};
use crate::topics::polytope::{
    Fraction, Part, Polytope, SolidAngles, Stated, mixed_polynomial, roots,
};

/// Text names this many vertices and facets; JSON has all.
const SHOWN_ROWS: usize = 40;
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
    h_star: Vec<Scalar>,
    /// For t from 1: the whole count, and that of the interior.
    table: Vec<[BigInt; 2]>,
    roots: Option<Vec<Complex64>>,
}

impl Ehrhart {
    fn of(polytope: &Polytope, monitor: &Monitor) -> Result<Self, Halt> {
        let (series, too_long) = (polytope.series(monitor)?, || {
            Halt::Limit(
                "the Ehrhart quasi-polynomial is too long to write; count single dilations".into(),
            )
        });
        let formula = series.quasi_polynomial(monitor)?.ok_or_else(too_long)?;
        let mut h_star =
            vec![Scalar::ZERO; series.numerator().degree().map_or(0, |degree| degree as usize + 1)];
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
                roots(&formula.0[0], monitor)?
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
    volume: Option<Scalar>,
    integral: Option<Scalar>,
    sum: Option<Scalar>,
    optimum: Option<(Scalar, Vector)>,
    mixed: Option<Polynomial>,
    angles: Option<SolidAngles>,
}

fn coordinates(vertex: &Vector) -> impl Iterator<Item = Scalar> {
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

/// Six decimals, without a sign on zero.
fn rounded(value: f64) -> String {
    format!("{:.6}", if value.abs() < 5e-7 { 0.0 } else { value })
}

fn optimum(
    polytope: &Polytope,
    form: &Polynomial,
    asked: &Asked,
    dilation: &BigUint,
    monitor: &Monitor,
) -> Result<Option<(Scalar, Vector)>, Halt> {
    let common = form.terms().fold(BigInt::one(), |common, term| {
        term.coefficient.with_parts(|_, bottom| common.lcm(bottom))
    });
    let mut row = vec![BigInt::ZERO; polytope.constraints.variables + 1];
    for term in form.terms() {
        row[term.monomial.iter().position(|&power| power > 0).map_or(0, |axis| axis + 1)] =
            term.coefficient.with_parts(|top, bottom| top * (&common / bottom));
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
        let (ring, dilation) =
            (Self::ring(stated)?, asked.dilation.clone().unwrap_or_else(BigUint::one));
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
        let form = Polynomial::from_terms(
            &self.ring,
            row[1..].iter().enumerate().map(|(axis, entry)| (entry.clone().into(), unit(axis))),
        );
        match form.leading_coefficient().is_negative() {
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

    fn answers(&self) -> Block {
        let scope = self
            .asked
            .dilation
            .as_ref()
            .map(|dilation| format!(", dilated by {dilation}"))
            .unwrap_or_default();
        let label = format!(
            "{} points{scope}",
            if self.asked.part == Part::Interior { "interior lattice" } else { "lattice" }
        );
        let mut rows: Vec<(Rich, Rich)> =
            vec![(label.into(), Rich::toned(self.count.to_string(), Tone::Strong))];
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
        Block::List(rows)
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

fn root_bound(dimension: isize) -> Scalar {
    fraction((dimension * (2 * dimension - 1)).into(), 2.into()).into()
}

fn gram_sum(angles: &SolidAngles) -> f64 {
    angles.by_dimension.iter().rev().fold(0.0, |sum, angle| angle - sum)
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

impl Report for PolytopeReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let (polytope, names) = (&self.polytope, math(self.ring.names().join(", ")));
        let title = if polytope.dimension() < 0 {
            "The empty polytope in ".into()
        } else {
            format!("A polytope of dimension {} in ", polytope.dimension())
        };
        sink(Document::default().heading(rich![title, names]).with(self.answers()))?;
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

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        let shown = |vector: &Vector| vector.iter().cloned().map(Shown).collect::<Vec<_>>();
        let approximate =
            |values: &[f64]| values.iter().map(|&value| Shown(rounded(value))).collect::<Vec<_>>();
        object.field("variables", self.ring.names().iter().map(Shown).collect::<Vec<_>>())?;
        object.field("dimension", self.polytope.dimension())?;
        object.stream(
            "vertices",
            self.polytope
                .vertices
                .iter()
                .map(|vertex| Ok(coordinates(vertex).map(Shown).collect::<Vec<_>>())),
        )?;
        object.strings(
            "constraints",
            self.constraints().map(|(form, sign, bound)| {
                format!("{form} {} {bound}", sign.replace('≤', "<=").replace('≥', ">="))
            }),
        )?;
        object.field("count", Shown(&self.count))?;
        object.optional(
            "points",
            self.points.as_ref().map(|points| points.iter().map(shown).collect::<Vec<_>>()),
        )?;
        if let Some(fractions) = &self.fractions {
            object.strings(
                "generating_function",
                fractions.iter().map(|fraction| {
                    format!(
                        "{}{}",
                        if fraction.is_negative { "-" } else { "" },
                        self.fraction(fraction, true)
                    )
                }),
            )?;
        }
        if let Some(ehrhart) = &self.ehrhart {
            object.strings("ehrhart", &ehrhart.formula.0)?;
            object.field("period", ehrhart.formula.0.len())?;
            object.field("numerator", Shown(&ehrhart.series.numerator))?;
            object.field("denominator", Shown(&ehrhart.series.denominator))?;
            object.field("h_star", ehrhart.h_star.iter().map(Shown).collect::<Vec<_>>())?;
            object.strings("interior_counts", ehrhart.table.iter().map(|counts| &counts[1]))?;
            object.optional(
                "approximate_roots",
                ehrhart.roots.as_ref().map(|roots| {
                    roots.iter().map(|root| approximate(&[root.re, root.im])).collect::<Vec<_>>()
                }),
            )?;
            object.optional(
                "root_bound",
                ehrhart.roots.as_ref().map(|_| Shown(root_bound(self.polytope.dimension()))),
            )?;
        }
        object.optional("volume", self.volume.as_ref().map(Shown))?;
        object.optional("integral", self.integral.as_ref().map(Shown))?;
        object.optional("sum", self.sum.as_ref().map(Shown))?;
        object.optional(
            "optimum",
            self.asked
                .maximize
                .as_ref()
                .map(|_| self.optimum.as_ref().map(|found| Shown(&found.0))),
        )?;
        object.optional("point", self.optimum.as_ref().map(|found| shown(&found.1)))?;
        object.optional("polynomial", self.mixed.as_ref().map(Shown))?;
        let Some(angles) = &self.angles else { return Ok(()) };
        object.field("approximate_angle_sum", Shown(rounded(angles.total)))?;
        object.optional(
            "approximate_angle_polynomial",
            angles.polynomial.as_deref().map(approximate),
        )?;
        object.field("approximate_face_angles", approximate(&angles.by_dimension))?;
        object.field("approximate_gram_sum", Shown(rounded(gram_sum(angles))))
    }
}
