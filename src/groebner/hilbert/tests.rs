//! Series against counting monomials one by one.

use super::*;
use crate::algebra::Monomial;
use crate::algebra::testing::{polynomials, ring};
use crate::number::Rational;

#[test]
fn the_series_counts_the_standard_monomials() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(9), Monitor::default());
    let ring = ring(0, "w x y z", Order::GREVLEX);
    for _ in 0..200 {
        let weights: Vec<u32> = (0..4).map(|_| random.u32(1..3)).collect();
        let corners: Vec<Monomial> = (0..random.usize(0..14))
            .map(|_| (0..4).map(|_| random.u32(0..6).saturating_sub(1)).collect())
            .collect();
        let staircase = Staircase::new(&ring, corners);
        let mut counts = [0; 11];
        for cell in (0..11u32.pow(4)).map(|n| [n % 11, n / 11 % 11, n / 121 % 11, n / 1331]) {
            let degree: u32 = cell.iter().zip(&weights).map(|(a, b)| a * b).sum();
            if degree <= 10 && !staircase.contains(&cell) {
                counts[degree as usize] += 1;
            }
        }
        let series = staircase.series(&weights, &monitor).unwrap();
        assert_eq!(series.coefficients(10, &monitor).unwrap(), counts.map(Rational::integer));
    }
}

#[test]
fn the_order_of_the_ring_does_not_change_the_degree() {
    let (ring, monitor) = (ring(0, "x y", Order::LEX), Monitor::default());
    let of = |text: &str| {
        let ideal = Ideal { ring: ring.clone(), generators: polynomials(&ring, text) };
        let hilbert = Hilbert::of(&ideal, &[1, 1], &Solver::default(), &monitor).unwrap();
        (hilbert.is_homogeneous, hilbert.series.pole_at_one(&monitor).unwrap())
    };
    assert_eq!(of("x - y^3"), (false, Some((1, Rational::integer(3)))));
    assert_eq!(of("x - y^3, y"), (true, Some((0, Rational::ONE))));
    assert_eq!(of("x - 1, x"), (true, None));
    assert_eq!(of("0"), (true, Some((2, Rational::ONE))));
}

#[test]
fn pivots_can_be_stopped() {
    let (corners, stopped) = ([vec![2, 0], vec![1, 1], vec![0, 3]], Monitor::stopped());
    assert_eq!(pivot::count(&corners, 2, &stopped), Err(Halt::Cancelled));
    assert_eq!(pivot::numerator(&corners, &[1, 1], &stopped), Err(Halt::Cancelled));
}
