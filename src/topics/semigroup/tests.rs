//! Both routes against a sieve, and the worked examples of Márquez Campos.

use num_bigint::BigUint;

use super::*;
use crate::algebra::testing::rounds;
use crate::groebner::buchberger;

fn semigroup(generators: &[u64]) -> Semigroup {
    Semigroup::new(generators.to_vec()).unwrap()
}

fn random_semigroups() -> impl Iterator<Item = Semigroup> {
    let mut random = fastrand::Rng::with_seed(1);
    let draw = move || Semigroup::new((0..random.usize(1..6)).map(|_| random.u64(1..24)).collect());
    std::iter::repeat_with(draw).flatten().take(rounds(60))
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
        let sorted = semigroup.sorted();
        let ways = sieve(&sorted, 700);
        let [found, by_basis] = [Method::Direct, Method::Groebner]
            .map(|method| Invariants::of(&semigroup, method, &monitor).unwrap());
        assert_eq!(by_basis, found, "{semigroup:?}");
        let gaps: Vec<u64> = (0..600).filter(|&number| ways[number as usize] == 0).collect();
        assert_eq!(found.gaps().collect::<Vec<_>>(), gaps);
        assert_eq!(found.genus, gaps.len() as u64);
        assert_eq!(found.frobenius, gaps.last().map_or(-1, |&gap| gap as i64));
        let is_pseudo = |&gap: &i64| sorted.iter().all(|&it| ways[(gap + it as i64) as usize] > 0);
        let outside = gaps.iter().map(|&gap| gap as i64).chain(gaps.is_empty().then_some(-1));
        assert_eq!(found.pseudo_frobenius, outside.filter(is_pseudo).collect::<Vec<_>>());
        let minimal: Vec<_> = sorted.iter().copied().filter(|&it| ways[it as usize] == 1).collect();
        assert_eq!(found.minimal_generators, minimal);
        if let Some(bounds) = Bounds::of(&found, &monitor).unwrap() {
            assert!(bounds.slices >= found.sporadic_count().into());
            assert!(bounds.simplex.to_integer() >= found.sporadic_count().into());
        }
        for number in [0u64, 29, 333] {
            let counts = found.apery.factorisation(&number.into(), &minimal);
            let sum: Option<BigUint> =
                counts.map(|all| all.iter().zip(&minimal).map(|(count, it)| count * it).sum());
            assert_eq!(sum, (ways[number as usize] > 0).then(|| number.into()));
            let count = denumerant(&sorted, &number.into(), &monitor);
            assert_eq!(count, Ok(ways[number as usize].into()));
            let points = simplex_points(&sorted, &number.min(60).into(), &monitor).unwrap();
            assert_eq!(points, Some(ways[..=number.min(60) as usize].iter().sum::<u64>().into()));
        }
    }
}

/// Unsorted, with repeats, multiples, shared factors and now and then a 1 or a long generator.
fn odd_semigroup(random: &mut fastrand::Rng, longest: u64) -> Semigroup {
    let mut generators = vec![random.u64(1..20)];
    for _ in 0..random.usize(..7) {
        let earlier = generators[random.usize(..generators.len())];
        generators.push(match random.u8(..6) {
            0 => (earlier * random.u64(1..4)).min(longest),
            1 => random.u64(1..=longest),
            2 => 6 * random.u64(1..8),
            _ => random.u64(5..40),
        });
    }
    random.shuffle(&mut generators);
    Semigroup::new(generators).unwrap_or_else(|_| odd_semigroup(random, longest))
}

/// The least sum in each class, by adding generators until nothing improves.
fn least_sums(generators: &[u64], modulus: u64) -> Vec<u64> {
    let mut least = vec![u64::MAX; modulus as usize];
    let mut waiting = std::collections::BTreeSet::from([0]);
    while let Some(sum) = waiting.pop_first() {
        if sum < least[(sum % modulus) as usize] {
            least[(sum % modulus) as usize] = sum;
            waiting.extend(generators.iter().map(|generator| sum + generator));
        }
    }
    least
}

/// In rising lex order.
fn factorisations(generators: &[u64], number: u64) -> Vec<Vec<u64>> {
    let Some((last, others)) = generators.split_last() else {
        return vec![Vec::new(); usize::from(number == 0)];
    };
    let with = |count: u64| {
        let starts = factorisations(others, number - count * last).into_iter();
        starts.map(move |start| [start, vec![count]].concat())
    };
    let mut all: Vec<_> = (0..=number / last).flat_map(with).collect();
    all.sort();
    all
}

#[test]
fn invariants_of_long_and_redundant_generators_agree_with_search() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
    for _ in 0..rounds(200) {
        let semigroup = odd_semigroup(&mut random, (1 << 31) - 1);
        let (generators, multiplicity) = (semigroup.generators(), semigroup.sorted()[0] as i64);
        let least = least_sums(generators, multiplicity as u64);
        let holds = |number: i64| number >= least[number.rem_euclid(multiplicity) as usize] as i64;
        let found = Invariants::of(&semigroup, Method::Auto, &monitor).unwrap();
        let mut pseudo: Vec<_> = least.iter().map(|&sum| sum as i64 - multiplicity).collect();
        pseudo.retain(|gap| generators.iter().all(|&generator| holds(gap + generator as i64)));
        pseudo.sort_unstable();
        assert_eq!(found.pseudo_frobenius, pseudo, "{semigroup:?}");
        assert_eq!(found.is_symmetric(), pseudo.len() == 1);
        assert_eq!(found.is_pseudo_symmetric(), matches!(pseudo[..], [a, b] if 2 * a == b));
        let number = random.u64(..2 * found.conductor() + 2);
        let minimal = &found.minimal_generators;
        let total = |counts: &[u64]| counts.iter().zip(minimal).map(|(a, b)| a * b).sum::<u64>();
        let counts = found.apery.factorisation(&number.into(), minimal);
        let counts =
            counts.map(|all| all.iter().map(|it| it.try_into().unwrap()).collect::<Vec<_>>());
        assert_eq!(counts.map(|it| total(&it)), holds(number as i64).then_some(number));
        for Relation { element, sides } in presentation(&found, &monitor).unwrap() {
            assert_eq!(sides.map(|side| total(&side)), [element; 2]);
        }
        if let Some(bounds) = Bounds::of(&found, &monitor).unwrap() {
            let least = bounds.slices.min(bounds.simplex.to_integer());
            assert!(least >= found.sporadic_count().into(), "{semigroup:?}");
        }
    }
}

#[test]
fn apery_sets_and_counts_with_repeated_generators_agree_with_search() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(3), Monitor::default());
    for _ in 0..rounds(30) {
        let semigroup = odd_semigroup(&mut random, 60);
        let (generators, number) = (semigroup.generators(), random.usize(..70));
        let ways = sieve(generators, number + 1);
        let expected = Ok(ways[number].into());
        assert_eq!(denumerant(generators, &number.into(), &monitor), expected);
        let few = &generators[..generators.len().min(4)];
        let expected = Ok(sieve(few, number + 1)[number].into());
        assert_eq!(counting::by_polytope(few, &number.into(), &monitor), expected, "{few:?}");
        if let Some(points) = simplex_points(generators, &number.into(), &monitor).unwrap() {
            assert_eq!(points, ways.iter().sum::<u64>().into(), "{semigroup:?}");
        }

        let element = generators.iter().take(random.usize(1..3)).sum();
        let mut elements = least_sums(generators, element);
        elements.sort_unstable();
        let apery = semigroup.apery(element, Method::Direct, &monitor).unwrap();
        assert_eq!(apery.elements(), elements, "{semigroup:?} {element}");
        assert_eq!(semigroup.apery(element, Method::Groebner, &monitor).as_ref(), Ok(&apery));
        let mut maximal = elements.clone();
        maximal.retain(|sum| !generators.iter().any(|it| elements.contains(&(sum + it))));
        assert_eq!(apery.maximal(&monitor), Ok(maximal));
        if elements[elements.len() - 1] < 120 && apery.generators.len() < 5 {
            let first = |&sum: &u64| factorisations(&apery.generators, sum).remove(0);
            let monomials: Vec<_> = elements.iter().map(first).collect();
            let divides =
                |a: &Vec<u64>, b: &Vec<u64>| a != b && a.iter().zip(b).all(|(a, b)| a <= b);
            elements.retain(|sum| !monomials.iter().any(|other| divides(&first(sum), other)));
            assert_eq!(apery.extreme(&monitor), Ok(elements), "{semigroup:?} {element}");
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
            let [left, right] = relation.sides.each_ref().map(|side| {
                let exponents: Vec<_> = [0].iter().chain(side).map(|&it| it as u32).collect();
                Polynomial::monomial(&ring, &exponents)
            });
            &left - &right
        };
        let binomials: Vec<_> =
            presentation(&found, &monitor).unwrap().iter().map(binomial).collect();
        assert_eq!(buchberger(&ring, &binomials, &monitor).unwrap(), expected);
        for left_out in 0..binomials.len() {
            let fewer = [&binomials[..left_out], &binomials[left_out + 1..]].concat();
            assert_ne!(buchberger(&ring, &fewer, &monitor).unwrap(), expected);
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
    assert_eq!(apery(&[4, 6, 7], 7).extreme(&monitor).unwrap(), [8, 16]);
    assert_eq!(apery(&[4, 6, 7], 7).maximal(&monitor).unwrap(), [16]);
    for (bound, points) in [(64u32, 71u32), (91, 136), (122, 236), (148, 341), (191, 557)] {
        assert_eq!(simplex_points(&[5, 7], &bound.into(), &monitor), Ok(Some(points.into())));
    }
    let two = Invariants::of(&semigroup(&[5, 7]), Method::Direct, &monitor).unwrap();
    assert_eq!(Bounds::of(&two, &monitor).unwrap().unwrap().simplex.to_string(), "12");
    let four = Invariants::of(&semigroup(&[7, 11, 17, 23]), Method::Direct, &monitor).unwrap();
    assert_eq!(four.frobenius, 27);
    assert_eq!(Semigroup::new(vec![4, 6]), Err(2));
}

#[test]
fn the_recurrence_and_the_closed_formula_agree_far_out() {
    let (far, monitor) = (BigUint::from(10u8).pow(30), Monitor::default());
    let parts = [91, 60, 34, 121];
    assert_eq!(denumerant(&parts, &far, &monitor), counting::by_polytope(&parts, &far, &monitor));
    let points = simplex_points(&[91, 60], &far, &monitor).unwrap();
    assert_eq!(denumerant(&[1, 91, 60], &far, &monitor).ok(), points);
}

#[test]
fn a_tile_agrees_with_a_table() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(4), Monitor::default());
    for round in 0..rounds(1500) {
        let generators = (0..2 + round % 3).map(|_| random.u64(1..[12, 40, 300, 60][round % 4]));
        let Ok(semigroup) = Semigroup::new(generators.collect()) else { continue };
        let sorted = semigroup.sorted();
        let Some(tile) = classes::Classes::tiled(&sorted) else { continue };
        let tiled = Invariants::read_off(tile, &sorted, &monitor).unwrap();
        let listed = Invariants::of(&semigroup, Method::Direct, &monitor).unwrap();
        assert!(tiled.gaps().take(300).eq(listed.gaps().take(300)), "{sorted:?}");
        assert_eq!(presentation(&tiled, &monitor), presentation(&listed, &monitor), "{sorted:?}");
        if let &[first, second, ..] = &listed.minimal_generators[..] {
            let exponent = listed.minimal_generators.len() as u32 - 1;
            let cubes: u64 = (0..=second).map(|at| (first * at / second + 1).pow(exponent)).sum();
            let expected = cubes as i64 + listed.frobenius - (first * second) as i64;
            assert_eq!(Bounds::of(&tiled, &monitor).unwrap().unwrap().slices, expected.into());
        }
        assert_eq!(Invariants { apery: listed.apery.clone(), ..tiled }, listed);
    }
}

#[test]
fn factorisations_and_divisors_agree_with_a_sieve_with_any_common_factor() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(8), Monitor::default());
    for semigroup in random_semigroups() {
        let coins = Coins { semigroup, factor: random.u64(1..4) };
        let (values, number) = (coins.values(), random.u64(..70));
        let ways = sieve(&values, 70);
        let amount = Some(number.into());
        let amounts =
            Amounts { denumerant: amount.clone(), points: amount, factorisations: Some(number) };
        let payments = coins.payments(&amounts, report::Lists::Short, &monitor).unwrap();
        let mut text = Vec::new();
        crate::document::json::write(&payments, &mut text).unwrap();
        let json: serde_json::Value = serde_json::from_slice(&text).unwrap();
        let number = number as usize;
        assert_eq!(json["denumerant"], ways[number].to_string());
        assert_eq!(json["points"], ways[..=number].iter().sum::<u64>().to_string());
        let divisors: Vec<_> =
            (0..=number).filter(|&it| ways[it] > 0 && ways[number - it] > 0).collect();
        assert_eq!(json["divisors"], serde_json::json!(divisors), "{coins:?} {number}");
        assert_eq!(json["divisor_count"], divisors.len());
        let found = payments.factorised.unwrap().ways;
        let total = |counts: &Vec<u64>| counts.iter().zip(&values).map(|(a, b)| a * b).sum::<u64>();
        assert!(
            found.is_sorted_by(|a, b| a < b) && found.iter().all(|it| total(it) == number as u64)
        );
        assert_eq!(found.len() as u64, ways[number], "{coins:?} {number}");
    }
}

#[test]
fn elements_up_to_a_number_agree_with_a_sieve_and_their_bound_with_its_cubes() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(9), Monitor::default());
    for semigroup in
        random_semigroups().chain([semigroup(&[7, 9, 11, 15]), semigroup(&[5, 6, 7, 8, 9])])
    {
        let found = Invariants::of(&semigroup, Method::Auto, &monitor).unwrap();
        let ways = sieve(&found.minimal_generators, 600);
        for alpha in (0..40).chain((0..20).map(|_| random.u64(..600))) {
            let elements = bounds::Elements::up_to(&alpha.into(), &found, &monitor).unwrap();
            let expected = ways[..=alpha as usize].iter().filter(|&&it| it > 0).count();
            assert_eq!(elements.count, expected.into(), "{semigroup:?} {alpha}");
            let &[first, second, ..] = &found.minimal_generators[..] else { continue };
            let side = |level: u64| ((alpha - level * first) / second + 1).min(first);
            let cube = |level| side(level).pow(found.minimal_generators.len() as u32 - 1);
            let bound: u64 = (0..=alpha / first).map(cube).sum();
            assert_eq!(elements.bound.unwrap().0, bound.into(), "{semigroup:?} {alpha}");
            assert!(bound >= expected as u64);
        }
    }
}
