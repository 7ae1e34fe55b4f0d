//! Both routes against a sieve, and the worked examples of Márquez Campos.

use num_bigint::BigUint;

use super::*;
use crate::algebra::Scalar;
use crate::groebner::buchberger;

fn semigroup(generators: &[u64]) -> Semigroup {
    Semigroup::new(generators.to_vec()).unwrap()
}

fn random_semigroups() -> impl Iterator<Item = Semigroup> {
    let mut random = fastrand::Rng::with_seed(1);
    std::iter::repeat_with(move || {
        Semigroup::new((0..random.usize(1..6)).map(|_| random.u64(1..24)).collect())
    })
    .flatten()
    .take(60)
}

/// How many factorisations each number below the bound has.
fn sieve(generators: &[u64], bound: usize) -> Vec<u64> {
    let mut ways = vec![0; bound];
    ways[0] = 1;
    for &generator in generators {
        (generator as usize..bound)
            .for_each(|number| ways[number] += ways[number - generator as usize]);
    }
    ways
}

#[test]
fn invariants_agree_with_a_sieve_by_both_routes() {
    let monitor = Monitor::default();
    for semigroup in random_semigroups() {
        let (found, ways) = (
            Invariants::of(&semigroup, Method::Direct, &monitor).unwrap(),
            sieve(&semigroup.sorted(), 700),
        );
        assert_eq!(
            Invariants::of(&semigroup, Method::Groebner, &monitor).unwrap(),
            found,
            "{semigroup:?}"
        );
        let gaps: Vec<u64> = (0..600).filter(|&number| ways[number as usize] == 0).collect();
        assert_eq!(found.gaps().collect::<Vec<_>>(), gaps);
        assert_eq!(
            (found.genus, found.frobenius),
            (gaps.len() as u64, gaps.last().map_or(-1, |&gap| gap as i64))
        );
        let is_pseudo = |&gap: &i64| {
            semigroup.sorted().iter().all(|&generator| ways[(gap + generator as i64) as usize] > 0)
        };
        let pseudo: Vec<i64> = gaps
            .iter()
            .map(|&gap| gap as i64)
            .chain(gaps.is_empty().then_some(-1))
            .filter(is_pseudo)
            .collect();
        assert_eq!(found.pseudo_frobenius, pseudo);
        assert_eq!(
            found.minimal_generators,
            semigroup
                .sorted()
                .into_iter()
                .filter(|&generator| ways[generator as usize] == 1)
                .collect::<Vec<_>>()
        );
        if let Some(bounds) = Bounds::of(&found, &monitor).unwrap() {
            assert!(
                bounds.slices >= found.sporadic_count().into()
                    && bounds.simplex.to_integer() >= found.sporadic_count().into()
            );
        }
        for number in [0u64, 29, 333] {
            let counts = found.apery.factorisation(&number.into(), &found.minimal_generators);
            let sum = counts.map(|counts| {
                counts
                    .iter()
                    .zip(&found.minimal_generators)
                    .map(|(count, generator)| count * generator)
                    .sum::<BigUint>()
            });
            assert_eq!(sum, (ways[number as usize] > 0).then(|| number.into()));
            assert_eq!(
                denumerant(&semigroup.sorted(), &number.into(), &monitor),
                Ok(ways[number as usize].into())
            );
            let points =
                simplex_points(&semigroup.sorted(), &number.min(60).into(), &monitor).unwrap();
            assert_eq!(points, Some(ways[..=number.min(60) as usize].iter().sum::<u64>().into()));
        }
    }
}

#[test]
fn a_presentation_generates_the_ideal_of_relations_and_has_none_to_spare() {
    let monitor = Monitor::default();
    for semigroup in random_semigroups() {
        let found = Invariants::of(&semigroup, Method::Direct, &monitor).unwrap();
        let Ideal { ring, generators } =
            ideal(&found.minimal_generators, Field::Rationals, Order::Eliminate(vec!["x".into()]))
                .unwrap();
        let mut expected = buchberger(&ring, &generators, &monitor).unwrap();
        expected.retain(|element| element.leading_monomial()[0] == 0);
        let binomial = |relation: &Relation| {
            let monomial = |side: usize| {
                [0].into_iter()
                    .chain(relation.sides[side].iter().map(|&count| count as u32))
                    .collect::<Vec<_>>()
            };
            Polynomial::from_terms(
                &ring,
                [(Scalar::ONE, monomial(0)), (Scalar::integer(-1), monomial(1))],
            )
        };
        let binomials: Vec<_> =
            presentation(&found, &monitor).unwrap().iter().map(binomial).collect();
        assert_eq!(buchberger(&ring, &binomials, &monitor).unwrap(), expected);
        for left_out in 0..binomials.len() {
            assert_ne!(
                buchberger(
                    &ring,
                    &[&binomials[..left_out], &binomials[left_out + 1..]].concat(),
                    &monitor
                )
                .unwrap(),
                expected
            );
        }
    }
}

#[test]
fn the_worked_examples_hold() {
    let monitor = Monitor::default();
    let apery = |generators: &[u64], element| {
        semigroup(generators).apery(element, Method::Groebner, &monitor).unwrap()
    };
    assert_eq!(apery(&[7, 9, 11, 15], 7).elements(), [0, 9, 11, 15, 20, 24, 26]);
    assert_eq!(
        (
            apery(&[4, 6, 7], 7).extreme(&monitor).unwrap(),
            apery(&[4, 6, 7], 7).maximal(&monitor).unwrap()
        ),
        (vec![8, 16], vec![16])
    );
    for (bound, points) in [(64u32, 71u32), (91, 136), (122, 236), (148, 341), (191, 557)] {
        assert_eq!(simplex_points(&[5, 7], &bound.into(), &monitor), Ok(Some(points.into())));
    }
    let two = Invariants::of(&semigroup(&[5, 7]), Method::Direct, &monitor).unwrap();
    assert_eq!(Bounds::of(&two, &monitor).unwrap().unwrap().simplex.to_string(), "12");
    assert_eq!(
        Invariants::of(&semigroup(&[7, 11, 17, 23]), Method::Direct, &monitor).unwrap().frobenius,
        27
    );
    assert_eq!(Semigroup::new(vec![4, 6]), Err(2));
}

#[test]
fn the_recurrence_and_the_closed_formula_agree_far_out() {
    let (far, monitor) = (BigUint::from(10u8).pow(30), Monitor::default());
    assert_eq!(
        denumerant(&[91, 60, 34, 121], &far, &monitor),
        counting::by_polytope(&[91, 60, 34, 121], &far, &monitor)
    );
    assert_eq!(
        denumerant(&[1, 91, 60], &far, &monitor).ok(),
        simplex_points(&[91, 60], &far, &monitor).unwrap()
    );
}
