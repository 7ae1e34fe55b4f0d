//! Uses the public library as another crate would.

use escalera::{Basis, Canceller, Criteria, ErrorKind, Ideal, Polynomial, Strategy, Trace};

#[test]
fn values_can_cross_threads() {
    fn shareable<T: Send + Sync + 'static>(_: &T) {}
    let ideal = Ideal::parse("x^2 - 1").unwrap();
    let (basis, trace): (Basis, Trace) =
        (ideal.basis().unwrap(), ideal.trace(Strategy::First, Criteria::All));
    shareable(&(ideal, trace, basis.staircase()));
    let size = std::thread::spawn(move || basis.polynomials().len()).join().unwrap();
    assert_eq!(size, 1);
}

#[test]
fn polynomials_move_between_ideals_by_name() {
    let basis = Ideal::parse("vars y, x\norder lex\ny - x^2").unwrap().basis().unwrap();
    let reduce = |text| basis.reduce(&Ideal::parse(text).unwrap().generators()[0]);
    assert_eq!(reduce("xy").unwrap().to_string(), "x^3");
    assert_eq!(reduce("z").unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(reduce("field GF(5)\nx").unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn a_trace_ends_in_the_reduced_basis() {
    let ideal = Ideal::parse("x^3 - 2xy, x^2y - 2y^2 + x").unwrap();
    let steps: Vec<_> = ideal.trace(Strategy::Sugar, Criteria::None).map(Result::unwrap).collect();
    let reduced: Vec<Polynomial> = steps
        .iter()
        .filter(|step| step.kind() == "reduced")
        .filter_map(|step| step.polynomial())
        .collect();
    assert_eq!(reduced, ideal.basis().unwrap().polynomials());
    assert_eq!(
        (steps[3].pair(), format!("{:?}", steps[3].multipliers())),
        (Some([1, 2]), "[y, x]".into())
    );
    assert!(steps[3].to_string().starts_with("Form S(g1,g2). Each is multiplied"));
}

#[test]
fn a_cancelled_trace_ends_with_its_error() {
    let canceller = Canceller::new();
    let ideal = Ideal::parse("x^2000000000 - 1, x - 1").unwrap().with_canceller(&canceller);
    let mut trace = ideal.trace(Strategy::Normal, Criteria::All);
    assert!(trace.nth(20).unwrap().is_ok());
    canceller.cancel();
    assert_eq!(trace.last().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn limits_are_errors_and_never_answers() {
    assert_eq!(Ideal::parse("(x + y)^99999").unwrap_err().kind(), ErrorKind::Limit);
    let staircase = Ideal::parse("xy").unwrap().basis().unwrap().staircase();
    assert_eq!(staircase.count(), Ok(None));
    assert_eq!(staircase.standard_monomials(10).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn reading_a_topic_builds_nothing() {
    // The invariants of this group would take hours.
    let text = "group\n(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)";
    let canceller = Canceller::new();
    let ideal = Ideal::parse(text).unwrap().with_canceller(&canceller);
    let work = std::thread::spawn(move || ideal.basis().unwrap_err().kind());
    canceller.cancel();
    assert_eq!(work.join().unwrap(), ErrorKind::Cancelled);
    assert_eq!(Ideal::parse_with(text, &canceller).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_topics_ideal_is_built_when_it_is_needed() {
    let ideal = Ideal::parse("order lex\ngroup\n(1 2)\nreduce t1").unwrap();
    assert_eq!(ideal.variables(), ["x1", "x2", "t1", "t2"]);
    assert_eq!(ideal.generators().len(), 2);
    let infinite = Ideal::parse("group\n[[1,1],[0,1]]").unwrap();
    assert!(infinite.basis().unwrap_err().to_string().contains("not finite"));
    let steps: Vec<_> = infinite.trace(Strategy::Normal, Criteria::All).collect();
    assert!(matches!(steps[..], [Err(_)]));
}

#[test]
fn a_topic_without_an_ideal_is_not_the_zero_ideal() {
    assert_eq!(Ideal::parse("galois x^4 - 2").unwrap_err().kind(), ErrorKind::Input);
}
