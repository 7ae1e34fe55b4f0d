//! Commands that save, open and start sessions.

use std::rc::Rc;

use super::Scope::Files;
use super::{Command, command};
use crate::session::{Pane, Session};
use crate::workbench::app::App;
use crate::workbench::popups::Prompt;

pub(super) const COMMANDS: &[Command] = &[
    command(Files, "save", "Ctrl-S", "save the session").does(|app| app.save(None)),
    command(Files, "save-as", "", "save under another name or path").does(|app| app.save_as(None)),
    command(Files, "open", "Ctrl-O", "open a session, an example or a problem file")
        .does(App::pick_file),
    command(Files, "new", "Ctrl-N", "start from an empty problem, with the same settings")
        .does(|app| app.when_safe(Rc::new(start_afresh))),
    command(Files, "title", "", "set the title that the list of sessions shows").does(retitle),
];

fn start_afresh(app: &mut App) {
    let session = Session { settings: app.settings, ..Session::default() };
    app.adopt("untitled".into(), session, None);
    app.focus = Pane::Input;
}

fn retitle(app: &mut App) {
    let help = "Shown beside the session's name when you open one.";
    app.prompt(Prompt::new("Title", &app.title, help), |app, typed| {
        app.title = typed.into();
        Ok(())
    });
}
