//! Commands that open the comparison of two runs and set each side up.

use super::{Command, Scope, command, has_run};
use crate::algebra::{BasicOrder, Order};
use crate::control::Halt;
use crate::groebner::{Criteria, Settings, Strategy};
use crate::syntax;
use crate::syntax::Diagnostic;
use crate::workbench::app::{App, Choice, choice};
use crate::workbench::panes::staircase::Action;
use crate::workbench::popups::{Chooser, Prompt};
use crate::workbench::views::compare::{CompareView, Setup, TITLE};
use crate::workbench::workers::TRIAL;

const SCOPE: Scope = Scope::View(TITLE);

pub(super) const COMMANDS: &[Command] = &[
    command(Scope::Main, "compare", "C", "two orders, strategies or criteria side by side")
        .does(open)
        .when(has_run),
    command(SCOPE, "other-side", "Tab Shift-Tab", "select the other side")
        .does(|app| app.with_view(CompareView::switch_side))
        .essential("side"),
    command(SCOPE, "side-order", "o", "choose this side's order")
        .does(choose_order)
        .essential("order"),
    command(SCOPE, "side-strategy", "s", "choose this side's strategy")
        .does(choose_strategy)
        .essential("strategy"),
    command(SCOPE, "side-criteria", "c", "choose this side's criteria")
        .does(choose_criteria)
        .essential("criteria"),
    command(SCOPE, "side-details", "Enter", "read this side's step and whole basis")
        .does(inspect)
        .extra("inspect"),
    command(SCOPE, "compare-zoom", "z", "show only the bases, only the staircases, or both")
        .does(|app| app.with_view(CompareView::cycle_showing))
        .extra("zoom"),
    command(SCOPE, "compare-picture", "v", "change how the staircases are drawn")
        .does(|app| redraw(app, Action::CycleMode)),
    command(SCOPE, "compare-next-slice", "]", "to the staircases' next slice")
        .does(|app| redraw(app, Action::NextSlice)),
    command(SCOPE, "compare-previous-slice", "[", "to the slice before")
        .does(|app| redraw(app, Action::PreviousSlice)),
];

fn open(app: &mut App) {
    let Some(problem) = app.problem().cloned() else { return };
    let settings = app.settings.algorithm();
    app.pause();
    app.open_view(CompareView::start(&app.workers, problem, settings));
}

fn redraw(app: &mut App, action: Action) {
    app.with_view(|view: &mut CompareView| view.redraw(action));
}

fn change(app: &mut App, setup: Setup) {
    app.with_view(|view: &mut CompareView| view.change(setup));
}

/// A setup with one part changed to the value that is offered.
type Variation = Box<dyn Fn(&Setup) -> Setup>;

/// Offers named values for one part of the selected side's setup, and `more` after them.
fn choose(app: &mut App, part: &str, values: Vec<(String, Variation)>, more: Option<Choice>) {
    let Some(view) = app.view::<CompareView>() else { return };
    let mut choices = Vec::new();
    let mut current = None;
    for (name, vary) in values {
        let setup = vary(view.setup());
        let tag = if setup == *view.setup() {
            current = Some(choices.len());
            "in use"
        } else if vary(view.other_setup()) == *view.other_setup() {
            "as the other side"
        } else {
            ""
        };
        choices.push(choice(name, |app| change(app, setup)).tag(tag));
    }
    choices.extend(more);
    let title = format!("{part} of side {}", view.name());
    app.choose(Chooser::filtered(&title, choices).starting_on(current));
}

fn choose_strategy(app: &mut App) {
    let values = Strategy::ALL.map(|strategy| {
        let vary = move |old: &Setup| old.with_settings(Settings { strategy, ..old.settings });
        (strategy.name().into(), Box::new(vary) as Variation)
    });
    choose(app, "Strategy", values.into(), None);
}

fn choose_criteria(app: &mut App) {
    let values = Criteria::ALL.map(|criteria| {
        let vary = move |old: &Setup| old.with_settings(Settings { criteria, ..old.settings });
        (criteria.name().into(), Box::new(vary) as Variation)
    });
    choose(app, "Criteria", values.into(), None);
}

fn choose_order(app: &mut App) {
    let Some(view) = app.view::<CompareView>() else { return };
    let in_use = [view.setup(), view.other_setup()].map(|setup| setup.ring.order().clone());
    let mut values: Vec<(String, Variation)> = Vec::new();
    for order in [&BasicOrder::ALL.map(Order::Basic)[..], &in_use].concat() {
        let name = order.to_string();
        if values.iter().all(|(known, _)| *known != name) {
            values.push((name, Box::new(move |old| old.with_order(order.clone()))));
        }
    }
    let typed = choice("another…", type_order).detail("weights, block, eliminate or matrix");
    choose(app, "Order", values, Some(typed));
}

fn type_order(app: &mut App) {
    let Some(setup) = app.view().map(CompareView::setup).cloned() else { return };
    let help =
        "weights(3,1) then lex, block(lex 1, grevlex 2), eliminate(t), or matrix([1,1],[0,-1]).";
    app.prompt(Prompt::new("Monomial order", "", help), move |app, typed| {
        let text = typed.to_owned();
        let setup = setup.clone();
        let mut job = app.workers.start(move |monitor| {
            let order = syntax::read_order(&text, setup.ring.names(), monitor);
            Ok(order.map(|order| setup.with_order(order)))
        });
        match job.wait(TRIAL) {
            Some(Ok(Err(fault))) => return Err(fault.message.clone()),
            Some(_) => take_order(app, job.task.finish()),
            None => app.wait_for("Monomial order", job, take_order),
        }
        Ok(())
    });
}

fn take_order(app: &mut App, read: Result<Result<Setup, Diagnostic>, Halt>) {
    match read {
        Ok(Ok(setup)) => change(app, setup),
        Ok(Err(fault)) => app.warn(fault.message),
        Err(halt) => app.warn(format!("The order was not read: {halt}.")),
    }
}

fn inspect(app: &mut App) {
    let Some(view) = app.view::<CompareView>() else { return };
    if let Some(document) = view.details() {
        app.show(&format!("Side {}", view.name()), |_| Ok(document));
    }
}
