//! The two routes against each other and against known counts, and decompositions added up again.

use num_bigint::BigUint;

use super::*;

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
    assert_eq!(
        (three.generators.len(), three.ideal.generators.len(), three.ideal.generators[0].degree()),
        (6, 1, 3)
    );
    assert_eq!(
        three.series.quasi_polynomial(&monitor).unwrap().unwrap().0[0].to_string(),
        "1 + 9/4*t + 15/8*t^2 + 3/4*t^3 + 1/8*t^4"
    );
    assert_eq!((algorithm(3, true).generators.len(), algorithm(4, true).generators.len()), (5, 20));
    assert_eq!(
        algorithm(4, true).series.coefficients(34, &monitor).unwrap()[34].to_string(),
        "163890864"
    );
}

#[test]
fn a_decomposition_adds_up_to_its_square() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
    for n in (1..8).cycle().take(50) {
        let sum_of = |parts: &[(BigUint, Vec<usize>)]| -> Vec<Vec<BigUint>> {
            let entry = |row: usize, column| {
                parts.iter().filter(|part| part.1[row] == column).map(|part| &part.0).sum()
            };
            (0..n).map(|row| (0..n).map(|column| entry(row, column)).collect()).collect()
        };
        let part = |_| {
            let mut columns: Vec<usize> = (0..n).collect();
            random.shuffle(&mut columns);
            (random.u64(..9).into(), columns)
        };
        let mut square = sum_of(&(0..9).map(part).collect::<Vec<_>>());
        assert_eq!(sum_of(&decompose(&square, &monitor).unwrap().unwrap()), square);
        square[n - 1][0] += 1u8;
        assert_eq!(decompose(&square, &monitor).unwrap().is_err(), n > 1);
    }
}
