//! A polynomial for each transitive group against PARI's `polgalois`, which must agree.

use crate::process::{ESCALERA, Scratch};

pub fn run(_: &[String]) {
    println!("| Group | Polynomial | escalera | PARI | Ratio |");
    println!("| --- | --- | --- | --- | --- |");
    for line in include_str!("../../tests/fixtures/galois.txt").lines() {
        let (label, polynomial) = line.split_once(' ').unwrap();
        let scratch = Scratch::new();
        let ours = scratch.time(&[ESCALERA, "galois", polynomial, "--json"]).seconds;
        assert_eq!(scratch.json()["label"], label);
        let script = format!(
            "default(new_galois_format, 1);\nf = {polynomial};\nprint(poldegree(f), \"T\", polgalois(f)[3]);\nquit\n"
        );
        scratch.write("group.gp", &script);
        let theirs = scratch.time(&["gp", "-q", "-f", "group.gp"]).seconds;
        assert_eq!(scratch.read("stdout").trim(), label);
        let ratio = ours / theirs;
        println!("| {label} | `{polynomial}` | {ours:.3} s | {theirs:.3} s | {ratio:.2} |");
    }
}
