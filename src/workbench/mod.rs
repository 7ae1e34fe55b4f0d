//! The interactive workbench: five panes that follow one cursor in time.
//!
//! The drawing thread holds the state and never computes. A worker owns the run (`timeline`), and
//! all other work is a cancellable job (`work`). Keys reach the state through one table (`commands`).

mod app;
mod ascii;
mod bench;
mod commands;
mod editor;
mod event_loop;
mod files;
mod input;
mod keys;
mod layers;
mod lesson;
mod look;
mod panes;
mod screen;
mod story;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod timeline;
mod views;
mod work;

use std::path::PathBuf;
use std::sync::mpsc;

use self::app::App;
use self::event_loop::Event;
use self::look::Look;
use self::terminal::Screen;
use self::work::Workers;
use crate::algebra::{Halt, contained};
use crate::problem::{self, Overrides, Setting};
use crate::report::Notation;
use crate::session::{Session, SessionError, Source, Store};

pub(crate) use self::terminal::is_available;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// A session, a problem file, or the name of a saved session or an example.
    pub(crate) file: Option<PathBuf>,
    pub(crate) theme: Option<String>,
    pub(crate) ascii: bool,
    pub(crate) mouse: bool,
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
    let mut app = start(
        options,
        Store::from_environment(),
        Workers::new(move || drop(waker.send(Event::Wake))),
    )?;
    input::listen(move |input| drop(sender.send(Event::Input(input))))?;
    let mut screen = Screen::enter(app.mouse)?;
    let outcome = contained(|| event_loop::run(&mut app, &mut screen, &events));
    app.keep_unsaved_work(true);
    Ok(outcome??)
}

fn start(options: Options, store: Store, workers: Workers) -> Result<App, Failure> {
    let theme = store.theme(&options.theme.unwrap_or_else(theme::default_name))?;
    let notation = if options.ascii { Notation::Ascii } else { Notation::Unicode };
    let (name, mut session, origin) = match &options.file {
        Some(path) => {
            let source = if path.exists() {
                Source::File(path.clone())
            } else {
                store.find(&path.to_string_lossy())?
            };
            let (session, origin) = files::read(&store, &source).map_err(Failure::File)?;
            (files::name_of(&source), session, origin)
        }
        None => ("two-cubics".into(), Session::first_example()?, None),
    };
    for setting in [Setting::Field, Setting::Vars, Setting::Order] {
        if let Some(value) = options.overrides.get(setting) {
            session.problem = problem::with_setting(&session.problem, setting, value);
            (session.position, session.choices) = Default::default();
        }
    }
    let mut app = App::new(workers, store, Look { theme, notation });
    app.mouse = options.mouse;
    app.adopt(name, session, origin);
    app.offer_recovery();
    Ok(app)
}
