//! Every invariant of a numerical semigroup, at two sizes, to show that the cost is linear.

use crate::process::{ESCALERA, Scratch};

pub fn run(_: &[String]) {
    println!("| Generators | Time | Memory |\n| --- | --- | --- |");
    for generators in [
        "100003 123457 156789 190001 234567",
        "1000003 1234577 1567891 1900009 2345671",
        "10000019 12345701 15678917 19000013 23456789",
    ] {
        let cost = Scratch::new().time(&[ESCALERA, "semigroup", generators]);
        println!("| {generators} | {:.3} s | {:.0} MB |", cost.seconds, cost.megabytes);
    }
}
