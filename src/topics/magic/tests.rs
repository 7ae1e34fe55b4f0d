//! The two routes against each other and against known counts, and decompositions added up again.

use num_bigint::BigUint;

use super::*;
use crate::algebra::testing::rounds;

/// The squares that begin with these entries, by trying every entry that fits its row and column.
fn completions(magic: Magic, sum: u8, entries: &mut Vec<u8>) -> u32 {
    let (n, at) = (magic.order, entries.len());
    let line =
        |start: usize, step: usize| entries.iter().skip(start).step_by(step).take(n).sum::<u8>();
    if at == n * n {
        // Full rows and no column over the sum leave every column at the sum.
        return (!magic.diagonals || [line(0, n + 1), line(n - 1, (n - 1).max(1))] == [sum; 2])
            .into();
    }
    let (in_row, in_column) = (line(at - at % n, 1), line(at % n, n));
    let least = if at % n == n - 1 { sum - in_row } else { 0 };
    let mut total = 0;
    for entry in least..=sum - in_row.max(in_column) {
        entries.push(entry);
        total += completions(magic, sum, entries);
        entries.pop();
    }
    total
}

#[test]
fn series_formulas_and_polytopes_agree_with_listing_the_squares() {
    let monitor = Monitor::default();
    for magic in (1..=4).flat_map(|order| [false, true].map(|diagonals| Magic { order, diagonals }))
    {
        let last = if magic.order < 4 { 12 } else { 4 };
        let series = magic.series(Method::Auto, &monitor).unwrap();
        let values = series.coefficients(last.into(), &monitor).unwrap();
        let formula = series.quasi_polynomial(&monitor).unwrap().unwrap();
        let sums: Vec<_> = (0..=last).map(BigUint::from).collect();
        let counts =
            magic.polytope(&monitor).unwrap().counts(&sums, Part::Whole, &monitor).unwrap();
        for (sum, (value, count)) in (0..=last).zip(values.into_iter().zip(counts)) {
            let expected = completions(magic, sum, &mut Vec::new()).to_string();
            let found = [value, formula.at(&sum.into()), count.into()].map(|it| it.to_string());
            assert_eq!(found, [&expected[..]; 3], "{magic:?} {sum}");
        }
    }
}

#[test]
fn the_hilbert_series_agrees_with_counting_row_by_row() {
    let monitor = Monitor::default();
    for magic in (1..=4).flat_map(|order| [false, true].map(|diagonals| Magic { order, diagonals }))
    {
        let [by_ideal, direct] = [Method::Groebner, Method::Direct].map(|method| {
            magic.series(method, &monitor).unwrap().coefficients(40, &monitor).unwrap()
        });
        assert_eq!(by_ideal, direct, "{magic:?}");
    }
}

#[test]
fn the_worked_examples_hold() {
    let monitor = Monitor::default();
    let algorithm = |order, diagonals| Magic { order, diagonals }.algorithm(&monitor).unwrap();
    let three = algorithm(3, false);
    assert_eq!((three.generators.len(), three.ideal.generators.len()), (6, 1));
    assert_eq!(three.ideal.generators[0].degree(), 3);
    let formula = three.series.quasi_polynomial(&monitor).unwrap().unwrap();
    assert_eq!(formula.0[0].to_string(), "1 + 9/4*t + 15/8*t^2 + 3/4*t^3 + 1/8*t^4");
    assert_eq!((algorithm(3, true).generators.len(), algorithm(4, true).generators.len()), (5, 20));
    let counts = algorithm(4, true).series.coefficients(34, &monitor).unwrap();
    assert_eq!(counts[34].to_string(), "163890864");
}

#[test]
fn a_decomposition_adds_up_to_its_square() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
    for n in (1..8).cycle().take(rounds(100)) {
        let sum_of = |parts: &[(BigUint, Vec<usize>)]| -> Vec<Vec<BigUint>> {
            let entry = |row: usize, column| {
                parts.iter().filter(|part| part.1[row] == column).map(|part| &part.0).sum()
            };
            (0..n).map(|row| (0..n).map(|column| entry(row, column)).collect()).collect()
        };
        let parts = random.usize(..12);
        let part = |_| {
            let mut columns: Vec<usize> = (0..n).collect();
            random.shuffle(&mut columns);
            (BigUint::from(random.u8(..9)) << (70 * random.usize(..2)), columns)
        };
        let mut square = sum_of(&(0..parts).map(part).collect::<Vec<_>>());
        let found = decompose(&square, &monitor).unwrap().unwrap();
        assert_eq!(sum_of(&found), square);
        for (times, columns) in &found {
            assert!(times.bits() > 0 && (0..n).all(|column| columns.contains(&column)));
        }
        square[n - 1][0] += 1u8;
        assert_eq!(decompose(&square, &monitor).unwrap().is_err(), n > 1);
        // The rows are level again, but not the columns.
        (0..n - 1).for_each(|row| square[row][0] += 1u8);
        let fault = decompose(&square, &monitor).unwrap().err();
        assert_eq!(fault.map(|it| (it.is_row, it.place)), (n > 1).then_some((false, 0)));
    }
}

#[test]
fn larger_squares_agree_with_listing_and_with_known_counts() {
    let monitor = Monitor::default();
    for (order, sum) in [(5, 2), (6, 1), (7, 1)] {
        for magic in [false, true].map(|diagonals| Magic { order, diagonals }) {
            assert_eq!(
                direct::count(magic, sum, &monitor),
                Ok(completions(magic, sum, &mut Vec::new()).into())
            );
        }
    }
    let series = Magic { order: 5, diagonals: false }.series(Method::Auto, &monitor).unwrap();
    assert_eq!(
        series.coefficients(65, &monitor).unwrap()[65].to_string(),
        "41864530641103294089876"
    );
}

#[test]
fn the_table_agrees_with_the_map_and_both_can_be_stopped() {
    let (monitor, stopped) = (Monitor::default(), Monitor::stopped());
    for (order, sum) in [(1, 3), (2, 4), (3, 9), (4, 5), (5, 0), (5, 3), (6, 2), (8, 1)] {
        let magic = Magic { order, diagonals: true };
        let count = direct::in_table(magic, sum, &monitor).unwrap().unwrap();
        assert_eq!(direct::in_map(magic, sum, &monitor), Ok(count.into()), "{order} {sum}");
    }
    for diagonals in [false, true] {
        assert_eq!(direct::count(Magic { order: 3, diagonals }, 2, &stopped), Err(Halt::Cancelled));
    }
}

fn is_magic(magic: Magic, square: &[i64], sum: i64) -> bool {
    let total =
        |line: &Vec<i64>| line.iter().zip(square).map(|(on, entry)| on * entry).sum::<i64>();
    magic.lines().iter().all(|line| total(line) == sum)
}

#[test]
fn lists_positive_counts_and_negative_sums_agree_with_trying_every_entry() {
    let monitor = Monitor::default();
    for magic in (1..=4).flat_map(|order| [false, true].map(|diagonals| Magic { order, diagonals }))
    {
        let series = magic.series(Method::Auto, &monitor).unwrap();
        for sum in 0..=if magic.order < 4 { 9 } else { 5 } {
            let all = magic.squares(sum, &monitor).unwrap();
            assert_eq!(all.len(), completions(magic, sum as u8, &mut Vec::new()) as usize);
            assert!(
                all.is_sorted_by(|a, b| a < b) && all.iter().all(|it| is_magic(magic, it, sum))
            );
            for (positive, place) in [(false, sum), (true, sum), (false, -sum), (true, -sum)] {
                let family = Family { magic, positive };
                let report =
                    report::MagicReport::new(family, &series, Some(place.into()), &monitor);
                let found = report.unwrap().asked.unwrap().listed(&monitor).unwrap();
                let least = i64::from(positive != (place < 0));
                let expected: Vec<_> = all
                    .iter()
                    .filter(|it| it.iter().all(|&entry| entry >= least))
                    .cloned()
                    .collect();
                assert_eq!(*found.value.magnitude(), expected.len().into(), "{family:?} {place}");
                assert_eq!(found.squares, Some(expected), "{family:?} {place}");
                if place < 0 {
                    let formula =
                        family.series(&series).quasi_polynomial(&monitor).unwrap().unwrap();
                    assert_eq!(formula.at_integer(place.into()), found.value.into());
                }
            }
        }
    }
}

#[test]
fn a_square_with_diagonals_is_a_sum_of_generators() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
    for magic in (1..=4).map(|order| Magic { order, diagonals: true }) {
        let generators = magic.generators(&monitor).unwrap();
        let sum_of = |parts: &[(BigUint, Square)]| -> Rows {
            let entry = |at: usize| parts.iter().map(|(times, part)| times * part[at] as u64).sum();
            (0..magic.order)
                .map(|row| (row * magic.order..).take(magic.order).map(entry).collect())
                .collect()
        };
        for _ in 0..rounds(5) {
            let times = std::iter::repeat_with(|| {
                BigUint::from(random.u8(..3)) << (70 * random.usize(..2))
            });
            let square = sum_of(&times.zip(generators.clone()).collect::<Vec<_>>());
            let found =
                decomposition::Decomposition::of(magic, &square, &monitor).unwrap().unwrap();
            let parts: Vec<_> = found.parts().map(|(times, part)| (times.clone(), part)).collect();
            assert_eq!(sum_of(&parts), square);
            assert!(parts.iter().all(|part| generators.contains(&part.1)));
        }
    }
    let identity = [[1u8, 0], [0, 1]].map(|row| row.map(BigUint::from).to_vec()).to_vec();
    let refused =
        decomposition::Decomposition::of(Magic { order: 2, diagonals: true }, &identity, &monitor);
    assert!(refused.unwrap().err().unwrap().contains("falling diagonal"));
}
