//! The table against closure, and the descent against known groups and changes of variable.

use num_rational::BigRational;
use num_traits::Zero;

use super::group::Group;
use super::*;
use crate::algebra::testing::{random_rational, ring, rounds, value_at};
use crate::algebra::{Coefficient, Field, Order, Permutation};
use crate::problem::Stating;
use crate::syntax::Diagnostic;

fn read_equation(text: &str) -> Result<Equation, Diagnostic> {
    Stating::alone(text, None, &Monitor::default(), reader::read)
}

/// A polynomial for each group, with the label that PARI gives it.
fn samples() -> impl Iterator<Item = (&'static str, Equation)> {
    include_str!("../../../tests/fixtures/galois.txt").lines().map(|line| {
        let (label, text) = line.split_once(' ').unwrap();
        (label, read_equation(text).unwrap())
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
        let image =
            transformed(&equation.roots.monic, &map).in_variable(equation.polynomial.ring(), 0);
        assert_eq!(label(&Equation::new(image, &Monitor::default()).unwrap()), expected);
    }
}

/// How many points a permutation, its square and its cube fix. Up to degree 7 that tells its cycles.
type Fixed = [u64; 3];

/// That of Frobenius at a prime, from the traces of its powers on GF(p)[x]/f. `None` if the prime
/// divides a denominator, the leading coefficient or the discriminant.
fn frobenius(polynomial: &Polynomial, p: u64) -> Option<Fixed> {
    let (n, modulus) = (polynomial.degree() as usize, BigInt::from(p));
    let number = |it: &Coefficient| Field::Rationals.rational(it).to_rational();
    let mut tail = vec![0; n];
    for term in polynomial.terms().skip(1) {
        let ratio = -number(term.coefficient) / number(&polynomial.leading_coefficient());
        let residue = ratio.numer() * ratio.denom().modinv(&modulus)? % p + p;
        tail[term.monomial[0] as usize] = u64::try_from(residue).unwrap();
    }
    // The powers of x, and among them the images of the basis under Frobenius.
    let times_x = |it: &Vec<u64>| {
        let shifted = std::iter::once(&0).chain(it);
        Some(shifted.zip(&tail).map(|(low, tail)| (low + it[n - 1] * tail) % p).collect())
    };
    let powers = std::iter::successors(Some((0..n).map(|at| (at == 0).into()).collect()), times_x);
    let matrix: Vec<Vec<u64>> = powers.step_by(p as usize).take(n).collect();
    let apply = |row: &Vec<u64>| -> Vec<u64> {
        (0..n).map(|at| row.iter().zip(&matrix).map(|(a, b)| a * b[at]).sum::<u64>() % p).collect()
    };
    // With distinct roots it is a permutation, of order at most 12.
    let orbit = std::iter::successors(Some(apply(&matrix[1])), |row| Some(apply(row)));
    let is_periodic =
        orbit.take(12).any(|row| row.iter().zip(0..).all(|(&a, at)| a == u64::from(at == 1)));
    let entry = |at: usize, power| (1..power).fold(matrix[at].clone(), |row, _| apply(&row))[at];
    is_periodic.then(|| [1, 2, 3].map(|power| (0..n).map(|at| entry(at, power)).sum::<u64>() % p))
}

/// By Dedekind every prime shows cycles that the group has, and by Chebotarev common ones show soon.
fn check_cycles(equation: &Equation) {
    let Descent { group, generators, .. } = equation.descent(&Monitor::default()).unwrap();
    let fixed = |element: &Permutation| {
        let stays =
            |point: usize, power| (0..power).fold(point, |at, _| element.image(at)) == point;
        [1, 2, 3].map(|power| (0..group.degree()).filter(|&it| stays(it, power)).count() as u64)
    };
    let all: Vec<Fixed> = Group::new(group, generators).elements.iter().map(fixed).collect();
    assert_eq!(all.len(), group.order);
    let primes = (11..500u64).filter(|p| (2..=p.isqrt()).all(|it| p % it != 0));
    let seen: Vec<Fixed> = primes.filter_map(|p| frobenius(&equation.polynomial, p)).collect();
    for kind in all.iter().chain(&seen).collect::<std::collections::BTreeSet<_>>() {
        let share = all.iter().filter(|it| *it == kind).count();
        let is_right = if seen.contains(kind) { share > 0 } else { 8 * share < all.len() };
        assert!(is_right, "{} is not {}: {kind:?}", equation.polynomial, group.label);
    }
}

/// Sparse, so that small groups and factors are common, and then moved by a rational x → ax + b.
#[test]
fn groups_agree_with_cycles_modulo_primes_and_factors_multiply_back() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(18), Monitor::default());
    let ring = ring(0, "x", Order::LEX);
    let constant = |value: BigRational| Polynomial::one(&ring).times_rational(value);
    for degree in (2..=7u32).chain([4, 6, 6]).cycle().take(rounds(27)) {
        let mut x = Polynomial::variable(&ring, 0);
        if random.bool() {
            x = &x.times_rational(random_rational(&mut random))
                + &constant(random_rational(&mut random));
        }
        let (step, is_mirrored) = (random.u32(1..=3), random.u8(..3) == 0);
        let mut coefficients = vec![random.i64(1..4)];
        for place in 1..=degree {
            coefficients.push(match place {
                _ if is_mirrored && 2 * place > degree => coefficients[(degree - place) as usize],
                _ if place % step == 0 || place == degree => random.i64(-5..=5),
                _ => 0,
            });
        }
        let polynomial = coefficients.iter().fold(Polynomial::zero(&ring), |sum, &next| {
            &sum.times(&x, &monitor).unwrap() + &constant(BigInt::from(next).into())
        });
        let factors = match Equation::new(polynomial.clone(), &monitor) {
            Ok(_) => vec![(polynomial.clone(), 1)],
            Err(Refusal::Reducible(factors)) => factors,
            Err(other) => panic!("{polynomial}: {other:?}"),
        };
        let point = [BigInt::from(random.u64(..)).into()];
        let value = |(factor, times): &(Polynomial, u64)| {
            value_at(&factor.monic(), &point).pow(*times as i32)
        };
        let product: BigRational = factors.iter().map(value).product();
        assert_eq!(product, value_at(&polynomial.monic(), &point));
        for (factor, _) in factors.into_iter().filter(|(factor, _)| factor.degree() > 1) {
            check_cycles(&Equation::new(factor, &monitor).unwrap());
        }
    }
}

#[test]
fn odd_input_is_answered_or_refused_with_its_reason() {
    for (text, expected) in [("3t^4 = 1/2", "4T3"), ("2x", "1T1"), ("f(x) = x^3 - 10^100", "3T2")] {
        assert_eq!(label(&read_equation(text).unwrap()), expected);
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
        let message = read_equation(text).unwrap_err().message;
        assert!(message.contains(reason), "{text}: {message}");
    }
}
