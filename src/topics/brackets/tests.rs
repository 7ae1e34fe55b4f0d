//! Straightening and both rewriting algorithms, held to the expansion into determinants.

use super::*;
use crate::algebra::Monitor;
use crate::algebra::testing::polynomial;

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
            given.add(&Scalar::integer(coefficient), (0..rows).map(row).collect());
        }
        let (standard, coordinates) = (
            given.straightened(&monitor, |_| true).unwrap().unwrap(),
            Coordinates::new(points, dimension).unwrap(),
        );
        assert!(standard.0.keys().all(|tableau| {
            tableau
                .windows(2)
                .all(|pair| pair[0].iter().zip(&pair[1]).all(|(above, below)| above <= below))
        }));
        let expansion = coordinates.expansion(&given, &monitor).unwrap();
        assert_eq!(coordinates.expansion(&standard, &monitor).as_ref(), Ok(&expansion));
        assert_eq!(
            coordinates.in_brackets(&expansion, &monitor, drop).unwrap().as_ref(),
            Ok(&standard)
        );
        assert_eq!(coordinates.by_straightening(&expansion, &monitor), Ok(Some(standard)));
    }
}

#[test]
fn syzygies_vanish_and_are_as_many_as_the_plucker_relations() {
    let monitor = Monitor::default();
    for (points, dimension, count) in [(4, 2, 1), (5, 2, 5), (6, 3, 35), (2, 3, 0)] {
        let (found, coordinates) = (
            syzygies(points, dimension, &monitor).unwrap(),
            Coordinates::new(1..=points, dimension).unwrap(),
        );
        assert_eq!(found.len(), count);
        assert!(found.iter().all(|syzygy| !syzygy.0.is_empty()
            && coordinates.expansion(syzygy, &monitor).unwrap().is_zero()));
    }
}

#[test]
fn a_permanent_is_not_invariant() {
    let coordinates = Coordinates::new([1, 2], 2).unwrap();
    let verdict = coordinates.in_brackets(
        &polynomial(&coordinates.ring, "x1_1*x2_2 + x1_2*x2_1"),
        &Monitor::default(),
        drop,
    );
    assert_eq!(verdict.unwrap().unwrap_err().to_string(), "2*x1_2*x2_1");
}
