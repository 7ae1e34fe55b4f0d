//! Unbounded sets, Hilbert bases, Todd operators and formulas for sums, each held to a listing.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::monoid::Monoid;
use super::tests::{enumerate, random_constraints};
use super::unbounded::Polyhedron;
use super::*;
use crate::algebra::Order;
use crate::algebra::testing::{random_polynomial, ring, rounds};
use crate::control::Monitor;
use crate::linear::{Vector, dot, widen};
use crate::number::Rational;

fn plane(reach: i64) -> impl Iterator<Item = Vector> {
    (-reach..=reach).flat_map(move |x| (-reach..=reach).map(move |y| widen(&[1, x, y])))
}

fn holds(set: &Constraints, point: &Vector) -> bool {
    set.rows().iter().all(|row| !dot(row, point).is_negative())
}

#[test]
fn unbounded_sets_have_the_optima_and_generators_of_a_listing() {
    let (mut random, monitor, mut tried) = (fastrand::Rng::with_seed(1), &Monitor::default(), 0);
    for _ in 0..rounds(60) {
        let mut row = || (0..3).map(|_| random.i8(-3..=3).into()).collect::<Vector>();
        let (set, form) = (
            Constraints {
                variables: 2,
                inequalities: vec![row(), row(), row()],
                equations: Vec::new(),
            },
            row(),
        );
        if Polytope::of(&set, monitor).unwrap().is_ok() {
            continue;
        }
        let (found, form) = (Polyhedron::of(set.clone(), monitor).unwrap(), &form[1..]);
        let best =
            |reach| plane(reach).filter(|it| holds(&set, it)).map(|it| dot(form, &it[1..])).max();
        let ours = found
            .cut
            .maximiser(form, &1u8.into(), Part::Whole, monitor)
            .unwrap()
            .map(|it| dot(form, &it));
        if found.ascent(form).is_none() {
            assert_eq!(ours, best(30), "{set:?}");
            tried += 1;
        }
        if found.lines.is_empty() {
            let mut cone = set.clone();
            cone.inequalities.iter_mut().for_each(|row| row[0].set_zero());
            let points: Vec<Vector> =
                plane(6).filter(|it| holds(&cone, it) && *it != widen(&[1, 0, 0])).collect();
            let splits = |it: &Vector| {
                points.iter().any(|part| {
                    part != it
                        && holds(&cone, &vec![1.into(), &it[1] - &part[1], &it[2] - &part[2]])
                })
            };
            let listed: Vec<Vector> =
                points.iter().filter(|it| !splits(it)).map(|it| it[1..].to_vec()).collect();
            let stated = Stated::new(vec![String::new(); 2], Given::Constraints(set));
            assert_eq!(Monoid::of(&stated, monitor).unwrap().basis, listed, "{stated:?}");
        }
    }
    assert!(tried > 5, "{tried}");
}

#[test]
fn todd_operators_and_formulas_give_the_sums_of_a_listing() {
    let (mut random, monitor, mut twisted) = (fastrand::Rng::with_seed(2), &Monitor::default(), 0);
    for round in 0..rounds(24) {
        let size = 1 + round % 3;
        let point = |_| {
            std::iter::once(1)
                .chain((0..size).map(|_| random.i64(-1..=2)))
                .map(BigInt::from)
                .collect()
        };
        let points: Vec<Vector> = (0..2 + round % 4).map(point).collect();
        let polytope = Polytope::hull(size, &points, monitor).unwrap();
        let summand =
            random_polynomial(&ring(0, &"x y z"[..2 * size - 1], Order::LEX), 3, 1, &mut random);
        let listed = |times| {
            enumerate(&polytope.constraints, times, false)
                .iter()
                .fold(Rational::ZERO, |sum, it| &sum + &chambers::value(&summand, it))
        };
        if let Ok(working) = polytope.euler_maclaurin(&summand, monitor).unwrap() {
            assert_eq!(working.total(), listed(1), "{points:?} {summand}");
            twisted += usize::from(!working.corrections.is_empty());
        }
        let formula = polytope
            .sum_series(&summand, monitor)
            .unwrap()
            .quasi_polynomial(monitor)
            .unwrap()
            .unwrap();
        assert_eq!(formula.at(&2u8.into()), listed(2), "{points:?} {summand}");
    }
    assert!(twisted > 2, "{twisted}");
}

#[test]
fn sums_of_three_rational_polytopes_are_counted_as_their_hulls_are() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(3), &Monitor::default());
    for _ in 0..rounds(8) {
        let drawn = std::iter::repeat_with(|| {
            Polytope::of(&random_constraints(&mut random), monitor).unwrap().unwrap()
        });
        let all: Vec<Polytope> = drawn
            .filter(|it| it.constraints.variables == 2 && (1..=3).contains(&it.vertices.len()))
            .take(3)
            .collect();
        let times = [1, random.i64(0..4), random.i64(0..4), random.i64(1..4)];
        let dilated = |(polytope, times): (&Polytope, &i64)| {
            let points: Vec<Vector> = polytope
                .vertices
                .iter()
                .map(|it| vec![it[0].clone(), &it[1] * times, &it[2] * times])
                .collect();
            Polytope::hull(2, &points, monitor).unwrap()
        };
        let sum = all
            .iter()
            .zip(&times[1..])
            .map(dilated)
            .reduce(|sum, it| sum.plus(&it, 1, monitor).unwrap())
            .unwrap();
        let formulas = minkowski::sums(&all.iter().collect::<Vec<_>>(), monitor).unwrap();
        assert_eq!(
            formulas.count_at(&widen(&times)),
            sum.count(&BigUint::from(1u8), Part::Whole, monitor).unwrap().into(),
            "{all:?}"
        );
    }
}
