//! A polytope's report as JSON.

use std::io;

use super::{PolytopeReport, coordinates, root_bound};
use crate::document::json::{Object, Shown};
use crate::linear::Vector;
use crate::topics::polytope::{Measure, Root};

impl PolytopeReport {
    pub(super) fn write_json(&self, object: &mut Object<'_>) -> io::Result<()> {
        let shown = |vector: &Vector| vector.iter().cloned().map(Shown).collect::<Vec<_>>();
        let approximate =
            |all: &[Measure]| all.iter().map(|it| Shown(it.rounded.clone())).collect::<Vec<_>>();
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
                    let parts =
                        |root: &Root| vec![Shown(root.real.clone()), Shown(root.imaginary.clone())];
                    roots.distinct.iter().map(parts).collect::<Vec<_>>()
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
        object.field("approximate_angle_sum", Shown(&angles.total.rounded))?;
        object.optional("angle_sum", angles.total.exact.as_ref().map(Shown))?;
        object.optional(
            "approximate_angle_polynomial",
            angles.polynomial.as_deref().map(approximate),
        )?;
        object.field("approximate_face_angles", approximate(&angles.by_dimension))?;
        object.field("approximate_gram_sum", Shown(&angles.alternating.rounded))
    }
}
