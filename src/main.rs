//! The `escalera` program.

fn main() {}
