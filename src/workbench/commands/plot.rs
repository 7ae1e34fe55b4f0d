//! Commands that move about in the plot.

use super::{Command, Scope, command, key};
use crate::groebner::variety::refusal;
use crate::session::Pane;
use crate::workbench::app::App;
use crate::workbench::panes::plot::Action;

const PLOT: Scope = Scope::Pane(Pane::Plot);

pub(super) const COMMANDS: &[Command] = &[
    key(PLOT, "pan-right", "→", "look further right")
        .does(|app| act(app, Action::Pan(0, 1)))
        .essential("pan")
        .for_arrows(),
    key(PLOT, "pan-left", "←", "look further left").does(|app| act(app, Action::Pan(0, -1))),
    key(PLOT, "pan-up", "↑", "look further up").does(|app| act(app, Action::Pan(1, 1))),
    key(PLOT, "pan-down", "↓", "look further down").does(|app| act(app, Action::Pan(1, -1))),
    key(PLOT, "zoom-in", "+ =", "look closer").does(|app| act(app, Action::ZoomIn)).essential("in"),
    key(PLOT, "zoom-out", "-", "look from further away")
        .does(|app| act(app, Action::ZoomOut))
        .essential("out"),
    key(PLOT, "fit", "0", "fit the window to the common points")
        .does(|app| act(app, Action::Fit))
        .extra("fit"),
    key(PLOT, "plot-axes", "x", "put other variables on the axes")
        .does(|app| act(app, Action::CycleAxes)),
    command(PLOT, "plot-view", "v", "show a slice, or the projection that elimination gives")
        .does(|app| act(app, Action::ToggleProjection))
        .when(has_depth)
        .essential("slice")
        .reworded(|app| app.panes.plot.view.level.as_ref().map(|_| "project")),
    key(PLOT, "slide-up", "] PgUp", "raise the slice")
        .does(|app| act(app, Action::Slide(1)))
        .when(has_depth)
        .hint("raise"),
    key(PLOT, "slide-down", "[ PgDn", "lower the slice")
        .does(|app| act(app, Action::Slide(-1)))
        .when(has_depth),
];

fn has_depth(app: &App) -> bool {
    app.panes.plot.is_shown && app.problem().is_some_and(|problem| problem.ring.variables() > 2)
}

pub(super) fn act(app: &mut App, action: Action) {
    if let Some(problem) = app.problem().filter(|problem| refusal(&problem.ring).is_none()).cloned()
    {
        app.panes.plot.apply(action, &problem.ring);
    }
}
