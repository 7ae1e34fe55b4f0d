//! Commands of the workbench as a whole, and of its popups.

use super::Scope::{self, Everywhere, Main, Popup};
use super::{Command, command, help, key};
use crate::control::Halt;
use crate::workbench::app::{App, Layer, Request};
use crate::workbench::popups::Reader;
use crate::workbench::widgets::Nav;

pub(super) const COMMANDS: &[Command] = &[
    key(Main, "palette", ":", "find and run any command by name")
        .does(help::open_palette)
        .hint("commands"),
    command(Main, "help", "? F1", "list every key and command")
        .does(help::open_help)
        .essential("help"),
    command(Main, "quit", "q", "leave, with a question if work is unsaved")
        .does(App::quit)
        .essential("quit"),
    command(Popup, "up", "↑", "up").does(|app| app.navigate(Nav::Up)),
    command(Popup, "down", "↓", "down").does(|app| app.navigate(Nav::Down)),
    command(Popup, "page-up", "PgUp", "a page up").does(|app| app.navigate(Nav::PageUp)),
    command(Popup, "page-down", "PgDn", "a page down").does(|app| app.navigate(Nav::PageDown)),
    command(Popup, "top", "Home", "to the top").does(|app| app.navigate(Nav::First)),
    command(Popup, "bottom", "End", "to the bottom").does(|app| app.navigate(Nav::Last)),
    command(Popup, "accept", "Enter", "take the selected choice or the typed text")
        .does(App::accept)
        .essential("accept"),
    command(Popup, "cancel", "Esc", "back out").does(App::close_layer).essential("cancel"),
    command(Scope::Reader, "read-on", "Space", "a page down")
        .does(|app| app.navigate(Nav::PageDown))
        .when(scrolls)
        .hint("next page"),
    command(Scope::Reader, "scroll-down", "↓ j", "a line down")
        .does(|app| app.navigate(Nav::Down))
        .when(scrolls)
        .hint("scroll"),
    command(Scope::Reader, "scroll-up", "↑ k", "a line up")
        .does(|app| app.navigate(Nav::Up))
        .when(scrolls),
    command(
        Scope::Reader,
        "unfold",
        "u",
        "show long polynomials and numbers in full, or fold them",
    )
    .does(unfold)
    .when(|app| app.reader().is_some_and(Reader::folds))
    .hint("unfold"),
    command(Scope::Reader, "close", "Esc Enter q", "close the text")
        .does(App::close_layer)
        .essential("close"),
    key(Everywhere, "help-anywhere", "? F1", "the help (in an editor, only F1)")
        .does(help::open_help)
        .when(|app| app.reader().is_none_or(|reader| reader.title != help::TITLE))
        .essential("help"),
    command(Everywhere, "stop", "Ctrl-C", "stop the running work; when idle, quit").does(stop),
    command(Everywhere, "suspend", "Ctrl-Z", "back to the shell until `fg` (in an editor, undo)")
        .does(|app| app.requests.push(Request::Suspend)),
    command(Everywhere, "repaint", "Ctrl-L", "draw the screen again")
        .does(|app| app.requests.push(Request::Repaint)),
];

fn scrolls(app: &App) -> bool {
    app.reader().is_some_and(Reader::scrolls)
}

fn unfold(app: &mut App) {
    if let Some(Layer::Reader(reader)) = app.layers.last_mut() {
        reader.toggle_folding();
    }
}

fn stop(app: &mut App) {
    if app.workers.is_busy() || app.topic.due.is_some() {
        app.topic.due = None;
        app.workers.stop_all(&Halt::Cancelled);
        app.pause();
        app.say("Stopped.");
    } else if app.layers.last().is_some_and(|layer| layer.view().is_none()) {
        app.close_layer();
    } else {
        app.quit();
    }
}
