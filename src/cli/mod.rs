//! The command line: arguments in, reports out.

mod arguments;
mod commands;
mod failure;
mod interactive;
mod output;
mod source;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgMatches, FromArgMatches};

use crate::algebra::Monitor;
use commands::{COMMANDS, Registration};
use failure::Failure;
use interactive::Interactive;
use output::Output;

/// Runs the program. The first argument is its name.
pub(crate) fn run(arguments: Vec<OsString>) -> ExitCode {
    match dispatch(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn dispatch(arguments: Vec<OsString>) -> Result<(), Failure> {
    let matches = arguments::parse(arguments)?;
    let chosen = COMMANDS
        .iter()
        .find_map(|command| Some((command, matches.subcommand_matches(command.name)?)));
    match chosen {
        Some((command, matches)) => perform(command, matches),
        None => Interactive::from_arg_matches(&matches)?.open(),
    }
}

/// The work of every command runs here, under one monitor, and ends before anything is printed.
fn perform(command: &Registration, matches: &ArgMatches) -> Result<(), Failure> {
    let output = Output::from_arg_matches(matches)?.checked()?;
    let monitor = Monitor::default();
    let report = (command.run)(matches, &monitor)?;
    output.print(&*report)
}
