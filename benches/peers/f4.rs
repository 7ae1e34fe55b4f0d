//! F4 and the lifting against msolve, on one thread each, with the reduced basis printed.

use crate::process::{Cost, ESCALERA, Scratch};
use crate::system::System;

const MODULAR: [&str; 8] = [
    "cyclic-8",
    "katsura-10",
    "katsura-11",
    "eco-12",
    "noon-8",
    "reimer-7",
    "11 dense quadrics",
    "7 dense cubics",
];
const RATIONAL: [&str; 5] = ["cyclic-7", "katsura-9", "eco-11", "noon-7", "7 dense quadrics"];

fn system(name: &str) -> System {
    match name.split_once(" dense ") {
        Some((size, kind)) => {
            System::dense(size.parse().unwrap(), if kind == "cubics" { 3 } else { 2 })
        }
        None => System::named(name),
    }
}

fn ours(scratch: &Scratch, threads: &str) -> Cost {
    scratch.time(&[ESCALERA, "gb", "in.txt", "--threads", threads])
}

/// Prints a row, and gives the ratio of times.
fn compare(name: &str, characteristic: u32) -> f64 {
    let (system, scratch) = (system(name), Scratch::new());
    scratch.write("in.txt", &system.problem(characteristic));
    scratch.write("in.ms", &system.for_msolve(characteristic));
    let runs = ["2", "44"].map(|algebra| {
        scratch.time(&["msolve", "-g", "2", "-t", "1", "-l", algebra, "-f", "in.ms"])
    });
    let (seconds, megabytes) =
        (runs[0].seconds.min(runs[1].seconds), runs[0].megabytes.min(runs[1].megabytes));
    let peer_size = scratch
        .read("stdout")
        .lines()
        .filter(|line| !line.starts_with('#') && line.contains('x'))
        .count();
    let cost = ours(&scratch, "1");
    assert_eq!(
        scratch.read("stdout").lines().filter(|line| line.starts_with('g')).count(),
        peer_size,
        "{name}"
    );
    let field = if characteristic == 0 { "QQ".into() } else { characteristic.to_string() };
    let ratio = cost.seconds / seconds;
    println!(
        "| {name} | {field} | {:.2} s | {seconds:.2} s | {ratio:.2} | {:.0} MB | {:.2} |",
        cost.seconds,
        cost.megabytes,
        cost.megabytes / megabytes
    );
    ratio
}

/// The arguments, if any, name the fields to run: `65521`, `1073741827` or `0`. Or they name
/// systems such as `noon-9`, to run modulo 1073741827.
pub fn run(fields: &[String]) {
    println!(
        "| System | Field | escalera | msolve | Ratio | Memory | Memory ratio |\n| --- | --- | --- | --- | --- | --- | --- |"
    );
    if fields.iter().any(|word| word.contains('-')) {
        return fields.iter().for_each(|name| _ = compare(name, 1073741827));
    }
    for (characteristic, names) in [(65521, &MODULAR[..]), (1073741827, &MODULAR), (0, &RATIONAL)] {
        if fields.is_empty() || fields.contains(&characteristic.to_string()) {
            let logarithms: f64 = names.iter().map(|name| compare(name, characteristic).ln()).sum();
            println!(
                "| **geometric mean** | | | | **{:.2}** | | |",
                (logarithms / names.len() as f64).exp()
            );
        }
    }
    let scratch = Scratch::new();
    scratch.write("in.txt", &system("katsura-11").problem(1073741827));
    let [one, two] = ["1", "2"].map(|threads| ours(&scratch, threads).seconds);
    println!(
        "| katsura-11, two threads | 1073741827 | {two:.2} s | | {:.2} times faster than one | | |",
        one / two
    );
}
