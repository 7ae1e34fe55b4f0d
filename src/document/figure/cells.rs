//! A staircase in the cells of a text: one plane of exponents, or its first few slices.

use super::staircase::Axes;
use crate::algebra::{Exponent, Monomial, Ring};
use crate::document::{Rich, Tone, rich};
use crate::groebner::Staircase;

/// The largest exponent that a picture shows.
const PICTURED: Exponent = 20;

const MOST_SLICES: Exponent = 4;

fn dim(text: String) -> Rich {
    Rich::toned(text, Tone::Dim)
}

/// No lines, if it is too large or has no corner. A standard cell shows its label, if it has one.
pub(crate) fn in_cells(
    ring: &Ring,
    staircase: &Staircase,
    Axes(axes): &Axes,
    label: &dyn Fn(&[Exponent]) -> Option<String>,
) -> Vec<Rich> {
    let corners = staircase.corners();
    let reach = |axis: usize| corners.iter().map(|corner| corner[axis]).max();
    let side =
        |axis: usize| Some((reach(*axes.get(axis)?).filter(|&most| most <= PICTURED)? + 1).max(3));
    let (Some(width), Some(height)) = (side(0), side(1)) else { return Vec::new() };
    let depths = axes.get(2).and_then(|&axis| reach(axis)).unwrap_or(0).clamp(1, MOST_SLICES);
    let monomial = |point: [Exponent; 3]| -> Monomial {
        let mut exponents = vec![0; ring.variables()];
        axes.iter().zip(point).for_each(|(&axis, exponent)| exponents[axis] = exponent);
        exponents
    };
    let widest =
        label(&monomial([width, height, depths])).map_or(0, |text| text.chars().count() + 1);
    let cell = widest.max(if width < 10 { 2 } else { 3 });
    let name = |axis: usize| ring.names()[axes[axis]].as_str();
    let mut legend = ["● corner", "░ in the ideal", "· standard"]
        .into_iter()
        .take(if widest == 0 { 3 } else { 2 });
    let mut lines = Vec::new();
    for depth in 0..depths {
        let slice = if axes.len() > 2 {
            format!("    power of {}: {depth}", name(2))
        } else {
            String::new()
        };
        lines.push(rich![" ", name(1), dim(slice)]);
        for y in (0..=height).rev() {
            let glyph = |x| match monomial([x, y, depth]) {
                here if corners.contains(&here) => {
                    Rich::toned(format!("{:>cell$}", '●'), Tone::Fresh)
                }
                here if staircase.contains(&here) => dim(format!("{:>cell$}", '░')),
                here => format!("{:>cell$}", label(&here).unwrap_or_else(|| "·".into())).into(),
            };
            let row = (0..=width).map(glyph).fold(dim(format!("{y:>2} │")), Rich::and);
            let entry = legend.next().map(|entry| format!("   {entry}")).unwrap_or_default();
            lines.push(row.and(dim(entry)));
        }
        let numbers: String = (0..=width).map(|x| format!("{x:>cell$}")).collect();
        lines.push(dim(format!("   └{}", "─".repeat(numbers.len()))));
        lines.push(rich![dim(format!("    {numbers}  ")), name(0)]);
    }
    lines
}
