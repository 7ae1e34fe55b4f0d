//! The ways that F4 takes for sparse, graded and high input, held to the stepper.

use super::divisors::Divisors;
use super::grading::Grading;
use super::packing::Packing;
use super::store::{Member, Store};
use super::{Rows, Task, run};
use crate::algebra::testing::{polynomials, random_polynomial, ring, rounds};
use crate::algebra::{BasicOrder, Monomial, Order, Polynomial, Ring, monomial};
use crate::control::{Halt, Monitor};
use crate::groebner::buchberger;
use crate::groebner::image::Image;
use crate::number::Prime;

fn ring_of(p: u32, variables: usize, order: Order) -> Ring {
    let names: Vec<_> = (0..variables).map(|number| format!("x{number}")).collect();
    ring(p, &names.join(" "), order)
}

fn image(p: u32, polynomials: &[Polynomial]) -> Image {
    Image::of(polynomials, Prime::new(p).unwrap()).unwrap()
}

/// Sampled, exact, learnt and replayed.
#[track_caller]
fn assert_gives(p: u32, generators: &[Polynomial], basis: &[Polynomial]) {
    let monitor = Monitor::default();
    let input = image(p, generators);
    let expected = image(p, basis);
    for task in [Task::Compute(Rows::Sampled), Task::Compute(Rows::All), Task::Learn] {
        let outcome = run(generators[0].ring(), &input, task, false, &monitor).unwrap();
        assert!(outcome.basis == expected, "{task:?} of {generators:?}");
        if let Some(trace) = outcome.trace {
            assert!(trace.replay(&input, &monitor).unwrap().unwrap() == expected);
        }
    }
}

#[track_caller]
fn assert_agrees(p: u32, generators: &[Polynomial]) {
    let stepped = buchberger(generators[0].ring(), generators, &Monitor::default()).unwrap();
    assert_gives(p, generators, &stepped);
}

fn random_monomial(variables: usize, degree: u32, random: &mut fastrand::Rng) -> Monomial {
    let mut monomial = vec![0; variables];
    (0..degree).for_each(|_| monomial[random.usize(..variables)] += 1);
    monomial
}

#[test]
fn monomials_binomials_and_trinomials_agree_with_the_stepper() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..rounds(36) {
        let p = [2, 32003, 2147483647][round % 3];
        let (variables, count, degree) =
            [(4, 5, 5), (9, 9, 3), (20, 14, 2), (70, 30, 2)][round % 4];
        let ring = ring_of(p, variables, [Order::GREVLEX, Order::GRLEX][round / 4 % 2].clone());
        let generator = |place: usize| {
            let length = if place == 0 { 3 } else { random.usize(1..=2) };
            let terms = (0..length).map(|_| {
                let monomial = random_monomial(variables, degree - random.u32(..2), &mut random);
                (ring.field().integer(random.i64(1..9)), monomial)
            });
            Polynomial::from_terms(&ring, terms)
        };
        assert_agrees(p, &(0..count).map(generator).collect::<Vec<_>>());
    }
}

#[test]
fn rounds_of_many_parts_and_rows_of_both_kinds_agree_with_the_stepper() {
    let below = |end: usize| (0..end).flat_map(|high| (0..high).map(move |low| (low, high)));
    let mut permanents = Vec::new();
    for (top, bottom) in below(3) {
        for (left, right) in below(5) {
            let corners = [(top, left), (bottom, right), (top, right), (bottom, left)];
            let [a, b, c, d] = corners.map(|(row, column)| 5 * row + column);
            permanents.push(format!("x{a}*x{b} + x{c}*x{d}"));
        }
    }
    assert_agrees(7, &polynomials(&ring_of(7, 15, Order::GREVLEX), &permanents.join(",")));
    // Noonburg's system starts each matrix with sparse rows, and ends it with sweeps.
    let noon = |own: usize| {
        let others = (0..5).filter(|&other| other != own);
        others.fold(format!("10 - 11*x{own}"), |sum, other| format!("{sum} + x{own}*x{other}^2"))
    };
    let text = (0..5).map(noon).collect::<Vec<_>>().join(",");
    assert_agrees(2147483647, &polynomials(&ring_of(2147483647, 5, Order::GREVLEX), &text));
}

#[test]
fn forms_in_uneven_weights_agree_with_the_stepper() {
    let mut random = fastrand::Rng::with_seed(4);
    let ring = ring_of(32003, 4, Order::GREVLEX.after_weights(&[40, 1, 7, 3]));
    for _ in 0..rounds(8) {
        let mut form = || {
            let term =
                |_| (ring.field().integer(random.i64(1..9)), random_monomial(4, 3, &mut random));
            Polynomial::from_terms(&ring, (0..3).map(term))
        };
        assert_agrees(32003, &[form(), form(), form()]);
    }
}

#[test]
fn ladders_agree_with_the_stepper() {
    let mut random = fastrand::Rng::with_seed(2);
    let ring = ring_of(101, 3, Order::GREVLEX);
    for round in 0..rounds(12) {
        let high = random_polynomial(&ring, 4, 90, &mut random);
        let low =
            ["x0^2 - x1 - 1, x1^2 - x2 + x0, x2^3 - x0*x2", "x0^2 - x2, x1^2 - x0 + 1", "x0^3"];
        let mut generators = polynomials(&ring, low[round % 3]);
        // A factor keeps the ideal from being the whole ring.
        generators.push(high.times(&polynomials(&ring, "x2")[0], &Monitor::default()).unwrap());
        assert_agrees(101, &generators);
    }
}

#[test]
fn the_field_equations_of_a_large_field_pick_out_its_points() {
    // Modulo this prime 2 is a square and -1 is not.
    let ring = ring_of(2147483647, 2, Order::GREVLEX);
    let system = "x0^4 - x0^2 - 2, x1^2 - x0^2 - 2, x0^2147483647 - x0, x1^2147483647 - x1";
    let points = polynomials(&ring, "x1^2 - 4, x0^2 - 2");
    assert_gives(2147483647, &polynomials(&ring, system), &points);
}

#[test]
fn the_grading_tells_apart_just_what_the_generators_allow() {
    let ring = ring_of(7, 4, Order::GREVLEX);
    let generators = image(7, &polynomials(&ring, "x0*x1 - x2^3, x3^2 - x3"));
    let store = Store::of(&generators, Packing::new(&ring, 8)).unwrap();
    let grading = Grading::of(&store, &Monitor::default()).unwrap();
    let grade = |monomial: [u32; 4]| {
        let mut packed = Vec::new();
        store.packing.pack(&monomial, &mut packed).unwrap();
        grading.grade(&store.packing, &packed)
    };
    assert_eq!(grade([3, 2, 0, 5]), grade([1, 0, 6, 0]));
    assert_ne!(grade([1, 0, 0, 0]), grade([0, 1, 0, 0]));
    assert_ne!(grade([1, 1, 0, 0]), grade([0, 0, 2, 0]));
}

#[test]
fn packed_monomials_sort_and_divide_as_plain_ones_do() {
    let mut random = fastrand::Rng::with_seed(3);
    for (variables, bits, degree) in [(3, 32, 900), (9, 8, 6), (40, 16, 3), (150, 8, 2)] {
        let halves = vec![(BasicOrder::Grevlex, 2), (BasicOrder::Lex, variables - 2)];
        let ring = ring_of(7, variables, Order::Block(halves));
        let mut draw = |degree| random_monomial(variables, degree, &mut random);
        let monomials: Vec<_> = (0..600).map(|place| draw(degree * (1 + place / 300))).collect();
        let term =
            |it: &Monomial| Polynomial::from_terms(&ring, [(ring.field().integer(1), it.clone())]);
        let input = image(7, &monomials.iter().map(term).collect::<Vec<_>>());
        let store = Store::of(&input, Packing::new(&ring, bits)).unwrap();
        let plain = |member: Member| &monomials[member as usize];

        let mut members: Vec<Member> = (0..600).collect();
        let mut divisors = Divisors::of(&store, &members[..300]);
        divisors.remove(0);
        for &member in &members {
            let first = (1..300).find(|&it| monomial::divides(plain(it), plain(member)));
            assert_eq!(divisors.find(store.lead(member), &store, &|_| true), first);
        }
        store.packing.sort(&mut members, &|member| store.lead(member));
        assert!(members.is_sorted_by(|&a, &b| ring.compare(plain(a), plain(b)).is_ge()));
    }
}

#[test]
fn a_run_stops_when_told() {
    let ring = ring_of(7, 2, Order::GREVLEX);
    let monitor = Monitor::default();
    monitor.stop(Halt::Cancelled);
    let input = image(7, &polynomials(&ring, "x0^2 - x1, x0^900 - 1"));
    assert!(matches!(run(&ring, &input, Task::Learn, false, &monitor), Err(Halt::Cancelled)));
}
