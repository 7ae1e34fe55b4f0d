//! Solves systems whose solutions are known, by the quick route and by the proving one.
#![cfg(test)]

use assert_cmd::Command;
use serde_json::{Value, json};

fn run(input: &str, flags: &[&str]) -> std::process::Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_escalera"));
    command.args(["solve", "-", "--json", "--digits=3", "--timeout=20"]).args(flags);
    command.write_stdin(input).output().unwrap()
}

#[test]
fn known_solutions() {
    let [minus, plus] = ["-1.414", "1.414"];
    let cases = [
        ("x^2 = 2, (2y - 1)^2", json!([0, "4", "2", [[minus, "1/2"], [plus, "1/2"]]])),
        (
            "x^2 = 2, y^2 = y",
            json!([0, "4", "4", [[minus, "0"], [minus, "1"], [plus, "0"], [plus, "1"]]]),
        ),
        ("x^2, xy, y^2", json!([0, "3", "1", [["0", "0"]]])),
        ("x^2 + 1", json!([0, "2", "2", []])),
        ("(x - 1)((x - 1)^2 - 2/10^80)", json!([0, "3", "3", [["1"], ["1.000"], ["1.000"]]])),
        ("(x - 1/2000)^2 = 2/10^80", json!([0, "2", "2", [["0.000"], ["0.001"]]])),
        ("xy = 1, x = 0", json!([-1, "0", "0", []])),
        ("xy, xz", json!([2, null, null, null])),
    ];
    for (system, expected) in cases {
        for flag in ["--engine=f4", "--certify"] {
            let answer: Value = serde_json::from_slice(&run(system, &[flag]).stdout).unwrap();
            let keys = ["dimension", "degree", "distinct", "real_solutions"];
            let mut found = json!(keys.map(|key| &answer[key]));
            if let Some(points) = found[3].as_array_mut() {
                points.sort_by_key(|point| point.to_string());
            }
            assert_eq!(found, expected, "{system}");
        }
    }
}

#[test]
fn complex_solutions_in_a_prime_field_and_too_many_solutions_are_refused() {
    assert_eq!(run("x^2 - 2", &["--field=GF(7)", "--complex"]).status.code(), Some(2));
    assert_eq!(run("x^100 - 2, y^100 - 3", &[]).status.code(), Some(3));
}
