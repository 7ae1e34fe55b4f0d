//! Reads a large basis and prints it again, at two sizes, to show that both are linear.

use std::fmt::Write;

use crate::process::{Cost, ESCALERA, Scratch};

const VARIABLES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];
const TERMS: usize = 2000;

/// Polynomials between commas, of about this many bytes in all.
fn polynomials(bytes: usize, digits: usize) -> String {
    let (mut text, mut state) = (String::new(), 1u64);
    let mut below = |bound: u64| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) % bound
    };
    while text.len() < bytes {
        text += if text.is_empty() { "" } else { ",\n" };
        for term in 0..TERMS {
            text += if term == 0 { "" } else { ["+", "-"][below(2) as usize] };
            (0..digits).for_each(|_| write!(text, "{}", 1 + below(9)).unwrap());
            for name in VARIABLES {
                if let exponent @ 2.. = below(6) {
                    write!(text, "*{name}^{exponent}").unwrap();
                }
            }
        }
    }
    text
}

/// `export` prints every generator and computes nothing.
fn cost(file: &str) -> Cost {
    let scratch = Scratch::new();
    scratch.write("basis", file);
    let cost = scratch.time(&[ESCALERA, "export", "basis", "--to", "msolve"]);
    let printed = scratch.read("stdout");
    assert_eq!(printed.matches(",\n").count(), file.matches(",\n").count());
    assert!(printed.len() > file.len() * 9 / 10);
    cost
}

/// An argument sets the smaller size in MB.
pub fn run(arguments: &[String]) {
    let small: usize = arguments.first().map_or(10, |size| size.parse().unwrap());
    let (large, names) = (10 * small, VARIABLES.join(","));
    println!("| Input | {small} MB | {large} MB | Ratio | Memory at {large} MB |");
    println!("| --- | --- | --- | --- | --- |");
    for (input, opening, digits, closing) in [
        ("problem text, GF(p)", format!("field 1073741827\nvars {names}\n"), 8, ""),
        ("problem text, QQ, 100 digits", format!("vars {names}\n"), 100, ""),
        ("msolve, GF(p)", format!("{names}\n1073741827\n"), 8, ""),
        ("Singular, GF(p)", format!("ring r = 1073741827,({names}),dp;\nideal i = "), 8, ";"),
    ] {
        let [first, second] = [small, large]
            .map(|size| cost(&format!("{opening}{}{closing}\n", polynomials(size << 20, digits))));
        let ratio = second.seconds / first.seconds;
        println!(
            "| {input} | {:.2} s | {:.2} s | {ratio:.1} | {:.0} MB |",
            first.seconds, second.seconds, second.megabytes
        );
    }
}
