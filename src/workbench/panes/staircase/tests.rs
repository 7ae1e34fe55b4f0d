//! Pictures of known staircases, and their cells checked against plain divisibility.

use super::section::{Fill, Mark};
use super::*;
use crate::algebra::testing::ring;
use crate::algebra::{Field, Order};
use crate::workbench::widgets::canvas::picture;

struct Fixture {
    ring: Ring,
    elements: Vec<(usize, Monomial)>,
    count: Count,
}

impl Fixture {
    fn new(names: &str, leading: &[&[Exponent]], count: Option<u64>) -> Self {
        Self {
            ring: ring(0, names, Order::GRLEX),
            elements: (1..).zip(leading.iter().map(|leading| leading.to_vec())).collect(),
            count: count.map_or(Count::Infinite, |count| Count::Finite(count.into())),
        }
    }

    fn scene(&self) -> Scene<'_> {
        Scene {
            ring: &self.ring,
            notation: Notation::Unicode,
            elements: &self.elements,
            letter: Letter::G,
            lcm: None,
            arriving: None,
            complete: true,
            count: &self.count,
            normal_form: None,
            label: None,
        }
    }
}

fn after(actions: &[Action], scene: &Scene<'_>) -> StaircasePane {
    let mut pane = StaircasePane::default();
    actions.iter().for_each(|&action| pane.apply(action, scene));
    pane
}

fn show(pane: &mut StaircasePane, scene: &Scene<'_>, size: (u16, u16), focused: bool) -> String {
    picture(size.0, size.1, |canvas| pane.draw(canvas, scene, focused))
}

/// Small without the focus, small with it, and large.
fn gallery(actions: &[Action], scene: &Scene<'_>) -> String {
    let views = [((24, 10), false), ((24, 10), true), ((60, 26), true)];
    views.map(|(size, focused)| show(&mut after(actions, scene), scene, size, focused)).concat()
}

fn solid() -> Fixture {
    let leading: [&[Exponent]; 6] =
        [&[3, 0, 0], &[0, 3, 0], &[0, 0, 3], &[1, 1, 1], &[2, 1, 0], &[1, 0, 2]];
    Fixture::new("x y z", &leading, Some(15))
}

#[test]
fn two_variables_in_the_middle_of_a_run() {
    let fixture = Fixture::new("x y", &[&[3, 0], &[2, 1], &[2, 0], &[0, 2]], Some(4));
    let (lcm, arriving) = (Some(&[3, 0][..]), Some(&[1, 1][..]));
    let unfinished = Scene { lcm, arriving, complete: false, ..fixture.scene() };
    let scene = Scene { normal_form: Some("2y² − x"), ..unfinished };
    insta::assert_snapshot!(gallery(&[Action::Right, Action::Right, Action::Up], &scene));
}

#[test]
fn a_slice_a_projection_and_cubes() {
    let fixture = solid();
    insta::assert_snapshot!("slice", gallery(&[Action::NextSlice], &fixture.scene()));
    insta::assert_snapshot!("projection", gallery(&[Action::CycleMode], &fixture.scene()));
    insta::assert_snapshot!("cubes", gallery(&[Action::CycleMode; 2], &fixture.scene()));
    let endless = Fixture::new("x y z", &[&[1, 1, 0], &[0, 0, 2], &[0, 2, 0]], None);
    insta::assert_snapshot!("endless_cubes", gallery(&[Action::CycleMode; 2], &endless.scene()));
}

#[test]
fn extreme_rings_and_labels() {
    let small = |actions: &[Action], scene: &Scene<'_>| {
        show(&mut after(actions, scene), scene, (24, 10), true)
    };
    let line = Fixture::new("t", &[&[4]], Some(4));
    let far = Fixture::new("x y", &[&[MAX_EXPONENT, 2_000_000_000]], None);
    let names: Vec<_> = (1..=30).map(|index| format!("x{index}")).collect();
    let many =
        Fixture::new(&names.join(" "), &[&[[1, 2].as_slice(), &[0; 27], &[1]].concat()], None);
    let coins = Fixture::new("y1 y2", &[&[0, 3]], None);
    let label = |at: &[Exponent]| (at[1] < 3).then(|| (3 * at[0] + 7 * at[1]).to_string());
    let screens = [
        small(&[Action::Up], &line.scene()),
        small(&[Action::NextCorner, Action::Right], &far.scene()),
        small(&[Action::NextCorner], &many.scene()),
        small(&[], &Scene { label: Some(&label), ..coins.scene() }),
    ];
    insta::assert_snapshot!(screens.concat());
}

#[test]
fn a_click_on_a_corner_picks_it_in_every_mode() {
    let fixture = solid();
    let scene = fixture.scene();
    for modes in [0, 2] {
        let mut pane = after(&vec![Action::CycleMode; modes], &scene);
        let screen = show(&mut pane, &scene, (60, 26), false);
        let (row, line) = screen.lines().enumerate().find(|line| line.1.contains('●')).unwrap();
        let column = line.chars().position(|glyph| glyph == '●').unwrap();
        pane.apply(Action::Click(Position::new(column as u16, row as u16)), &scene);
        assert_eq!(pane.cursor_monomial(scene.ring), [0, 3, 0]);
    }
}

#[test]
fn the_cursor_and_axes_survive_a_session_and_a_re_ranking() {
    let fixture = solid();
    let pane = after(&[Action::CycleUp, Action::Up, Action::Up, Action::Right], &fixture.scene());
    let view = pane.view(&fixture.ring);
    assert_eq!((view.axes.join(" "), &view.cursor), ("x z".to_owned(), &vec![1, 0, 2]));
    assert_eq!(StaircasePane::from_view(view.clone()).view(&fixture.ring), view);
    assert_eq!(pane.cursor_monomial(&ring(0, "z w x", Order::LEX)), [2, 0, 1]);
}

#[test]
fn cells_agree_with_divisibility() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..200 {
        let mut draw = || [(); 3].map(|()| random.u32(0..4));
        let leading = [(); 4].map(|()| draw());
        let cursor = draw();
        let fixture = Fixture::new("x y z", &leading.each_ref().map(|leading| &leading[..]), None);
        let scene = fixture.scene();
        let inside =
            |at: [Exponent; 3]| leading.iter().any(|leading| monomial::divides(leading, &at));
        let lowest = |at: [Exponent; 3], axis: usize| {
            let mut lower = at;
            lower[axis] = at[axis].saturating_sub(1);
            inside(at) && (lower == at || !inside(lower))
        };
        let axes = Axes([0, 1, 2].map(Some));
        let [slice, projection] = [StaircaseMode::Slice, StaircaseMode::Projection]
            .map(|mode| Section::new(&scene, mode, axes, cursor.to_vec()));
        let marks = slice.marks(&|_| true);
        for (x, y) in (0..25).map(|cell| (cell / 5, cell % 5)) {
            let at = [x, y, cursor[2]];
            assert_eq!(slice.fill(x, y) == Fill::Ideal, inside(at));
            let kind = if lowest(at, 2) { Mark::Corner } else { Mark::Inherited };
            let mark = marks.iter().find(|mark| mark.0[..2] == [x, y]).map(|mark| mark.1);
            assert_eq!(mark, (lowest(at, 0) && lowest(at, 1)).then_some(kind));
            let expected = match (0..5).filter(|&z| !inside([x, y, z])).count() {
                0 => Fill::Ideal,
                5 => Fill::Standard,
                count => Fill::Partly(Some(count as Exponent)),
            };
            assert_eq!(projection.fill(x, y), expected);
        }
    }
}

#[test]
fn no_size_or_action_panics_or_draws_outside() {
    use Action::*;
    let moves = [Left, Right, Up, Down, NextSlice, PreviousSlice];
    let jumps = [NextCorner, PreviousCorner, ToCurrent, ToOrigin];
    let others = [CycleMode, CycleAcross, CycleUp, CycleSlice, Click(Position::new(6, 3))];
    let actions = [&moves[..], &jumps, &others].concat();
    let mut random = fastrand::Rng::with_seed(6);
    for variables in (0..6).cycle().take(48) {
        let names = (0..variables).map(|index| "v".repeat(1 + 3 * index)).collect();
        let ring = Ring::new(Field::Rationals, names, Order::LEX).unwrap();
        let exponents = [0, 0, 1, 2, 3, 30, MAX_EXPONENT];
        let mut draw =
            || (0..variables).map(|_| exponents[random.usize(..7)]).collect::<Monomial>();
        let elements = (1..4).map(|number| (number, draw())).collect();
        let lcm = draw();
        let fixture = Fixture { ring, elements, count: Count::Pending };
        let scene = Scene { lcm: Some(&lcm), ..fixture.scene() };
        let mut pane = StaircasePane::default();
        for _ in 0..100 {
            pane.apply(actions[random.usize(..actions.len())], &scene);
            let largest = if random.bool() { 8 } else { 50 };
            let size = (random.u16(..2 * largest), random.u16(..largest));
            let screen = show(&mut pane, &scene, size, random.bool());
            assert!(screen.lines().all(|line| line.ends_with(['┐', '│', '┘'])), "{screen}");
            assert!(screen.ends_with(&format!("└{}┘\n", "─".repeat(size.0.into()))), "{screen}");
        }
    }
}
