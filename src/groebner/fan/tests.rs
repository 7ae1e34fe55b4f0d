//! The fan against known counts, and against a basis computed afresh for many weights.

use super::*;
use crate::algebra::testing::{polynomials, random_polynomial, ring};

fn fan(ring: &Ring, generators: &[Polynomial]) -> Fan {
    Fan::of(ring, generators, MAX_CONES, &Monitor::default()).unwrap()
}

#[test]
fn known_counts() {
    for (names, text, cones) in [
        ("x", "x^2 - 1", 1),
        ("x y", "0", 1),
        ("x y", "x, x - 1", 1),
        ("x y", "x^2 + y^2 - 1, x*y - 1", 4),
        ("x y", "x^2001 + x^1000*y^1001 + y^2000", 3),
        ("x y z", "y - x^2, z - x^3", 6),
        ("x y z", "x^2*y - z, y^2*z - x, z^2*x - y", 33),
        ("a b c d", "a*c - b^2, b*d - c^2, a*d - b*c", 8),
    ] {
        let ring = ring(0, names, Order::LEX);
        assert_eq!(fan(&ring, &polynomials(&ring, text)).cones.len(), cones, "{text}");
    }
}

#[test]
fn every_weight_gives_the_basis_of_exactly_one_cone() {
    let mut random = fastrand::Rng::with_seed(11);
    for round in 0..36 {
        let names = ["x y", "x y z", "w x y z"][round % 3];
        let base = ring([0, 2, 7, 32003][round % 4], names, Order::GREVLEX);
        let degree = [6, 4, 3][round % 3];
        let ideal = [(); 2].map(|()| random_polynomial(&base, 3, degree, &mut random));
        let fan = fan(&base, &ideal);
        let mut weights: Vec<_> = fan.cones.iter().map(|cone| cone.weight.clone()).collect();
        weights.extend((0..30).map(|_| base.names().iter().map(|_| random.i64(0..20)).collect()));
        for weight in weights {
            let ring = base.with_order(Order::LEX.after_weights(&weight)).unwrap();
            let holders: Vec<_> = fan.cones.iter().filter(|cone| cone.holds(&ring)).collect();
            assert_eq!(holders.len(), 1, "{ideal:?} at {weight:?}");
            let generators = Polynomial::all_in_ring(&ideal, &ring);
            let fresh = buchberger(&ring, &generators, &Monitor::default()).unwrap();
            let listed = Polynomial::all_in_ring(&holders[0].basis, &ring);
            assert!(fresh.len() == listed.len() && fresh.iter().all(|f| listed.contains(f)));
        }
        for (place, cone) in fan.cones.iter().enumerate() {
            assert_eq!(fan.place_of(&cone.ring), Some(place));
            for wall in &cone.walls {
                assert!(fan.cones[wall.neighbour].walls.iter().any(|back| back.neighbour == place));
            }
        }
    }
}

#[test]
fn limits_and_stops_give_no_fan() {
    let (plane, monitor) = (ring(0, "x y", Order::LEX), Monitor::default());
    let ideal = polynomials(&plane, "x^2 + y^2 - 1, x*y - 1");
    assert!(Fan::of(&plane, &ideal, 4, &monitor).is_ok());
    assert!(matches!(Fan::of(&plane, &ideal, 3, &monitor), Err(Halt::Limit(_))));
    let large = ring(0, "a b c d e f g h i", Order::LEX);
    assert!(matches!(Fan::of(&large, &[], 4, &monitor), Err(Halt::Limit(_))));
    monitor.stop(Halt::Cancelled);
    assert_eq!(Fan::of(&plane, &ideal, 4, &monitor).unwrap_err(), Halt::Cancelled);
}
