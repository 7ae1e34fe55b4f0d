//! Curves built from known pieces, and crossings against the real roots of each line.

use super::*;
use crate::algebra::Order;
use crate::algebra::curve::{FINE, Grid};
use crate::algebra::testing::{polynomial, polynomials, ring};
use crate::algebra::univariate::Univariate;

fn plane() -> Ring {
    ring(0, "x y", Order::GREVLEX)
}

fn product(factors: &str) -> Polynomial {
    let factors = polynomials(&plane(), factors).into_iter();
    factors.reduce(|a, b| a.times(&b, &Monitor::default()).unwrap()).unwrap()
}

fn at(x: i64, y: i64) -> Point {
    [x.into(), y.into()]
}

#[test]
fn cells_hold_exactly_the_planted_roots() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(3), Monitor::default());
    for _ in 0..300 {
        let end = random.u32(1..90);
        let mut polynomial = Univariate::new(vec![random.i64(1..5).into()]);
        let mut wanted = Vec::new();
        for _ in 0..random.usize(..5) {
            let (top, bottom) = (random.i64(-20..300), random.i64(1..5));
            let factor = match random.bool() {
                true => {
                    wanted
                        .extend(u32::try_from(top.div_euclid(bottom)).ok().filter(|&it| it < end));
                    vec![-top, bottom]
                }
                // Two complex roots, very near the line.
                false => {
                    vec![10_000 * top * top + 1, -20_000 * top * bottom, 10_000 * bottom * bottom]
                }
            };
            let factor = Univariate::new(factor.into_iter().map(Into::into).collect());
            for _ in 0..random.usize(1..4) {
                polynomial = polynomial.times(&factor, &monitor).unwrap();
            }
        }
        assert_eq!(
            polynomial.cells_with_roots(end, &monitor).unwrap(),
            crate::sorting::distinct(wanted)
        );
    }
}

#[test]
fn a_squared_factor_is_crossed_where_the_plain_one_is() {
    let grid = Grid {
        spacing: Rational::ratio(1, 7),
        first: [(-20).into(), (-15).into()],
        lines: [40, 30],
    };
    let crossings = |factors| grid.crossings(&product(factors), &Monitor::default()).unwrap();
    let circle = crossings("x^2 + y^2 - 2");
    assert_eq!(circle.len(), 4 * 19);
    for spot in &circle {
        let [x, y] = [(spot[0], 20.0), (spot[1], 15.0)]
            .map(|(it, first)| (f64::from(it) / f64::from(FINE) - first) / 7.0);
        assert!((x.hypot(y) - 2f64.sqrt()).abs() < 0.01);
    }
    assert_eq!(crossings("x^2 + y^2 - 2, x^2 + y^2 - 2, x^2 + y^2 + 1"), circle);
    assert_eq!(crossings("x, x").len(), 30);
}

#[test]
fn isolated_points_are_landmarks_whatever_else_the_curve_holds() {
    let point = "x^2 - 6*x + y^2 + 10*y + 34";
    for others in ["1", point, "x", "x, x, y - x, y + x, x - 2*y", "y - x^2, y - x^2"] {
        let curve = product(&format!("{point}, {others}"));
        let found = landmarks(&curve, &Solver::default(), &Monitor::default()).unwrap();
        assert!(found.contains(&at(3, -5)), "{others}");
    }
}

#[test]
fn common_zeros_are_a_curve_and_the_points_off_it() {
    let zeros = |generators| {
        Zeros::of(&Ideal { ring: plane(), generators }, &Solver::default(), &Monitor::default())
            .unwrap()
    };
    let both = zeros(vec![product("y - x^2, x - 1, x^2 + 1"), product("y - x^2, y - 1, y - 5")]);
    assert_eq!(both.curve, Some(polynomial(&plane(), "x^2 - y")));
    assert_eq!((both.points(), both.complex), (vec![at(1, 5)], 4));
    assert!(zeros(Vec::new()).curve.unwrap().is_zero());
    assert!(zeros(polynomials(&plane(), "x, x - 1")).points().is_empty());
}

#[test]
fn the_twisted_cubic_is_sliced_and_projected() {
    let space = ring(0, "x y z", Order::LEX);
    let cubic = Ideal { generators: polynomials(&space, "y - x^2, z - x^3"), ring: space };
    let zeros = |axes, level| {
        let (solver, monitor) = (Solver::default(), Monitor::default());
        Zeros::of(
            &Section { axes, level }.ideal(&cubic, &solver, &monitor).unwrap(),
            &solver,
            &monitor,
        )
        .unwrap()
    };
    assert_eq!(zeros([0, 1], Some(8.into())).points(), [at(2, 4)]);
    assert_eq!(zeros([1, 2], None).curve.unwrap().to_string(), "y^3 - z^2");
}
