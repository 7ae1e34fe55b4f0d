//! Commands that open the Gröbner fan and walk in it.

use super::{Command, Scope, command, general, has_run, help, settings};
use crate::problem::Setting;
use crate::report::results::FanReport;
use crate::session::Pane;
use crate::workbench::app::App;
use crate::workbench::layers::{Choice, Chooser, Nav, Prompt};
use crate::workbench::panes::staircase::Action;
use crate::workbench::views::fan::{FanView, Heading, SCOPE};

pub(super) const COMMANDS: &[Command] = &[
    command(Scope::Pane(Pane::Order), "fan", "f", "every order at once: the Gröbner fan", open)
        .when(|app| has_run(app) && !app.panes.order.is_moving())
        .essential("fan"),
    walking("fan-left", "←", "to the cone on the left", |app| walk(app, Heading::Left))
        .essential("walk")
        .for_arrows(),
    walking("fan-right", "→", "to the cone on the right", |app| walk(app, Heading::Right)),
    walking("fan-up", "↑", "to the cone above", |app| walk(app, Heading::Up)),
    walking("fan-down", "↓", "to the cone below", |app| walk(app, Heading::Down)),
    on_cone("next-cone", "n", "to the next cone by number", |app| turn(app, Nav::Down))
        .hint("next"),
    on_cone("previous-cone", "p", "to the cone before", |app| turn(app, Nav::Up)),
    on_cone("first-cone", "Home g", "to the first cone", |app| turn(app, Nav::First)),
    on_cone("last-cone", "End G", "to the last cone", |app| turn(app, Nav::Last)),
    on_cone("go-to-cone", "#", "to a cone by its number", go_to_cone),
    on_cone("cross-wall", "w", "choose a wall of this cone to cross", choose_wall)
        .when(|app| app.top().and_then(FanView::cone).is_some_and(|at| !at.1.walls.is_empty()))
        .hint("walls"),
    on_cone("cone-basis", "b", "read this cone's whole basis", show_basis).extra("basis"),
    on_cone("cone-picture", "v", "change how the staircase is drawn", |app| {
        redraw(app, Action::CycleMode)
    }),
    on_cone("cone-next-slice", "]", "to the staircase's next slice", |app| {
        redraw(app, Action::NextSlice)
    }),
    on_cone("cone-previous-slice", "[", "to the slice before", |app| {
        redraw(app, Action::PreviousSlice)
    }),
    on_cone("take-cone", "Enter", "run with this cone's order", take_order).essential("use order"),
    command(SCOPE, "fan-palette", ":", "find and run a command by name", help::open_palette)
        .unlisted()
        .extra("commands"),
    command(SCOPE, "leave-fan", "Esc q", "back to the panes", general::close).essential("back"),
];

const fn on_cone(
    name: &'static str,
    keys: &'static str,
    summary: &'static str,
    run: fn(&mut App),
) -> Command {
    command(SCOPE, name, keys, summary, run).when(|app| app.top().and_then(FanView::cone).is_some())
}

const fn walking(
    name: &'static str,
    keys: &'static str,
    summary: &'static str,
    run: fn(&mut App),
) -> Command {
    on_cone(name, keys, summary, run).unlisted()
}

fn open(app: &mut App) {
    let Some(problem) = app.problem().cloned() else { return };
    app.pause();
    app.open_layer(FanView::start(&app.workers, problem));
}

fn walk(app: &mut App, heading: Heading) {
    app.with_top::<FanView>(|view, _| view.walk(heading));
}

fn redraw(app: &mut App, action: Action) {
    app.with_top::<FanView>(|view, _| view.diagram.apply(action));
}

fn turn(app: &mut App, nav: Nav) {
    app.on_top_layer(|layer, app| layer.navigate(nav, app));
}

fn go_to_cone(app: &mut App) {
    app.open_layer(Prompt::new("Go to cone", "", |app, typed| {
        let number: usize = typed.parse().map_err(|_| "Type a whole number, such as 3.")?;
        app.with_top::<FanView>(|view, _| view.go_to(number.saturating_sub(1)));
        Ok(())
    }));
}

fn choose_wall(app: &mut App) {
    let Some((_, cone)) = app.top().and_then(FanView::cone) else { return };
    let choices = cone.walls.iter().map(|wall| {
        let condition = FanReport::condition(&cone.ring, wall);
        let label = app.look.layout(Default::default(), 1).unwrapped(&condition).text();
        let place = wall.neighbour;
        Choice::new(label, move |app| app.with_top::<FanView>(|view, _| view.go_to(place)))
            .detail(format!("to cone {}", place + 1))
    });
    let question = "Crossing a wall turns its comparison round.";
    let chooser = Chooser::question("Cross which wall?", question.into(), choices.collect());
    app.open_layer(chooser);
}

fn show_basis(app: &mut App) {
    let Some((place, cone)) = app.top().and_then(FanView::cone) else { return };
    let (title, document) = (FanReport::title(place, cone), FanReport::cone(cone));
    app.show(title, |_| Ok(document));
}

fn take_order(app: &mut App) {
    let Some((_, cone)) = app.top().and_then(FanView::cone) else { return };
    let order = cone.ring.order().to_string();
    general::close(app);
    settings::set(app, Setting::Order, &order);
    app.set_focus(Pane::Trace);
}
