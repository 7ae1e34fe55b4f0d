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

    /// As many dense polynomials as variables, with seeded coefficients of two digits.
    pub fn dense(variables: usize, degree: usize) -> Self {
        let variables: Vec<String> = (1..=variables).map(|index| format!("x{index}")).collect();
        let (mut monomials, mut start) = (vec![(String::new(), 0)], 0);
        for _ in 0..degree {
            let latest = monomials[std::mem::replace(&mut start, monomials.len())..].to_vec();
            for (monomial, first) in latest {
                monomials.extend(
                    (first..variables.len())
                        .map(|next| (format!("{monomial}*{}", variables[next]), next)),
                );
            }
        }
        let mut random = fastrand::Rng::with_seed(1);
        let mut term = |(monomial, _): &(String, usize)| {
            format!("{}{}{monomial}", if random.bool() { '+' } else { '-' }, random.u8(1..100))
        };
        let polynomials = variables
            .iter()
            .map(|_| {
                monomials
                    .iter()
                    .map(&mut term)
                    .collect::<String>()
                    .trim_start_matches('+')
                    .to_owned()
            })
            .collect();
        Self { variables, polynomials }
    }

    /// Without brackets, which msolve cannot read.
    pub fn expanded(&self) -> Self {
        let ideal = escalera::Ideal::parse(&self.problem(0)).unwrap();
        let polynomials = ideal.generators().iter().map(|it| it.to_string().replace(' ', ""));
        Self { variables: self.variables.clone(), polynomials: polynomials.collect() }
    }

    /// msolve misreads a variable that stands twice in a term, so each is written as a power.
    pub fn for_msolve(&self, characteristic: u32) -> String {
        let term = |term: &str| {
            let body = term.trim_end_matches(['+', '-']);
            let factors: Vec<_> = body.split('*').collect();
            let power = |same: &[&str]| {
                if same.len() > 1 { format!("{}^{}", same[0], same.len()) } else { same[0].into() }
            };
            factors.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join("*")
                + &term[body.len()..]
        };
        let polynomials: Vec<String> = self
            .polynomials
            .iter()
            .map(|text| text.split_inclusive(['+', '-']).map(term).collect())
            .collect();
        format!("{}\n{characteristic}\n{}\n", self.variables.join(","), polynomials.join(",\n"))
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
