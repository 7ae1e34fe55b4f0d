//! `escalera polytope`.

use std::path::PathBuf;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::report::{Asked, PolytopeReport};
use super::source::PolytopeSource;
use super::{Given, MAX_ANGLE_DIMENSION, Part, Stated, Unbounded};
use crate::command::numbers::natural;
use crate::command::{
    Answer, Command, Failure, POLYNOMIAL, Registration, named_argument, register,
};
use crate::control::Monitor;
use crate::problem::wording::joined;
use crate::syntax::read_polynomial;

const TEMPLATE: &str = "\
# Lattice points of a polytope
# Or: vertices (0,0), (1,3), (4,1)
polytope
x, y >= 0
2x + 3y <= 12
";

pub(crate) const COMMANDS: &[Registration] =
    &[register::<Polytope>("polytope").with_template(TEMPLATE)];

#[derive(clap::Args)]
#[command(
    about = "Count the lattice points of a polytope, and more",
    after_help = "Example:\n  printf 'polytope\\nx >= 0, y >= 0, 2x + 3y <= 6' | escalera polytope - --ehrhart"
)]
struct Polytope {
    #[command(flatten)]
    source: PolytopeSource,
    /// Count, sum and measure in the polytope times T
    #[arg(long, value_name = "T", value_parser = natural)]
    dilate: Option<BigUint>,
    /// Only the lattice points of the interior
    #[arg(long, conflicts_with_all = ["generating_function", "solid_angles"])]
    interior: bool,
    /// List the points, up to 10000
    #[arg(long, alias = "points")]
    list: bool,
    /// Print the short rational function of the points
    #[arg(long)]
    generating_function: bool,
    /// The count for every dilation, with its series, h* vector and roots
    #[arg(long)]
    ehrhart: bool,
    /// The volume, relative to the lattice of the affine span
    #[arg(long)]
    volume: bool,
    /// Integrate a polynomial over it
    #[arg(long, value_name = POLYNOMIAL)]
    integrate: Option<String>,
    /// Add a polynomial up over the lattice points
    #[arg(long, value_name = POLYNOMIAL)]
    sum: Option<String>,
    /// The largest value of a linear form at a lattice point
    #[arg(long, alias = "maximise", value_name = POLYNOMIAL)]
    maximize: Option<String>,
    /// The least value of a linear form at a lattice point
    #[arg(long, alias = "minimise", value_name = POLYNOMIAL, conflicts_with = "maximize")]
    minimize: Option<String>,
    /// The count of t1*P + t2*Q, for the lattice polytope Q in this file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["dilate", "interior"])]
    plus: Option<PathBuf>,
    /// Approximate solid angles and Gram's relation, up to dimension 3
    #[arg(long)]
    solid_angles: bool,
    #[arg(skip)]
    always_count: bool,
}

fn bounded(stated: &Stated, monitor: &Monitor) -> Result<super::Polytope, Failure> {
    stated.polytope(monitor)?.map_err(|Unbounded(ray)| {
        Failure::input(format!(
            "the set is unbounded along the ray ({}) = ({}): add a constraint that cuts it off",
            stated.names.join(", "),
            joined(ray, ", ")
        ))
    })
}

/// In the first one's space: by name when both have the same names, and by position otherwise.
fn summand(first: &Stated, second: &Stated, monitor: &Monitor) -> Result<super::Polytope, Failure> {
    if first.names.len() != second.names.len() {
        return Err(Failure::input(format!(
            "the polytopes have {} and {} coordinates: declare the same `vars` in both",
            first.names.len(),
            second.names.len()
        )));
    }
    let found = bounded(second, monitor)?;
    let place = |name| second.names.iter().position(|other| other == name);
    let places: Option<Vec<usize>> = first.names.iter().map(place).collect();
    let Some(places) = places.filter(|_| !found.vertices.is_empty()) else { return Ok(found) };
    let axes = || std::iter::once(0).chain(places.iter().map(|place| place + 1));
    let moved = found.vertices.iter().map(|it| axes().map(|axis| it[axis].clone()).collect());
    bounded(&Stated { names: first.names.clone(), given: Given::Points(moved.collect()) }, monitor)
}

impl Command for Polytope {
    fn prepare_for_json(&mut self) {
        self.always_count = true;
    }

    fn run(self, monitor: &Monitor) -> Answer {
        let stated = self.source.read(monitor)?;
        let polytope = bounded(&stated, monitor)?;
        let ring = PolytopeReport::ring(&stated)?;
        let polynomial = |text: &str| read_polynomial(text, &ring, monitor);
        let read = |text: Option<&String>, flag| {
            text.map(|text| named_argument(text, flag, polynomial)).transpose()
        };
        let second = |path| summand(&stated, &self.source.read_second(path, monitor)?, monitor);
        let asked = Asked {
            part: if self.interior { Part::Interior } else { Part::Whole },
            list: self.list,
            generating_function: self.generating_function,
            ehrhart: self.ehrhart,
            volume: self.volume,
            integrate: read(self.integrate.as_ref(), "--integrate")?,
            sum: read(self.sum.as_ref(), "--sum")?,
            maximize: read(self.maximize.as_ref().or(self.minimize.as_ref()), "<objective>")?,
            minimise: self.minimize.is_some(),
            plus: self.plus.as_deref().map(second).transpose()?,
            solid_angles: self.solid_angles,
            dilation: self.dilate,
            overview: false,
            always_count: self.always_count,
        };
        if asked.maximize.as_ref().is_some_and(|form| form.degree() > 1) {
            return Err(Failure::input(
                "the objective must be linear: write a form such as `4x + 9y`",
            ));
        }
        if let Some(other) = &asked.plus
            && !(other.denominator() * polytope.denominator()).is_one()
        {
            return Err(Failure::input(
                "`--plus` needs two lattice polytopes: dilate them until every vertex has whole coordinates",
            ));
        }
        if asked.solid_angles
            && (!(0..=MAX_ANGLE_DIMENSION).contains(&polytope.dimension())
                || asked.dilation.as_ref().is_some_and(Zero::is_zero))
        {
            return Err(Failure::input(format!(
                "solid angles need a polytope of dimension 0 to {MAX_ANGLE_DIMENSION} and a positive dilation: leave `--solid-angles` out"
            )));
        }
        Ok(Box::new(PolytopeReport::new(&stated, &polytope, asked, monitor)?))
    }
}
