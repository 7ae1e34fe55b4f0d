//! The stages of a Minkowski sum: the summands, added one by one, and then the formulas.

use std::sync::Arc;

use super::scene::{Body, Scene};
use crate::control::{Halt, Monitor};
use crate::document::{Document, Rich, math, rich};
use crate::problem::Stage;
use crate::problem::wording::{joined, tuple};
use crate::topics::polytope::report::{coordinates, sum_rows};
use crate::topics::polytope::{Part, Polytope, minkowski};

/// None is empty.
pub(super) fn stages(
    names: &[String],
    summands: &[&Polytope],
    monitor: &Monitor,
) -> Result<Vec<Stage>, Halt> {
    let stage = |title: Rich, opening: &str, polytope: &Polytope| {
        let vertices =
            Rich::joined(polytope.vertices.iter().map(|it| tuple(coordinates(it))), ", ");
        let points = polytope.count(&1u8.into(), Part::Whole, monitor)?.to_string();
        let body = Document::default()
            .paragraph(opening)
            .list([("vertices".into(), vertices), ("lattice points".into(), points.into())]);
        Ok::<_, Halt>(
            Stage::new(title, body)
                .drawing(Scene::of(Arc::new(Body::of(names, polytope, monitor)?)).picture()),
        )
    };
    let mut sum = summands[0].clone();
    let mut stages = vec![stage(math("P1"), "The first summand.", &sum)?.opening()];
    for (summand, number) in summands[1..].iter().zip(2..) {
        stages.push(stage(math(format!("P{number}")), "The next summand.", summand)?.opening());
        sum = sum.plus(summand, 1, monitor)?;
        let title = math(joined((1..=number).map(|at| format!("P{at}")), " + "));
        stages.push(stage(title, "Every point of one plus every point of the other. Each vertex of the sum is a sum of vertices.", &sum)?);
    }
    let why = "Dilating the summands moves each vertex of the sum linearly, and leaves its cone as it is. So Brion's theorem gives one formula for all dilations.";
    let body =
        Document::default().paragraph(why).list(sum_rows(&minkowski::sums(summands, monitor)?));
    let picture = stages.last().and_then(|stage| stage.picture.clone());
    stages.push(Stage { picture, ..Stage::new(rich!["All their dilations"], body).opening() });
    Ok(stages)
}
