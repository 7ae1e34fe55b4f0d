//! What Enter opens in a pane: a pair's reduction, an element's origin, the step, or a division.

use crate::algebra::Polynomial;
use crate::control::{Halt, Monitor};
use crate::document::{Document, Rich, math, rich};
use crate::groebner::{
    Element, ElementId, Lineage, Outcome, Pair, SPolynomial, SkipReason, Source, Standing, divide,
};
use crate::report::explain;
use crate::workbench::app::App;
use crate::workbench::panes::trace::Row;

/// How many steps of a division a popup lays out.
const SHOWN_STEPS: usize = 400;

pub(super) fn inspect(app: &mut App) {
    let Some(moment) = app.moment().cloned() else { return };
    let overview = &moment.overview;
    let (pair, divisors, preface) = match app.panes.trace.target(&moment) {
        None => return show_step(app),
        Some(Row::Element(place)) => {
            let Some((element, standing)) = overview.basis.get(place).cloned() else { return };
            let title = format!("Where g{} comes from", element.id.number());
            return app
                .show(&title, move |monitor| origin(&moment.lineage, &element, standing, monitor));
        }
        Some(Row::Chosen(place)) => {
            let Some(record) = overview.chosen.get(place) else { return };
            (record.pair, record.divisors, record.outcome.map(outcome_sentence))
        }
        Some(Row::Waiting(place)) => {
            let Some(&pair) = overview.waiting.get(place) else { return };
            let preface = "This pair still waits. If it were reduced now, it would go like this.";
            (pair, overview.basis.len(), Some(preface.into()))
        }
    };
    let [first, second] = pair.numbers();
    app.show(&format!("The pair (g{first},g{second})"), move |monitor| {
        let opening = preface.into_iter().fold(Document::default(), Document::paragraph);
        Ok(opening.then(reduction(pair, &moment.lineage.elements()[..divisors], monitor)?))
    });
}

pub(super) fn show_step(app: &mut App) {
    if let Some(moment) = app.moment().cloned() {
        app.show(&format!("Step {}", moment.position), move |_| Ok(explain::step(&moment.step)));
    }
}

pub(super) fn divide_row(app: &mut App) {
    let selected = app.panes.normal_forms.selected;
    if let Some(query) = app.problem().and_then(|problem| problem.queries.get(selected)) {
        show_division(app, query.clone());
    }
}

pub(super) fn divide_cell(app: &mut App) {
    if let Some(monomial) = app.panes.staircase.cursor() {
        show_division(app, monomial);
    }
}

fn show_division(app: &mut App, query: Polynomial) {
    let Some(basis) = app.basis.clone() else { return };
    app.show("Dividing by the basis", move |monitor| {
        let division = divide(&query, &basis.elements, SHOWN_STEPS, monitor)?;
        let verdict = match (division.remainder.is_zero(), basis.complete) {
            (true, _) => "The remainder is 0, so f is in the ideal.",
            (false, true) => {
                "The divisors are a Gröbner basis and the remainder is not 0, so f is not in the \
                 ideal."
            }
            (false, false) => {
                "Provisional: the divisors are not yet known to be a Gröbner basis, so f may still \
                 be in the ideal."
            }
        };
        Ok(Document::default().paragraph(verdict).then(explain::division(math("f"), &division)))
    });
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
