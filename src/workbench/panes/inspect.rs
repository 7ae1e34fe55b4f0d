//! What Enter opens in the Trace pane: a pair's whole reduction, an element's origin, or the step.

use super::trace::Row;
use crate::algebra::{Halt, Monitor};
use crate::groebner::{
    Element, ElementId, Lineage, Outcome, Pair, Phase, SPolynomial, SkipReason, Source, Standing,
    Step, divide,
};
use crate::report::{Document, Rich, explain, math, rich};
use crate::workbench::app::App;
use crate::workbench::timeline::Moment;

/// How many steps of a division a popup lays out.
pub(super) const SHOWN_STEPS: usize = 400;

/// The selected row; without one, the pair of the current step.
pub(crate) fn target(app: &App, moment: &Moment) -> Option<Row> {
    let is_on_pair = moment.overview.phase == Phase::Pairs
        || matches!(moment.step, Step::Zero { .. } | Step::Skip { .. });
    let current = moment.overview.chosen.len().checked_sub(1).filter(|_| is_on_pair);
    app.panes.trace.selected(moment).or(current.map(Row::Chosen))
}

pub(crate) fn inspect(app: &mut App) {
    let Some(moment) = app.moment().cloned() else { return };
    let overview = &moment.overview;
    let (pair, divisors, preface) = match target(app, &moment) {
        None => return show_step(app),
        Some(Row::Element(place)) => {
            let Some((element, standing)) = overview.basis.get(place).cloned() else { return };
            let title = format!("Where g{} comes from", element.id.number());
            return app
                .show(title, move |monitor| origin(&moment.lineage, &element, standing, monitor));
        }
        Some(Row::Chosen(place)) => {
            let Some(record) = overview.chosen.get(place) else { return };
            (record.pair, record.divisors, record.outcome.map(outcome_sentence))
        }
        Some(Row::Waiting(place)) => {
            let Some(&pair) = overview.waiting.get(place) else { return };
            (
                pair,
                overview.basis.len(),
                Some(
                    "This pair still waits. If it were reduced now, it would go like this.".into(),
                ),
            )
        }
    };
    app.show(
        format!("The pair (g{},g{})", pair.first.number(), pair.second.number()),
        move |monitor| {
            let opening = preface.into_iter().fold(Document::default(), Document::paragraph);
            Ok(opening.then(reduction(pair, &moment.lineage.elements()[..divisors], monitor)?))
        },
    );
}

pub(crate) fn show_step(app: &mut App) {
    if let Some(moment) = app.moment().cloned() {
        app.show(format!("Step {}", moment.position), move |_| Ok(explain::step(&moment.step)));
    }
}

fn reduction(pair: Pair, elements: &[Element], monitor: &Monitor) -> Result<Document, Halt> {
    let formed = SPolynomial::new(pair, elements)?;
    Ok(explain::reduction(&formed, &divide(&formed.polynomial, elements, SHOWN_STEPS, monitor)?))
}

fn outcome_sentence(outcome: Outcome) -> Rich {
    let saved =
        " This is the work that was saved; by the basis of that time it may not yet reach 0.";
    match outcome {
        Outcome::Zero => "This pair reduced to 0.".into(),
        Outcome::Added(new) => {
            rich!["The remainder of this pair, made monic, became ", explain::name(new), "."]
        }
        Outcome::Skipped(SkipReason::Product) => {
            rich!["Skipped: the leading monomials are coprime.", saved]
        }
        Outcome::Skipped(SkipReason::Chain { via }) => {
            rich!["Skipped by the chain criterion, through ", explain::name(via), ".", saved]
        }
    }
}

fn origin(
    lineage: &Lineage,
    element: &Element,
    standing: Standing,
    monitor: &Monitor,
) -> Result<Document, Halt> {
    let cofactors = match standing {
        Standing::Reduced => lineage.cofactors(&element.polynomial, monitor)?.0,
        _ => lineage.origin(element.id, monitor)?,
    };
    let source = match element.source {
        Source::Input(place) => rich!["It arrived as the generator ", generator_name(place), "."],
        Source::Carried => "It belongs to the reduced basis of the earlier generators.".into(),
        Source::Pair(pair) => {
            rich!["It arrived as the remainder of ", explain::s_name(pair), ", made monic."]
        }
    };
    let later = match standing {
        Standing::AsArrived => "",
        Standing::Dropped => " Minimising has dropped it.",
        Standing::Reduced => " It is shown as inter-reduction left it.",
    };
    let used = || cofactors.iter().enumerate().filter(|(_, cofactor)| !cofactor.is_zero());
    let sum =
        explain::combination(used().map(|(place, cofactor)| (cofactor, generator_name(place))));
    Ok(Document::default()
        .list([(defined(element.id), (&element.polynomial).into())])
        .paragraph(rich![source, later])
        .heading("As a combination of the generators")
        .list([(defined(element.id), sum)])
        .list(used().map(|(place, _)| {
            (rich![generator_name(place), math(" =")], (&lineage.generators[place]).into())
        })))
}

fn generator_name(place: usize) -> Rich {
    math(format!("f{}", place + 1))
}

fn defined(element: ElementId) -> Rich {
    rich![explain::name(element), math(" =")]
}
