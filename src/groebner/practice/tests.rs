//! Practice played rightly in any way, and wrongly in each usual way.

use super::*;
use crate::algebra::testing::{polynomial, polynomials, ring};
use crate::algebra::{BasicOrder, Order};
use crate::control::Monitor;
use crate::groebner::buchberger;
use crate::groebner::testing::reduces_to_zero;

#[test]
fn any_valid_choices_and_multiples_end_at_a_groebner_basis() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
    for seed in 0..20 {
        let (ring, generators) = exercise(seed, Level::Medium, &monitor).unwrap();
        let mut practice = Practice::new(&ring, &generators, Convention::Monic).unwrap();
        while practice.question != Question::Finished {
            let answer = match (&practice.question, practice.suggestion().unwrap()) {
                (Question::Pair, Answer::Reduce(_)) => {
                    Answer::Reduce(*random.choice(&practice.waiting).unwrap())
                }
                (Question::Rest { current, by, .. }, _) => {
                    let ways =
                        reductions(current, &practice.elements[by.index()].polynomial).unwrap();
                    Answer::Polynomial(random.choice(ways).unwrap().after.times_rational(-3))
                }
                (_, suggested) => suggested,
            };
            assert_eq!(practice.answer(answer, &Monitor::default()), Ok(Ok(Accepted::default())));
        }
        let found: Vec<_> =
            practice.elements.iter().map(|element| element.polynomial.monic()).collect();
        let basis = buchberger(&ring, &generators, &monitor).unwrap();
        assert!(basis.iter().all(|f| reduces_to_zero(f, &found)));
        assert!(found.iter().all(|f| reduces_to_zero(f, &basis)));
    }
}

#[test]
fn each_usual_slip_in_an_s_polynomial_is_named() {
    let ring = ring(0, "x y", Order::GRLEX);
    let mut practice = Practice::new(
        &ring,
        &polynomials(&ring, "2*x*y^2 - x^2 + 1, 3*x^2*y + y"),
        Convention::Monic,
    )
    .unwrap();
    practice
        .answer(Answer::Reduce(Pair::numbered([1, 2]).unwrap()), &Monitor::default())
        .unwrap()
        .unwrap();
    let order = Some(BasicOrder::Lex);
    let lex_leader = Slip::LeadingTerm { element: ElementId::at(0), taken: vec![2, 0], order };
    for (given, slip) in [
        ("-2*x*y^3 - 4/3*y", lex_leader),
        ("3*x^4*y + 2*x*y^3 - 3*x^2*y", Slip::WrongLcm(vec![3, 3])),
        ("-1/2*x^3 + 1/3*y^2 + 1/2*x", Slip::Sign),
        ("-x^3 - y^2 + x", Slip::ForgottenCoefficient),
        ("-1/2*x^2 - 1/3*y + 1/2", Slip::TailNotMultiplied),
        ("-1/2*x^3 - 1/3*y^2 - 1/2*x", Slip::OneTerm { monomial: vec![1, 0], sign: true }),
        ("x^9 + y^7", Slip::Unknown),
    ] {
        let verdict = practice
            .answer(Answer::Polynomial(polynomial(&ring, given)), &Monitor::default())
            .unwrap();
        assert_eq!(verdict, Err(Mistake::Arithmetic(slip)), "{given}");
    }
    let right = polynomial(&ring, "3*x^3 + 2*y^2 - 3*x");
    assert_eq!(
        practice.answer(Answer::Polynomial(right), &Monitor::default()),
        Ok(Ok(Accepted::default()))
    );
}

/// Teachers hand out seeds, so these must never change.
#[test]
fn exercises_are_pinned_to_their_seeds() {
    let drawn = Level::ALL.into_iter().flat_map(|level| {
        (1..=4).map(move |seed| {
            let (ring, generators) = exercise(seed, level, &Monitor::default()).unwrap();
            format!("level {} seed {seed}: {} {generators:?}\n", level.number(), ring.order())
        })
    });
    insta::assert_snapshot!(drawn.collect::<String>());
}
