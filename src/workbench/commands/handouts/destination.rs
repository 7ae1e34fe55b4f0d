//! Asks where a handout goes, and writes it there on a worker.

use std::io::{self, Write};
use std::path::{self, Path, PathBuf};
use std::sync::Arc;

use crate::control::{Halt, Monitor};
use crate::document::text::Style;
use crate::document::{Extent, Format, Report};
use crate::session;
use crate::workbench::app::{App, choice};
use crate::workbench::popups::{Chooser, Prompt};

/// Does a report's work, when it is wanted.
pub(super) type Maker = Arc<dyn Fn(&Monitor) -> Result<Box<dyn Report>, Halt> + Send + Sync>;

#[derive(Clone)]
pub(super) struct Handout {
    pub(super) make: Maker,
    pub(super) format: Format,
    pub(super) extent: Extent,
}

pub(super) fn ask_path(app: &mut App, proposed: String, handout: Handout) {
    let help = format!("A path, from the folder you started in. Enter alone writes {proposed}.");
    app.prompt(Prompt::new("Export to", "", &help), move |app, typed| {
        let path = resolve(&app.files.exports, typed, &proposed)?;
        let handout = handout.clone();
        if !path.exists() {
            write(app, path, handout);
            return Ok(());
        }
        let question = format!("{} already exists.", path.display());
        let proposed = proposed.clone();
        let again = handout.clone();
        let choices = vec![
            choice("No, use another name", |app| ask_path(app, proposed, again)).key('n'),
            choice("Yes, replace it", |app| write(app, path, handout)).key('y'),
        ];
        app.choose(Chooser::question("Replace the file?", &question, choices));
        Ok(())
    });
}

/// A folder gets the proposed name, and a name without an extension the proposed one.
fn resolve(start: &Path, typed: &str, proposed: &str) -> Result<PathBuf, String> {
    let mut path = match (Path::new(typed).strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => start.join(typed),
    };
    if typed.is_empty() || typed.ends_with(path::is_separator) || path.is_dir() {
        path.push(proposed);
    } else if path.extension().is_none() {
        path.set_extension(Path::new(proposed).extension().unwrap_or_default());
    }
    match path.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        Some(folder) if !folder.is_dir() => {
            Err(format!("There is no folder {}: give one that exists.", folder.display()))
        }
        _ if path.exists() && !path.is_file() => {
            Err(format!("{} is not a plain file: give another name.", path.display()))
        }
        _ => Ok(path),
    }
}

/// Collects the text, and fails once the work is asked to stop.
struct Stoppable<'a>(Vec<u8>, &'a Monitor);

impl Write for Stoppable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.check().map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write(app: &mut App, path: PathBuf, Handout { make, format, extent }: Handout) {
    let shown = path.display().to_string();
    let job = app.workers.start(move |monitor| {
        let report = make(monitor)?;
        let mut text = Stoppable(Vec::new(), monitor);
        let written = format.write(&*report, Style::PLAIN, extent, &mut text);
        monitor.check()?;
        let saved = written
            .and_then(|()| session::write_atomically(&path, &String::from_utf8_lossy(&text.0)));
        Ok(saved.map(|()| report.remarks().join(" ")))
    });
    app.wait_for("Export", job, move |app, outcome| match outcome {
        Ok(Ok(remarks)) if remarks.is_empty() => app.say(format!("Wrote {shown}")),
        Ok(Ok(remarks)) => app.complain("Exported", format!("Wrote {shown}. {remarks}")),
        Ok(Err(error)) => app.complain("Not exported", format!("Cannot write {shown}: {error}.")),
        Err(halt) => app.complain("Not exported", format!("Nothing was written: {halt}.")),
    });
}
