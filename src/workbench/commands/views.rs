//! The commands that the whole-screen views share.

use super::Scope::Views;
use super::{Command, command, help, key};
use crate::workbench::app::App;
use crate::workbench::model::Timeline;
use crate::workbench::views::division::DivisionView;
use crate::workbench::views::fan::FanView;

pub(super) const COMMANDS: &[Command] = &[
    key(Views, "view-palette", ":", "in the fan or a comparison, find a command")
        .does(help::open_palette)
        .when(|app| app.view::<DivisionView>().is_none())
        .extra("commands"),
    command(Views, "leave", "Esc q", "stop running, or go back; practice is kept")
        .does(leave)
        .essential("leave")
        .reworded(|app| app.view::<FanView>().map(|_| "back")),
];

fn leave(app: &mut App) {
    match app.covering_view() {
        Some(view) if view.timelines().iter().any(Timeline::is_moving) => app.pause(),
        _ => app.close_layer(),
    }
}
