//! Straightening and both rewriting algorithms, held to the expansion into determinants.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::*;
use crate::algebra::testing::{determinant, polynomial, random_rational, rounds, value_at};
use crate::control::Monitor;
use crate::problem::Stating;

fn straightened(given: &Brackets) -> Brackets {
    let [first, last] = [Column::First, Column::Last]
        .map(|choice| given.straightened(choice, &Monitor::default(), &mut |_| true).unwrap());
    assert_eq!(first, last);
    first.unwrap()
}

#[test]
fn a_straightened_polynomial_is_standard_and_expands_to_the_same() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
    for (dimension, rows) in [(1, 2), (2, 3), (3, 2), (2, 2)].into_iter().cycle().take(24) {
        let (mut given, mut points) = (Brackets::default(), [1, 2, 3, 5, 7, 10]);
        for coefficient in [1, -2] {
            let row = |_| {
                random.shuffle(&mut points);
                points[..dimension].to_vec()
            };
            given.add(&Rational::integer(coefficient), (0..rows).map(row).collect());
        }
        let standard = straightened(&given);
        let coordinates = Coordinates::new(points, dimension, &Names::default()).unwrap();
        let rises = |pair: &[Bracket]| pair[0].iter().zip(&pair[1]).all(|(a, b)| a <= b);
        assert!(standard.0.keys().all(|tableau| tableau.windows(2).all(rises)));
        let expansion = coordinates.expansion(&given, &monitor).unwrap();
        assert_eq!(coordinates.expansion(&standard, &monitor).as_ref(), Ok(&expansion));
        let rewritten = coordinates.in_brackets(&expansion, &monitor, drop).unwrap();
        assert_eq!(rewritten.as_ref(), Ok(&standard));
        assert_eq!(coordinates.by_straightening(&expansion, &monitor), Ok(Some(standard)));
    }
}

/// The coordinates of each point, by its number.
type Places = BTreeMap<u16, Vec<i128>>;

fn random_places(points: &[u16], dimension: usize, random: &mut fastrand::Rng) -> Places {
    let place = |&point| (point, (0..dimension).map(|_| random.i128(-999..999)).collect());
    points.iter().map(place).collect()
}

fn product_at(rows: &[Vec<u16>], places: &Places) -> BigInt {
    let matrix = |row: &Vec<u16>| row.iter().map(|point| places[point].clone()).collect::<Vec<_>>();
    rows.iter().map(|row| BigInt::from(determinant(&matrix(row)))).product()
}

fn sum_at(sum: &Brackets, places: &Places) -> BigRational {
    sum.0.iter().map(|(rows, times)| times.to_rational() * product_at(rows, places)).sum()
}

/// With constants, mixed degrees, repeated points and brackets, and long rational coefficients.
#[test]
fn every_form_of_a_polynomial_has_its_value_at_random_points() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
    for dimension in (1..=4).cycle().take(rounds(40)) {
        let mut points = [MAX_POINT, 1, 10, 2, 99, 3, 4][..dimension + random.usize(..4)].to_vec();
        let places = random_places(&points, dimension, &mut random);
        let mut given = Brackets::default();
        let mut expected = BigRational::default();
        for _ in 0..random.usize(..4) {
            let mut rows = Vec::new();
            for _ in 0..random.usize(..=[6, 4, 3, 2][dimension - 1]) {
                random.shuffle(&mut points);
                let mut row = points[..dimension].to_vec();
                if random.u8(..12) == 0 {
                    row[0] = row[dimension - 1];
                }
                rows.push(row);
            }
            let coefficient = random_rational(&mut random);
            expected += &coefficient * product_at(&rows, &places);
            given.add(&coefficient.into(), rows);
        }
        let standard = straightened(&given);
        assert_eq!(sum_at(&standard, &places), expected, "{given:?}");
        let coordinates = Coordinates::new(points, dimension, &Names::default()).unwrap();
        let expansion = coordinates.expansion(&given, &monitor).unwrap();
        let values: Vec<_> = places.values().flatten().map(|&it| BigInt::from(it).into()).collect();
        assert_eq!(value_at(&expansion, &values), expected, "{given:?}");
        let rewritten = |it: &Polynomial| coordinates.in_brackets(it, &monitor, drop).unwrap().ok();
        assert_eq!(rewritten(&expansion).as_ref(), Some(&standard));
        if expansion.len() < 20 {
            assert_eq!(coordinates.by_straightening(&expansion, &monitor), Ok(Some(standard)));
        }
        let spoilt =
            &expansion + &Polynomial::variable(&coordinates.ring, random.usize(..values.len()));
        assert_eq!(rewritten(&spoilt).is_some(), dimension == 1);
    }
}

#[test]
fn syzygies_of_every_small_size_vanish_and_leave_the_standard_products() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(3), Monitor::default());
    for (points, dimension) in (0..=7usize).flat_map(|it| (0..=it).map(move |size| (it, size))) {
        let found = syzygies(points as u16, dimension, &monitor).unwrap();
        let places = random_places(&[1, 2, 3, 4, 5, 6, 7], dimension, &mut random);
        assert!(found.iter().all(|it| !it.0.is_empty()));
        assert!(found.iter().all(|it| sum_at(it, &places) == BigRational::default()));
        // Standard tableaux of two rows are counted by a Narayana number.
        let brackets = num_integer::binomial(points, dimension);
        let standard = brackets * num_integer::binomial(points + 1, dimension) / (dimension + 1);
        assert_eq!(found.len() + standard, brackets * (brackets + 1) / 2, "{points} {dimension}");
    }
}

#[test]
fn syzygies_vanish_and_are_as_many_as_the_plucker_relations() {
    let monitor = Monitor::default();
    for (points, dimension, count) in [(4, 2, 1), (5, 2, 5), (6, 3, 35), (2, 3, 0)] {
        let found = syzygies(points, dimension, &monitor).unwrap();
        let coordinates = Coordinates::new(1..=points, dimension, &Names::default()).unwrap();
        assert_eq!(found.len(), count);
        assert!(found.iter().all(|syzygy| !syzygy.0.is_empty()
            && coordinates.expansion(syzygy, &monitor).unwrap().is_zero()));
    }
}

#[test]
fn a_permanent_is_not_invariant() {
    let coordinates = Coordinates::new([1, 2], 2, &Names::default()).unwrap();
    let permanent = polynomial(&coordinates.ring, "x1_1*x2_2 + x1_2*x2_1");
    let verdict = coordinates.in_brackets(&permanent, &Monitor::default(), drop);
    assert_eq!(verdict.unwrap().unwrap_err().to_string(), "2*x1_2*x2_1");
}

#[test]
fn a_bracket_is_one_operand() {
    let read =
        |text: &str| Stating::alone(text, None, &Monitor::default(), reader::read_straighten);
    let many: String = (2..15).map(|point| format!("[1 {point}]+")).collect();
    for text in ["[1 2]2", "[1 2] 2", "[12]1", "[1 2]/2[3 4]"] {
        assert!(read(text).is_err() && read(&format!("{many}{text}")).is_err(), "{text}");
    }
    for text in ["2[1 2]^2[3 4]", "[12]²·[34]*2", "\\frac{4}{2}([1,2][3,4])[1 2]"] {
        assert_eq!(read(text), read("2*[1 2]*[1 2]*[3 4]"), "{text}");
    }
}

#[test]
fn letters_straighten_as_the_numbers_of_their_places() {
    let monitor = Monitor::default();
    let standard = |text: &str| {
        let read = crate::problem::Stating::alone(text, None, &monitor, reader::read_straighten);
        let Ok(Question::Straighten(given, names)) = read else { panic!("{text}") };
        let standard = given.straightened(Column::Last, &monitor, &mut |_| true).unwrap().unwrap();
        standard.polynomial(&names).unwrap().to_string()
    };
    let lettered = |text: &str| -> String {
        let letter = |sign: char| "123456".find(sign).map_or(sign, |at| b"acdpq7"[at].into());
        text.chars().map(letter).collect()
    };
    let mut random = fastrand::Rng::with_seed(9);
    for _ in 0..30 {
        let mut points = [1, 2, 3, 4, 5, 6];
        random.shuffle(&mut points);
        let text = format!("[{}][{}]", joined(&points[..3], ""), joined(&points[3..], ""));
        assert_eq!(standard(&lettered(&text)), lettered(&standard(&text)));
    }
    assert_eq!(standard("[p10 p2]"), "-[p2 p10]");
}
