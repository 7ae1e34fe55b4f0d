//! The pane's screens and requests, and its preview checked against sorting.

use super::Action::*;
use super::*;
use crate::algebra::Field;
use crate::algebra::testing::{every_order, polynomials, ring};
use crate::syntax::read_order;
use crate::workbench::widgets::canvas::picture;

fn scene<'a>(ring: &'a Ring, generators: &'a [Polynomial]) -> Scene<'a> {
    Scene { ring, notation: Notation::Unicode, generators }
}

fn play(actions: &[Action], scene: &Scene<'_>) -> (OrderPane, Option<Request>) {
    let mut pane = OrderPane::default();
    let requests: Vec<_> = actions.iter().map(|&action| pane.apply(action, scene)).collect();
    (pane, requests.into_iter().last().flatten())
}

fn show(pane: &mut OrderPane, scene: &Scene<'_>, width: u16, height: u16) -> String {
    picture(width, height, |canvas| pane.draw(canvas, scene, true))
}

#[test]
fn screens() {
    let ring = ring(0, "x y z", Order::GRLEX);
    let generators = polynomials(&ring, "x^2 - 2*x*y*z, 3*y^2*z + x*z^2 - x, 0");
    let scene = scene(&ring, &generators);
    let screens: [(&[Action], u16, u16); 6] = [
        (&[], 22, 7),
        (&[Up], 22, 7),
        (&[Down, Down], 22, 5),
        (&[Down, Down, Down, Choose, Right], 22, 7),
        (&[Up], 36, 16),
        (&[Up, Right], 36, 16),
    ];
    let screens = screens
        .map(|(actions, width, height)| show(&mut play(actions, &scene).0, &scene, width, height));
    insta::assert_snapshot!(screens.concat());
}

#[test]
fn requests() {
    let ring = ring(0, "x y z", Order::GRLEX);
    let request = |actions: &[Action]| play(actions, &scene(&ring, &[])).1;
    let edit = |text: &str| Some(Request::EditOrder(text.into()));
    assert_eq!(request(&[Up, Choose]), Some(Request::SetOrder(Order::LEX)));
    assert_eq!(request(&[Right, Choose]), edit("block(lex 1, grevlex 2)"));
    assert_eq!(request(&[Right, Down, Down, Choose]), edit("matrix([1,1,1],[1,0,0],[0,1,0])"));
    let ranked = Some(Request::SetRanking(["y", "z", "x"].map(String::from).into()));
    assert_eq!(request(&[Down, Down, Down, Choose, Right, Right, Right, Choose]), ranked);
    assert_eq!(request(&[Down, Down, Down, Choose, Right, Cancel, Choose, Choose]), None);
}

#[test]
fn a_second_click_chooses() {
    let ring = ring(0, "x y", Order::GRLEX);
    let scene = scene(&ring, &[]);
    let mut pane = OrderPane::default();
    show(&mut pane, &scene, 22, 7);
    assert_eq!(pane.apply(Click(Position::new(4, 1)), &scene), None);
    assert_eq!(pane.apply(Click(Position::new(4, 1)), &scene), Some(Request::SetOrder(Order::LEX)));
}

#[test]
fn previews_agree_with_sorting_and_every_template_is_valid() {
    for order in every_order() {
        let ring = ring(0, "x y z", order);
        let generators = polynomials(&ring, "x^2 + 2*y^3 + 3*x*z^2 + 4*y^2*z + 5*z^3");
        let scene = scene(&ring, &generators);
        for choice in Choice::ALL {
            let template = choice.order(&ring);
            let read = read_order(&template.to_string(), ring.names(), &Default::default());
            assert_eq!(read.unwrap(), template);
            ring.with_order(template).unwrap();
            let preview = Preview::new(&scene, choice.order(&ring), vec![2, 0, 1]);
            assert_eq!(preview.ring.names(), ["z", "x", "y"]);
            let mut all: Vec<_> = (0..1000).map(|n| vec![n / 100, n / 10 % 10, n % 10]).collect();
            all.sort_by(|a, b| preview.ring.compare(a, b));
            assert_eq!(preview.smallest(10), all[..10]);
            let moved = generators[0].in_ring(&preview.ring).unwrap();
            assert_eq!(preview.leading_term(&generators[0]).unwrap().1, moved.slice(0..1));
        }
    }
}

#[test]
fn only_orders_with_endless_stretches_say_so() {
    let beyond = |order| {
        let ring = ring(0, "x y z", order);
        Preview::new(&scene(&ring, &[]), ring.order().clone(), vec![0, 1, 2]).first_out_of_reach()
    };
    assert_eq!(beyond(Order::LEX), Some(1));
    assert_eq!(beyond(Order::Eliminate(vec!["x".into()])), Some(0));
    assert_eq!(beyond(Order::Weights(vec![1 << 60, 1, 1], Box::new(Order::LEX))), None);
}

#[test]
fn no_size_or_action_panics_while_the_ring_changes() {
    let actions = [Up, Down, Down, Left, Right, Choose, Cancel, Click(Position::new(7, 5))];
    let mut random = fastrand::Rng::with_seed(7);
    let mut pane = OrderPane::default();
    for variables in [30, 0, 3, 1, 2].repeat(6) {
        let names = (0..variables).map(|index| format!("x{index}")).collect();
        let ring = Ring::new(Field::Rationals, names, Order::GREVLEX).unwrap();
        let generators = [Polynomial::one(&ring)];
        let scene = scene(&ring, &generators);
        for _ in 0..60 {
            pane.apply(actions[random.usize(..actions.len())], &scene);
            let screen = show(&mut pane, &scene, random.u16(..40), random.u16(..20));
            assert!(screen.lines().all(|line| line.ends_with(['┐', '│', '┘'])), "{screen}");
        }
    }
}
