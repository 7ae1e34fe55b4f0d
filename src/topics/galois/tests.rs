//! The table against closure, and the descent against known groups and changes of variable.

use num_traits::Zero;

use super::group::Group;
use super::*;
use crate::problem::topics::galois::read_equation;

/// A polynomial for each group, with the label that PARI gives it.
fn samples() -> impl Iterator<Item = (&'static str, Equation)> {
    include_str!("../../../tests/fixtures/galois.txt").lines().map(|line| {
        let (label, text) = line.split_once(' ').unwrap();
        (label, read_equation(text, &Monitor::default()).unwrap())
    })
}

fn label(equation: &Equation) -> &'static str {
    equation.descent(&Monitor::default()).unwrap().group.label
}

/// The polynomial of the T(root), from the traces of the powers of T and Newton's identities.
fn transformed(monic: &Univariate, map: &Univariate) -> Univariate {
    let (n, c) = (monic.degree(), monic.coefficients());
    let mut sums = vec![BigInt::from(n)];
    for k in 1..=n * map.degree() {
        let own = if k <= n { &c[n - k] * k } else { BigInt::zero() };
        sums.push(-own - (1..k.min(n + 1)).map(|i| &c[n - i] * &sums[k - i]).sum::<BigInt>());
    }
    let (mut power, mut traces, mut falling) = (map.clone(), Vec::new(), vec![BigInt::from(1)]);
    for k in 1..=n {
        traces.push(power.coefficients().iter().zip(&sums).map(|(a, b)| a * b).sum::<BigInt>());
        falling.push(-falling.iter().rev().zip(&traces).map(|(a, b)| a * b).sum::<BigInt>() / k);
        power = power.times(map, &Monitor::default()).unwrap();
    }
    Univariate::new(falling.into_iter().rev().collect())
}

#[test]
fn the_table_holds_transitive_groups_of_the_stated_orders() {
    for kind in (1..=MOST_DEGREE).flat_map(Transitive::of_degree) {
        let elements = Group::new(kind, kind.generators()).elements;
        assert_eq!(elements.len(), kind.order, "{}", kind.label);
        assert!((0..kind.degree()).all(|point| elements.iter().any(|it| it.image(0) == point)));
    }
}

#[test]
fn every_group_is_found_and_survives_a_tschirnhaus_transformation() {
    let mut random = fastrand::Rng::with_seed(17);
    for (expected, equation) in samples() {
        assert_eq!(label(&equation), expected);
        let map = [random.i64(-9..9), random.i64(1000..9000), random.i64(1..9)];
        let map = Univariate::new(map.map(BigInt::from).to_vec());
        let image = sparse(&transformed(&equation.roots.monic, &map), equation.polynomial.ring());
        assert_eq!(label(&Equation::new(image, &Monitor::default()).unwrap()), expected);
    }
}

#[test]
fn odd_input_is_answered_or_refused_with_its_reason() {
    let read = |text| read_equation(text, &Monitor::default());
    for (text, expected) in [("3t^4 = 1/2", "4T3"), ("2x", "1T1"), ("f(x) = x^3 - 10^100", "3T2")] {
        assert_eq!(label(&read(text).unwrap()), expected);
    }
    for (text, reason) in [
        ("x^4 + 4", "(x^2 + 2*x + 2)"),
        ("(2x - 1)^2 (3x^2 + 1)", "(2*x - 1)^2"),
        ("x^2", "repeated"),
        ("5", "constant"),
        ("x - x", "constant"),
        ("x^2 + y", "one variable"),
        ("x^8 + 2", "degree 8"),
    ] {
        let message = read(text).unwrap_err().message;
        assert!(message.contains(reason), "{text}: {message}");
    }
}
