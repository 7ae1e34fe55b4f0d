//! The two routes and the whole ideal, against the paper's table and against brute force.

use super::*;
use crate::algebra::Field;
use crate::algebra::testing::rounds;
use crate::groebner::{Engine, Solver, Staircase};
use crate::number::Prime;
use crate::problem::Depth;
use crate::syntax::read_permutation;
use crate::topics::CATALOGUE;

const METHODS: [Method; 2] = [Method::Direct, Method::Groebner];

fn latin(order: u16, cycles: [&str; 3]) -> Latin {
    let [rows, columns, symbols] = cycles.map(|text| read_permutation(text, order).unwrap());
    Latin { rows, columns, symbols, partial: Vec::new() }
}

fn stated(text: &str) -> Result<Latin, (usize, usize)> {
    let read = CATALOGUE.read(text, &Default::default(), &Monitor::default());
    let problem = read.map_err(|faults| (faults[0].line, faults[0].column))?;
    Ok(problem.stated().cloned().unwrap())
}

fn shuffled(order: usize, random: &mut fastrand::Rng) -> Vec<usize> {
    let mut points: Vec<_> = (0..order).collect();
    random.shuffle(&mut points);
    points
}

/// Both routes list and count these squares.
fn check_routes(latin: &Latin, expected: &[Square]) {
    let monitor = Monitor::default();
    for method in METHODS {
        assert_eq!(latin.squares(method, &monitor).unwrap(), expected, "{latin:?}");
        assert_eq!(latin.count(method, &monitor).unwrap(), expected.len().into(), "{latin:?}");
    }
}

fn staircase_size(latin: &Latin, field: Option<Field>) -> Option<BigUint> {
    let monitor = Monitor::default();
    let ideal = latin.ideal(field, Depth::Ideal, &monitor).unwrap();
    let basis = Solver::new(Engine::Auto, true).basis(&ideal.ring, &ideal.generators, &monitor);
    Staircase::of(&ideal.ring, &basis.unwrap()).size(&monitor).unwrap()
}

fn every_square(order: usize) -> Vec<Square> {
    (0..order * order).fold(vec![Vec::new()], |starts: Vec<Square>, at| {
        let in_line = |other: &usize| other / order == at / order || other % order == at % order;
        let longer = starts.iter().flat_map(|start| {
            (0..order as u8)
                .filter(|&symbol| (0..at).filter(in_line).all(|other| start[other] != symbol))
                .map(|symbol| [&start[..], &[symbol]].concat())
        });
        longer.collect()
    })
}

#[test]
fn both_routes_give_the_papers_counts() {
    let (sixes, pairs) = ("(123456)", "(12)(34)(56)");
    for (order, cycles, count) in [
        (5, ["()"; 3], 161_280u32),
        (6, [sixes, sixes, "()"], 720),
        (6, ["(12345)"; 3], 75),
        (6, ["(156)(234)"; 3], 648),
        (6, ["(16)(25)"; 3], 20480),
        (6, [pairs, pairs, "(12)"], 110_592),
        (8, ["(1234)(5678)"; 3], 106_496),
    ] {
        for method in METHODS {
            let found = latin(order, cycles).count(method, &Monitor::default()).unwrap();
            assert_eq!(found, count.into(), "{cycles:?} {method:?}");
        }
    }
}

#[test]
fn counts_lists_and_staircases_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut inhabited = 0;
    for order in 1..=4 {
        let all = every_square(order);
        for _ in 0..order.pow(4) {
            let [rows, columns, symbols] =
                [(); 3].map(|()| Permutation::from_images(&shuffled(order, &mut random)).unwrap());
            let partial = (0..random.usize(..3)).map(|_| {
                let [row, column, symbol] = [(); 3].map(|()| random.usize(..order));
                Entry { row, column, symbol }
            });
            let latin = Latin { rows, columns, symbols, partial: partial.collect() };
            let fits = |square: &&Square| {
                let at = |row: usize, column: usize| usize::from(square[row * order + column]);
                latin.partial.iter().all(|it| at(it.row, it.column) == it.symbol)
                    && (0..order * order).map(|cell| (cell / order, cell % order)).all(|(i, j)| {
                        at(latin.rows.image(i), latin.columns.image(j))
                            == latin.symbols.image(at(i, j))
                    })
            };
            let expected: Vec<_> = all.iter().filter(fits).cloned().collect();
            inhabited += usize::from(order == 4 && !expected.is_empty());
            check_routes(&latin, &expected);
            assert_eq!(staircase_size(&latin, None), Some(expected.len().into()), "{latin:?}");
        }
    }
    assert!(inhabited > 20);
}

/// Lists the squares that begin with these cells, in increasing order.
fn complete(latin: &Latin, cells: &mut Square, found: &mut Vec<Square>) {
    let (order, at) = (latin.order(), cells.len());
    if at == order * order {
        return found.push(cells.clone());
    }
    let (row, column) = (at / order, at % order);
    let is_kept = |cells: &Square, cell: usize| {
        let image = latin.rows.image(cell / order) * order + latin.columns.image(cell % order);
        let symbol = latin.symbols.image(cells[cell].into());
        cells.get(image).is_none_or(|&it| symbol == usize::from(it))
    };
    for symbol in 0..order {
        let agrees = |it: &Entry| match (it.row == row, it.column == column) {
            (true, true) => it.symbol == symbol,
            (false, false) => true,
            _ => it.symbol != symbol,
        };
        let mut earlier = (at - column..at).chain((column..at).step_by(order));
        if earlier.all(|it| usize::from(cells[it]) != symbol) && latin.partial.iter().all(agrees) {
            cells.push(symbol as u8);
            if (0..=at).all(|cell| is_kept(cells, cell)) {
                complete(latin, cells, found);
            }
            cells.pop();
        }
    }
}

/// Random permutations are seldom an autotopism past order 4, so these are those of a relabelled
/// addition table. The partial square comes from it, with repeats and now and then a wrong entry.
#[test]
fn squares_up_to_order_7_agree_with_filling_cell_by_cell() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(4), Monitor::default());
    for order in (1..=7).cycle().take(rounds(42)) {
        let labels = [(); 3].map(|()| shuffled(order, &mut random));
        let unit = Some(random.usize(1..=order)).filter(|it| num_integer::gcd(*it, order) == 1);
        let (down, across) = (random.usize(..order), random.usize(..order));
        let [rows, columns, symbols] =
            [(0, down), (1, across), (2, down + across)].map(|(side, shift)| {
                let mut images = vec![0; order];
                for (x, &label) in labels[side].iter().enumerate() {
                    images[label] = labels[side][(unit.unwrap_or(1) * x + shift) % order];
                }
                Permutation::from_images(&images).unwrap()
            });
        // Enough entries to leave few squares.
        let given = [0, 0, 0, 0, 0, 4, 18, 42][order] + random.usize(..2 * order);
        let entry = |place: usize| {
            let (i, j) = (random.usize(..order), random.usize(..order));
            let sum = i + j + usize::from(place == 0 && random.u8(..5) == 0);
            Entry { row: labels[0][i], column: labels[1][j], symbol: labels[2][sum % order] }
        };
        let latin = Latin { rows, columns, symbols, partial: (0..given).map(entry).collect() };
        let mut expected = Vec::new();
        complete(&latin, &mut Vec::new(), &mut expected);
        check_routes(&latin, &expected);
        let example = latin.example(&monitor).unwrap();
        assert!(example.map_or(expected.is_empty(), |it| expected.contains(&it)), "{latin:?}");
        // In GF(order) the last symbol is 0.
        if Orbits::of(&latin).all.len() <= 9 {
            let field = Prime::new(order as u32).map_or(Field::Rationals, Field::Prime);
            let size = staircase_size(&latin, Some(field));
            assert_eq!(size, Some(expected.len().into()), "{latin:?}");
        }
    }
}

#[test]
fn a_partial_square_is_a_grid_or_triples() {
    let expected = stated("latin 3 partial (1,1,2), (2,3,1)").unwrap();
    for grid in ["2 . . / . . 1", "\n2.. # (first)\n..1\n...", "[[2,0,0],[0,0,1]]"] {
        assert_eq!(stated(&format!("latin 3\npartial {grid}")).unwrap(), expected);
    }
    assert_eq!(stated("latin 3\npartial 1 . 1"), Err((2, 13)));
    assert_eq!(stated("latin 3\npartial 1 2"), Err((2, 9)));
    assert_eq!(stated("latin 3\nrows (1 4)"), Err((2, 9)));
    assert_eq!(stated("latin 3\nfield GF(2)"), Err((1, 1)));
}

#[test]
fn a_count_can_be_cancelled() {
    let monitor = Monitor::default();
    monitor.stop(Halt::Cancelled);
    for method in METHODS {
        assert_eq!(latin(12, ["()"; 3]).count_if_quick(method, &monitor), Err(Halt::Cancelled));
    }
}

#[test]
fn a_structure_stands_for_a_permutation() {
    let expected = latin(6, ["(123)(456)", "(12)(34)", "()"]);
    for text in
        ["0,0,2; 2,2; 6", "(0,0,2,0,0,0), (2,2,0,0,0,0), (6,0,0,0,0,0,0)", "\n0 0 2\n2 2\n6"]
    {
        assert_eq!(stated(&format!("latin 6 structure {text}")).unwrap(), expected);
    }
    for text in ["0,2; 0,2", "0,2; 0,2; 3", "0,2; 0,2; -4", "4; 4; 4 rows (1 2)", ""] {
        assert!(stated(&format!("latin 4 structure {text}")).is_err(), "{text}");
    }
}

/// Any three permutations, in any roles, fix as many squares as the table says of their structures.
#[test]
fn the_table_agrees_with_filling_cell_by_cell() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(5), Monitor::default());
    for order in 1..=4 {
        let table = table::Census { order }.table(Method::Auto, &monitor).unwrap();
        for _ in 0..rounds(order.pow(4)) {
            let [rows, columns, symbols] =
                [(); 3].map(|()| Permutation::from_images(&shuffled(order, &mut random)).unwrap());
            let latin = Latin { rows, columns, symbols, partial: Vec::new() };
            let mut expected = Vec::new();
            complete(&latin, &mut Vec::new(), &mut expected);
            let sorted = |mut structures: [structure::Structure; 3]| {
                structures.arrange();
                structures
            };
            let is_own =
                |row: &&table::Row| sorted(row.structures.clone()) == sorted(latin.structures());
            let count: BigUint = table.rows.iter().filter(is_own).map(|row| &row.count).sum();
            assert_eq!(count, expected.len().into(), "{latin:?}");
        }
    }
}
