//! What Enter opens in a pane: a pair's reduction, an element's origin, the step, or a division.

use crate::algebra::Polynomial;
use crate::control::{Halt, Monitor};
use crate::document::{Document, Rich, math, rich};
use crate::groebner::{
    Convention, Element, ElementId, Letter, Outcome, Pair, SPolynomial, SkipReason, Source,
    Standing, divide,
};
use crate::report::explain;
use crate::workbench::app::App;
use crate::workbench::model::{Computation, Moment};
use crate::workbench::panes::trace::Row;

/// How many steps of a division a popup lays out.
const SHOWN_STEPS: usize = 400;

pub(super) fn inspect(app: &mut App) {
    let Some(moment) = app.moment().cloned() else { return };
    let overview = &moment.overview;
    let letter = moment.letter();
    let of_generators = app.computation.as_ref().map_or(letter, Computation::generator_letter);
    let (pair, divisors, preface) = match app.panes.trace.target(&moment) {
        None => return show_step(app),
        Some(Row::Element(place)) => {
            let Some((element, standing)) = overview.basis.get(place).cloned() else { return };
            let title = format!("Where {letter}{} comes from", element.id.number());
            return app.show(&title, move |monitor| {
                origin(&moment, &element, standing, of_generators, monitor)
            });
        }
        Some(Row::Chosen(place)) => {
            let Some(record) = overview.chosen.get(place) else { return };
            (
                record.pair,
                record.divisors,
                record.outcome.map(|outcome| outcome_sentence(outcome, letter)),
            )
        }
        Some(Row::Waiting(place)) => {
            let Some(&pair) = overview.waiting.get(place) else { return };
            let preface = "This pair still waits. If it were reduced now, it would go like this.";
            (pair, overview.basis.len(), Some(preface.into()))
        }
    };
    let [first, second] = pair.numbers();
    app.show(&format!("The pair ({letter}{first},{letter}{second})"), move |monitor| {
        let opening = preface.into_iter().fold(Document::default(), Document::paragraph);
        Ok(opening.then(reduction(pair, &moment.lineage.elements()[..divisors], letter, monitor)?))
    });
}

pub(super) fn show_step(app: &mut App) {
    if let Some(moment) = app.moment().cloned() {
        app.show(&format!("Step {}", moment.position), move |_| {
            Ok(explain::step(&moment.step, moment.letter()))
        });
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
        Ok(Document::default().paragraph(verdict).then(explain::division(
            math("f"),
            &division,
            basis.letter,
        )))
    });
}

fn reduction(
    pair: Pair,
    elements: &[Element],
    letter: Letter,
    monitor: &Monitor,
) -> Result<Document, Halt> {
    let formed = SPolynomial::new(pair, elements)?;
    Ok(explain::reduction(
        &formed,
        &divide(&formed.polynomial, elements, SHOWN_STEPS, monitor)?,
        letter,
    ))
}

fn outcome_sentence(outcome: Outcome, letter: Letter) -> Rich {
    let saved =
        " This is the work that was saved; by the basis of that time it may not yet reach 0.";
    match outcome {
        Outcome::Zero => "This pair reduced to 0.".into(),
        Outcome::Added(new) => {
            rich!["The remainder of this pair gave ", explain::name(new, letter), "."]
        }
        Outcome::Skipped(SkipReason::Product) => {
            rich!["Skipped: the leading monomials are coprime.", saved]
        }
        Outcome::Skipped(SkipReason::Chain { via }) => {
            rich![
                "Skipped by the chain criterion, through ",
                explain::name(via, letter),
                ".",
                saved
            ]
        }
    }
}

fn origin(
    moment: &Moment,
    element: &Element,
    standing: Standing,
    of_generators: Letter,
    monitor: &Monitor,
) -> Result<Document, Halt> {
    let lineage = &moment.lineage;
    let letter = moment.letter();
    let cofactors = match standing {
        Standing::Reduced => lineage.cofactors(&element.polynomial, monitor)?.0,
        _ => lineage.origin(element.id, monitor)?,
    };
    // A zero generator gets no number.
    let generator = |place: usize| {
        let earlier = lineage.generators[..place].iter().filter(|it| !it.is_zero()).count();
        explain::name(ElementId::at(earlier), of_generators)
    };
    let source = match element.source {
        Source::Input(_) if of_generators == letter => "It is one of the generators.".into(),
        Source::Input(place) => rich!["It arrived as the generator ", generator(place), "."],
        Source::Carried => "It belongs to the reduced basis of the earlier generators.".into(),
        Source::Pair(pair) => {
            let end =
                if moment.settings.convention == Convention::Monic { ", made monic." } else { "." };
            rich!["It arrived as the remainder of ", explain::s_name(pair, letter), end]
        }
    };
    let later = match standing {
        Standing::AsArrived => "",
        Standing::Dropped => " Minimising has dropped it.",
        Standing::Reduced => " It is shown as inter-reduction left it.",
    };
    let used = || cofactors.iter().enumerate().filter(|(_, cofactor)| !cofactor.is_zero());
    let sum = explain::combination(used().map(|(place, cofactor)| (cofactor, generator(place))));
    let defined = |name: Rich| rich![name, math(" =")];
    Ok(Document::default()
        .list([(defined(explain::name(element.id, letter)), (&element.polynomial).into())])
        .paragraph(rich![source, later])
        .heading("As a combination of the generators, as they were typed")
        .list([(defined(explain::name(element.id, letter)), sum)])
        .list(
            used()
                .map(|(place, _)| (defined(generator(place)), (&lineage.generators[place]).into())),
        ))
}
