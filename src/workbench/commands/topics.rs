//! Commands for a topic: its results, its orders, and moving through its stages.

use std::time::Instant;

use super::Scope::{self, Main};
use super::{Command, command, settings};
use crate::problem::Setting;
use crate::report::topics::Steps;
use crate::session::Pane;
use crate::workbench::app::App;
use crate::workbench::layers::{Choice, Chooser, Nav};

pub(super) const COMMANDS: &[Command] = &[
    command(Main, "results", "R", "show the topic's answers", show_results)
        .when(|app| app.story.guide.is_some())
        .essential("results"),
    command(Main, "stages", "S", "step through the topic's own algorithm", |app| switch(app, true))
        .when(|app| app.story.steps() != Steps::Ideal && !app.story.is_showing())
        .essential("stages"),
    command(Main, "step-ideal", "S", "step through the topic's ideal", |app| switch(app, false))
        .when(|app| app.story.steps() != Steps::Stages && app.story.is_showing())
        .essential("ideal"),
    command(
        Scope::Pane(Pane::Order),
        "topic-orders",
        "t",
        "choose among the topic's own orders",
        choose_order,
    )
    .when(|app| app.story.guide.as_ref().is_some_and(|guide| !guide.orders().is_empty()))
    .essential("topic's orders"),
    command(Scope::Stages, "next-stage", "→ n", "one stage forward", |app| {
        app.story.go_to(app.story.place.saturating_add(1))
    })
    .when(can_advance)
    .essential("step"),
    command(Scope::Stages, "previous-stage", "← p", "one stage back", |app| {
        app.story.go_to(app.story.place.saturating_sub(1))
    })
    .when(can_retreat)
    .hint("back"),
    command(Scope::Stages, "next-part", "N", "to the next part", next_part)
        .when(can_advance)
        .hint("next part"),
    command(Scope::Stages, "previous-part", "P", "to the part before", previous_part)
        .when(can_retreat),
    command(Scope::Stages, "pause-stages", "Space", "pause", |app| app.story.due = None)
        .when(|app| app.story.due.is_some())
        .essential("pause"),
    command(Scope::Stages, "run-stages", "Space", "run at the chosen pace", |app| {
        app.story.due = Some(Instant::now())
    })
    .when(can_advance)
    .hint("run"),
    command(Scope::Stages, "first-stage", "Home g", "to the first stage", |app| app.story.go_to(0)),
    command(Scope::Stages, "last-stage", "End G", "to the last stage", |app| {
        app.story.go_to(usize::MAX)
    }),
    command(Scope::Stages, "stages-faster", "+ =", "run faster", |app| {
        super::time::change_pace(app, 1)
    }),
    command(Scope::Stages, "stages-slower", "-", "run slower", |app| {
        super::time::change_pace(app, -1)
    }),
    command(Scope::Pages, "open-page", "Enter", "open the pane's text in full", open_page)
        .essential("open"),
    command(Scope::Pages, "page-line-down", "↓", "scroll down", |app| {
        app.scroll_pane(app.focus, Nav::Down)
    })
    .unlisted(),
    command(Scope::Pages, "page-line-up", "↑", "scroll up", |app| {
        app.scroll_pane(app.focus, Nav::Up)
    })
    .unlisted(),
    command(Scope::Pages, "picture-next-slice", "] PgUp", "the picture's next slice", |app| {
        app.story.viewport.slice += 1
    })
    .when(is_on_picture)
    .hint("slice"),
    command(
        Scope::Pages,
        "picture-previous-slice",
        "[ PgDn",
        "the picture's slice before",
        |app| app.story.viewport.slice -= 1,
    )
    .when(is_on_picture),
    command(Scope::Pages, "picture-axes", "x", "the picture's next axes", |app| {
        app.story.viewport.axes += 1
    })
    .when(is_on_picture)
    .hint("axes"),
    command(Scope::Pages, "picture-view", "v", "the picture's next view", |app| {
        app.story.viewport.view += 1
    })
    .when(is_on_picture)
    .hint("view"),
];

fn can_advance(app: &App) -> bool {
    app.story.all().len().checked_sub(1) != Some(app.story.place)
}

fn can_retreat(app: &App) -> bool {
    app.story.place > 0
}

fn is_on_picture(app: &App) -> bool {
    app.focus == Pane::Staircase
}

fn switch(app: &mut App, to_stages: bool) {
    app.pause();
    (app.story.chosen, app.story.due) = (Some(to_stages), None);
}

fn next_part(app: &mut App) {
    let mut later = app.story.all().iter().enumerate().skip(app.story.place.saturating_add(1));
    let found = later.find(|(_, stage)| stage.opens_part).map_or(usize::MAX, |(place, _)| place);
    app.story.go_to(found);
}

fn previous_part(app: &mut App) {
    let found = app.story.all().iter().take(app.story.place).rposition(|stage| stage.opens_part);
    app.story.go_to(found.unwrap_or(0));
}

fn show_results(app: &mut App) {
    if let Some(guide) = app.story.guide.clone() {
        app.show("Results", move |monitor| guide.results(monitor));
    }
}

fn open_page(app: &mut App) {
    let document = app.story.document(app.focus);
    app.show(
        if app.focus == Pane::Staircase { "3 Trace".into() } else { app.story.title(app.focus) }
            [2..]
            .to_owned(),
        |_| Ok(document),
    );
}

fn choose_order(app: &mut App) {
    let orders = app.story.guide.iter().flat_map(|guide| guide.orders());
    let choices = orders.map(|(name, purpose, order)| {
        Choice::new(name, move |app| settings::set(app, Setting::Order, &order.to_string()))
            .detail(purpose)
    });
    app.open_layer(Chooser::filtered("The topic's orders", choices.collect()));
}
