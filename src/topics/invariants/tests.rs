//! Generators held to invariance and to the Molien series, on known and on random groups.

use super::*;
use crate::algebra::testing::{polynomial, random_polynomial};
use crate::groebner::{Certainty, Engine, Staircase};
use crate::problem::Stating;

/// Each generator is a permutation with a power of ζ in each row.
fn monomial_group(order: usize, generators: &[Vec<(usize, usize)>]) -> Group {
    let field = Cyclotomic::new(order);
    let one = field.rational(Rational::ONE);
    let root = field.root_of_unity(order);
    let power = |power| (0..power).fold(one.clone(), |product, _| field.times(&product, &root));
    let row = |&(column, exponent): &(usize, usize)| vec![(column, power(exponent))];
    let variables = ["x", "y", "z", "w", "v"].map(String::from)[..generators[0].len()].into();
    let generators = generators.iter().map(|rows| rows.iter().map(row).collect()).collect();
    Group { variables, generators, field }
}

fn generators_of(finite: &Finite<'_>) -> Generators {
    let monitor = Monitor::default();
    Generators::of(finite, &molien(finite, &monitor).unwrap(), &Solver::default(), &monitor)
        .unwrap()
}

fn integer_group(generators: &[[[i64; 2]; 2]]) -> Group {
    let row = |row: &[i64; 2]| {
        let entry = |column: usize| (column, vec![Rational::integer(row[column])]);
        (0..2).filter(|&column| row[column] != 0).map(entry).collect()
    };
    Group {
        field: Cyclotomic::new(1),
        variables: vec!["x".into(), "y".into()],
        generators: generators.iter().map(|rows| rows.iter().map(row).collect()).collect(),
    }
}

#[test]
fn the_generators_are_invariant_and_their_algebra_has_the_molien_series() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
    let mut groups = vec![
        integer_group(&[[[0, -1], [1, -1]]]),
        integer_group(&[[[1, -1], [1, 0]], [[0, 1], [1, 0]]]),
    ];
    for (order, size) in [(1, 3), (2, 3), (2, 3), (3, 2), (4, 2), (4, 2), (5, 2), (6, 2)] {
        let mut columns: Vec<usize> = (0..size).collect();
        let generator = |_| {
            random.shuffle(&mut columns);
            columns.iter().map(|&column| (column, random.usize(..order))).collect()
        };
        groups.push(monomial_group(order, &(0..2).map(generator).collect::<Vec<_>>()));
    }
    for group in groups {
        let finite = Finite::of(&group, &monitor).unwrap().unwrap();
        let (found, action) = (generators_of(&finite), Action::exact(&finite).unwrap());
        assert!(found.invariants.iter().all(|it| action.mover(it, &monitor).unwrap().is_none()));

        // The tags' standard monomials count the algebra that the generators span.
        let graph = group.graph(&found.invariants).unwrap();
        let (size, count) = (group.variables.len(), found.degrees.len());
        let basis = Solver::default().basis(&graph.ring, &graph.generators, &monitor).unwrap();
        let leads = basis.iter().map(Polynomial::leading_monomial);
        let corners = leads.filter(|lead| monomial_is_in_tags(lead, size, count));
        let tags = Ring::new(Field::Rationals, group.tags(count), Order::GREVLEX).unwrap();
        let staircase =
            Staircase::new(&tags, corners.map(|lead| lead[size..size + count].to_vec()).collect());
        let weights: Vec<_> = found.degrees.iter().map(|&degree| degree as u32).collect();
        let series = staircase.series(&weights, &monitor).unwrap();
        let expected = molien(&finite, &monitor).unwrap().coefficients(60, &monitor);
        assert_eq!(series.coefficients(60, &monitor), expected, "{group:?}");

        let polynomial = random_polynomial(&action.ring, 12, 8, &mut random);
        let average = action.reynolds(&polynomial, &monitor).unwrap();
        let expression = express(&group, &action, &found, &average, &monitor).unwrap().unwrap();
        let mut values = found.invariants.clone();
        values.extend(group.root_name().map(|_| Polynomial::variable(&action.ring, size)));
        let mut expanded = Polynomial::zero(&action.ring);
        for term in expression.terms() {
            let mut product = Polynomial::constant(&action.ring, term.coefficient.clone());
            for (value, &power) in values.iter().zip(term.monomial) {
                product = product.times(&value.power(power, &monitor).unwrap(), &monitor).unwrap();
            }
            expanded = &expanded + &product;
        }
        assert_eq!(action.tidy(expanded, &monitor).unwrap(), average);
    }
}

fn monomial_is_in_tags(exponents: &[u32], size: usize, count: usize) -> bool {
    exponents[..size].iter().chain(&exponents[size + count..]).all(|&power| power == 0)
}

#[test]
fn the_quaternion_group_has_three_invariants_and_one_relation() {
    let (group, monitor) =
        (monomial_group(4, &[vec![(0, 1), (1, 3)], vec![(1, 0), (0, 2)]]), Monitor::default());
    let finite = Finite::of(&group, &monitor).unwrap().unwrap();
    let (found, action) = (generators_of(&finite), Action::exact(&finite).unwrap());
    assert_eq!(format!("{:?}", found.invariants), "[x^4 + y^4, x^2*y^2, x^5*y - x*y^5]");
    let relations = group.relations(&found.invariants, &Solver::default(), &monitor).unwrap();
    assert_eq!(format!("{relations:?}"), "[t1^2*t2 - 4*t2^3 - t3^2]");
    let moved = polynomial(&action.ring, "x*y");
    assert_eq!(express(&group, &action, &found, &moved, &monitor), Ok(None));
}

#[test]
fn infinite_groups_are_found_out() {
    for generators in [
        &[[[1, 1], [0, 1]]][..],
        &[[[2, 1], [1, 1]]],
        &[[[0, -1], [1, 0]], [[0, -1], [1, 1]]],
        &[[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]],
    ] {
        assert!(Finite::of(&integer_group(generators), &Monitor::default()).unwrap().is_err());
    }
}

/// The same group in a basis where it is not monomial, and has fractions.
fn disguised(group: &Group, random: &mut fastrand::Rng) -> Group {
    let size = group.variables.len();
    let mut group = group.clone();
    for row in 1..size {
        let amount =
            Rational::from(num_rational::BigRational::new(random.i8(1..3).into(), 2.into()));
        let shear = |amount: Rational| {
            let mut matrix: Matrix =
                (0..size).map(|at| vec![(at, group.field.rational(Rational::ONE))]).collect();
            matrix[row].insert(0, (row - 1, group.field.rational(amount)));
            matrix
        };
        let (back, forth) = (shear(-&amount), shear(amount));
        let conjugate = |matrix| group.product(&group.product(&back, matrix), &forth);
        group.generators = group.generators.iter().map(conjugate).collect();
    }
    group
}

#[test]
fn series_and_degrees_agree_with_a_walk_of_the_orbits() {
    const HIGHEST: usize = 6;
    let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
    // The numerators of the first two have negative coefficients.
    let mut groups = vec![
        (3, vec![vec![(1, 0), (2, 0), (0, 0)], vec![(0, 0), (1, 1), (2, 2)]]),
        (2, vec![vec![(0, 0), (3, 1), (2, 1), (1, 1)], vec![(1, 1), (0, 1), (3, 1), (2, 0)]]),
    ];
    while groups.len() < 60 {
        let order = [1, 2, 2, 3, 3, 4, 5, 6, 7, 8, 9, 12][random.usize(..12)];
        let size = random.usize(1..=5);
        let count = random.usize(1..=3);
        let generator = |_| {
            let mut columns: Vec<usize> = (0..size).collect();
            if random.u8(..3) > 0 {
                random.shuffle(&mut columns);
            }
            let twists = if random.u8(..3) > 0 { order } else { 1 };
            columns.into_iter().map(|column| (column, random.usize(..twists))).collect()
        };
        if order.pow(size as u32) * (1..=size).product::<usize>() <= 2000 {
            groups.push((order, (0..count).map(generator).collect()));
        }
    }
    // Irreducible groups of determinant 1 have few invariants of low degree, unlike most of the above.
    for (order, size) in [(3, 3), (2, 4), (4, 4)].repeat(8) {
        let mut generator = || {
            let shift = random.usize(..size);
            let mut twists: Vec<_> = (1..size).map(|_| random.usize(..order)).collect();
            twists.push(twists.iter().map(|twist| order - twist).sum::<usize>() % order);
            (0..size).map(|at| (at + shift) % size).zip(twists).collect()
        };
        groups.push((order, vec![generator(), generator()]));
    }
    let mut negative_numerators = 0;
    for (order, generators) in groups {
        let orbits: Vec<_> = (0..=HIGHEST as u32)
            .map(|degree| brute_force::invariants(order, &generators, degree))
            .collect();
        let dimensions: Vec<_> =
            orbits.iter().map(|basis| Rational::integer(basis.len() as i64)).collect();
        let mut group = monomial_group(order, &generators);
        if group.variables.len() * order <= 9 && random.bool() {
            group = disguised(&group, &mut random);
        }
        let finite = Finite::required(&group, &monitor).unwrap();
        let series = molien(&finite, &monitor).unwrap();
        negative_numerators +=
            usize::from(series.numerator().terms().iter().any(|it| it.1.is_negative()));
        let case = format!("{order} {generators:?}");
        assert_eq!(series.coefficients(HIGHEST, &monitor).unwrap(), dimensions, "{case}");
        if finite.order() * group.variables.len().pow(2) <= 250 {
            let found = generators_of(&finite).degrees;
            for degree in 1..=HIGHEST {
                let count = found.iter().filter(|&&it| it == degree as u64).count();
                assert_eq!(count, brute_force::generators_needed(&orbits, degree), "{case}");
            }
        }
    }
    assert!(negative_numerators >= 4, "the family is too narrow: {negative_numerators}");
}

#[test]
fn a_needless_generator_is_found_out_exactly() {
    let monitor = Monitor::default();
    let quaternions = monomial_group(4, &[vec![(0, 1), (1, 3)], vec![(1, 0), (0, 2)]]);
    for group in [disguised(&quaternions, &mut fastrand::Rng::with_seed(3)), quaternions] {
        let finite = Finite::required(&group, &monitor).unwrap();
        let action = Action::exact(&finite).unwrap();
        let series = molien(&finite, &monitor).unwrap();
        let solver = Solver::new(Engine::Auto, true);
        let has_needless =
            |found: &Generators| found.has_needless(&group, &action, &series, &solver, &monitor);
        let mut found = generators_of(&finite);
        assert_eq!(has_needless(&found), Ok(false));
        let product = found.invariants[0].times(&found.invariants[1], &monitor).unwrap();
        found.invariants.push(action.tidy(product, &monitor).unwrap());
        found.degrees.push(8);
        assert_eq!(has_needless(&found), Ok(true));
        assert_eq!(solver.certainty(), Certainty::Proved);
    }
}

#[test]
fn a_fixed_point_counts_towards_the_degree() {
    let size = |text: &str| {
        Stating::alone(text, None, &Monitor::default(), reader::read)
            .map(|group| group.variables.len())
    };
    for (text, expected) in
        [("(1 2)(10)", 10), ("(1 2)(12)", 12), ("(1 2)(5)", 5), ("(1 11)(23)", 23)]
    {
        assert_eq!(size(text), Ok(expected), "{text}");
    }
    assert!(size("(1 2)(34)").unwrap_err().message.contains("fixed point or a cycle"));
    assert!(size("(1 2)(10)\n[[0,1],[1,0]]").unwrap_err().message.contains("sizes do not match"));
}

fn stated(text: &str) -> Group {
    Stating::alone(text, None, &Monitor::default(), reader::read).unwrap()
}

#[test]
fn named_groups_have_their_orders() {
    let sizes = [
        ("S1", 1),
        ("S4", 24),
        ("A2", 1),
        ("A5", 60),
        ("C3", 3),
        ("D4", 8),
        ("D_5", 10),
        ("V4", 4),
        ("S3, (4 5)", 12),
    ];
    for (name, order) in sizes {
        assert_eq!(
            Finite::required(&stated(name), &Monitor::default()).unwrap().order(),
            order,
            "{name}"
        );
    }
    for name in ["S0", "D2", "Q8", "S65"] {
        assert!(Stating::alone(name, None, &Monitor::default(), reader::read).is_err(), "{name}");
    }
}

/// Permutations, with signs or other roots of unity on fewer variables.
fn drawn_group(random: &mut fastrand::Rng) -> Group {
    let (order, size) = [(1, 4), (2, 3), (3, 2), (4, 2)][random.usize(..4)];
    let mut generator = || {
        let mut columns: Vec<usize> = (0..size).collect();
        random.shuffle(&mut columns);
        columns.into_iter().map(|column| (column, random.usize(..order))).collect()
    };
    monomial_group(order, &[generator(), generator()])
}

#[test]
fn a_relative_invariant_has_just_the_subgroup_as_stabiliser_and_no_lower_form_has() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(11), Monitor::default());
    for _ in 0..25 {
        let group = drawn_group(&mut random);
        let whole = Finite::required(&group, &monitor).unwrap();
        let generators =
            (0..random.usize(1..3)).map(|_| whole.elements[random.usize(..whole.order())].clone());
        let subgroup = Group { generators: generators.collect(), ..group.clone() };
        let part = Finite::required(&subgroup, &monitor).unwrap();
        let action = Action::exact(&part).unwrap();
        let stabiliser = |forms: &[Polynomial]| {
            let fixes = |it: &&Matrix| {
                forms.iter().all(|form| action.is_fixed(form, it, &monitor).unwrap())
            };
            whole.elements.iter().filter(fixes).count()
        };
        let found = relative::Relative::of(&whole, &subgroup, &monitor).unwrap();
        assert_eq!(action.mover(&found.invariant, &monitor), Ok(None));
        assert_eq!(stabiliser(std::slice::from_ref(&found.invariant)), part.order());
        let mut monomials = vec![vec![0; action.ring.variables()]];
        for _ in 0..found.degree() {
            let average = |it: &Vec<u32>| {
                action.reynolds(&Polynomial::monomial(&action.ring, it), &monitor).unwrap()
            };
            assert!(stabiliser(&monomials.iter().map(average).collect::<Vec<_>>()) > part.order());
            monomials = monomials
                .iter()
                .flat_map(|it| generators::multiples(it, group.variables.len()))
                .collect();
        }
    }
}

#[test]
fn the_first_short_degree_is_where_the_products_span_less_than_molien_counts() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(12), Monitor::default());
    for _ in 0..20 {
        let group = drawn_group(&mut random);
        let finite = Finite::required(&group, &monitor).unwrap();
        let minimal = generators_of(&finite);
        let mut own: Vec<_> = minimal
            .invariants
            .iter()
            .zip(minimal.degrees.clone())
            .map(|(it, degree)| (it.clone(), degree))
            .collect();
        let (first, degree) = own[0].clone();
        own.push((first.times(&first, &monitor).unwrap(), 2 * degree));
        own.retain(|_| random.u8(..4) > 0);
        let given: Vec<_> = own.iter().map(|it| it.0.clone()).collect();
        let found =
            completion::Completion::of(&finite, &given, &Solver::default(), &monitor).unwrap();
        let needed = found.own.iter().filter(|it| it.is_needed).count();
        assert_eq!(
            needed + found.shortfalls.iter().map(|it| it.added.len()).sum::<usize>(),
            minimal.degrees.len()
        );

        let ring = group.ring().unwrap();
        let root: Vec<_> = group.root_relation(&ring).into_iter().collect();
        let highest = *minimal.degrees.last().unwrap();
        let expected =
            molien(&finite, &monitor).unwrap().coefficients(highest as usize, &monitor).unwrap();
        let mut products = vec![(Polynomial::one(&ring), 0)];
        for (factor, step) in &own {
            let mut done = 0;
            while let Some((product, degree)) = products.get(done).cloned() {
                products.extend(
                    (degree + step <= highest)
                        .then(|| (product.times(factor, &monitor).unwrap(), degree + step)),
                );
                done += 1;
            }
        }
        let lacking = |degree: u64| {
            let forms: Vec<_> =
                products.iter().filter(|it| it.1 == degree).map(|it| it.0.clone()).collect();
            let rank = minimality::are_new(&forms, &root, &group, &monitor)
                .unwrap()
                .iter()
                .filter(|it| **it)
                .count();
            (degree as usize, expected[degree as usize].to_i64().unwrap() as usize - rank)
        };
        let first = found.shortfalls.first().map(|it| (it.degree, it.added.len()));
        assert_eq!(first, (0..=highest).map(lacking).find(|it| it.1 > 0), "{group:?}");
    }
}
