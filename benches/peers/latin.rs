//! Latin squares with an autotopism, by both routes, which must agree.

use crate::process::{ESCALERA, Scratch};

pub fn run(_: &[String]) {
    println!("| Order | Rows, columns and symbols | Squares | Gröbner | Direct |");
    println!("| --- | --- | --- | --- | --- |");
    for (order, cycles, count) in [
        ("6", "(1 2)(3 4)", "20480"),
        ("6", "()", "812851200"),
        ("8", "(1 2 3 4)(5 6 7 8)", "106496"),
        ("9", "(1 2 3 4 5 6 7 8 9)", "2025"),
    ] {
        let [groebner, direct] = ["groebner", "direct"].map(|method| {
            let scratch = Scratch::new();
            let mut command = vec![ESCALERA, "latin", order, "--json", "--method", method];
            command.extend(["--rows", cycles, "--columns", cycles, "--symbols", cycles]);
            let cost = scratch.time(&command);
            assert_eq!(scratch.json()["count"], count);
            cost.seconds
        });
        println!("| {order} | {cycles} | {count} | {groebner:.3} s | {direct:.3} s |");
    }
}
