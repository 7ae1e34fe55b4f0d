//! The engine against elimination, and programmes and Hilbert bases against search.

use fastrand::Rng;

use super::*;
use crate::algebra::testing::rounds;
use crate::algebra::{BasicOrder, Field, Order};
use crate::groebner::{Engine, Solver};
use crate::linear::dot;
use crate::topics::Method;

fn matrix<const N: usize>(rows: &[[i64; N]]) -> Matrix {
    Matrix::new(rows.iter().map(|row| row.to_vec()).collect(), N)
}

/// It may have no rows, and rows or columns that are zero or repeat.
fn random_matrix(random: &mut Rng, columns: usize, largest: i64) -> Matrix {
    let height = [0, 1, 1, 1, 2, 2, 2, 3][random.usize(..8)];
    let least = if random.bool() { 0 } else { -largest };
    let row = |_| (0..columns).map(|_| random.i64(least..=largest)).collect();
    let mut rows: Vec<Move> = (0..height).map(row).collect();
    if random.u8(..3) == 0 {
        let [from, to] = [(); 2].map(|()| random.usize(..columns));
        let times = random.i64(-1..=2);
        rows.iter_mut().for_each(|row| row[to] = times * row[from]);
    }
    if let Some(first) = rows.first().filter(|_| random.u8(..4) == 0) {
        let times = random.i64(-1..=1);
        rows.push(first.iter().map(|entry| times * entry).collect());
    }
    Matrix::new(rows, columns)
}

/// The same kernel, from rows with huge entries and common factors.
fn disguised(matrix: &Matrix, random: &mut Rng) -> Matrix {
    let mut rows = matrix.rows.clone();
    for (row, next) in rows.iter_mut().zip(matrix.rows.iter().cycle().skip(1)) {
        let (own, other) = (random.i64(1 << 54..1 << 55), random.i64(-1 << 53..1 << 53));
        row.iter_mut().zip(next).for_each(|(entry, next)| *entry = own * *entry + other * next);
    }
    Matrix::new(rows, matrix.columns)
}

fn ring(variables: usize, order: Order) -> Ring {
    Ring::new(Field::Rationals, crate::topics::numbered("x", variables), order).unwrap()
}

fn solved(ring: &Ring, generators: &[Polynomial]) -> Vec<Polynomial> {
    Solver::new(Engine::Buchberger, true).basis(ring, generators, &Monitor::default()).unwrap()
}

/// Eliminates z and t from xj − z^(column j) and t·z1·…·zm − 1.
fn by_elimination(matrix: &Matrix, target: &Ring) -> Vec<Polynomial> {
    let (height, width) = (matrix.rows.len(), matrix.columns);
    let extra = crate::topics::numbered("z", height + 1);
    let names = [extra.clone(), target.names().to_vec()].concat();
    let large = Ring::new(Field::Rationals, names, Order::Eliminate(extra)).unwrap();
    let image = |column: usize| {
        let exponents = matrix.rows.iter().map(|row| -row[column]).chain([0]);
        exponents.chain((0..width).map(|at| (at == column).into())).collect()
    };
    let mut moves: Vec<Move> = (0..width).map(image).collect();
    moves.push([vec![1; height + 1], vec![0; width]].concat());
    let basis = solved(&large, &binomials(&moves, &large).unwrap());
    solved(target, &basis.iter().filter_map(|it| it.in_ring(target)).collect::<Vec<_>>())
}

/// The solutions of Ax = b with entries from 0 to `largest`.
fn search(matrix: &Matrix, right: &[i64], largest: i64) -> Vec<Move> {
    let (base, width) = (largest + 1, matrix.columns as u32);
    let point = |code: i64| (0..width).map(|at| code / base.pow(at) % base).collect::<Move>();
    let solves = |x: &Move| matrix.rows.iter().zip(right).all(|(row, &b)| product(row, x) == b);
    (0..base.pow(width)).map(point).filter(solves).collect()
}

fn product(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[test]
fn bases_agree_with_elimination_and_markov_bases_are_minimal() {
    let (mut random, monitor) = (Rng::with_seed(1), Monitor::default());
    for round in 0..rounds(120) {
        let width = 1 + round % 5;
        let matrix = random_matrix(&mut random, width, 3);
        let weights = (0..width).map(|_| random.i64(0..5)).collect();
        let basic = Order::Basic(BasicOrder::ALL[round % 4]);
        let order = if round % 3 == 0 { Order::Weights(weights, basic.into()) } else { basic };
        let ring = ring(width, order);
        let reduced = basis(&matrix, &ring, &monitor).unwrap();
        assert_eq!(reduced, by_elimination(&matrix, &ring), "{matrix:?}");
        let markov = Bases::of(&matrix, &ring, &monitor).unwrap().markov;
        let markov = binomials(&markov, &ring).unwrap();
        assert_eq!(solved(&ring, &markov), reduced, "{matrix:?}");
        for left_out in 0..markov.len() {
            let fewer = [&markov[..left_out], &markov[left_out + 1..]].concat();
            assert_ne!(solved(&ring, &fewer), reduced, "{matrix:?}");
        }
    }
}

/// Two monomials with one image have one normal form, and only then.
#[test]
fn bases_sort_small_monomials_by_their_images() {
    let (mut random, monitor) = (Rng::with_seed(4), Monitor::default());
    for round in 0..rounds(60) {
        let width = 1 + round % 6;
        let matrix = random_matrix(&mut random, width, [2, 5, 12][round / 6 % 3]);
        let ring = ring(width, Order::Basic(BasicOrder::ALL[random.usize(..4)]));
        let basis = Bases::of(&disguised(&matrix, &mut random), &ring, &monitor).unwrap().reduced;
        let image = |x: &Move| matrix.rows.iter().map(|row| product(row, x)).collect::<Move>();
        assert!(basis.iter().flat_map(image).all(|entry| entry == 0), "{matrix:?}");
        let mut forms = std::collections::HashMap::new();
        for mut x in search(&Matrix::new(Vec::new(), width), &[], [40, 14, 6, 4, 2, 2][width - 1]) {
            while let Some(step) = basis.iter().find(|it| it.iter().zip(&x).all(|(a, b)| a <= b)) {
                x.iter_mut().zip(step).for_each(|(entry, step)| *entry -= step);
            }
            assert_eq!(*forms.entry(image(&x)).or_insert(x.clone()), x, "{matrix:?}");
        }
    }
}

#[test]
fn more_variables_than_mask_bits() {
    // Two rational normal curves, whose variables share bits, among columns that no move uses.
    let width = 134;
    let curve = |start: usize, power: u32| {
        let entry = |at: usize| at.checked_sub(start).filter(|&step| step < 6);
        (0..width).map(|at| entry(at).map_or(0, |step| (step as i64).pow(power))).collect()
    };
    let mut rows = vec![curve(0, 0), curve(0, 1), curve(128, 0), curve(128, 1)];
    rows.extend((6..128).map(|at| moves::spread(&[1], &[at], width)));
    let ring = ring(width, Order::GREVLEX);
    let bases = Bases::of(&Matrix::new(rows, width), &ring, &Monitor::default()).unwrap();
    assert_eq!((bases.reduced.len(), bases.markov.len()), (20, 20));
}

#[test]
fn three_way_tables_have_81_moves() {
    let margin = |(axis, cell): (u32, i64)| {
        let rest = |at: i64| at / 3i64.pow(axis + 1) * 3i64.pow(axis) + at % 3i64.pow(axis);
        (0..27).map(|at| (rest(at) == cell).into()).collect()
    };
    let rows = (0..3).flat_map(|axis| (0..9).map(move |cell| (axis, cell))).map(margin).collect();
    let bases = Bases::of(&Matrix::new(rows, 27), &ring(27, Order::GREVLEX), &Monitor::default());
    assert_eq!(bases.map(|bases| (bases.markov.len(), bases.reduced.len())), Ok((81, 110)));
}

#[test]
fn programmes_agree_with_search() {
    let (mut random, monitor) = (Rng::with_seed(2), Monitor::default());
    let mut seen = [0; 3];
    for _ in 0..rounds(300) {
        let matrix = random_matrix(&mut random, 4, 4);
        // Half of the right sides have an integer solution, though perhaps a negative one.
        let start = random.bool().then(|| [(); 4].map(|()| random.i64(-1..4)));
        let side = |row: &Move| start.map_or(random.i64(-2..9), |start| product(row, &start));
        let right: Vec<i64> = matrix.rows.iter().map(side).collect();
        let cost: Vec<i64> = (0..4).map(|_| random.i64(-3..6)).collect();
        let best = search(&matrix, &right, 8).iter().map(|x| product(&cost, x)).min();
        let solves = |x: &Vector, right: &[i64]| {
            let x = narrow(x).unwrap();
            x.iter().all(|&entry| entry >= 0)
                && matrix.rows.iter().zip(right).all(|(row, &b)| product(row, &x) == b)
        };
        let outcome = minimise(&matrix, &widen(&right), Some(&cost), &monitor).unwrap();
        assert!(start.is_none() || outcome != Outcome::OffLattice, "{matrix:?} {right:?}");
        match minimise(&matrix, &widen(&right), None, &monitor).unwrap() {
            Outcome::Feasible { point } => assert!(solves(&point, &right)),
            refusal => assert_eq!(refusal, outcome),
        }
        let cost_of = |x: &Vector| dot(&widen(&cost), x);
        match outcome {
            Outcome::Feasible { .. } => unreachable!("there is a cost"),
            Outcome::OffLattice | Outcome::Infeasible => {
                assert_eq!(best, None, "{matrix:?} {right:?}");
                seen[0] += 1;
            }
            Outcome::Unbounded { point, ray } => {
                assert!(solves(&point, &right) && solves(&ray, &[0; 4]));
                assert!(cost_of(&ray) < BigInt::zero());
                seen[1] += 1;
            }
            Outcome::Optimal { point, cost } => {
                assert!(solves(&point, &right) && cost == cost_of(&point));
                assert!(best.is_none_or(|best| cost <= best.into()), "{matrix:?} {right:?}");
                seen[2] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn a_huge_amount_is_paid_at_once() {
    let amount = BigInt::from(10).pow(30) + 17;
    let outcome =
        minimise(&matrix(&[[1, 5, 10, 25]]), &[amount], Some(&[1; 4]), &Monitor::default());
    let fewest = BigInt::from(10).pow(28) * 4 + 4;
    assert!(matches!(outcome, Ok(Outcome::Optimal { cost, .. }) if cost == fewest));
}

#[test]
fn both_hilbert_routes_agree_with_search() {
    let (mut random, monitor) = (Rng::with_seed(3), Monitor::default());
    for round in 0..rounds(150) {
        let matrix = random_matrix(&mut random, 1 + round % 5, 5);
        let direct = hilbert_basis(&matrix, Method::Direct, &monitor).unwrap();
        assert_eq!(direct, hilbert_basis(&matrix, Method::Groebner, &monitor).unwrap());
        let disguised = disguised(&matrix, &mut random);
        assert_eq!(direct, hilbert_basis(&disguised, Method::Direct, &monitor).unwrap());
        let solutions = &search(&matrix, &[0; 4], 5)[1..];
        let below = |a: &Move, b: &Move| a != b && a.iter().zip(b).all(|(a, b)| a <= b);
        let mut minimal: Vec<_> =
            solutions.iter().filter(|x| !solutions.iter().any(|y| below(y, x))).collect();
        let mut small: Vec<_> = direct.iter().filter(|x| x.iter().all(|&it| it <= 5)).collect();
        minimal.sort();
        small.sort();
        assert_eq!(small, minimal, "{matrix:?}");
    }
}

#[test]
fn the_example_of_theorem_2() {
    let matrix = matrix(&[[1, 2, -1, 0], [1, 1, -1, -2]]);
    let found = hilbert_basis(&matrix, Method::Groebner, &Monitor::default());
    assert_eq!(found, Ok(vec![vec![1, 0, 1, 0]]));
}

#[test]
fn large_entries_are_refused_and_work_can_be_stopped() {
    let (monitor, ring) = (Monitor::default(), ring(2, Order::LEX));
    assert_eq!(basis(&matrix(&[[1, 1 << 40]]), &ring, &monitor), Err(Halt::ExponentOverflow));
    assert_eq!(basis(&matrix(&[[1, i64::MIN]]), &ring, &monitor), Err(moves::too_large()));
    assert_eq!(moves::add_multiple(&mut [0], 1 << 40, &[1 << 24]), Err(moves::too_large()));
    monitor.stop(Halt::Cancelled);
    assert_eq!(hilbert_basis(&matrix(&[[2, -3]]), Method::Auto, &monitor), Err(Halt::Cancelled));
}

#[test]
fn branching_agrees_with_normal_forms() {
    let (mut random, monitor) = (Rng::with_seed(5), Monitor::default());
    for round in 0..rounds(200) {
        let matrix = random_matrix(&mut random, 2 + round % 4, 7);
        let start: Move = (0..matrix.columns).map(|_| random.i64(-1..6)).collect();
        let right: Vector = matrix.rows.iter().map(|row| product(row, &start).into()).collect();
        let cost: Move = (0..matrix.columns).map(|_| random.i64(-3..9)).collect();
        let solutions =
            lattice::solve(&matrix.exact(), matrix.columns, &right, &monitor).unwrap().unwrap();
        let allowance = crate::control::Allowance::of(100_000);
        let found = programme::by_branching(&solutions, Some(&cost), &allowance, &monitor);
        let expected = minimise(&matrix, &right, Some(&cost), &monitor).unwrap();
        match (allowance.excuse(found).unwrap().flatten(), expected) {
            (Some(Outcome::Optimal { cost, point }), Outcome::Optimal { cost: least, .. }) => {
                assert!(cost == least && point.iter().all(|entry| *entry >= BigInt::ZERO));
            }
            (Some(found), expected) => assert_eq!(found, expected, "{matrix:?} {start:?}"),
            (None, _) => assert!(
                !Bases::of(&matrix, &ring(start.len(), Order::GREVLEX), &monitor)
                    .unwrap()
                    .is_graded
            ),
        }
    }
}

#[test]
fn simplices_agree_with_the_groebner_route() {
    let (mut random, monitor) = (Rng::with_seed(6), Monitor::default());
    for round in 0..rounds(40) {
        let (width, largest) = [(3, 3000), (4, 50), (5, 9), (2, 9)][round % 4];
        let entry = |at| random.i64(1..largest) * if at % 2 == 0 { 1 } else { -1 };
        let matrix = Matrix::new(vec![(0..width).map(entry).collect()], width);
        let kernel = matrix.kernel(&monitor).unwrap();
        let found = simplices::Simplices::new(&kernel, &monitor).unwrap().hilbert_basis(&monitor);
        let expected = hilbert_basis(&matrix, Method::Groebner, &monitor);
        assert_eq!(
            found.map(crate::sorting::distinct),
            expected.map(crate::sorting::distinct),
            "{matrix:?}"
        );
    }
}

#[test]
fn a_long_basis_with_few_supports_is_minimal_and_confluent() {
    let (mut random, monitor) = (Rng::with_seed(7), Monitor::default());
    let row = [1007, 1008, 3025, 5039, 7057];
    let basis = Bases::of(&matrix(&[row]), &ring(5, Order::GREVLEX), &monitor).unwrap().reduced;
    assert!(basis.len() > 1400 && basis.iter().all(|step| product(&row, step) == 0));
    let divides = |step: &Move, x: &Move| step.iter().zip(x).all(|(&a, &b)| a <= b.max(0));
    let normal = |mut x: Move| {
        while let Some(step) = basis.iter().find(|step| divides(step, &x)) {
            x.iter_mut().zip(step).for_each(|(entry, step)| *entry -= step);
        }
        x
    };
    for _ in 0..rounds(300) {
        let [a, b] = [(); 2].map(|()| &basis[random.usize(..basis.len())]);
        assert_eq!(basis.iter().filter(|step| divides(step, a)).count(), 1);
        let after =
            |step: &Move| normal((0..5).map(|at| a[at].max(b[at]).max(0) - step[at]).collect());
        assert_eq!(after(a), after(b));
    }
}

#[test]
fn branching_simplices_and_completion_can_be_stopped() {
    let (monitor, stopped) = (Monitor::default(), Monitor::stopped());
    let matrix = matrix(&[[3, 5, -7]]);
    let kernel = matrix.kernel(&monitor).unwrap();
    let solutions = lattice::solve(&matrix.exact(), 3, &[1.into()], &monitor).unwrap().unwrap();
    let allowance = crate::control::Allowance::unlimited();
    let ranking = moves::Ranking::new(&ring(3, Order::LEX).order_rows());
    let halts = [
        programme::by_branching(&solutions, Some(&[1, 1, 1]), &allowance, &stopped).err(),
        simplices::Simplices::new(&kernel, &monitor).unwrap().hilbert_basis(&stopped).err(),
        Lifting::of(&matrix, &monitor).unwrap().complete(&ranking, &stopped).err(),
    ];
    assert_eq!(halts, [const { Some(Halt::Cancelled) }; 3]);
}
