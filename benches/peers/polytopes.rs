//! Counting lattice points against LattE, on one thread. The arguments are LattE files.

use std::path::Path;

use crate::process::{ESCALERA, Scratch};

pub fn run(files: &[String]) {
    println!("| File | escalera | LattE | Ratio |\n| --- | --- | --- | --- |");
    let mut logarithms = 0.0;
    for file in files {
        let scratch = Scratch::new();
        scratch.write("in.latte", &std::fs::read_to_string(file).unwrap());
        // LattE leaves its answer in a file, and some of its routes end with a failure status after that.
        let peer = scratch
            .time(&["sh", "-c", "echo 0 > numOfLatticePoints; latte-count in.latte; exit 0"])
            .seconds;
        let expected = scratch.read("numOfLatticePoints");
        let ours =
            scratch.time(&[ESCALERA, "polytope", "in.latte", "--json", "--threads", "1"]).seconds;
        let note =
            if scratch.json()["count"] == expected.trim() { "" } else { " (the counts differ)" };
        println!(
            "| {}{note} | {ours:.3} s | {peer:.3} s | {:.3} |",
            Path::new(file).file_stem().unwrap().display(),
            ours / peer
        );
        logarithms += (ours / peer).ln();
    }
    println!("| **geometric mean** | | | **{:.3}** |", (logarithms / files.len() as f64).exp());
}
