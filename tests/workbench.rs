//! Drives the real workbench in a pseudo-terminal. Every wait is for text on the screen.
#![cfg(test)]
#![cfg(unix)]

#[path = "workbench/mishaps.rs"]
mod mishaps;
#[path = "support/terminal.rs"]
mod terminal;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::tempdir;
use terminal::Terminal;

const ESC: &str = "\x1b";
const DOWN: &str = "\x1b[B";
const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
const CTRL_END: &str = "\x1b[1;5F";
const CTRL_C: &str = "\x03";
const CTRL_N: &str = "\x0e";
const CTRL_O: &str = "\x0f";
const CTRL_S: &str = "\x13";
const CTRL_Z: &str = "\x1a";

fn start(home: &Path, arguments: &[&str], first: &str) -> Terminal {
    let terminal = Terminal::start(home, arguments, (80, 24), &[]);
    terminal.wait_for(first);
    terminal
}

/// Sends each group of keys, and waits for its text before the next.
fn play(terminal: &mut Terminal, script: &[(&str, &str)]) {
    for (keys, wanted) in script {
        terminal.send(keys);
        terminal.wait_for(wanted);
    }
}

/// For what does not show on the screen.
#[track_caller]
fn eventually(mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn signal(terminal: &Terminal, name: &str) {
    let command = format!("kill -s {name} {}", terminal.child.process_id().unwrap());
    assert!(Command::new("sh").args(["-c", &command]).status().unwrap().success());
}

fn is_restored(terminal: &Terminal) -> bool {
    let parser = terminal.screen.0.lock().unwrap();
    let screen = parser.screen();
    let modes = format!("{:?}", terminal.master.get_termios().unwrap().local_flags);
    modes.contains("ICANON")
        && !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
        && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
}

fn ends_cleanly(mut terminal: Terminal) {
    eventually(|| terminal.child.try_wait().unwrap().is_some());
    assert!(terminal.child.wait().unwrap().success());
    eventually(|| is_restored(&terminal));
}

#[test]
fn type_step_pick_extend_save_and_reopen_on_the_same_step() {
    let home = tempdir().unwrap();
    let mut terminal = start(home.path(), &[], "The generators");
    play(
        &mut terminal,
        &[
            (CTRL_N, "For example"),
            ("x^2 - y\rxy - z\ry^2 - xz", "g3  y² − xz"),
            (ESC, "Waiting 3"),
            (RIGHT, "step 1,"),
            ("n", "step 2,"),
            (LEFT, "step 1,"),
            ("p", "step 0,"),
            (&DOWN.repeat(3), "take this pair"),
            ("t", "picked"),
            ("G", "finished"),
            ("1", "Esc run this text"),
            (&format!("{CTRL_END}\rz^2 - 1"), "z^2 - 1"),
            (ESC, "paused"),
            ("G", "finished"),
            ("#12\r", "step 12 of"),
            (CTRL_S, "Save as"),
            ("lesson\r", "Saved"),
            ("3", "q quit"),
        ],
    );
    // The Trace pane, without the footer, which gives the run's length only once that is known.
    let trace = |screen: &str| -> Vec<String> {
        screen.lines().skip(7).take(15).map(|line| line.chars().take(53).collect()).collect()
    };
    let before = trace(&terminal.wait_for("step 12 of"));
    terminal.send("q");
    ends_cleanly(terminal);

    let saved = fs::read_to_string(home.path().join("sessions/lesson.toml")).unwrap();
    assert!(saved.contains("batches = [3, 1]") && saved.contains("[[choices.picks]]"), "{saved}");
    let mut terminal = start(home.path(), &["lesson"], "step 12");
    terminal.wait_until(|screen| trace(screen) == before);
    play(&mut terminal, &[("#1\r", "picked")]);
}

#[test]
fn a_bad_edit_keeps_the_run_and_both_are_saved() {
    let home = tempdir().unwrap();
    let mut terminal = start(home.path(), &[], "The generators");
    play(
        &mut terminal,
        &[
            ("#5\r", "step 5,"),
            (&format!("1{CTRL_END}x +* y"), "a variable or `(`, not"),
            (ESC, "The last good run is kept"),
            ("n", "step 6,"),
            (CTRL_S, "Save as"),
            ("\r", "Saved"),
        ],
    );
    let terminal = start(home.path(), &["two-cubics"], "step 6,");
    terminal.wait_for("error, line 6");
}

#[test]
fn unsaved_work_is_dropped_only_after_a_question() {
    let home = tempdir().unwrap();
    let mut terminal = start(home.path(), &[], "The generators");
    play(
        &mut terminal,
        &[(&format!("1{CTRL_END}y^5"), "y^5"), (ESC, "Basis 3"), ("q", "Unsaved work")],
    );
    terminal.send("c");
    terminal.wait_until(|screen| !screen.contains("Unsaved work"));
    play(&mut terminal, &[("n", "step 1,"), ("q", "Unsaved work")]);
    terminal.send("n");
    ends_cleanly(terminal);
    let terminal = start(home.path(), &[], "q quit");
    assert!(!terminal.wait_for("Basis 2").contains("Recover"));
}

#[test]
fn work_is_offered_back_after_a_kill_or_a_termination() {
    for name in ["KILL", "TERM"] {
        let home = tempdir().unwrap();
        let mut terminal = start(home.path(), &[], "The generators");
        play(&mut terminal, &[(&format!("1{CTRL_END}y^5 - 77"), "y^5 - 77"), (ESC, "Basis 3")]);
        let is_kept = || {
            let files = fs::read_dir(home.path().join("autosave")).into_iter().flatten().flatten();
            let whole = files.filter(|file| file.path().extension().is_some_and(|it| it == "toml"));
            let mut texts = whole.filter_map(|file| fs::read_to_string(file.path()).ok());
            texts.any(|text| text.contains("y^5 - 77") && !text.contains("draft"))
        };
        eventually(|| name == "TERM" || is_kept());
        signal(&terminal, name);
        terminal.child.wait().unwrap();
        eventually(|| name == "KILL" || is_restored(&terminal));
        let mut terminal = start(home.path(), &[], "Recover unsaved work?");
        play(&mut terminal, &[("y", "y⁵ − 77")]);
    }
}

#[test]
fn damaged_and_newer_files_are_explained_and_left_alone() {
    let files = [("format = 1\nproblem = \"x", "odd.toml:2:"), ("format = 99\n", "format 99")];
    for (text, explanation) in files {
        let home = tempdir().unwrap();
        fs::write(home.path().join("odd.toml"), text).unwrap();
        let mut refused = Terminal::start(home.path(), &["odd.toml"], (200, 24), &[]);
        refused.wait_for(explanation);
        assert_eq!(refused.child.wait().unwrap().exit_code(), 2);

        let mut terminal = start(home.path(), &[], "The generators");
        play(
            &mut terminal,
            &[
                (CTRL_O, "type a path"),
                ("./odd.toml\r", "Cannot open"),
                ("q", "q quit"),
                (CTRL_S, "Save as"),
                ("./odd.toml\r", "Not saved"),
            ],
        );
        assert_eq!(fs::read_to_string(home.path().join("odd.toml")).unwrap(), text);
    }
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_resumed() {
    let home = tempdir().unwrap();
    let mut terminal = start(home.path(), &[], "The generators");
    play(&mut terminal, &[("n", "step 1,")]);
    assert!(!is_restored(&terminal));
    terminal.send(CTRL_Z);
    eventually(|| is_restored(&terminal));
    // The terminal is given back just before the process stops, so one signal could come too soon.
    eventually(|| {
        signal(&terminal, "CONT");
        !is_restored(&terminal)
    });
    terminal.wait_for("step 1,");
    play(&mut terminal, &[("n", "step 2,")]);
    terminal.send(CTRL_C);
    // Ctrl-C quits only when idle, and a pane may still have been at work. But one that follows the
    // quitting too soon makes the terminal discard the output that restores it.
    let mut sent = Instant::now();
    eventually(|| {
        if sent.elapsed() > Duration::from_secs(3) && !is_restored(&terminal) {
            terminal.send(CTRL_C);
            sent = Instant::now();
        }
        is_restored(&terminal)
    });
}

#[test]
fn a_hopeless_ideal_shows_its_first_step_and_can_be_stopped() {
    let home = tempdir().unwrap();
    let product = |from: usize, length: usize| {
        (from..from + length).map(|at| format!("x{}", at % 11 + 1)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..11).map(|from| product(from, length)).collect::<Vec<_>>().join(" + ");
    let cyclic: Vec<_> = (1..11).map(sum).chain([product(0, 11) + " - 1"]).collect();
    fs::write(home.path().join("cyclic.txt"), cyclic.join("\n")).unwrap();
    let mut terminal = start(home.path(), &["cyclic.txt"], "Waiting 55");
    play(&mut terminal, &[("n", "Choose the pair"), ("G", "running")]);
    terminal.wait_until(|screen| screen.contains("running") && !screen.contains("Waiting 54"));
    play(&mut terminal, &[(CTRL_C, "Stopped."), ("", "paused"), ("g", "step 0,")]);
}

#[test]
fn ascii_mode_and_no_color_send_neither_symbols_nor_colours() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::start(home.path(), &["--ascii"], (80, 24), &[("NO_COLOR", "1")]);
    terminal.wait_for("The generators");
    terminal.send("#3\r");
    assert!(terminal.wait_for("step 3,").is_ascii());
    let parser = terminal.screen.0.lock().unwrap();
    for cell in (0..24 * 80).filter_map(|at| parser.screen().cell(at / 80, at % 80)) {
        assert_eq!([cell.fgcolor(), cell.bgcolor()], [vt100::Color::Default; 2]);
    }
}
