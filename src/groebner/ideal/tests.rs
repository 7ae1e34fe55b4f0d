//! The operations against one another, and against answers known by hand.

use super::*;
use crate::algebra::testing::{every_order, polynomial, polynomials, random_polynomial, ring};
use crate::groebner::Engine;
use crate::groebner::testing::{assert_reduced_basis, reduces_to_zero};

fn ask(ring: &Ring, generators: &[Polynomial], question: Question) -> Answer {
    let (ideal, monitor) =
        (Ideal { ring: ring.clone(), generators: generators.to_vec() }, Monitor::default());
    // Under `buchberger` the auxiliary ideal answers, and under `f4` the other routes do.
    let answer = |engine| question.answer(&ideal, &Solver::new(engine, false), &monitor).unwrap();
    let expected = answer(Engine::Buchberger);
    assert_eq!(answer(Engine::F4), expected, "{question:?} of {generators:?}");
    assert_eq!(answer(Engine::Auto), expected, "{question:?} of {generators:?}");
    expected
}

fn basis(ring: &Ring, generators: &[Polynomial], question: Question) -> Vec<Polynomial> {
    let Answer::Basis(basis) = ask(ring, generators, question) else { panic!("not a basis") };
    assert_reduced_basis(&basis, &[]);
    basis
}

#[test]
fn the_operations_agree_in_every_order() {
    let mut random = fastrand::Rng::with_seed(2);
    for (round, order) in every_order().into_iter().cycle().take(30).enumerate() {
        let ring = ring([7, 0][round % 2], "x y z", order);
        let [a, b, f, g] = [(); 4].map(|()| random_polynomial(&ring, 2, 2, &mut random));
        let first = [(&a, &f), (&b, &g)].map(|(p, q)| p.times(q, &Monitor::default()).unwrap());
        let second = vec![f.clone(), g.clone()];
        let [by_f, by_g] = [f, g].map(|by| basis(&ring, &first, Question::Quotient(vec![by])));
        assert!(reduces_to_zero(&a, &by_f) && reduces_to_zero(&b, &by_g));
        let mut quotient = basis(&ring, &first, Question::Quotient(second.clone()));
        assert_eq!(quotient, basis(&ring, &by_f, Question::Intersect(by_g)));
        for _ in 0..8 {
            quotient = basis(&ring, &quotient, Question::Quotient(second.clone()));
        }
        assert_eq!(quotient, basis(&ring, &first, Question::Saturate(second)));

        let lex = Ideal { ring: ring.clone(), generators: first.to_vec() }.with_order(Order::LEX);
        let Ideal { ring: lex, generators } = lex.unwrap();
        let whole = crate::groebner::buchberger(&lex, &generators, &Monitor::default()).unwrap();
        let free = whole.iter().filter(|element| element.degrees()[0] == 0);
        let free: Vec<_> = free.filter_map(|element| element.in_ring(&ring)).collect();
        let expected = crate::groebner::buchberger(&ring, &free, &Monitor::default()).unwrap();
        assert_eq!(basis(&ring, &first, Question::Eliminate(vec![0])), expected);
    }
}

#[test]
fn a_resultant_is_taken_only_when_it_generates_the_elimination_ideal() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut taken = 0;
    for round in 0..120 {
        let ring = ring([101, 0, 32003][round % 3], ["x y", "x y z"][round % 2], Order::GREVLEX);
        let pair = [3, 2].map(|degree| random_polynomial(&ring, 4, degree, &mut random));
        basis(&ring, &pair, Question::Eliminate(vec![0]));
        taken += usize::from(
            projection::by_resultant(&pair, &[0], &Monitor::default()).unwrap().is_some(),
        );
    }
    assert!((10..70).contains(&taken), "{taken}");
    let ring = ring(101, "x y", Order::GREVLEX);
    for text in ["x*y - 1, x*y + y - 2", "x^2 - y, x^2 - 2", "x^2 + x - x*y - y, x^2 - y^2"] {
        let pair = polynomials(&ring, text);
        assert_eq!(projection::by_resultant(&pair, &[0], &Monitor::default()), Ok(None), "{text}");
    }
}

#[test]
fn zero_and_unit_ideals() {
    let ring = ring(0, "t u", Order::LEX);
    let [zero, one, some] = ["0", "1", "t*u"].map(|text| polynomials(&ring, text));
    assert_eq!(basis(&ring, &some, Question::Intersect(zero.clone())), []);
    assert_eq!(basis(&ring, &zero, Question::Quotient(some.clone())), []);
    assert_eq!(basis(&ring, &some, Question::Eliminate(vec![0, 1])), []);
    assert_eq!(basis(&ring, &one, Question::Eliminate(vec![0, 1])), one);
    for question in [Question::Quotient, Question::Saturate] {
        assert_eq!(basis(&ring, &some, question(zero.clone())), one);
        assert_eq!(basis(&ring, &some, question(one.clone())), some);
    }
    assert_eq!(ask(&ring, &zero, Question::RadicalMember(zero[0].clone())), Answer::Member(true));
    assert_eq!(ask(&ring, &some, Question::RadicalMember(one[0].clone())), Answer::Member(false));
}

#[test]
fn the_ring_may_use_the_names_of_the_answer() {
    let (given, tags) = (ring(0, "t2 s1", Order::LEX), ring(0, "t1 t2 t3", Order::GREVLEX));
    let list = polynomials(&given, "t2^2, t2*s1, s1^2");
    let generators = polynomials(&tags, "t2^2 - t1*t3");
    let relations = Answer::Relations(Ideal { ring: tags.clone(), generators });
    assert_eq!(ask(&given, &list, Question::Relations), relations);
    let express = |text| ask(&given, &list, Question::Express(polynomial(&given, text)));
    assert_eq!(express("t2^3*s1"), Answer::Expression(Some(polynomial(&tags, "t1*t2"))));
    assert_eq!(express("t2"), Answer::Expression(None));
}

#[test]
fn colons_and_resultants_report_and_can_be_stopped() {
    let ring = ring(101, "x y", Order::GREVLEX);
    let pair = polynomials(&ring, "x^2 - y, x*y - 1");
    let [first, second] = [(); 2].map(|()| Monitor::stopped());
    // The bases come whatever the monitor says, so that it is the route that stops.
    let bases = |ring: &Ring, list: &[Polynomial]| {
        crate::groebner::buchberger(ring, list, &Monitor::default())
    };
    let saturation = colon::of(&ring, (&pair, &pair[1..]), colon::Power::Any, &bases, &first);
    assert_eq!(saturation, Err(Halt::Cancelled));
    assert_eq!(projection::by_resultant(&pair, &[0], &second), Err(Halt::Cancelled));
    assert!(first.progress().is_some() && second.progress().is_some());
}
