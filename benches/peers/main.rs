//! Times whole processes against peer programs, in the same run.
//!
//! `cargo bench --bench peers -- SUITE [ARGUMENT...]`; without a suite, it lists them.

#![allow(
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic,
    reason = "a benchmark stops on any fault"
)]

mod buchberger;
mod cliffs;
mod f4;
mod galois;
mod invariants;
mod latin;
mod polytopes;
mod process;
mod reading;
mod semigroups;
mod system;
mod toric;

type Suite = fn(&[String]);

const SUITES: &[(&str, Suite)] = &[
    ("buchberger", buchberger::run),
    ("cliffs", cliffs::run),
    ("f4", f4::run),
    ("polytopes", polytopes::run),
    ("galois", galois::run),
    ("invariants", invariants::run),
    ("latin", latin::run),
    ("reading", reading::run),
    ("semigroups", semigroups::run),
    ("toric", toric::run),
];

fn main() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match SUITES.iter().find(|(name, _)| arguments.first().is_some_and(|first| first == name)) {
        Some((_, suite)) => suite(&arguments[1..]),
        None => SUITES.iter().for_each(|(name, _)| println!("cargo bench --bench peers -- {name}")),
    }
}
