//! Practice played rightly in any way, and wrongly in each usual way.

use super::*;
use crate::algebra::testing::{polynomial, polynomials, ring};
use crate::algebra::{BasicOrder, Order};
use crate::control::Monitor;
use crate::groebner::testing::reduces_to_zero;
use crate::groebner::{NormalForms, Run, Settings, buchberger};
use crate::sorting::Arrange;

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

/// Follows the suggestions to the end. With `leaps`, each remainder is given at once.
fn suggested(
    ring: &Ring,
    generators: &[Polynomial],
    convention: Convention,
    leaps: bool,
) -> Practice {
    let monitor = Monitor::default();
    let mut practice = Practice::new(ring, generators, convention).unwrap();
    while practice.question != Question::Finished {
        let answer = match &practice.question {
            Question::SPolynomial(formed) if leaps => {
                let list: Vec<_> = practice.kept().map(|it| it.polynomial.clone()).collect();
                let remainder = NormalForms::new(&list).remainder(&formed.polynomial, &monitor);
                Answer::Remainder(remainder.unwrap().times_rational(-2))
            }
            _ => practice.suggestion().unwrap(),
        };
        practice.answer(answer, &monitor).unwrap().unwrap();
    }
    practice
}

#[test]
fn suggestions_end_at_the_reduced_basis_and_the_textbook_gives_the_elements_of_its_run() {
    let monitor = Monitor::default();
    for seed in 0..24 {
        let (ring, generators) = exercise(seed, Level::ALL[seed as usize % 3], &monitor).unwrap();
        let mut run = Run::new(&ring, &generators, Settings::TEXTBOOK);
        let basis = run.finish(&monitor).unwrap();
        for convention in [Convention::Monic, Convention::Textbook] {
            let practice = suggested(&ring, &generators, convention, seed % 2 == 0);
            let mut reduced: Vec<_> =
                practice.reduced.iter().map(|it| it.polynomial.clone()).collect();
            reduced.arrange_by(|a, b| ring.compare(a.leading_monomial(), b.leading_monomial()));
            assert_eq!(reduced, basis, "seed {seed}");
            if convention == Convention::Textbook {
                assert_eq!(practice.elements, run.lineage().elements(), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_end_of_any_walk_of_cancellations_is_accepted_at_once() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
    for seed in 0..12 {
        let (ring, generators) = exercise(seed, Level::Hard, &monitor).unwrap();
        let mut practice = Practice::new(&ring, &generators, Convention::Monic).unwrap();
        while let Some(&pair) = practice.waiting.first().filter(|_| practice.treated.len() < 12) {
            practice.answer(Answer::Reduce(pair), &monitor).unwrap().unwrap();
            let mut current = practice.dividend().unwrap().1;
            while practice.reducible(&current).is_some() {
                let ways =
                    practice.kept().flat_map(|by| reductions(&current, &by.polynomial).unwrap());
                current = random.choice(ways.collect::<Vec<_>>()).unwrap().after;
            }
            practice.answer(Answer::Remainder(current), &monitor).unwrap().unwrap();
            assert_eq!(practice.question, Question::Pair);
        }
    }
}

fn drill(kind: DrillKind, seed: u64) -> Vec<Item> {
    Drill::new(DrillSet { kind, seed }, &Monitor::default()).unwrap().items
}

#[test]
fn drills_agree_with_an_independent_computation() {
    let monitor = Monitor::default();
    for item in (0..12).flat_map(|seed| DrillKind::ALL.map(|kind| drill(kind, seed))).flatten() {
        let (ring, given) = (&item.list.ring, item.given());
        let is_covered =
            |cell: &[u32]| given.iter().any(|f| monomial::divides(f.leading_monomial(), cell));
        let standard = || (0..400).map(|n| vec![n % 20, n / 20]).filter(|cell| !is_covered(cell));
        match (&item.ask, &item.solution) {
            (Ask::Order, Reply::Monomials(sorted)) => {
                let key = |m: &Vec<u32>| {
                    let [x, y, z] = [m[0], m[1], m[2]].map(i64::from);
                    match &*ring.order().to_string() {
                        "lex" => [x, y, z],
                        "grlex" => [x + y + z, x, y],
                        _ => [x + y + z, -z, -y],
                    }
                };
                assert!(
                    sorted.len() == given.len()
                        && sorted.windows(2).all(|it| key(&it[0]) > key(&it[1]))
                );
            }
            (Ask::Divide(f), Reply::Polynomial(r)) => {
                assert_eq!(NormalForms::new(&given).remainder(f, &monitor).unwrap(), *r)
            }
            (Ask::SPolynomial(_), Reply::Polynomial(s)) => {
                let lcm = monomial::lcm(given[0].leading_monomial(), given[1].leading_monomial());
                let lift = |f: &Polynomial| {
                    Polynomial::monomial(ring, &monomial::quotient(&lcm, f.leading_monomial()))
                        .times(&f.monic(), &monitor)
                        .unwrap()
                };
                assert_eq!(&lift(&given[0]) - &lift(&given[1]), *s);
            }
            (Ask::Basis, Reply::Witness(witness)) => {
                let basis = buchberger(ring, &given, &monitor).unwrap();
                assert_eq!(
                    witness.is_none(),
                    basis.iter().all(|g| is_covered(g.leading_monomial()))
                );
            }
            (Ask::Standard, Reply::Monomials(all)) => assert!(
                standard().count() == all.len() && standard().all(|cell| all.contains(&cell))
            ),
            (Ask::Count, Reply::Count(count)) => {
                assert_eq!(*count, is_covered(&[19, 0]).then(|| standard().count()))
            }
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn each_usual_mistake_in_a_drill_is_named() {
    use DrillMistake::*;
    let mut named = std::collections::BTreeSet::new();
    for item in (0..3).flat_map(|seed| DrillKind::ALL.map(|kind| drill(kind, seed))).flatten() {
        let mut expect = |reply: Reply, is_expected: fn(&DrillMistake) -> bool| {
            let mistake = item.check(&reply, &Monitor::default()).unwrap().unwrap();
            assert!(is_expected(&mistake), "{reply:?} gave {mistake:?} in {item:?}");
            named.insert(format!("{mistake:?}").split('(').next().unwrap().to_owned());
        };
        match (&item.ask, item.solution.clone()) {
            (Ask::Order, Reply::Monomials(mut all)) => {
                expect(Reply::Monomials(all[1..].to_vec()), |it| *it == OtherMonomials);
                expect(Reply::Monomials(all.iter().rev().cloned().collect()), |it| {
                    *it == Ascending
                });
                all.swap(0, 1);
                expect(Reply::Monomials(all.clone()), |it| {
                    matches!(it, Swapped(_) | OtherOrder(_))
                });
                if *item.list.ring.order() != Order::LEX {
                    all.arrange_by(|a, b| b.cmp(a));
                    expect(Reply::Monomials(all), |it| {
                        matches!(it, OtherOrder(BasicOrder::Lex) | Ascending)
                    });
                }
            }
            (Ask::Divide(f), Reply::Polynomial(r)) => {
                expect(Reply::Polynomial(-&r), |it| *it == Scaled);
                expect(Reply::Polynomial(f.clone()), |it| {
                    matches!(it, Usual(Mistake::StoppedEarly { .. }))
                });
            }
            (Ask::SPolynomial(formed), _) => {
                let sum = &formed.products[0] + &formed.products[1];
                expect(Reply::Polynomial(sum), |it| *it == Usual(Mistake::Arithmetic(Slip::Sign)));
            }
            (_, Reply::Witness(Some(_))) => expect(Reply::Witness(None), |it| *it == NotABasis),
            (_, Reply::Witness(None)) => {
                expect(Reply::Witness(Pair::numbered([1, 2])), |it| matches!(it, ReducesToZero(_)))
            }
            (_, Reply::Monomials(all)) => {
                expect(Reply::Monomials(all[1..].to_vec()), |it| *it == ForgotOne);
                expect(Reply::Monomials(all[..1].to_vec()), |it| *it == TooFew);
                expect(Reply::Monomials(vec![vec![9, 9]]), |it| matches!(it, InIdeal(_)));
            }
            (_, Reply::Count(Some(count))) => {
                let corners = item.given();
                let reach = |axis: usize| {
                    corners.iter().map(|it| it.degrees()[axis] as usize).max().unwrap()
                };
                expect(Reply::Count(None), |it| *it == Finite);
                expect(Reply::Count(Some(99)), |it| *it == TooMany);
                expect(Reply::Count(Some(count + corners.len())), |it| *it == CountedCorners);
                expect(Reply::Count(Some(reach(0) * reach(1))), |it| {
                    matches!(it, CountedBox | CountedCorners)
                });
            }
            _ => expect(Reply::Count(Some(5)), |it| *it == Infinite),
        }
    }
    assert_eq!(named.len(), 16, "{named:?}");
}

/// Teachers hand out seeds, so these must never change.
#[test]
fn drills_are_pinned_to_their_seeds() {
    let mut drawn = String::new();
    for (kind, seed) in DrillKind::ALL.into_iter().flat_map(|kind| [(kind, 1), (kind, 7)]) {
        for item in drill(kind, seed) {
            let dividend =
                if let Ask::Divide(f) = &item.ask { format!(" {f} by") } else { String::new() };
            drawn += &format!(
                "{} {seed}: {}{dividend} {:?}\n",
                kind.name(),
                item.list.ring.order(),
                item.given()
            );
        }
    }
    insta::assert_snapshot!(drawn);
}
