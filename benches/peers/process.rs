//! Runs one program in a scratch folder, and measures its time and its peak memory.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::Instant;

use tempfile::TempDir;

pub const ESCALERA: &str = env!("CARGO_BIN_EXE_escalera");

/// A slow program is run fewer times.
const MOST_RUNS: usize = 5;
const ENOUGH_SECONDS: f64 = 2.0;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The best of a few runs. What the program prints is left in the file `stdout`.
    pub fn time(&self, command: &[&str]) -> Cost {
        let (started, mut seconds) = (Instant::now(), f64::MAX);
        for _ in 0..MOST_RUNS {
            let mut timed = Command::new("time");
            timed.args(["-f", "%M", "-o", "memory"]).args(command).current_dir(self.0.path());
            timed
                .stdin(Stdio::null())
                .stderr(Stdio::null())
                .stdout(File::create(self.0.path().join("stdout")).unwrap());
            let start = Instant::now();
            assert!(
                timed.status().expect("GNU time is needed").success(),
                "{command:?} failed: is it installed?"
            );
            seconds = seconds.min(start.elapsed().as_secs_f64());
            if started.elapsed().as_secs_f64() > ENOUGH_SECONDS {
                break;
            }
        }
        Cost { seconds, megabytes: self.read("memory").trim().parse::<f64>().unwrap() / 1024.0 }
    }

    /// The processor seconds of one run. `None` if it failed, or was stopped at the limit.
    pub fn time_within(&self, limit: f64, command: &[String]) -> Option<f64> {
        let mut timed = Command::new("time");
        timed.args(["-f", "%U %S", "-o", "seconds", "timeout", &limit.to_string()]).args(command);
        timed.current_dir(self.0.path()).stdin(Stdio::null()).stderr(Stdio::null());
        timed.stdout(File::create(self.0.path().join("stdout")).unwrap());
        let seconds =
            || self.read("seconds").split_whitespace().map(|it| it.parse::<f64>().unwrap()).sum();
        timed.status().expect("GNU time is needed").success().then(seconds)
    }

    /// What the last program printed, as JSON.
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.read("stdout")).unwrap()
    }
}
