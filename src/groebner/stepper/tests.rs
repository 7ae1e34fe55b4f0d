//! The stepper against plain arithmetic, against itself in reverse, and against its pinned steps.

use super::*;
use crate::algebra::testing::{every_ring, polynomials, ring};
use crate::algebra::{Order, Polynomial};
use crate::control::{Halt, Monitor};
use crate::groebner::testing::{assert_reduced_basis, combination, random_ideal};
use crate::groebner::{Criteria, DivisionStep, Element, Pair, Settings, Strategy};

fn every_setting() -> impl Iterator<Item = Settings> {
    let with = |strategy| Criteria::ALL.map(|criteria| Settings::new(strategy, criteria));
    Strategy::ALL.into_iter().flat_map(with)
}

fn cyclic_four() -> Vec<Polynomial> {
    let text = "a+b+c+d, a*b+b*c+c*d+d*a, 0, a*b*c+b*c*d+c*d*a+d*a*b, 2*a*b*c*d-2";
    polynomials(&ring(0, "a b c d", Order::GREVLEX), text)
}

fn run_of(generators: &[Polynomial], settings: Settings) -> Run {
    Run::new(generators[0].ring(), generators, settings)
}

fn history(run: &mut Run) -> Vec<(Step, Overview)> {
    let monitor = Monitor::default();
    run.seek(0, &monitor).unwrap();
    let mut seen = vec![(run.describe().unwrap(), run.overview(&monitor))];
    while run.step(&monitor).unwrap() {
        seen.push((run.describe().unwrap(), run.overview(&monitor)));
    }
    seen
}

#[test]
fn every_setting_gives_the_reduced_basis_of_the_same_ideal() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(7), Monitor::default());
    for ring in every_ring() {
        let generators = random_ideal(&ring, &mut random);
        let basis = buchberger(&ring, &generators, &monitor).unwrap();
        assert_reduced_basis(&basis, &generators);
        for settings in every_setting() {
            let mut run = run_of(&generators, settings);
            assert_eq!(run.finish(&monitor).unwrap(), basis);
            for element in &basis {
                let (cofactors, remainder) = run.lineage().cofactors(element, &monitor).unwrap();
                assert!(remainder.is_zero());
                assert_eq!(&combination(&cofactors, &generators), element);
            }
        }
    }
}

#[test]
fn seeking_shows_what_stepping_showed() {
    let (mut random, monitor, generators) =
        (fastrand::Rng::with_seed(8), Monitor::default(), cyclic_four());
    for settings in every_setting() {
        let staged = || {
            let mut run = run_of(&generators[..4], settings);
            run.extend(&generators[4..]);
            run
        };
        let (seen, mut run) = (history(&mut staged()), staged());
        for _ in 0..200 {
            let position = random.usize(..seen.len());
            run.seek(position as u64, &monitor).unwrap();
            let shown = (run.describe().unwrap(), run.overview(&monitor));
            assert_eq!(shown, seen[position], "at {position}");
        }
    }
}

#[test]
fn seeking_inside_one_long_reduction_uses_checkpoints_faithfully() {
    let (ring, monitor) = (ring(7, "x", Order::LEX), Monitor::default());
    let mut run = run_of(&polynomials(&ring, "x - 1, x^200000 + 1"), Settings::default());
    run.finish(&monitor).unwrap();
    for position in [150_000, 70_001, 199_000, 3] {
        run.seek(position, &monitor).unwrap();
        let Step::Divide { step, .. } = run.describe().unwrap() else { panic!("not a division") };
        let DivisionStep::Cancel { after, .. } = *step else { panic!("not a cancellation") };
        assert_eq!(after.to_string(), format!("-x^{} - 1", 200_001 - position));
    }
}

#[test]
fn any_picks_reach_the_same_basis_and_replay() {
    let (mut random, monitor, generators) =
        (fastrand::Rng::with_seed(9), Monitor::default(), cyclic_four());
    let mut run = run_of(&generators, Settings::default());
    let basis = run.finish(&monitor).unwrap();
    for _ in 0..30 {
        run.seek(random.u64(..40), &monitor).unwrap();
        if let Some(pair) = random.choice(run.overview(&monitor).waiting) {
            assert_eq!(run.pick(pair, &monitor), Ok(true));
            assert!(matches!(run.describe().unwrap(), Step::Choose { chooser: Chooser::User, .. }));
            assert_eq!(run.pick(pair, &monitor), Ok(false));
        }
        assert_eq!(run.finish(&monitor).unwrap(), basis);
    }
    let mut restored = run_of(&generators, Settings::default()).with_picks(run.picks().to_vec());
    assert_eq!(history(&mut restored), history(&mut run));
    assert_eq!(run.pick(Pair::numbered([1, 99]).unwrap(), &monitor), Ok(false));
}

#[test]
fn added_generators_continue_from_the_reduced_basis() {
    let (monitor, generators) = (Monitor::default(), cyclic_four());
    let mut run = run_of(&generators[..4], Settings::default());
    let earlier = run.finish(&monitor).unwrap();
    run.extend(&generators[4..]);
    run.step(&monitor).unwrap();
    assert_eq!(run.overview(&monitor).waiting_count, earlier.len());
    assert_eq!(run.finish(&monitor), buchberger(generators[0].ring(), &generators, &monitor));
    let lineage = run.lineage();
    for element in lineage.elements() {
        let cofactors = lineage.origin(element.id, &monitor).unwrap();
        assert_eq!(combination(&cofactors, &generators), element.polynomial);
    }
}

#[test]
fn a_stopped_run_stays_where_it_was() {
    let (stopped, mut run) = (Monitor::default(), run_of(&cyclic_four(), Settings::default()));
    run.seek(5, &stopped).unwrap();
    stopped.stop(Halt::Cancelled);
    assert_eq!(run.finish(&stopped), Err(Halt::Cancelled));
    assert_eq!(run.position(), 5);
}

/// Saved positions depend on these. A change here needs a migration of the session format.
#[test]
fn the_sequence_of_steps_is_pinned() {
    let cubics = polynomials(&ring(0, "x y", Order::GRLEX), "x^3 - 2*x*y, x^2*y - 2*y^2 + x");
    let semigroup = polynomials(&ring(5, "x y z", Order::LEX), "y - x^3, z - x^5 + y");
    let number = |element: Element| element.id.number();
    let mut pinned = String::new();
    for generators in [cubics, semigroup, cyclic_four()] {
        for settings in every_setting() {
            let mut run = run_of(&generators[..2], settings);
            if generators.len() > 2 {
                run.extend(&generators[2..]);
            }
            let codes = history(&mut run).into_iter().map(|(step, _)| match step {
                Step::Start { .. } => "start".into(),
                Step::Choose { elements: [a, b], .. } => format!(" {},{}:", number(a), number(b)),
                Step::Skip { via: None, .. } => "p".into(),
                Step::Skip { via: Some(via), .. } => format!("c{}", number(via)),
                Step::Form(_) => "s".into(),
                Step::Divide { step, .. } => match *step {
                    DivisionStep::Cancel { by, .. } => format!("r{}", by.id.number()),
                    DivisionStep::Keep { .. } => "k".into(),
                },
                Step::Zero { .. } => "z".into(),
                Step::Add { .. } => "+".into(),
                Step::Drop { element, .. } => format!(" d{}", number(element)),
                Step::BeginTail { .. } => " b".into(),
                Step::EndTail { element, .. } => format!(" e{}", number(element)),
                Step::Finish { .. } => " end ".into(),
            });
            let name = format!("{} {}", settings.strategy.name(), settings.criteria.name());
            pinned += &format!("{name}: {}\n", codes.collect::<String>().trim_end());
        }
    }
    insta::assert_snapshot!(pinned);
}
