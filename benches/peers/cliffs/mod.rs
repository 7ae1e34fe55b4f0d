//! Small inputs of many shapes beside a peer, to find those on which escalera is far slower.
//!
//! An argument that is a number is the seed. Any other keeps the cases whose names hold it.
//! `ESCALERA_CLIFF_SECONDS` is the limit on each run.

mod factors;
mod ideals;
mod topics;

use fastrand::Rng;

use crate::process::{ESCALERA, Scratch};

/// Shorter times count as this. So does the peer's, where there is no peer.
const FLOOR: f64 = 0.1;
const LIMIT: f64 = 10.0;

pub struct Case {
    name: String,
    arguments: Vec<String>,
    /// For both programs.
    files: Vec<(String, String)>,
    /// A shell command.
    peer: Option<String>,
    /// The JSON key whose value, or whose length if it is a list, is the peer's last word.
    key: Option<&'static str>,
}

impl Case {
    pub fn new(name: impl Into<String>, arguments: &[&str]) -> Self {
        let arguments = arguments.iter().map(|&word| word.into()).collect();
        Self { name: name.into(), arguments, files: Vec::new(), peer: None, key: None }
    }

    pub fn file(mut self, name: &str, text: impl Into<String>) -> Self {
        self.files.push((name.into(), text.into()));
        self
    }

    pub fn peer(self, command: &str) -> Self {
        Self { peer: Some(command.into()), ..self }
    }

    pub fn agreeing_on(self, key: &'static str) -> Self {
        Self { key: Some(key), ..self }
    }

    /// Prints its row, and gives the ratio. A run without an answer counts as the limit.
    fn race(&self, limit: f64) -> f64 {
        let scratch = Scratch::new();
        self.files.iter().for_each(|(name, text)| scratch.write(name, text));
        let mut command =
            [ESCALERA, &self.arguments[0], "--json", "--threads", "1"].map(String::from).to_vec();
        command.extend_from_slice(&self.arguments[1..]);
        let ours = scratch.time_within(limit, &command);
        let answer = ours.and(self.key).map(|key| match scratch.json()[key].take() {
            serde_json::Value::Array(list) => list.len().to_string(),
            serde_json::Value::String(text) => text,
            other => other.to_string(),
        });
        let run = |peer: &String| scratch.time_within(limit, &["sh", "-c", peer].map(String::from));
        let theirs = self.peer.as_ref().map(run);
        let printed = scratch.read("stdout");
        let note = match (answer, theirs.flatten().and(printed.split_whitespace().last())) {
            (Some(ours), Some(theirs)) if ours != theirs => {
                format!(" (**{ours} differs from {theirs}**)")
            }
            _ => String::new(),
        };
        let counted = |seconds: Option<f64>| seconds.unwrap_or(limit).max(FLOOR);
        let ratio = counted(ours) / theirs.map_or(FLOOR, counted);
        let shown =
            |seconds: Option<f64>| seconds.map_or("no answer".into(), |it| format!("{it:.2} s"));
        println!(
            "| {}{note} | {} | {} | {ratio:.2} |",
            self.name,
            shown(ours),
            theirs.map_or(String::new(), shown)
        );
        ratio
    }
}

/// Each draws its cases from a generator of its own, so that a new family changes no other.
type Family = fn(&mut Rng) -> Vec<Case>;

pub fn run(arguments: &[String]) {
    let seed = arguments.iter().find_map(|word| word.parse().ok()).unwrap_or(1);
    let words: Vec<_> = arguments.iter().filter(|word| word.parse::<u64>().is_err()).collect();
    let limit = std::env::var("ESCALERA_CLIFF_SECONDS").map_or(LIMIT, |it| it.parse().unwrap());
    let is_wanted =
        |case: &Case| words.is_empty() || words.iter().any(|word| case.name.contains(*word));
    let families = [ideals::FAMILIES, factors::FAMILIES, topics::FAMILIES].concat();
    let cases = families.iter().flat_map(|family| family(&mut Rng::with_seed(seed)));
    println!("| Case | escalera | Peer | Ratio |\n| --- | --- | --- | --- |");
    let ratios: Vec<_> =
        cases.filter(is_wanted).map(|case| (case.race(limit), case.name)).collect();
    let (worst, name) =
        ratios.iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("no case has such a name");
    let mean = ratios.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    println!("| **worst**: {name} | | | **{worst:.2}** |");
    println!("| **geometric mean** | | | **{:.2}** |", mean.exp());
}
