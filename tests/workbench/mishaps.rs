//! Things go wrong around a save: the last good file still opens, and unsaved work comes back.

use std::io::{Read, Write};
use std::os::unix::fs::PermissionsExt;

use portable_pty::{PtySize, native_pty_system};
use tempfile::TempDir;

use super::*;

const PROGRAM: &str = env!("CARGO_BIN_EXE_escalera");
const GOOD: &str = "format = 1\nproblem = \"\"\"\nx^2 - y\nxy - 1\n\"\"\"\n";

fn home_with_work() -> TempDir {
    let home = tempdir().unwrap();
    fs::create_dir(home.path().join("class")).unwrap();
    fs::write(home.path().join("class/work.toml"), GOOD).unwrap();
    home
}

fn open(home: &TempDir) -> Terminal {
    start(home.path(), &["class/work.toml"], "The generators")
}

fn on_disk(home: &TempDir) -> String {
    fs::read_to_string(home.path().join("class/work.toml")).unwrap()
}

/// Opens the work where no file may pass a few kB. A longer write kills the program in its middle,
/// or, once `setup` ignores that signal, fails as it does on a full disk.
fn open_with_little_room(home: &TempDir, setup: &str) -> Terminal {
    let script = format!("{setup} ulimit -c 0; ulimit -f 4; exec \"$0\" class/work.toml");
    let command = terminal::command(home.path(), &["sh", "-c", &script, PROGRAM], &[]);
    let terminal = Terminal::run(command, (80, 24));
    terminal.wait_for("The generators");
    terminal
}

fn long_edit() -> String {
    format!("1{CTRL_END}\x1b[200~{}y^5 - 77\x1b[201~", "# a long remark\r".repeat(1000))
}

#[test]
fn killed_in_the_middle_of_a_save() {
    let home = home_with_work();
    let mut terminal = open_with_little_room(&home, "");
    terminal.send(&(long_edit() + CTRL_S));
    eventually(|| terminal.child.try_wait().unwrap().is_some());
    assert!(!terminal.child.wait().unwrap().success());
    assert_eq!(on_disk(&home), GOOD);
    open(&home).wait_for("xy − 1");
}

#[test]
fn a_full_disk() {
    let home = home_with_work();
    let mut terminal = open_with_little_room(&home, "trap '' XFSZ;");
    play(&mut terminal, &[(&(long_edit() + CTRL_S), "Your work is still here")]);
    assert_eq!(on_disk(&home), GOOD);
    assert_eq!(fs::read_dir(home.path().join("class")).unwrap().count(), 1);
    play(&mut terminal, &[("q", "Esc run this text"), (ESC, "y⁵ − 77"), ("q", "Unsaved work")]);
}

#[test]
fn a_read_only_folder() {
    let home = home_with_work();
    let folder = home.path().join("class");
    let allow = |path: &Path, mode| fs::set_permissions(path, PermissionsExt::from_mode(mode));
    allow(&folder, 0o555).unwrap();
    // No folder is closed to the superuser, but a read-only file is still respected.
    if tempfile::tempfile_in(&folder).is_ok() {
        allow(&folder.join("work.toml"), 0o444).unwrap();
    }
    let mut terminal = open(&home);
    let edit = format!("1{CTRL_END}y^5 - 77{CTRL_S}");
    let script = [(&*edit, "Not saved"), ("q", "Esc run"), (CTRL_S, "Save as"), ("b\r", "Saved")];
    play(&mut terminal, &script);
    assert_eq!(on_disk(&home), GOOD);
    // One letter from the command `gb`, and still a session's name.
    start(home.path(), &["b"], "y⁵ − 77");
    allow(&folder, 0o755).unwrap();
}

#[test]
fn the_terminal_closes() {
    let home = home_with_work();
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let command = terminal::command(home.path(), &[PROGRAM, "class/work.toml"], &[]);
    let mut child = pair.slave.spawn_command(command).unwrap();
    drop(pair.slave);
    let mut output = pair.master.try_clone_reader().unwrap();
    let mut keyboard = pair.master.take_writer().unwrap();
    let mut parser = vt100::Parser::default();
    for (keys, wanted) in [("", "The generators"), (&format!("1{CTRL_END}y^5 - 77"), "y^5 - 77")] {
        keyboard.write_all(keys.as_bytes()).unwrap();
        while !parser.screen().contents().contains(wanted) {
            let mut bytes = [0; 4096];
            let count = output.read(&mut bytes).unwrap();
            assert!(count > 0, "the program ended:\n{}", parser.screen().contents());
            parser.process(&bytes[..count]);
        }
    }
    drop((output, pair.master, keyboard));
    eventually(|| child.try_wait().unwrap().is_some());
    assert_eq!(on_disk(&home), GOOD);
    play(&mut start(home.path(), &[], "Recover unsaved work?"), &[("y", "y^5 - 77")]);
}

#[test]
fn two_instances_on_one_file() {
    let home = home_with_work();
    let (mut first, mut second) = (open(&home), open(&home));
    play(&mut first, &[(&format!("1{CTRL_END}y^5 - 77{CTRL_S}"), "Saved")]);
    play(&mut second, &[(&format!("1{CTRL_END}y^6 - 88{CTRL_S}"), "Replace the file?")]);
    play(&mut second, &[("n", "Save as"), ("other\r", "Saved")]);
    start(home.path(), &["class/work.toml"], "y⁵ − 77");
    start(home.path(), &["other"], "y⁶ − 88");
}

#[test]
fn a_truncated_session_is_named_and_left_alone() {
    let home = home_with_work();
    play(&mut open(&home), &[(&format!("n{CTRL_S}"), "Saved")]);
    let whole = on_disk(&home);
    let cut = &whole[..whole.find("[view").unwrap()];
    fs::write(home.path().join("class/work.toml"), cut).unwrap();
    let mut refused = Terminal::start(home.path(), &["class/work.toml"], (200, 24), &[]);
    refused.wait_for("cut short");
    assert_eq!(refused.child.wait().unwrap().exit_code(), 2);
    assert_eq!(on_disk(&home), cut);
}

#[test]
fn escape_sequences_in_a_shared_session_stay_text() {
    // Each would set the terminal's colour to 201, or hide the word after it.
    let trick = r"\u001b[38;5;201m\u009b38;5;201m\u001b]0;seen\u0007";
    let session = format!(
        "format = 1\ntitle = \"{trick}\"\nproblem = \"# {trick}\\nx^2 - y\"\n\
         [[notes]]\nstep = 0\ntext = \"{trick} noted\"\n"
    );
    let home = tempdir().unwrap();
    fs::create_dir(home.path().join("sessions")).unwrap();
    let name = "sessions/\x1b[38;5;201mshared.toml";
    fs::write(home.path().join(name), session).unwrap();
    let mut terminal = Terminal::start(home.path(), &[name], (140, 40), &[("NO_COLOR", "1")]);
    for (keys, wanted) in [("", "noted"), ("1", "Esc run"), (CTRL_S, "Saved"), (CTRL_O, "a path")] {
        terminal.send(keys);
        terminal.wait_until(|screen| screen.contains(wanted) && screen.contains("seen"));
        let parser = terminal.screen.0.lock().unwrap();
        let mut cells = (0..40 * 140).filter_map(|at| parser.screen().cell(at / 140, at % 140));
        assert!(cells.all(|cell| cell.fgcolor() == vt100::Color::Default));
    }
}
