//! How quickly the workbench answers, measured from outside on the real program. Linux only.

#![allow(clippy::unwrap_used, clippy::panic, reason = "a benchmark stops on any fault")]

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/support/terminal.rs"]
mod terminal;

use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;
use terminal::Terminal;

const SIZE: (u16, u16) = (140, 40);

fn example(name: &str) -> String {
    String::from_utf8(
        Command::new(env!("CARGO_BIN_EXE_escalera"))
            .args(["example", name])
            .output()
            .unwrap()
            .stdout,
    )
    .unwrap()
}

fn open(home: &TempDir, problem: &str) -> Terminal {
    std::fs::write(home.path().join("problem.txt"), problem).unwrap();
    let terminal = Terminal::start(home.path(), &["problem.txt"], SIZE, &[]);
    terminal.wait_for("The generators");
    terminal
}

fn timed(terminal: &mut Terminal, keys: &str, holds: impl Fn(&str) -> bool) -> Duration {
    let start = Instant::now();
    terminal.send(keys);
    terminal.wait_until(holds);
    start.elapsed()
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    let milliseconds = |place: usize| times[place].as_secs_f64() * 1e3;
    println!(
        "| {what} | median {:.1} ms, worst {:.1} ms of {} |",
        milliseconds(times.len() / 2),
        milliseconds(times.len() - 1),
        times.len()
    );
}

fn process_file(terminal: &Terminal, name: &str) -> String {
    std::fs::read_to_string(format!("/proc/{}/{name}", terminal.child.process_id().unwrap()))
        .unwrap()
}

/// In ticks of 10 ms.
fn processor_time(terminal: &Terminal) -> u64 {
    process_file(terminal, "stat")
        .split(' ')
        .skip(13)
        .take(2)
        .map(|ticks| ticks.parse::<u64>().unwrap())
        .sum()
}

fn while_running(home: &TempDir) {
    let mut terminal = open(home, &example("cyclic-7"));
    terminal.send("++++++++ ");
    let (mut keys, mut pauses) = (Vec::new(), Vec::new());
    for _ in 0..25 {
        terminal.wait_for("running");
        sleep(Duration::from_millis(400));
        keys.push(timed(&mut terminal, "5", |screen| screen.contains("┏ 5")));
        keys.push(timed(&mut terminal, "3", |screen| screen.contains("┏ 3")));
        pauses.push(timed(&mut terminal, " ", |screen| screen.contains("paused")));
        terminal.send(" ");
    }
    report("key to frame, while cyclic-7 over QQ runs", keys);
    report("pause, likewise", pauses);
}

fn seeking(home: &TempDir, what: &str, problem: &str) {
    const STEPS: u64 = 1_000_000;
    let mut terminal = open(home, problem);
    let mut seek = |step: u64| {
        terminal.send(&format!("#{step}"));
        terminal.wait_for(&format!("> {step}"));
        let shown = [format!("step {step},"), format!("step {step} of")];
        timed(&mut terminal, "\r", |screen| shown.iter().any(|text| screen.contains(text)))
    };
    seek(STEPS);
    let mut random = fastrand::Rng::with_seed(1);
    report(
        &format!("seek in a million steps of {what}"),
        (0..100).map(|_| seek(random.u64(..STEPS))).collect(),
    );
    let status = process_file(&terminal, "status");
    let peak = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
    println!("| peak memory, likewise | {} MB |", peak.parse::<u64>().unwrap() / 1024);
}

/// Until the picture has changed, and not only the frame around it.
fn plotting(home: &TempDir) {
    let mut terminal = open(home, "order lex\nx^3 + y^3 - 3xy\nx^2 + y^2 - 2");
    timed(&mut terminal, "6NNN", |screen| screen.contains("g5") && screen.contains("common point"));
    sleep(Duration::from_millis(500));
    let mut change = |keys: &&str| {
        let ink = |screen: &str| {
            screen.chars().filter(|sign| ('⠁'..='⣿').contains(sign)).collect::<String>()
        };
        let before = ink(&terminal.wait_until(|_| true));
        let time = timed(&mut terminal, keys, |screen| ink(screen) != before);
        sleep(Duration::from_millis(60));
        time
    };
    let moves = ["\x1b[C", "+", "\x1b[D", "-"].repeat(10);
    report(
        "key to new picture, panning and zooming five curves",
        moves.iter().map(&mut change).collect(),
    );
    report(
        "key to new picture, stepping past a new curve",
        ["P", "N"].repeat(20).iter().map(change).collect(),
    );
}

fn main() {
    let home = TempDir::new().unwrap();
    println!("| Measure | Result |\n| --- | --- |");
    let first_frame = |_| {
        let start = Instant::now();
        let terminal = Terminal::start(home.path(), &[], SIZE, &[]);
        terminal.wait_for("The generators");
        start.elapsed()
    };
    report("first frame", (0..20).map(first_frame).collect());
    while_running(&home);
    plotting(&home);
    seeking(&home, "cyclic-8 mod 32003", &example("cyclic-8").replace("QQ", "GF(32003)"));
    seeking(&home, "one reduction", "x^1000000 + 1, x - 1");
    let mut idle = open(&home, &example("cyclic-4"));
    timed(&mut idle, "G", |screen| screen.contains("finished"));
    let before = processor_time(&idle);
    sleep(Duration::from_secs(3));
    println!("| processor time in 3 s of idling | {} ms |", 10 * (processor_time(&idle) - before));
}
