//! Runs the real program in a pseudo-terminal and reads its screen.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// A safety bound, far above what any screen takes.
const GIVE_UP: Duration = Duration::from_secs(60);

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    pub screen: Arc<(Mutex<vt100::Parser>, Condvar)>,
}

impl Terminal {
    /// `home` is the working folder and the place of sessions, autosaves and themes.
    pub fn start(
        home: &Path,
        arguments: &[&str],
        size: (u16, u16),
        environment: &[(&str, &str)],
    ) -> Self {
        let line = [&[env!("CARGO_BIN_EXE_escalera")], arguments].concat();
        Self::run(command(home, &line, environment), size)
    }

    pub fn run(command: CommandBuilder, (columns, rows): (u16, u16)) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize { rows, cols: columns, ..PtySize::default() })
            .unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let screen = Arc::new((
            Mutex::new(vt100::Parser::new(
                rows.try_into().unwrap(),
                columns.try_into().unwrap(),
                0,
            )),
            Condvar::new(),
        ));
        let (mut output, shared) = (pair.master.try_clone_reader().unwrap(), screen.clone());
        std::thread::spawn(move || {
            let mut bytes = [0; 1 << 16];
            while let Ok(count @ 1..) = output.read(&mut bytes) {
                shared.0.lock().unwrap().process(&bytes[..count]);
                shared.1.notify_all();
            }
        });
        Self { child, keyboard: pair.master.take_writer().unwrap(), master: pair.master, screen }
    }

    pub fn send(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self.keyboard.flush().unwrap();
    }

    /// The first screen for which the condition holds.
    pub fn wait_until(&self, holds: impl Fn(&str) -> bool) -> String {
        let (parser, changed) = &*self.screen;
        let waited = changed
            .wait_timeout_while(parser.lock().unwrap(), GIVE_UP, |parser| !holds(&text(parser)));
        let (parser, outcome) = waited.unwrap();
        let screen = text(&parser);
        drop(parser);
        assert!(!outcome.timed_out(), "the awaited screen never came:\n{screen}");
        screen
    }

    pub fn wait_for(&self, wanted: &str) -> String {
        self.wait_until(|screen| screen.contains(wanted))
    }
}

/// A program and its arguments, kept apart from the user's own files and settings.
pub fn command(home: &Path, line: &[&str], environment: &[(&str, &str)]) -> CommandBuilder {
    let mut command = CommandBuilder::from_argv(line.iter().map(Into::into).collect());
    command.cwd(home);
    command.env("ESCALERA_HOME", home);
    command.env("TERM", "xterm-256color");
    command.env_remove("NO_COLOR");
    command.env_remove("ESCALERA_THEME");
    environment.iter().for_each(|(name, value)| command.env(name, value));
    command
}

fn text(parser: &vt100::Parser) -> String {
    let rows = parser.screen().rows(0, u16::MAX);
    rows.map(|row| row.trim_end().to_owned() + "\n").collect()
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
