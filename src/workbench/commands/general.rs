//! Commands of the workbench as a whole, and of its popups.

use std::any::Any;

use super::Scope::{self, Everywhere, Main, Popup};
use super::{Command, command, help};
use crate::algebra::Halt;
use crate::workbench::app::{App, Request};
use crate::workbench::layers::{Flow, Nav, Reader};

pub(super) const COMMANDS: &[Command] = &[
    command(Main, "palette", ":", "find and run any command by name", help::open_palette)
        .unlisted()
        .hint("commands"),
    command(Main, "help", "? F1", "list every key and command", help::open_help).essential("help"),
    command(Main, "quit", "q", "leave, with a question if work is unsaved", App::quit)
        .essential("quit"),
    command(Popup, "up", "↑", "up", |app| navigate(app, Nav::Up)),
    command(Popup, "down", "↓", "down", |app| navigate(app, Nav::Down)),
    command(Popup, "page-up", "PgUp", "a page up", |app| navigate(app, Nav::PageUp)),
    command(Popup, "page-down", "PgDn", "a page down", |app| navigate(app, Nav::PageDown)),
    command(Popup, "top", "Home", "to the top", |app| navigate(app, Nav::First)),
    command(Popup, "bottom", "End", "to the bottom", |app| navigate(app, Nav::Last)),
    command(Popup, "accept", "Enter", "take the selected choice or the typed text", |app| {
        app.on_top_layer(|layer, app| layer.accept(app))
    })
    .essential("accept"),
    command(Popup, "cancel", "Esc", "back out", close).essential("cancel"),
    command(Scope::Reader, "read-on", "Space", "a page down", |app| navigate(app, Nav::PageDown))
        .when(scrolls)
        .hint("next page"),
    command(Scope::Reader, "scroll-down", "↓ j", "a line down", |app| navigate(app, Nav::Down))
        .when(scrolls)
        .hint("scroll"),
    command(Scope::Reader, "scroll-up", "↑ k", "a line up", |app| navigate(app, Nav::Up))
        .when(scrolls),
    command(
        Scope::Reader,
        "unfold",
        "u",
        "show long polynomials and numbers in full, or fold them",
        |app| {
            app.on_top_layer(|layer, _| {
                (layer as &mut dyn Any).downcast_mut().map(Reader::toggle_folding);
                Flow::Stay
            });
        },
    )
    .when(|app| app.top().is_some_and(Reader::folds))
    .hint("unfold"),
    command(Scope::Reader, "close", "Esc Enter q", "close the text", close).essential("close"),
    command(
        Everywhere,
        "help-anywhere",
        "? F1",
        "the help (in an editor, only F1)",
        help::open_help,
    )
    .when(|app| app.top().is_none_or(|reader: &Reader| reader.title() != help::TITLE))
    .essential("help")
    .unlisted(),
    command(Everywhere, "stop", "Ctrl-C", "stop the running work; when idle, quit", stop),
    command(
        Everywhere,
        "suspend",
        "Ctrl-Z",
        "back to the shell until `fg` (in an editor, undo)",
        |app| app.requests.push(Request::Suspend),
    ),
    command(Everywhere, "repaint", "Ctrl-L", "draw the screen again", |app| {
        app.requests.push(Request::Repaint)
    }),
];

fn scrolls(app: &App) -> bool {
    app.top().is_some_and(Reader::scrolls)
}

pub(super) fn close(app: &mut App) {
    app.layers.pop();
}

pub(super) fn navigate(app: &mut App, nav: Nav) {
    app.on_top_layer(|layer, app| layer.navigate(nav, app));
}

fn stop(app: &mut App) {
    if app.workers.is_busy() || app.story.due.is_some() {
        app.story.due = None;
        app.workers.stop_all(&Halt::Cancelled);
        app.pause();
        app.say("Stopped.");
    } else if app.layers.last().is_some_and(|layer| !layer.covers_panes()) {
        close(app);
    } else {
        app.quit();
    }
}
