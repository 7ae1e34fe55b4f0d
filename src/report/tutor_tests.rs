//! Dialogues with the tutor: what is typed, and a part of what it then says.

use super::tutor::{Assignment, Verdict};
use crate::algebra::Order;
use crate::algebra::testing::{polynomials, ring};
use crate::control::Monitor;
use crate::groebner::Convention;
use crate::groebner::practice::{Drill, DrillKind, DrillSet, Practice};

fn run(order: Order, generators: &str, convention: Convention) -> Assignment {
    let ring = ring(0, "x y", order);
    Assignment::Run(Practice::new(&ring, &polynomials(&ring, generators), convention).unwrap())
}

fn drill(kind: DrillKind, seed: u64) -> Assignment {
    Assignment::Drill(Drill::new(DrillSet { kind, seed }, &Monitor::default()).unwrap())
}

/// Each line is `typed | ✓, × or ? and some words`. What is kept must replay to the same place.
#[track_caller]
fn play(mut assignment: Assignment, dialogue: &str) -> Assignment {
    let monitor = Monitor::default();
    let mut replayed = assignment.clone();
    for line in dialogue.trim().lines() {
        let (typed, expected) = line.trim().split_once(" | ").unwrap();
        let (sign, words) = expected.split_once(' ').unwrap_or((expected, ""));
        let said = match assignment.respond(typed, &monitor).unwrap() {
            Verdict::Right { kept, praise } => {
                replayed.respond(&kept, &monitor).unwrap();
                format!("✓ {}", praise.plain())
            }
            Verdict::Wrong(diagnosis) => format!("× {}", diagnosis.plain()),
            Verdict::Unread(reason) => format!("? {reason}"),
        };
        assert!(said.starts_with(sign) && said.contains(words), "{line}\n{said}");
        assert_eq!(format!("{replayed:?}"), format!("{assignment:?}"), "{line}");
    }
    assignment
}

#[test]
fn the_two_cubics_by_the_book() {
    let cubics = run(Order::GRLEX, "x^3 - 2*x*y, x^2*y - 2*y^2 + x", Convention::Textbook);
    let dialogue = "
        1 2 coprime | × no criteria
        drop 1 2 | ?
        f1,f2 | ✓
        0 | × something is left
        5x^2 | ✓ the book's −x²
        stop | ✓ unscaled, as f3
        S(f2,f3) | × its turn has not come
        f_1, f_3 | ✓
        r = xy | ✓ the book's −2xy
        g2,g3 | ✓
        remainder -2y^2 + x | ✓ as f5
        (f₁, f₄) | ✓
        0 | ✓ reduces to 0
        2 4 | ✓
        0 | ✓
        3 4 | ✓
        0 | ✓
        1 5 | ✓
        x^4/2 - 2xy^3 | ✓
        f3 | × the first in the list
        4 | × largest term
        1 2 | ?
        1 | ✓
        -2xy^3 | × the book divides otherwise
        r = x^2y | ✓ not the remainder yet
        x^2y | × Too soon
        0 | ✓ reduces to 0
        2 5 | ✓
        0 | ✓
        3 5 | ✓
        0 | ✓
        4 5 | ✓
        0 | ✓
        done | ✓
        none | × Not minimal
        1 2 3 | × f3 is needed
        9 | × no f9
        f1 | ✓ more to drop
        1 2 | × already dropped
        2 | ✓ now minimal
        -x^2 | × leading coefficient is 1
        x^2 | ✓
        xy | ✓
        y^2 - x/2 | ✓
        done | ? nothing left";
    assert!(play(cubics, dialogue).is_finished());
}

#[test]
fn every_remainder_that_cancellations_reach_is_right_but_the_book_has_one() {
    // S(1,3) is −(x²y + xy² + y²), whose remainder depends on the route.
    let generators = "x*y - 1, y^2 - 1, x^3*y + x^2*y - x^2 + x*y^2 + y^2";
    let free = || play(run(Order::LEX, generators, Convention::Monic), "1 3 | ✓");
    play(free(), "x + y + 1 | ✓ as g4");
    play(free(), "x^2y + xy^2 + y^2 | ✓\n2xy | × no remainder\n2x + 1 | ✓ as g4");
    play(free(), "x^2y + xy^2 + 1 | ✓\n1 | ✓\nr = 2x + 1 | ✓ as g4");
    let wrong = "
        r = x - y - 1 | × One slip in the division gives that remainder. A sign
        r = -x - y - 5 | × check the constant term
        r = 7 | × no usual mistake";
    play(free(), wrong);
    let book = run(Order::LEX, generators, Convention::Textbook);
    play(book, "1 2 | ✓\nr = x - y | ✓\n1 3 | ✓\nr = y + 1/2 | ✓ the book's −2y − 1");
}

#[test]
fn a_number_names_a_divisor_unless_it_is_called_a_remainder() {
    let line = run(Order::LEX, "x^2 - 1, x", Convention::Monic);
    play(line.clone(), "1 2 | ✓\n1 | ✓\n7 | × no g7\nr = 7 | ✓ as g3");
    play(line, "1 2 | ✓\n1 | ✓\n-7 | ✓ as g3");
}

#[test]
fn the_closing_questions_name_their_mistakes() {
    let dialogue = "
        1 2 coprime | ✓
        1 3 coprime | ✓
        2 3 | ✓
        0 | ✓
        done | ✓
        2 3 | × g2 is needed
        2 | ✓ now minimal
        x + y | × still divisible
        y | × leading monomial of g1 stays
        x - 1 | × sign of the constant term
        x + 1 | ✓
        y - 1 | ✓";
    assert!(
        play(run(Order::LEX, "x + y, y - 1, 2*y - 2", Convention::Monic), dialogue).is_finished()
    );
}

#[test]
fn a_division_too_long_to_check_is_neither_right_nor_wrong() {
    let mut long = play(run(Order::LEX, "x - 1, x^1000000000 - 2", Convention::Monic), "1 2 | ✓");
    assert!(long.respond("r = 1", &Monitor::default()).is_err());
}

#[test]
fn the_last_hint_of_every_drill_is_accepted() {
    let monitor = Monitor::default();
    for kind in DrillKind::ALL {
        let mut set = drill(kind, 11);
        while !set.is_finished() {
            let hints = [1, 2, 3].map(|stage| set.hint(stage, &monitor).unwrap().plain());
            let answer = hints[2].strip_prefix("One right answer is ").unwrap();
            set = play(set, &format!("{answer} | ✓"));
        }
    }
}
