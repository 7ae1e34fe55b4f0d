//! Commands that open the comparison of two runs and set each side up.

use super::{Command, Scope, command, general, has_run, help};
use crate::algebra::{Assured, BasicOrder, Halt, Order};
use crate::groebner::{Criteria, Settings, Strategy};
use crate::problem::{self, Diagnostic};
use crate::workbench::app::App;
use crate::workbench::layers::{Choice, Chooser, Prompt, Waiting};
use crate::workbench::panes::staircase::Action;
use crate::workbench::views::compare::{CompareView, SCOPE, Setup};
use crate::workbench::work::TRIAL;

pub(super) const COMMANDS: &[Command] = &[
    command(Scope::Main, "compare", "C", "two orders, strategies or criteria side by side", open)
        .when(has_run),
    command(SCOPE, "other-side", "Tab Shift-Tab", "select the other side", |app| {
        app.with_top::<CompareView>(|view, _| view.switch_side())
    })
    .essential("side"),
    command(SCOPE, "side-order", "o", "choose this side's order", choose_order).essential("order"),
    command(SCOPE, "side-strategy", "s", "choose this side's strategy", choose_strategy)
        .essential("strategy"),
    command(SCOPE, "side-criteria", "c", "choose this side's criteria", choose_criteria)
        .essential("criteria"),
    command(SCOPE, "side-details", "Enter", "read this side's step and whole basis", inspect)
        .extra("inspect"),
    command(
        SCOPE,
        "compare-zoom",
        "z",
        "show only the bases, only the staircases, or both",
        |app| app.with_top::<CompareView>(|view, _| view.cycle_showing()),
    )
    .extra("zoom"),
    command(SCOPE, "compare-picture", "v", "change how the staircases are drawn", |app| {
        redraw(app, Action::CycleMode)
    }),
    command(SCOPE, "compare-next-slice", "]", "to the staircases' next slice", |app| {
        redraw(app, Action::NextSlice)
    }),
    command(SCOPE, "compare-previous-slice", "[", "to the slice before", |app| {
        redraw(app, Action::PreviousSlice)
    }),
    command(SCOPE, "compare-palette", ":", "find and run a command by name", help::open_palette)
        .unlisted()
        .extra("commands"),
    command(SCOPE, "leave-compare", "Esc q", "stop running, or go back to the panes", |app| {
        if app.is_moving() { app.pause() } else { general::close(app) }
    })
    .essential("leave"),
];

fn open(app: &mut App) {
    let Some(problem) = app.problem().cloned() else { return };
    let settings = Settings { strategy: app.settings.strategy, criteria: app.settings.criteria };
    app.pause();
    app.open_layer(CompareView::start(&app.workers, problem, settings));
}

fn redraw(app: &mut App, action: Action) {
    app.with_top::<CompareView>(|view, _| view.redraw(action));
}

fn change(app: &mut App, change: impl FnOnce(&mut Setup)) {
    app.with_top::<CompareView>(|view, app| view.change(&app.workers, change));
}

/// Offers values for one part of the selected side's setup, and `more` after them.
fn choose<T: PartialEq + 'static>(
    app: &mut App,
    part: &str,
    values: impl IntoIterator<Item = (String, T)>,
    get: fn(&Setup) -> T,
    set: fn(&mut Setup, T),
    more: Option<Choice>,
) {
    let Some(view) = app.top::<CompareView>() else { return };
    let (own, other) = (get(view.setup()), get(view.other_setup()));
    let mut values: Vec<_> = values.into_iter().collect();
    let mut seen = std::collections::HashSet::new();
    values.retain(|(name, _)| seen.insert(name.clone()));
    let current = values.iter().position(|(_, value)| *value == own);
    let choices = values.into_iter().map(|(name, value)| {
        let tag = match (value == own, value == other) {
            (true, _) => "in use",
            (_, true) => "as the other side",
            _ => "",
        };
        Choice::new(name, move |app| change(app, |setup| set(setup, value))).tag(tag)
    });
    let title = format!("{part} of side {}", view.name());
    let chooser = Chooser::filtered(&title, choices.chain(more).collect());
    app.open_layer(chooser.starting_on(current));
}

fn choose_strategy(app: &mut App) {
    let values = Strategy::ALL.map(|strategy| (strategy.name().into(), strategy));
    let set = |setup: &mut Setup, strategy| setup.settings.strategy = strategy;
    choose(app, "Strategy", values, |setup| setup.settings.strategy, set, None);
}

fn choose_criteria(app: &mut App) {
    let values = Criteria::ALL.map(|criteria| (criteria.name().into(), criteria));
    let set = |setup: &mut Setup, criteria| setup.settings.criteria = criteria;
    choose(app, "Criteria", values, |setup| setup.settings.criteria, set, None);
}

fn set_order(setup: &mut Setup, order: Order) {
    setup.ring =
        setup.ring.with_order(order).assured("the order was checked against the variables");
}

fn choose_order(app: &mut App) {
    let Some(view) = app.top::<CompareView>() else { return };
    let in_use = [view.setup(), view.other_setup()].map(|setup| setup.ring.order().clone());
    let orders = BasicOrder::ALL.map(Order::Basic).into_iter().chain(in_use);
    let values = orders.map(|order| (order.to_string(), order));
    let typed = Choice::new("another…", type_order).detail("weights, block, eliminate or matrix");
    choose(app, "Order", values, |setup| setup.ring.order().clone(), set_order, Some(typed));
}

fn type_order(app: &mut App) {
    let Some(view) = app.top::<CompareView>() else { return };
    let names = view.setup().ring.names().to_vec();
    let prompt = Prompt::new("Monomial order", "", move |app, typed| {
        let (text, names) = (typed.to_owned(), names.clone());
        let mut job =
            app.workers.start(move |monitor| Ok(problem::read_order(&text, &names, monitor)));
        let take = |app: &mut App, read: &Result<Result<Order, Diagnostic>, Halt>| match read {
            Ok(Ok(order)) => change(app, |setup| set_order(setup, order.clone())),
            Ok(Err(fault)) => app.warn(fault.message.clone()),
            Err(halt) => app.warn(format!("The order was not read: {halt}.")),
        };
        match job.wait(TRIAL) {
            Some(Ok(Err(fault))) => return Err(fault.message.clone()),
            Some(read) => take(app, read),
            None => app.open_layer(Waiting::new("Monomial order", job, take)),
        }
        Ok(())
    });
    app.open_layer(prompt.help(
        "weights(3,1) then lex, block(lex 1, grevlex 2), eliminate(t), or matrix([1,1],[0,-1]).",
    ));
}

fn inspect(app: &mut App) {
    let Some(view) = app.top::<CompareView>() else { return };
    if let Some(document) = view.details() {
        app.show(format!("Side {}", view.name()), |_| Ok(document));
    }
}
