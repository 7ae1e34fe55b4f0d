//! `escalera [FILE]`: opens the workbench.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::arguments::command_names;
use super::failure::Failure;
use super::source::RingFlags;

#[derive(clap::Args)]
pub(super) struct Interactive {
    /// A problem or a saved session to open in the workbench
    file: Option<PathBuf>,
    /// The theme: dark, light, high-contrast, monochrome or one of your own
    #[arg(long, value_name = "NAME")]
    theme: Option<String>,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long)]
    no_mouse: bool,
    #[command(flatten)]
    ring: RingFlags,
}

impl Interactive {
    pub(super) fn open(self) -> Result<(), Failure> {
        if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
            return Err(Failure::input(format!(
                "the workbench needs a terminal. In a script or a pipe, use a command: {}.\n\
                 For example `escalera gb FILE`; `escalera --help` says more.",
                command_names()
            )));
        }
        Err(Failure::input(format!("this build has no workbench: use one of {}", command_names())))
    }
}
