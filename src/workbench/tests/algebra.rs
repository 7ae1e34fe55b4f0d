//! Other fields, factors, and the algorithms that the line `steps` asks for.

use super::Driver;

#[test]
fn the_stepper_and_practice_work_over_every_kind_of_field() {
    for (text, remainder, element) in [
        ("parameters a\nx^2 - a, a*x*y - 1", "x/a - a*y", "x − a²y"),
        ("field QQ[i]\nx^2 - i, x*y - 1", "x - i*y", "x − iy"),
        ("field GF(4)\nx^2 - a, x*y - 1", "x + a*y", "x + ay"),
        ("field GF(2^61 - 1)\nx^2 - 5, x*y - 1", "x - 5y", "x − 5y"),
    ] {
        let mut driver = Driver::problem(text);
        driver.resize(140, 40).keys("G").shows(element).shows("2 standard monomials");
        driver.keys(&format!("gD1 2<Enter>{remainder}<Enter>stop<Enter>")).shows(element);
    }
}

#[test]
fn the_trace_says_what_it_assumes() {
    let mut driver = Driver::problem("parameters a\nx + y, x + a*y");
    driver.resize(140, 40).keys("G").shows("a − 1 ≠ 0");
}

#[test]
fn a_key_shows_the_elements_factored() {
    Driver::problem("x^2 - y^2, y^3 - 2").keys("f").shows("(x − y) · (x + y)").shows("irreducible");
}

#[test]
fn a_branch_of_a_decomposition_goes_on_the_bench() {
    let mut driver = Driver::problem("x^2 - x, x*y");
    driver.resize(140, 40).keys(":step-components<Enter>").shows("I1 splits in 2");
    driver.keys("G").shows("2 components").shows("✓ P2").keys("gno");
    let problem = driver.app.problem().unwrap();
    assert_eq!(problem.generators.iter().map(ToString::to_string).collect::<Vec<_>>(), ["x"]);
}

#[test]
fn a_partial_solution_is_seen_to_stop() {
    let mut driver = Driver::problem("x*y = 1");
    driver.resize(140, 40).keys(":step-solve<Enter>nn").shows("y = 0 does not extend");
}

#[test]
fn the_palette_answers_the_new_questions() {
    for (keys, answer) in [
        (":radical<Enter>", "The radical"),
        (":components<Enter>", "a line"),
        (":primary<Enter>", "embedded"),
        (":homogenize<Enter>w<Enter>", "projective closure"),
        (":gcd<Enter>", "common divisor"),
        (":factor<Enter>x^2 - 1<Enter>", "(x − 1) · (x + 1)"),
    ] {
        Driver::problem("x^2, x*y").keys(keys).shows(answer);
    }
}
