//! Solving, held to systems that are built from their solutions.

use num_complex::Complex;
use num_traits::ToPrimitive;

use super::*;
use crate::algebra::testing::{polynomial, polynomials, random_over, ring, rounds};
use crate::algebra::{Field, Substitution};
use crate::groebner::Engine;
use crate::number::Rational;

fn solved(generators: &[Polynomial], solver: &Solver) -> (usize, usize, Vec<String>) {
    let ideal = Ideal { ring: generators[0].ring().clone(), generators: generators.to_vec() };
    let Ok(Solutions::Finite { degree, distinct, points }) =
        solve(&ideal, 4, Detail::Complex, solver, &Monitor::default())
    else {
        panic!("{generators:?} has finitely many solutions")
    };
    assert_eq!((points.len(), points.iter().map(|it| it.multiplicity).sum()), (distinct, degree));

    for point in &points {
        let parts = |at: usize| {
            [point.coordinates[at].value(), point.coordinates[at].imaginary()]
                .map(|it| it.to_rational().to_f64().unwrap())
        };
        for generator in generators {
            let term = |(value, powers): (&Rational, &[u32])| {
                (0..3).fold(Complex::from(value.to_rational().to_f64().unwrap()), |product, at| {
                    product * Complex::new(parts(at)[0], parts(at)[1]).powu(powers[at])
                })
            };
            assert!(
                generator.rational_terms().map(term).sum::<Complex<f64>>().norm() < 0.1,
                "{point:?}"
            );
        }
    }
    let line = |point: &Point| point.coordinates.iter().map(|it| format!("{it} ")).collect();
    (degree, distinct, points.iter().filter(|it| it.is_real).map(line).collect())
}

/// Each of u, v and w is a root of its own polynomial, and x, y, z are integer combinations of them.
#[test]
fn sheared_grids_have_the_solutions_that_they_were_built_from() {
    let (ring, monitor) = (ring(0, "x y z", Order::GREVLEX), Monitor::default());
    // A polynomial, its degree and distinct roots, and its real roots as a + b·√2.
    type Kind = (&'static str, usize, usize, &'static [(i32, i32)]);
    let kinds: [Kind; 6] = [
        ("V - 3", 1, 1, &[(3, 0)]),
        ("V^2 - 2", 2, 2, &[(0, 1), (0, -1)]),
        ("V^3 + V^2", 3, 2, &[(0, 0), (-1, 0)]),
        ("V^3 - V^2 + V - 1", 3, 3, &[(1, 0)]),
        ("V^3 - 5*V - 2", 3, 3, &[(1, 1), (1, -1), (-2, 0)]),
        ("V^4 - 16*V^2 + 64", 4, 2, &[(0, 2), (0, -2)]),
    ];
    let mut random = fastrand::Rng::with_seed(5);
    for round in 0..24 {
        let chosen = [(); 3].map(|()| kinds[random.usize(..kinds.len())]);
        let [a, b, c] = [(); 3].map(|()| random.i32(-1..=1));
        let less = |weight: i32, name| {
            format!("{} {}*{name}", if weight < 0 { '+' } else { '-' }, weight.abs())
        };
        let images = polynomials(
            &ring,
            &format!("x, y {}, z {} {}", less(a, 'x'), less(b, 'x'), less(c, 'y')),
        );
        let shear = Substitution { ring: &ring, images: &images, reduce: None, monitor: &monitor };
        let own = |at: usize| polynomial(&ring, &chosen[at].0.replace('V', &ring.names()[at]));
        let generators = [0, 1, 2].map(|at| shear.of(&own(at)).unwrap());
        let mut expected = Vec::new();
        for (&u, &v) in chosen[0].3.iter().flat_map(|u| chosen[1].3.iter().map(move |v| (u, v))) {
            for &w in chosen[2].3 {
                let y = (v.0 + a * u.0, v.1 + a * u.1);
                let z = (w.0 + b * u.0 + c * y.0, w.1 + b * u.1 + c * y.1);
                let shown = |(whole, roots): (i32, i32)| match roots {
                    0 => format!("{whole} "),
                    _ => format!("{:.4} ", f64::from(whole) + f64::from(roots) * 2f64.sqrt()),
                };
                expected.push([u, y, z].map(shown).concat());
            }
        }
        let solver = Solver::new([Engine::Auto, Engine::F4][round % 2], round % 4 == 0);
        let (degree, distinct, mut real) = solved(&generators, &solver);
        real.sort();
        expected.sort();
        assert_eq!(degree, chosen.iter().map(|kind| kind.1).product::<usize>());
        assert_eq!(distinct, chosen.iter().map(|kind| kind.2).product::<usize>());
        assert_eq!(real, expected, "{generators:?}");
        assert!(round % 4 != 0 || solver.certainty() == Certainty::Proved);
    }
}

#[test]
fn a_proof_refuses_a_representation_that_lacks_a_solution_or_moves_one() {
    let (ring, monitor) = (ring(0, "x y", Order::GREVLEX), Monitor::default());
    let find = |text| {
        let basis = Solver::default().basis(&ring, &polynomials(&ring, text), &monitor).unwrap();
        Representation::find(&ring, &basis, Start::ReducedBasis, &monitor).unwrap().1.unwrap()
    };
    let basis = polynomials(&ring, "x - y, y^4 - 2*y^3 - 2*y^2 + 4*y");
    for (text, is_whole) in [
        ("x - y, y^4 - 2*y^3 - 2*y^2 + 4*y", true),
        ("x - y, y^3 - 2*y", false),
        ("x + y, y^4 - 2*y^3 - 2*y^2 + 4*y", false),
    ] {
        let found = find(text);
        let mut proof = Proof::new(&ring, &basis, [4, found.polynomial.degree()], &monitor);
        assert_eq!(proof.has_all_solutions(&found), Ok(is_whole), "{text}");
    }
}

#[test]
fn the_points_over_a_finite_field_are_those_that_a_search_finds() {
    let (monitor, mut random) = (&Monitor::default(), fastrand::Rng::with_seed(6));
    let fields =
        [(2, 1), (3, 1), (7, 1), (2, 2), (2, 3)].map(|(p, degree)| {
            match Field::of_prime(p.into()) {
                field if degree == 1 => field,
                field => field.standard(degree, "a", monitor).unwrap(),
            }
        });
    for field in fields.iter().cycle().take(rounds(40)) {
        let ring = ring(0, "x y z", Order::GREVLEX).over(field.clone());
        let generators: Vec<_> =
            (0..random.usize(1..=3)).map(|_| random_over(&ring, 4, 3, &mut random)).collect();
        let size = u32::try_from(field.size().unwrap()).unwrap();
        let all = (0..size.pow(3)).map(|at| {
            [2, 1, 0].map(|place| field.nth(&(at / size.pow(place) % size).into())).to_vec()
        });
        let expected: Vec<_> = all
            .filter(|point| generators.iter().all(|it| it.value(&|at| point[at].clone()).is_zero()))
            .collect();
        let found =
            FieldSolutions::of(&Ideal { ring, generators }, &Solver::default(), monitor).unwrap();
        assert_eq!(found.points.unwrap().into_iter().map(|it| it.0).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn multiplicities_agree_over_the_rationals_and_a_prime_field() {
    let system = "x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1";
    let ideal = |p| {
        let ring = ring(p, "x y z", Order::GREVLEX);
        Ideal { generators: polynomials(&ring, system), ring }
    };
    let (solver, monitor) = (&Solver::default(), &Monitor::default());
    let Ok(Solutions::Finite { points, .. }) = solve(&ideal(0), 4, Detail::Usual, solver, monitor)
    else {
        panic!()
    };
    let described: Vec<_> =
        points.iter().map(|it| (it.coordinates[0].exact().unwrap(), it.multiplicity)).collect();
    let expected = [("-1 - sqrt(2)", 1), ("0", 2), ("0", 2), ("-1 + sqrt(2)", 1), ("1", 2)];
    assert_eq!(described, expected.map(|it| (it.0.to_owned(), it.1)));
    // Modulo 17, 2 is a square.
    let found = FieldSolutions::of(&ideal(17), solver, monitor).unwrap().points.unwrap();
    assert_eq!(found.iter().map(|it| it.1.unwrap()).collect::<Vec<_>>(), [2, 2, 2, 1, 1]);
}
