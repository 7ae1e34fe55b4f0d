//! Commands that move the one cursor in time.

use super::Scope::Time;
use super::{Command, command, has_run};
use crate::report::explain::count;
use crate::workbench::app::App;
use crate::workbench::model::{Moment, Move};
use crate::workbench::popups::Prompt;

/// Steps a second; 0 is as fast as possible.
const PACES: [u32; 9] = [1, 2, 4, 8, 16, 50, 200, 1000, 0];

pub(super) const COMMANDS: &[Command] = &[
    command(Time, "step", "→ n", "one step forward")
        .does(|app| app.travel(Move::Forward))
        .when(can_advance)
        .essential("step"),
    command(Time, "back", "← p", "one step back")
        .does(|app| app.travel(Move::Back))
        .when(can_retreat)
        .hint("back"),
    command(Time, "next-pair", "N", "to the end of this pair, or the next")
        .does(|app| app.travel(Move::NextPair))
        .when(can_advance)
        .hint("next pair"),
    command(Time, "previous-pair", "P", "to the end of the pair before")
        .does(|app| app.travel(Move::PreviousPair))
        .when(can_retreat),
    command(Time, "pause", "Space", "pause the run")
        .does(App::pause)
        .when(App::is_moving)
        .essential("pause"),
    command(Time, "run", "Space", "run at the chosen pace")
        .does(|app| app.travel(Move::Play(app.settings.pace)))
        .when(can_advance)
        .hint("run"),
    command(Time, "next-element", "e", "run until the next new element")
        .does(|app| app.travel(Move::NextElement))
        .when(can_advance),
    command(Time, "start", "Home g", "to the start")
        .does(|app| app.travel(Move::Seek(0)))
        .when(can_retreat),
    command(Time, "end", "End G", "to the end")
        .does(|app| app.travel(Move::Seek(u64::MAX)))
        .when(can_advance),
    command(Time, "go-to-step", "#", "to a step by its number").does(go_to_step).when(has_run),
    command(Time, "faster", "+ =", "run faster").does(|app| change_pace(app, 1)),
    command(Time, "slower", "-", "run slower").does(|app| change_pace(app, -1)),
];

fn moments(app: &App) -> impl Iterator<Item = &Moment> {
    app.timelines().iter().filter_map(|timeline| timeline.moment.as_deref())
}

fn can_advance(app: &App) -> bool {
    app.is_moving() || moments(app).any(|moment| !moment.is_at_end())
}

fn can_retreat(app: &App) -> bool {
    app.is_moving() || moments(app).any(|moment| moment.position > 0)
}

fn go_to_step(app: &mut App) {
    let help = "0 is the start. A number past the last step goes to the end.";
    app.prompt(Prompt::new("Go to step", "", help), |app, typed| {
        app.travel(Move::Seek(typed.parse().map_err(|_| "Type a whole number, such as 25.")?));
        Ok(())
    });
}

pub(super) fn change_pace(app: &mut App, change: isize) {
    let current = app.settings.pace;
    let place =
        PACES.iter().position(|&pace| pace == 0 || current != 0 && pace >= current).unwrap_or(0);
    let pace = PACES[place.saturating_add_signed(change).min(PACES.len() - 1)];
    app.settings.pace = pace;
    if app.is_playing() {
        app.travel(Move::Play(pace));
    }
    app.say(match pace {
        0 => "Pace: as fast as possible".into(),
        _ => format!("Pace: {} a second", count(pace, "step")),
    });
}
