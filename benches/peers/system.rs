//! Polynomial systems, written for escalera and for the peers.

use std::process::Command;

use crate::process::ESCALERA;

pub struct System {
    pub variables: Vec<String>,
    pub polynomials: Vec<String>,
}

impl System {
    /// By its name for `escalera example`.
    pub fn named(name: &str) -> Self {
        let text = String::from_utf8(
            Command::new(ESCALERA).args(["example", name]).output().unwrap().stdout,
        )
        .unwrap();
        let polynomials: Vec<String> =
            text.lines().skip(4).map(|line| line.replace(' ', "")).collect();
        let first = usize::from(!text.contains("vars x0"));
        Self {
            variables: (first..).take(polynomials.len()).map(|index| format!("x{index}")).collect(),
            polynomials,
        }
    }

    pub fn problem(&self, characteristic: u32) -> String {
        let field = if characteristic == 0 { "QQ".into() } else { format!("GF({characteristic})") };
        format!(
            "field {field}\nvars {}\n{}\n",
            self.variables.join(", "),
            self.polynomials.join("\n")
        )
    }
}
