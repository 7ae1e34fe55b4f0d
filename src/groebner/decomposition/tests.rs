//! Components are those that were planted, and a primary decomposition intersects to its ideal.

use super::*;
use crate::algebra::testing::{polynomials, random_polynomial, ring, rounds};

fn ideal(p: u32, names: &str, text: &str) -> Ideal {
    let ring = ring(p, names, Order::GREVLEX);
    Ideal { generators: polynomials(&ring, text), ring }
}

fn primes(ideal: &Ideal) -> Vec<Basis> {
    let found = Decomposition::of(ideal, &Solver::default(), &Monitor::default()).unwrap();
    found.components.into_iter().map(|it| it.basis).collect()
}

#[test]
fn planted_graphs_are_found_again() {
    let (solver, monitor, mut random) =
        (Solver::default(), Monitor::default(), fastrand::Rng::with_seed(1));
    for round in 0..rounds(24) {
        let ring = ring([0, 2, 3, 32003][round % 4], "x y z", Order::GREVLEX);
        let work = Work { ring: ring.clone(), solver: &solver, monitor: &monitor };
        // The graph of a map is prime, whatever the map.
        let mut graph = || {
            let (first, count) = (random.usize(..3), random.usize(1..=3));
            let bound: Vec<_> = (first..first + count).map(|at| at % 3).collect();
            let value = |&at: &usize| {
                let map = random_polynomial(&ring, 2, 2, &mut random)
                    .with_monomials(&ring, &|it| bound.iter().for_each(|&at| it[at] = 0));
                &Polynomial::variable(&ring, at) - &map
            };
            work.basis(&bound.iter().map(value).collect::<Vec<_>>()).unwrap()
        };
        let planted = [graph(), graph(), graph()];
        let products = planted[0]
            .iter()
            .flat_map(|f| planted[1].iter().map(|g| f.times(g, &monitor).unwrap()));
        let generators = work.intersection(&[&products.collect(), &planted[2]]).unwrap();
        let is_minimal = |it: &&Basis| {
            planted.iter().all(|other| other == *it || !work.holds(it, other).unwrap())
        };
        let found = primes(&Ideal { ring: ring.clone(), generators });
        assert!(planted.iter().filter(is_minimal).all(|it| found.contains(it)), "{planted:?}");
        assert!(
            found.iter().all(|it| planted.iter().filter(is_minimal).any(|other| other == it)),
            "{planted:?}"
        );
    }
}

#[test]
fn primary_components_intersect_to_the_ideal_and_their_primes_to_its_radical() {
    let (solver, monitor, mut random) =
        (&Solver::default(), &Monitor::default(), fastrand::Rng::with_seed(2));
    for round in 0..rounds(32) {
        let ring = ring([0, 2, 5, 32003][round % 4], "x y z", Order::GREVLEX);
        let work = Work { ring: ring.clone(), solver, monitor };
        let mut product = || {
            random_polynomial(&ring, 2, 2, &mut random)
                .times(&random_polynomial(&ring, 1, 2, &mut random), monitor)
                .unwrap()
        };
        let ideal = Ideal { generators: vec![product(), product(), product()], ring: ring.clone() };
        let (basis, parts) =
            (work.basis(&ideal.generators).unwrap(), primary(&ideal, solver, monitor).unwrap());
        let without = |place: usize| {
            let kept = parts.iter().enumerate().filter(|it| it.0 != place).map(|it| &it.1.basis);
            work.intersection(&kept.collect::<Vec<_>>()).unwrap()
        };
        assert_eq!(without(usize::MAX), basis);
        let radical_of = |generators: &Basis| {
            radical(&Ideal { ring: ring.clone(), generators: generators.clone() }, solver, monitor)
                .unwrap()
        };
        for (place, part) in parts.iter().enumerate() {
            assert_ne!(without(place), basis);
            assert_eq!(radical_of(&part.basis), part.prime.basis);
            // What lies outside the prime divides no zero modulo a primary ideal.
            let outside =
                random_polynomial(&ring, 2, 1, &mut fastrand::Rng::with_seed(round as u64));
            if !work.holds(&part.prime.basis, std::slice::from_ref(&outside)).unwrap() {
                assert_eq!(
                    work.ask(&part.basis, Question::Quotient(vec![outside])).unwrap(),
                    part.basis
                );
            }
        }
        let common =
            work.intersection(&parts.iter().map(|it| &it.prime.basis).collect::<Vec<_>>()).unwrap();
        assert_eq!(radical_of(&ideal.generators), common);
    }
}

#[test]
fn splits_that_no_element_of_the_basis_shows() {
    let counts = [
        (0, "x y", "x^2 - 2, y^2 - 2", 2),
        (0, "x y", "x^2 - 2, y^2 - 3", 1),
        (2, "x y", "x^2 + x + 1, y^2 + y + 1", 2),
        (2, "x y", "x^3 + x + 1, y^3 + y^2 + 1", 3),
        (0, "x y z", "x^2 - y*z, x*z - y^2", 3),
        // Neither variable is separable over the last two.
        (2, "x y u v", "x^2 + u*v^2 + u^3, y^2 + v*u^2 + v^3 + 1", 1),
        (3, "x y u v", "x^3 - u*v^4 - u^4, y^3 - u*v^3 - v^4", 1),
    ];
    for (p, names, text, count) in counts {
        assert_eq!(primes(&ideal(p, names, text)).len(), count, "{text}");
    }
    let stopped = primary(&ideal(0, "x y", "x^2, x*y"), &Solver::default(), &Monitor::stopped());
    assert!(matches!(stopped, Err(Halt::Cancelled)));
}
