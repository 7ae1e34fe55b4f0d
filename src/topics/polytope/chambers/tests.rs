//! The formulas of random families, held to a listing of their points, on walls and off them.

use super::*;
use crate::algebra::testing::rounds;
use crate::linear::{negated, widen};

/// Within a box whose sides move or are fixed, with rows that may be equations, stated or implied.
fn random_family(random: &mut fastrand::Rng) -> Family {
    let (parameters, variables) = (random.usize(1..=2), random.usize(1..=3));
    let size = 1 + parameters + variables;
    let mut constraints = Constraints { variables: size - 1, ..Constraints::default() };
    for axis in 1 + parameters..size {
        let mut upper = negated(&unit(size, axis));
        upper[random.usize(..=parameters)] = random.u8(1..=2).into();
        constraints.inequalities.extend([unit(size, axis), upper]);
    }
    for _ in 0..random.usize(1..=2) {
        let row: Vector = (0..size).map(|_| random.i8(-2..=3).into()).collect();
        match random.u8(..6) {
            0 => constraints.equations.push(row),
            1 => constraints.inequalities.extend([negated(&row), row]),
            _ => constraints.inequalities.push(row),
        }
    }
    Family {
        parameters: crate::topics::numbered("p", parameters),
        names: crate::topics::numbered("x", variables),
        constraints,
    }
}

#[test]
fn formulas_agree_with_a_listing() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), &Monitor::default());
    let (mut several, mut periodic) = (0, 0);
    for _ in 0..rounds(60) {
        let family = random_family(&mut random);
        let chambers = Chambers::of(&family, monitor).unwrap().unwrap();
        several += usize::from(chambers.all.len() > 2);
        periodic += usize::from(chambers.all.iter().any(|it| !it.count.classes.is_empty()));
        let small = |rows: &[Vector]| -> Vec<Vec<i64>> {
            rows.iter().map(|row| row.iter().map(|it| it.try_into().unwrap()).collect()).collect()
        };
        let (rows, equations) =
            (small(&family.constraints.inequalities), small(&family.constraints.equations));
        for code in 0..6i64.pow(family.parameters.len() as u32) {
            let values = &[1, code % 6 - 1, code / 6 - 1][..=family.parameters.len()];
            let is_inside = |code: &i64| {
                let point = [values, &[code % 9, code / 9 % 9, code / 81]].concat();
                let value =
                    |row: &Vec<i64>| row.iter().zip(&point).map(|(a, b)| a * b).sum::<i64>();
                rows.iter().all(|row| value(row) >= 0)
                    && equations.iter().all(|row| value(row) == 0)
            };
            let listed = (0..9i64.pow(family.names.len() as u32)).filter(is_inside).count();
            let point = widen(values);
            assert_eq!(
                chambers.count_at(&point),
                BigInt::from(listed).into(),
                "{family:?} at {values:?}"
            );
            for chamber in chambers.all.iter().filter(|it| listed > 0 && holds(&it.walls, &point)) {
                assert_eq!(
                    chamber.count.at(&point),
                    BigInt::from(listed).into(),
                    "{family:?} at {values:?}"
                );
            }
        }
    }
    assert!(several > 10 && periodic > 10, "{several} {periodic}");
}
