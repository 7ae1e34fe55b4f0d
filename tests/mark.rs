//! Sheets of drills are printed, and sessions that were handed in are marked, by the real program.
#![cfg(test)]

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

const OLD: &str = include_str!("fixtures/practice-format-1.toml");

/// The exit code, stdout and stderr.
fn run(folder: &Path, line: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_escalera"));
    let output = command
        .current_dir(folder)
        .env("ESCALERA_HOME", folder)
        .args(line.split(' '))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn class() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("ada.toml", OLD.into()),
        ("=bob.toml", OLD.replace("\"stop\"", "\"0\"")),
        ("cut.toml", OLD[..200].into()),
        ("empty.toml", "format = 1\nproblem = 'x'".to_owned()),
        ("garbled.toml", OLD.replace("x^2*y + x", "x^^")),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn every_file_gets_a_row_and_no_saved_answer_is_trusted() {
    let class = class();
    let (code, table, _) = run(class.path(), "mark .");
    assert_eq!(code, 0);
    insta::assert_snapshot!("table", table);
    let marks: Value =
        serde_json::from_str(&run(class.path(), "mark ada.toml =bob.toml gone.toml --json").1)
            .unwrap();
    let column = |key| Value::from_iter((0..3).map(|row| marks["rows"][row][key].clone()));
    assert_eq!(column("answers"), json!([9, 2, null]));
    assert_eq!(column("progress"), json!(["Gröbner basis", "0 of 1 pair so far", null]));
    assert_eq!(column("fault")[0], json!(null));
    let (code, table, reason) = run(class.path(), "mark cut.toml gone.toml");
    assert!(
        code == 2 && table.is_empty() && reason.contains("gone.toml: cannot be read"),
        "{reason}"
    );
}

#[test]
fn csv_is_safe_to_open_and_only_for_marks() {
    let class = class();
    let csv = run(class.path(), "mark =bob.toml --csv").1;
    assert_eq!(csv, run(class.path(), "mark =bob.toml --format csv").1);
    assert!(
        csv.starts_with(
            "file,task,progress,finished,answers,mistakes,hints,fault\r\n'=bob.toml,\"QQ"
        ),
        "{csv}"
    );
    assert!(run(class.path(), "mark ada.toml --csv").1.starts_with('\u{feff}'));
    let (code, _, reason) = run(class.path(), "example cyclic-3 --csv");
    assert!(code == 2 && reason.contains("only `escalera mark`"));
}

#[test]
fn a_sheet_is_printed_in_every_format_and_its_answers_earn_full_marks() {
    let folder = tempfile::tempdir().unwrap();
    for kind in ["order", "divide", "s-polynomial", "basis", "staircase"] {
        let sheet =
            |flags: &str| run(folder.path(), &format!("exercise --drill {kind} --seed 7 {flags}"));
        for format in ["text", "markdown", "latex", "json"] {
            let (code, text, _) = sheet(&format!("--format {format}"));
            assert!(code == 0 && !text.to_lowercase().contains("answer"), "{text}");
        }
        assert_eq!(sheet("--format svg").0, if kind == "staircase" { 0 } else { 2 });
        let solved: Value = serde_json::from_str(&sheet("--solution --json").1).unwrap();
        let answers = Value::from_iter((0..5).map(|at| solved["questions"][at]["answer"].clone()));
        let session = format!(
            "format = 2\nproblem = ''\n[drill]\nanswers = {answers}\nset = {{ kind = '{kind}', seed = 7 }}"
        );
        fs::write(folder.path().join("s.toml"), session).unwrap();
        assert!(run(folder.path(), "mark s.toml --csv").1.contains("5 of 5 questions,yes,5,0,0,"));
    }
}
