//! Counts and sums held to enumeration, on random rational polytopes that are often degenerate.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::*;
use crate::algebra::series::{QuasiPolynomial, Series, Sparse};
use crate::algebra::testing::{polynomial, random_polynomial, ring, value_at};
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::{Halt, Monitor};
use crate::linear::{Vector, dot, widen};
use crate::number::Rational;

fn vectors(rows: &[&[i64]]) -> Vec<Vector> {
    rows.iter().map(|row| widen(row)).collect()
}

fn bounded(constraints: &Constraints) -> Polytope {
    Polytope::of(constraints, &Monitor::default()).unwrap().unwrap()
}

fn formula(polytope: &Polytope) -> QuasiPolynomial {
    let monitor = Monitor::default();
    polytope.series(&monitor).unwrap().quasi_polynomial(&monitor).unwrap().unwrap()
}

fn ring_of(constraints: &Constraints) -> Ring {
    ring(0, &"x y z"[..2 * constraints.variables - 1], Order::LEX)
}

/// Hulls of a few points of the cube from −3 to 3, some cut by a plane or a half-space.
pub(super) fn random_constraints(random: &mut fastrand::Rng) -> Constraints {
    let variables = random.usize(1..=3);
    let point = |_| {
        let denominator = random.i64(1..=3);
        let entries = (0..variables).map(|_| random.i64(-3 * denominator..=3 * denominator));
        std::iter::once(denominator).chain(entries).map(BigInt::from).collect()
    };
    let points: Vec<Vector> = (0..7).map(point).collect();
    let points = &points[..random.usize(1..=7)];
    let dual =
        crate::linear::Cone::from_inequalities(variables + 1, points, &Monitor::default()).unwrap();
    let mut constraints = Constraints { variables, inequalities: dual.rays, equations: dual.lines };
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
    let axes = constraints.variables as u32;
    let point = |number: i64| {
        let entries = (0..axes).map(|axis| number / side.pow(axis) % side - 3 * dilation);
        std::iter::once(dilation).chain(entries).map(BigInt::from).collect::<Vector>()
    };
    let holds = |point: &Vector| {
        constraints.equations.iter().all(|row| dot(row, point).is_zero())
            && constraints.inequalities.iter().all(|row| {
                if strict { dot(row, point).is_positive() } else { !dot(row, point).is_negative() }
            })
    };
    (0..side.pow(axes)).map(point).filter(holds).map(|point| point[1..].to_vec()).collect()
}

#[test]
fn counts_sums_and_interiors_agree_with_enumeration() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
    for _ in 0..150 {
        let constraints = random_constraints(&mut random);
        let polytope = bounded(&constraints);
        let dilation = random.i64(1..=3);
        let polynomial = random_polynomial(&ring_of(&constraints), 3, 3, &mut random);
        for (part, points) in [
            (Part::Whole, enumerate(&constraints, dilation, false)),
            (Part::Interior, enumerate(&polytope.constraints, dilation, true)),
        ] {
            let dilation = BigUint::from(dilation as u64);
            let count = polytope.count(&dilation, part, &monitor);
            assert_eq!(count, Ok(points.len().into()), "{constraints:?} {part:?}");
            let value = |point: &Vector| {
                value_at(&polynomial, &point.iter().cloned().map(Into::into).collect::<Vec<_>>())
            };
            let sum = polytope.sum(&polynomial, &dilation, part, &monitor);
            assert_eq!(sum, Ok(points.iter().map(value).sum()), "{constraints:?} {polynomial}");
        }
    }
}

#[test]
fn a_huge_dilation_agrees_with_the_quasi_polynomial() {
    let (mut random, monitor, huge) =
        (fastrand::Rng::with_seed(2), Monitor::default(), BigUint::from(10u8).pow(20) + 6u8);
    for _ in 0..40 {
        let polytope = bounded(&random_constraints(&mut random));
        if polytope.denominator() <= 60.into() {
            let count = polytope.count(&huge, Part::Whole, &monitor).unwrap();
            assert_eq!(formula(&polytope).at(&huge), count.into());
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
    let polytope = Polytope::hull(2, &points, &monitor).unwrap();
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
    assert!(wedge.inequalities.iter().all(|row| !dot(&row[1..], &ray).is_negative()));
    assert!(!ray.iter().all(Zero::is_zero));
}

fn hull(points: &[&[i64]]) -> Polytope {
    Polytope::hull(points[0].len() - 1, &vectors(points), &Monitor::default()).unwrap()
}

#[test]
fn listings_optima_generating_functions_and_volumes_agree_with_enumeration() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(3), Monitor::default());
    for _ in 0..60 {
        let constraints = random_constraints(&mut random);
        let polytope = bounded(&constraints);
        let dilation = random.u8(1..=3);
        let mut points = enumerate(&constraints, dilation.into(), false);
        points.sort();
        let listed = polytope.points(&dilation.into(), Part::Whole, 9999, &monitor).unwrap();
        assert_eq!(listed.as_ref(), Some(&points));
        let form: Vector = (0..constraints.variables).map(|_| random.i64(-9..=9).into()).collect();
        let best = polytope.maximiser(&form, &dilation.into(), Part::Whole, &monitor).unwrap();
        assert!(best.iter().all(|best| points.contains(best)));
        let value = |point: &Vector| dot(&form, point);
        assert_eq!(best.as_ref().map(value), points.iter().map(value).max());

        // At x = (2, 3, 5) no denominator vanishes.
        let power = |(power, base): (&BigInt, i32)| {
            BigRational::from(BigInt::from(base)).pow(power.try_into().unwrap())
        };
        let at = |exponents: &Vector| -> BigRational {
            exponents.iter().zip([2, 3, 5]).map(power).product()
        };
        let value = |fraction: &Fraction| {
            let sign = BigInt::from(if fraction.is_negative { -1 } else { 1 });
            let below = fraction.rays.iter().map(|ray| -at(ray) + BigInt::from(1));
            at(&fraction.point) * sign / below.product::<BigRational>()
        };
        if constraints.variables < 3 {
            let fractions = polytope.generating_function(&dilation.into(), &monitor).unwrap();
            let total: BigRational = fractions.iter().map(value).sum();
            assert_eq!(total, points.iter().map(at).sum());
        }
        if polytope.dimension() >= 0 && polytope.denominator() <= 12.into() {
            let one = Polynomial::one(&ring_of(&constraints));
            let volume = polytope.integral(&one, &1u8.into(), &monitor).unwrap();
            assert_eq!(volume, formula(&polytope).0[0].terms().last().unwrap().1);
        }
    }
}

#[test]
fn integrals_and_sums_of_polytopes_have_their_known_values() {
    let (monitor, one) = (Monitor::default(), BigUint::from(1u8));
    let xy = polynomial(&ring(0, "x y", Order::LEX), "x*y");
    let triangle = hull(&[&[1, 0, 0], &[3, 46, 0], &[7, 0, 46]]);
    assert_eq!(triangle.integral(&xy, &one, &monitor).unwrap().to_string(), "559682/1323");
    let square = hull(&[&[1, 0, 0], &[1, 1, 0], &[1, 0, 1], &[1, 1, 1]]);
    let diagonal = hull(&[&[1, 0, 0], &[1, 1, 1]]);
    let mixed =
        minkowski::sums(&[&square, &diagonal], &monitor).unwrap().all.remove(0).count.polynomial;
    assert_eq!(mixed.to_string(), "t1^2 + 2*t1*t2 + 2*t1 + t2 + 1");
}

#[test]
fn solid_angles_have_every_digit_and_are_exact_when_rational() {
    let angles = |points: &[&[i64]], zeros: u32| {
        hull(points).solid_angles(&BigUint::from(10u8).pow(zeros), &Monitor::default()).unwrap()
    };
    let exact = |measure: &Measure| measure.exact.as_ref().map(ToString::to_string);
    // The standard tetrahedron has t³/6 + (3·arccos(1/√3)/2π − 5/12)·t.
    let standard = angles(&[&[1, 0, 0, 0], &[1, 1, 0, 0], &[1, 0, 1, 0], &[1, 0, 0, 1]], 20);
    let actual = standard.total.rounded.to_string();
    assert_eq!(actual, "166666666666666666666666666666666666666670613008597704454737.185833");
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
    let of = |points: &[&[i64]]| spelt(&formula(&hull(points)).0[0]);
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
    let found = of(&octahedron.iter().flatten().map(|it| &it[..]).collect::<Vec<_>>());
    assert_eq!(found, ["-0.500000 -1.118034", "-0.500000 0.000000", "-0.500000 1.118034"]);
    // Reeve's tetrahedron has two roots within 10^−17 of ±1, and a tiny one.
    let found = of(&[&[1, 0, 0, 0], &[1, 1, 0, 0], &[1, 0, 1, 0], &[1, 1, 1, i64::MAX]]);
    assert_eq!(found, ["-1.000000 0.000000", "0.000000 0.000000", "1.000000 0.000000"]);
}

#[test]
fn a_hull_read_off_its_dual_is_the_one_found_from_its_facets() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(8), Monitor::default());
    for round in 0..60 {
        let point = |_| {
            let [q, x, y, z] = [1..3, -2..3, -2..3, -2..3].map(|range| random.i64(range));
            crate::linear::widen(&[
                2 * q,
                2 * x,
                2 * y,
                if round % 2 == 0 { 2 * z } else { q + 4 * x },
            ])
        };
        let points: Vec<Vector> = (0..3 + round % 7).map(point).collect();
        let dual = crate::linear::Cone::from_inequalities(4, &points, &monitor).unwrap();
        let summary = |polytope: Result<Polytope, Halt>| {
            let polytope = polytope.unwrap();
            let on = |places: &Vec<usize>| {
                crate::sorting::distinct(places.iter().map(|&at| polytope.vertices[at].clone()))
            };
            let facets = crate::sorting::distinct(polytope.incidence.iter().map(on));
            (
                facets,
                polytope.count(&6u8.into(), Part::Whole, &monitor),
                polytope.constraints.equations,
            )
        };
        assert_eq!(
            summary(Polytope::of_dual(3, &points, dual, &monitor)),
            summary(Polytope::hull(3, &points, &monitor))
        );
    }
}

#[test]
fn a_box_of_many_dimensions_that_is_cut_has_the_vertices_and_points_of_a_listing() {
    let (mut random, monitor, size, room) =
        (fastrand::Rng::with_seed(1), Monitor::default(), 16, 24);
    let weights: Vec<i64> = (0..size).map(|_| random.i64(5..20)).collect();
    let row = |constant, axis, entry| {
        widen(
            &[vec![constant], (0..size).map(|at| entry * i64::from(at == axis)).collect()].concat(),
        )
    };
    let mut inequalities: Vec<_> =
        (0..size).flat_map(|at| [row(0, at, 1), row(1, at, -1)]).collect();
    inequalities
        .push(std::iter::once(room).chain(weights.iter().map(|it| -it)).map(Into::into).collect());
    let given = Constraints { variables: size, inequalities, equations: Vec::new() };
    // The vertices are the corners within the cut, and one on each edge that crosses it.
    let (mut corners, mut crossings) = (0, 0);
    for chosen in 0..1 << size {
        let parts = |bit| weights.iter().zip(0..).filter(move |it| chosen >> it.1 & 1 == bit);
        let left = room - parts(1).map(|it| it.0).sum::<i64>();
        corners += usize::from(left >= 0);
        crossings += parts(0).filter(|it| (1..*it.0).contains(&left)).count();
    }
    let polytope = bounded(&given);
    assert_eq!(polytope.constraints.inequalities, given.inequalities);
    assert_eq!(polytope.vertices.len(), corners + crossings);
    for (row, on) in given.inequalities.iter().zip(&polytope.incidence) {
        let is_on = |at: &usize| dot(row, &polytope.vertices[*at]).is_zero();
        assert!((0..polytope.vertices.len()).filter(is_on).eq(on.iter().copied()));
    }
    assert_eq!(polytope.count(&1u8.into(), Part::Whole, &monitor), Ok(corners.into()));
}
