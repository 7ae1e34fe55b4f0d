//! Fuzzes the loaders of sessions and themes.

use std::fs;
use std::path::Path;

use super::theme::Theme;
use super::{Session, file};
use crate::fuzzing::Fuzzer;
use crate::syntax::decode;

fn fuzzer() -> Fuzzer {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = ["sessions", "themes"].map(|folder| file::list(&root.join(folder), "toml"));
    let mut seeds: Vec<_> = paths.concat().iter().map(|path| fs::read(path).unwrap()).collect();
    let saved = super::tests::sample().to_toml().unwrap();
    seeds.extend(std::iter::repeat_n(saved.into_bytes(), 10));
    Fuzzer::new(seeds, |bytes| {
        let Ok(text) = decode(bytes) else { return false };
        let is_theme = Theme::from_toml(&text, Some("dark")).is_ok();
        let Ok(session) = Session::from_toml(&text) else { return is_theme };
        // Whatever opens can be saved, and opens again.
        Session::from_toml(&session.to_toml().unwrap()).unwrap();
        true
    })
}

#[test]
fn mutated_sessions_and_themes_are_read_or_refused() {
    fuzzer().run_briefly();
}

#[test]
#[ignore = "runs for ESCALERA_FUZZ_SECONDS"]
fn fuzz_sessions() {
    fuzzer().run_long();
}
