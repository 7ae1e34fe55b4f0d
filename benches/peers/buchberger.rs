//! The stepper run to its end, against Singular's `std`. Both print the reduced basis.

use crate::process::{ESCALERA, Scratch};
use crate::system::System;

pub fn run(_: &[String]) {
    println!(
        "| System, mod 32003 | escalera | Singular | Ratio | Memory |\n| --- | --- | --- | --- | --- |"
    );
    for name in ["cyclic-7", "katsura-8"] {
        let (system, scratch) = (System::named(name), Scratch::new());
        scratch.write("in.txt", &system.problem(32003));
        let (variables, polynomials) = (system.variables.join(","), system.polynomials.join(","));
        scratch.write("in.sing", &format!("ring r=32003,({variables}),dp; option(redSB); ideal i={polynomials}; ideal g=std(i); g; quit;"));
        let peer = scratch.time(&["Singular", "-q", "in.sing"]);
        let peer_size = scratch.read("stdout").matches("g[").count();
        let ours = scratch.time(&[ESCALERA, "gb", "in.txt", "--engine", "buchberger", "--json"]);
        assert_eq!(scratch.json()["basis"].as_array().unwrap().len(), peer_size);
        let ratio = ours.seconds / peer.seconds;
        println!(
            "| {name} | {:.2} s | {:.2} s | {ratio:.2} | {:.0} MB |",
            ours.seconds, peer.seconds, ours.megabytes
        );
    }
}
