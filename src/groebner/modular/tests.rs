//! F4, the change of order and the lifting, held to the stepper.

use super::lift::{Modulo, Part, lift_part};
use crate::algebra::testing::{
    every_order, every_ring, polynomial, polynomials, random_polynomial, ring, rounds,
};
use crate::algebra::{Order, Polynomial};
use crate::control::{Halt, Monitor};
use crate::groebner::testing::random_ideal;
use crate::groebner::{Certainty, Engine, Solver, buchberger};
use crate::number::{Prime, random_primes};

/// Gives how sure F4 was.
#[track_caller]
fn assert_agrees(generators: &[Polynomial], certify: bool) -> Certainty {
    let ring = generators[0].ring();
    let solver = Solver::new(Engine::F4, certify);
    let stepped = buchberger(ring, generators, &Monitor::default());
    let found = solver.basis(ring, generators, &Monitor::default());
    assert_eq!(found, stepped, "{generators:?} in {}", ring.order());
    solver.certainty()
}

#[test]
fn f4_agrees_with_the_stepper_in_every_order_and_field() {
    let mut random = fastrand::Rng::with_seed(1);
    for ring in every_ring() {
        for round in 0..12 {
            let certainty = assert_agrees(&random_ideal(&ring, &mut random), round % 4 == 0);
            assert!(round % 4 != 0 || certainty == Certainty::Proved);
        }
    }
}

#[test]
fn sampled_matrices_are_right_down_to_two_and_say_that_they_were_sampled() {
    let mut random = fastrand::Rng::with_seed(2);
    for p in [2, 3, 251, 65521, 2147483647] {
        let ring = ring(p, "a b c d e f g", Order::GREVLEX);
        let generators: Vec<_> =
            (0..7).map(|_| random_polynomial(&ring, 90, 2, &mut random)).collect();
        assert_eq!(assert_agrees(&generators, false), Certainty::Probabilistic);
    }
}

#[test]
fn exponents_widen_and_many_variables_pack() {
    let many = (1..=70).map(|number| format!("x{number}")).collect::<Vec<_>>().join(" ");
    for (ring, text) in [
        (ring(7, "x y z", Order::LEX), "x - y^100, y - z^400"),
        (ring(0, "x y", Order::GREVLEX), "x^120*y - 1, x*y^120 - 2"),
        (ring(0, "x y", Order::GRLEX), "x^2000000000 - y, x^1999999999*y - 1"),
        (ring(0, &many, Order::GREVLEX), "x1*x70 - x35, x69*x70 - x2^2 + 1, x70^2 - x68*x69, 0"),
        (ring(0, "x", Order::LEX), "0"),
    ] {
        assert_agrees(&polynomials(&ring, text), false);
    }
    let ring = ring(5, "x y", Order::GREVLEX);
    let overflowing = polynomials(&ring, "x^2147483647*y - x^2147483646, x*y^2147483647 - x^2");
    let found = Solver::new(Engine::F4, false).basis(&ring, &overflowing, &Monitor::default());
    assert_eq!(found, Err(Halt::ExponentOverflow));
}

#[test]
fn input_built_from_the_very_primes_that_are_drawn_comes_out_right() {
    let (ring, monitor) = (ring(0, "x y", Order::GREVLEX), Monitor::default());
    let unlucky: Vec<Prime> = random_primes().take(2).collect();
    let product = u64::from(unlucky[0].get()) * u64::from(unlucky[1].get());
    for text in [
        format!("x + y - 1, x + {}*y - 2", product + 1),
        format!("x^2 - y, x*y - 1, y^2 - x + {product}"),
        format!("x^2 + y, x^2 + {}*y + x, {product}*x^3 + 1/{product}*y", product + 1),
        format!("x^2 + y + 1, x^2 + {}*y", product + 1),
        format!("x^2 + 2*x - 3, x^2 + {}*x - {}", product + 2, product + 3),
    ] {
        let generators = polynomials(&ring, &text);
        for start in [&unlucky[..1], &unlucky] {
            let others = random_primes().filter(|prime| !unlucky.contains(prime));
            let mut primes = start.iter().copied().chain(others);
            let image = &|modulo: &Modulo<'_>| modulo.basis(&ring, modulo.input).map(Some);
            let actual = lift_part(
                &ring,
                &generators,
                Part { name: None, pace: 12, image },
                &mut primes,
                &monitor,
            );
            assert_eq!(actual, buchberger(&ring, &generators, &monitor).map(Some), "{text}");
        }
    }
}

#[test]
fn coefficients_of_thousands_of_digits_are_recovered() {
    let [a, b, c] = ["123", "71", "89"].map(|digits| digits.repeat(300));
    let text = format!("{a}*x^2 + 7*y - {b}, x*y + {c}/3*x - 1");
    assert_agrees(&polynomials(&ring(0, "x y", Order::LEX), &text), false);
}

#[test]
fn graphs_of_maps_and_unchanged_leading_monomials_take_their_own_ways() {
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..12 {
        let ring =
            ring([0, 101][round % 2], "s t x y z", Order::Eliminate(vec!["s".into(), "t".into()]));
        let parameters = crate::algebra::testing::ring([0, 101][round % 2], "s t", Order::GREVLEX);
        let graph = [2, 3, 4].map(|at| {
            &Polynomial::variable(&ring, at)
                - &random_polynomial(&parameters, 2, 3, &mut random).in_ring(&ring).unwrap()
        });
        assert_agrees(&graph, round % 3 == 0);
    }
    assert_agrees(
        &polynomials(&ring(0, "x y z", Order::LEX), "x^2 - x, y^2 - y, z^2 - z, x*y, y*z"),
        true,
    );
}

#[test]
fn uneven_weights_binomials_and_common_factors_take_their_own_ways() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(5), Monitor::default());
    let uneven =
        [[1, 40, 7], [100, 1, 1]].map(|it| Order::Weights(it.into(), Order::GREVLEX.into()));
    for (round, order) in
        every_order().into_iter().chain(uneven).cycle().take(rounds(90)).enumerate()
    {
        let ring = ring([0, 101][round / 10 % 2], "x y z", order);
        let [terms, degree] = [[2, 40], [3, 3], [3, 2]][round % 3];
        let factor = polynomial(&ring, ["1", "1", "x*z^2"][round % 3]);
        let drawn = |_| {
            random_polynomial(&ring, terms, degree as u32, &mut random)
                .times(&factor, &monitor)
                .unwrap()
        };
        assert_agrees(&(0..2 + round / 30 % 3).map(drawn).collect::<Vec<_>>(), round % 7 == 0);
    }
}
