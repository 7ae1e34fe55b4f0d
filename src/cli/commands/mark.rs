//! `escalera mark`.

use std::path::PathBuf;

use crate::command::{Answer, Command, Failure};
use crate::control::Monitor;
use crate::session::Marks;
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Replay practice sessions that were handed in, and tabulate them",
    after_help = "--csv, or --format csv, writes the table for a spreadsheet.\n\nExample:\n  escalera mark handed-in/*.toml --csv > marks.csv"
)]
pub(super) struct Mark {
    /// Saved sessions, or folders of them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Command for Mark {
    fn run(self, monitor: &Monitor) -> Answer {
        let marks = Marks::of(&self.files, &CATALOGUE, monitor)?;
        match marks.total_failure() {
            Some(reasons) => Err(Failure::input(reasons)),
            None => Ok(Box::new(marks)),
        }
    }
}
