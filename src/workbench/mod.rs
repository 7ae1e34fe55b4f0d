//! The interactive workbench: five panes that follow one cursor in time.
//!
//! The drawing thread holds the state (`app`) and never computes: `workers` do. Panes, popups and
//! views lie below the state and know nothing of it. Keys reach it through one table (`commands`).

mod app;
mod commands;
mod dispatch;
mod event_loop;
mod model;
mod panes;
mod popups;
mod screen;
mod terminal;
#[cfg(test)]
pub(crate) mod tests;
mod views;
mod widgets;
mod workers;

use std::env;
use std::path::PathBuf;
use std::sync::mpsc;

use self::app::{App, files};
use self::terminal::Screen;
use self::terminal::events::{self, Event};
use crate::session::{FIRST_EXAMPLE, SessionError, Source, Store};

use self::workers::Workers;
use crate::control::{Halt, contained};
use crate::document::Notation;
use crate::problem::Overrides;
use crate::syntax::Setting;
use crate::topics::CATALOGUE;

pub(crate) use self::terminal::is_available;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// A session, a problem file, or the name of a saved session or an example.
    pub(crate) file: Option<PathBuf>,
    pub(crate) theme: Option<String>,
    pub(crate) ascii: bool,
    pub(crate) mouse: bool,
    /// In place of the session's setting, or the user's default.
    pub(crate) textbook: Option<bool>,
    pub(crate) overrides: Overrides,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Session(#[from] SessionError),
    #[error("{0}")]
    File(String),
    #[error("the terminal failed: {0}")]
    Terminal(#[from] std::io::Error),
    #[error(transparent)]
    Halted(#[from] Halt),
}

/// Runs until the user quits. Files are read first, so that their errors go to a normal screen.
pub(crate) fn run(options: Options) -> Result<(), Failure> {
    let (sender, events) = mpsc::channel();
    let waker = sender.clone();
    let workers = Workers::new(move || drop(waker.send(Event::Redraw)));
    let mut app = start(options, Store::from_environment(), workers)?;
    events::listen(move |event| drop(sender.send(event)))?;
    let mut screen = Screen::enter(app.mouse)?;
    let outcome = contained(|| event_loop::run(&mut app, &mut screen, &events));
    app.keep_unsaved_work(true);
    Ok(outcome??)
}

fn start(options: Options, store: Store, workers: Workers) -> Result<App, Failure> {
    let theme = store.theme(&options.theme.unwrap_or_else(default_theme))?;
    let notation = if options.ascii { Notation::Ascii } else { Notation::Unicode };
    let source = match &options.file {
        Some(path) if path.exists() => Source::File(path.clone()),
        Some(path) => store.find(&path.to_string_lossy())?,
        None => Source::Example(FIRST_EXAMPLE),
    };
    let (mut session, origin) = files::read(&store, &source).map_err(Failure::File)?;
    if let Some(textbook) = options.textbook.filter(|&wanted| wanted != session.settings.textbook) {
        session.notes = session.pinned_notes();
        session.settings.textbook = textbook;
        (session.position, session.choices) = Default::default();
    }
    for setting in [Setting::Field, Setting::Vars, Setting::Order] {
        if let Some(value) = options.overrides.get(setting) {
            session.problem = CATALOGUE.with_setting(&session.problem, setting, value);
            (session.position, session.choices) = Default::default();
        }
    }
    let mut app = App::new(workers, store, theme, notation);
    app.mouse = options.mouse;
    app.adopt(files::name_of(&source), session, origin);
    app.offer_recovery();
    Ok(app)
}

/// The theme to use when the command line names none.
fn default_theme() -> String {
    let set = |name| env::var(name).ok().filter(|value| !value.is_empty());
    match set("NO_COLOR") {
        Some(_) => "monochrome".to_owned(),
        None => set("ESCALERA_THEME").unwrap_or_else(|| "adaptive".to_owned()),
    }
}
