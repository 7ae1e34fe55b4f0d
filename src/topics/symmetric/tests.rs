//! Both rewritings, held to their values at points.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::*;
use crate::algebra::testing::{
    polynomial, random_polynomial, random_rational, ring, rounds, value_at,
};
use crate::problem::{Depth, Topic};

#[test]
fn an_expansion_is_written_back_as_it_was_by_both_routes() {
    let (mut random, monitor, ring) =
        (fastrand::Rng::with_seed(1), Monitor::default(), ring(0, "w x y z", Order::LEX));
    let tags = Symmetric(Polynomial::zero(&ring)).tags("e").unwrap();
    let elementary = [1, 2, 3, 4].map(|k| all_products(&ring, 0..4, k, false, &monitor).unwrap());
    let power_sums =
        ["1", "2", "3", "4"].map(|k| polynomial(&ring, &"w^k + x^k + y^k + z^k".replace('k', k)));
    let substituted = |outer: &Polynomial, images: &[Polynomial]| {
        Substitution { ring: &ring, images, reduce: None, monitor: &monitor }.of(outer).unwrap()
    };
    for _ in 0..10 {
        let expected = random_polynomial(&tags, 3, 3, &mut random);
        let expanded = substituted(&expected, &elementary);
        let symmetric = Symmetric::new(expanded.clone()).unwrap();
        assert_eq!(symmetric.in_elementary(&monitor, drop).as_ref(), Ok(&expected));
        assert_eq!(symmetric.by_normal_form(&monitor).as_ref(), Ok(&expected));
        assert_eq!(symmetric.by_partitions(&monitor).as_ref(), Ok(&expected));
        let in_power_sums = symmetric.in_power_sums(&expected, &monitor).unwrap();
        assert_eq!(substituted(&in_power_sums, &power_sums), expanded);
    }
    assert_eq!(Symmetric::new(polynomial(&ring, "w*x + y + z")), Err(1));
}

#[test]
fn the_ideal_is_built_only_when_asked_for_and_can_be_stopped() {
    let symmetric = Symmetric(Polynomial::one(&ring(0, "x y", Order::LEX)));
    let monitor = Monitor::default();
    monitor.stop(Halt::Cancelled);
    assert_eq!(symmetric.ideal(None, Depth::Ideal, &monitor).err(), Some(Halt::Cancelled));
    assert_eq!(symmetric.ideal(None, Depth::RingOnly, &monitor).unwrap().generators, []);
}

/// Every distinct rearrangement.
fn orbit(exponents: &[u32]) -> std::collections::BTreeSet<Vec<u32>> {
    let Some((&last, others)) = exponents.split_last() else { return [Vec::new()].into() };
    let insertions = |start: Vec<u32>| {
        (0..=start.len()).map(move |at| [&start[..at], &[last], &start[at..]].concat())
    };
    orbit(others).into_iter().flat_map(insertions).collect()
}

/// Sums of orbits with long rational coefficients, in variables that may be named like the tags.
#[test]
fn every_rewriting_has_the_value_of_the_polynomial() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
    for size in (1..=5).cycle().take(rounds(40)) {
        let names = ["e1", "p1", "ee2", "x", "y"][..size].join(" ");
        let ring = ring(0, &names, Order::LEX);
        let mut terms = Vec::new();
        for _ in 0..random.usize(..4) {
            let mut exponents = vec![0; size];
            (0..random.usize(..=12 - 3 * size / 2))
                .for_each(|_| exponents[random.usize(..size)] += 1);
            let coefficient = Rational::from(random_rational(&mut random));
            terms.extend(orbit(&exponents).into_iter().map(|it| (coefficient.clone(), it)));
        }
        let given = Polynomial::from_rationals(&ring, terms);
        let point: Vec<BigRational> =
            (0..size).map(|_| BigInt::from(random.i32(..)).into()).collect();
        let product = |set: u32| -> BigRational {
            (0..size).filter(|at| set >> at & 1 == 1).map(|at| &point[at]).product()
        };
        let elementary =
            |k| (0..1u32 << size).filter(|set| set.count_ones() == k).map(product).sum();
        let elementary: Vec<BigRational> = (1..=size as u32).map(elementary).collect();
        let power_sums: Vec<_> =
            (1..=size as i32).map(|k| point.iter().map(|x| x.pow(k)).sum()).collect();

        let symmetric = Symmetric::new(given.clone()).unwrap();
        let found = symmetric.in_elementary(&monitor, drop).unwrap();
        assert_eq!(value_at(&found, &elementary), value_at(&given, &point), "{given}");
        assert_eq!(symmetric.by_normal_form(&monitor).as_ref(), Ok(&found), "{given}");
        assert_eq!(symmetric.by_partitions(&monitor).as_ref(), Ok(&found), "{given}");
        let found = symmetric.in_power_sums(&found, &monitor).unwrap();
        assert_eq!(value_at(&found, &power_sums), value_at(&given, &point), "{given}");
        let spoilt = &given + &Polynomial::variable(&ring, random.usize(..size));
        assert_eq!(Symmetric::new(spoilt).is_ok(), size == 1);
    }
}

#[test]
fn trading_orbits_can_be_stopped() {
    let symmetric = Symmetric(polynomial(&ring(0, "x y", Order::LEX), "x^2 + y^2"));
    assert_eq!(symmetric.by_partitions(&Monitor::stopped()), Err(Halt::Cancelled));
}
