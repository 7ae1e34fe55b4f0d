//! Counts and sums held to enumeration, on random rational polytopes that are often degenerate.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::*;
use crate::algebra::series::{Series, Sparse};
use crate::algebra::testing::{random_polynomial, ring};
use crate::algebra::{Field, Order};
use crate::control::Monitor;
use crate::linear::{Vector, dot};
use crate::number::Rational;

pub(super) fn vectors(rows: &[&[i64]]) -> Vec<Vector> {
    rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect()
}

/// Hulls of a few points of the cube from −3 to 3, some cut by a plane or a half-space.
pub(super) fn random_constraints(random: &mut fastrand::Rng) -> Constraints {
    let variables = random.usize(1..=3);
    let point = |_| {
        let denominator = random.i64(1..=3);
        std::iter::once(denominator)
            .chain((0..variables).map(|_| random.i64(-3 * denominator..=3 * denominator)))
            .map(BigInt::from)
            .collect()
    };
    let points: Vec<Vector> = (0..7).map(point).collect();
    let mut constraints =
        Constraints::of_points(variables, &points[..random.usize(1..=7)], &Monitor::default())
            .unwrap();
    let cut: Vector = (0..=variables).map(|_| random.i64(-4..=4).into()).collect();
    match random.u8(..6) {
        0 => constraints.inequalities.extend([cut.iter().map(|entry| -entry).collect(), cut]),
        1 => constraints.inequalities.push(cut),
        _ => {}
    }
    constraints
}

/// The lattice points of a dilation, by trying the whole cube. Strict inequalities give the interior.
pub(super) fn enumerate(constraints: &Constraints, dilation: i64, strict: bool) -> Vec<Vector> {
    let side = 6 * dilation + 1;
    let point = |number: i64| {
        std::iter::once(dilation)
            .chain(
                (0..constraints.variables as u32)
                    .map(|axis| number / side.pow(axis) % side - 3 * dilation),
            )
            .map(BigInt::from)
            .collect::<Vector>()
    };
    let holds = |point: &Vector| {
        constraints.equations.iter().all(|row| dot(row, point).is_zero())
            && constraints.inequalities.iter().all(|row| {
                if strict { dot(row, point).is_positive() } else { !dot(row, point).is_negative() }
            })
    };
    (0..side.pow(constraints.variables as u32))
        .map(point)
        .filter(holds)
        .map(|point| point[1..].to_vec())
        .collect()
}

#[test]
fn counts_sums_and_interiors_agree_with_enumeration() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
    for _ in 0..150 {
        let constraints = random_constraints(&mut random);
        let polytope = Polytope::of(&constraints, &monitor).unwrap().unwrap();
        let (dilation, ring) =
            (random.i64(1..=3), ring(0, &"x y z"[..2 * constraints.variables - 1], Order::LEX));
        let polynomial = random_polynomial(&ring, 3, 3, &mut random);
        for (part, points) in [
            (Part::Whole, enumerate(&constraints, dilation, false)),
            (Part::Interior, enumerate(&polytope.constraints, dilation, true)),
        ] {
            let dilation = BigUint::from(dilation as u64);
            assert_eq!(
                polytope.count(&dilation, part, &monitor),
                Ok(points.len().into()),
                "{constraints:?} {part:?}"
            );
            let value = |point: &Vector| -> BigRational {
                polynomial
                    .terms()
                    .map(|term| {
                        Field::Rationals.rational(term.coefficient).to_rational()
                            * point
                                .iter()
                                .zip(term.monomial)
                                .map(|(base, &power)| base.pow(power))
                                .product::<BigInt>()
                    })
                    .sum()
            };
            assert_eq!(
                polytope.sum(&polynomial, &dilation, part, &monitor),
                Ok(points.iter().map(value).sum()),
                "{constraints:?} {polynomial}"
            );
        }
    }
}

#[test]
fn a_huge_dilation_agrees_with_the_quasi_polynomial() {
    let (mut random, monitor, huge) =
        (fastrand::Rng::with_seed(2), Monitor::default(), BigUint::from(10u8).pow(20) + 6u8);
    for _ in 0..40 {
        let polytope = Polytope::of(&random_constraints(&mut random), &monitor).unwrap().unwrap();
        if polytope.denominator() <= 60.into() {
            let formula =
                polytope.series(&monitor).unwrap().quasi_polynomial(&monitor).unwrap().unwrap();
            assert_eq!(
                formula.at(&huge),
                polytope.count(&huge, Part::Whole, &monitor).unwrap().into()
            );
        }
    }
}

#[test]
fn numbers_past_a_machine_word_are_promoted() {
    // Pick's theorem, for a triangle whose only boundary points are its vertices.
    let (a, monitor) = (BigInt::from(10).pow(30), Monitor::default());
    let points = [
        vec![1.into(), 0.into(), 0.into()],
        vec![1.into(), &a + 1, 1.into()],
        vec![1.into(), a.clone(), &a * &a + 1],
    ];
    let polytope = Polytope::of(&Constraints::of_points(2, &points, &monitor).unwrap(), &monitor)
        .unwrap()
        .unwrap();
    let twice_area = (&a + 1) * (&a * &a + 1) - &a;
    assert_eq!(polytope.count(&1u8.into(), Part::Whole, &monitor), Ok((twice_area + 5) / 2));
}

#[test]
fn an_unbounded_set_gives_a_ray() {
    let wedge = Constraints {
        variables: 2,
        inequalities: vectors(&[&[0, 1, 0], &[0, 0, 1], &[3, -1, 1]]),
        equations: Vec::new(),
    };
    let Unbounded(ray) = Polytope::of(&wedge, &Monitor::default()).unwrap().unwrap_err();
    assert!(
        wedge.inequalities.iter().all(|row| !dot(&row[1..], &ray).is_negative())
            && !ray.iter().all(Zero::is_zero)
    );
}

fn hull(points: &[&[i64]]) -> Polytope {
    Stated {
        names: vec![String::new(); points[0].len() - 1],
        given: Given::Points(vectors(points)),
    }
    .polytope(&Monitor::default())
    .unwrap()
    .unwrap()
}

#[test]
fn listings_optima_generating_functions_and_volumes_agree_with_enumeration() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(3), Monitor::default());
    for _ in 0..60 {
        let constraints = random_constraints(&mut random);
        let (polytope, dilation) =
            (Polytope::of(&constraints, &monitor).unwrap().unwrap(), random.u8(1..=3));
        let mut points = enumerate(&constraints, dilation.into(), false);
        points.sort();
        assert_eq!(
            polytope.points(&dilation.into(), Part::Whole, 9999, &monitor).unwrap().as_ref(),
            Some(&points)
        );
        let form: Vector = (0..constraints.variables).map(|_| random.i64(-9..=9).into()).collect();
        let best = polytope.maximiser(&form, &dilation.into(), Part::Whole, &monitor).unwrap();
        assert!(best.iter().all(|best| points.contains(best)));
        assert_eq!(
            best.map(|best| dot(&form, &best)),
            points.iter().map(|point| dot(&form, point)).max()
        );

        // At x = (2, 3, 5) no denominator vanishes.
        let at = |exponents: &Vector| {
            exponents
                .iter()
                .zip([2, 3, 5])
                .map(|(power, base)| {
                    BigRational::from(BigInt::from(base)).pow(power.try_into().unwrap())
                })
                .product::<BigRational>()
        };
        let value = |fraction: &Fraction| {
            fraction.rays.iter().fold(
                at(&fraction.point) * BigInt::from(if fraction.is_negative { -1 } else { 1 }),
                |value, ray| value / (-at(ray) + BigInt::from(1)),
            )
        };
        if constraints.variables < 3 {
            assert_eq!(
                polytope
                    .generating_function(&dilation.into(), &monitor)
                    .unwrap()
                    .iter()
                    .map(value)
                    .sum::<BigRational>(),
                points.iter().map(at).sum()
            );
        }
        if polytope.dimension() >= 0 && polytope.denominator() <= 12.into() {
            let one = crate::algebra::Polynomial::one(&ring(
                0,
                &"x y z"[..2 * constraints.variables - 1],
                Order::LEX,
            ));
            let formula =
                polytope.series(&monitor).unwrap().quasi_polynomial(&monitor).unwrap().unwrap();
            assert_eq!(
                polytope.integral(&one, &1u8.into(), &monitor).unwrap(),
                formula.0[0].terms().last().unwrap().1
            );
        }
    }
}

#[test]
fn integrals_and_sums_of_polytopes_have_their_known_values() {
    let (monitor, one) = (Monitor::default(), BigUint::from(1u8));
    let xy = crate::algebra::testing::polynomial(&ring(0, "x y", Order::LEX), "x*y");
    assert_eq!(
        hull(&[&[1, 0, 0], &[3, 46, 0], &[7, 0, 46]])
            .integral(&xy, &one, &monitor)
            .unwrap()
            .to_string(),
        "559682/1323"
    );
    let (square, diagonal) =
        (hull(&[&[1, 0, 0], &[1, 1, 0], &[1, 0, 1], &[1, 1, 1]]), hull(&[&[1, 0, 0], &[1, 1, 1]]));
    assert_eq!(
        mixed_polynomial(&square, &diagonal, &monitor).unwrap().to_string(),
        "t1^2 + 2*t1*t2 + 2*t1 + t2 + 1"
    );
}

#[test]
fn solid_angles_have_every_digit_and_are_exact_when_rational() {
    let angles = |points: &[&[i64]], zeros: u32| {
        hull(points).solid_angles(&BigUint::from(10u8).pow(zeros), &Monitor::default()).unwrap()
    };
    let exact = |measure: &Measure| measure.exact.as_ref().map(ToString::to_string);
    // The standard tetrahedron has t³/6 + (3·arccos(1/√3)/2π − 5/12)·t.
    let standard = angles(&[&[1, 0, 0, 0], &[1, 1, 0, 0], &[1, 0, 1, 0], &[1, 0, 0, 1]], 20);
    assert_eq!(
        standard.total.rounded.to_string(),
        "166666666666666666666666666666666666666670613008597704454737.185833"
    );
    let polynomial = standard.polynomial.unwrap();
    assert_eq!(polynomial[1].rounded.to_string(), "0.039463");
    let rational: Vec<_> = polynomial.iter().map(exact).collect();
    assert_eq!(rational, [Some("0".into()), None, Some("0".into()), Some("1/6".into())]);

    // A lattice polygon has its area, and so does a prism on one, times its height.
    let polygon = angles(&[&[1, 0, 0], &[1, 7, 2], &[1, 9, 5], &[1, 1, 8]], 400);
    assert_eq!(exact(&polygon.total), Some(format!("42{}", "0".repeat(800))));
    let slanted = angles(&[&[1, 1, 0, 0], &[1, 0, 2, 0], &[1, 0, 0, 3]], 0);
    assert_eq!(exact(&slanted.total).unwrap(), "1/2");
    let prism = [[0, 0], [7, 2], [3, 5]].map(|[x, y]| [[1, x, y, 0], [1, x, y, 2]]);
    let prism = angles(&prism.iter().flatten().map(|it| &it[..]).collect::<Vec<_>>(), 10);
    assert_eq!(exact(&prism.total), Some(format!("29{}", "0".repeat(30))));

    let pyramid =
        angles(&[&[1, 0, 0, 0], &[1, 4, 0, 0], &[1, 0, 3, 0], &[1, 5, 5, 0], &[1, 1, 2, 7]], 0);
    assert_eq!(exact(&pyramid.alternating).unwrap(), "0");
}

#[test]
fn roots_have_every_digit() {
    let monitor = Monitor::default();
    let spelt = |polynomial: &Sparse| -> Vec<String> {
        let roots = Roots::of(polynomial, &monitor).unwrap().distinct;
        roots.iter().map(|root| format!("{} {}", root.real, root.imaginary)).collect()
    };
    let of = |points: &[&[i64]]| {
        let series = hull(points).series(&monitor).unwrap();
        spelt(&series.quasi_polynomial(&monitor).unwrap().unwrap().0[0])
    };
    // The standard simplex has the h* vector (1), and the roots −1 to −d.
    for dimension in [13, 30] {
        let series = Series::new(Sparse::one(), vec![1; dimension + 1]);
        let expected: Vec<_> =
            (1..=dimension).rev().map(|it| format!("-{it}.000000 0.000000")).collect();
        assert_eq!(spelt(&series.quasi_polynomial(&monitor).unwrap().unwrap().0[0]), expected);
    }
    // With the h* vector (1, …, 1) all roots have the real part −1/2. The highest is from PARI.
    let ones = Sparse::from_terms((0..=30).map(|power| (power, Rational::ONE)));
    let found =
        spelt(&Series::new(ones, vec![1; 31]).quasi_polynomial(&monitor).unwrap().unwrap().0[0]);
    assert!(found.iter().all(|root| root.starts_with("-0.500000 ")));
    assert_eq!(found[29], "-0.500000 151.904093");
    assert_eq!(of(&[&[1, 0, 0], &[1, 3, 0], &[1, 0, 3], &[1, 3, 3]]), ["-0.333333 0.000000"]);
    assert_eq!(of(&[&[1, 0], &[1, 128]]), ["-0.0078125 0.000000"]);
    let octahedron = [1, -1].map(|it| [[1, it, 0, 0], [1, 0, it, 0], [1, 0, 0, it]]);
    assert_eq!(
        of(&octahedron.iter().flatten().map(|it| &it[..]).collect::<Vec<_>>()),
        ["-0.500000 -1.118034", "-0.500000 0.000000", "-0.500000 1.118034"]
    );
    // Reeve's tetrahedron has two roots within 10^−17 of ±1, and a tiny one.
    assert_eq!(
        of(&[&[1, 0, 0, 0], &[1, 1, 0, 0], &[1, 0, 1, 0], &[1, 1, 1, i64::MAX]]),
        ["-1.000000 0.000000", "0.000000 0.000000", "1.000000 0.000000"]
    );
}
