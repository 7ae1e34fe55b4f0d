//! Topics in the panes: their words, their orders and their results.

use insta::assert_snapshot;

use super::{Driver, cubics};

#[test]
fn the_panes_speak_of_a_semigroup() {
    let mut driver = Driver::problem("semigroup 5, 7\nreduce x^22..25");
    assert_snapshot!("semigroup", driver.resize(120, 30).keys("G").screen());
    assert_snapshot!("semigroup_results", driver.keys("R").screen());
    driver.keys("<Esc>2t<Enter>").shows("matrix(");
    let problem = driver.app.session().problem;
    assert!(problem.starts_with("order matrix([1,0,0],[0,0,7],[0,0,1],[0,1,0])\nsemigroup"));
}

#[test]
fn a_topic_is_refused_with_other_polynomials_or_other_variables() {
    Driver::problem("x^2\nsemigroup 5, 7").shows("is one topic");
    Driver::problem("vars a, b\nsemigroup 5, 7").shows("x, y1, y2");
    Driver::problem("semigroup 4, 6").shows("common factor 2");
}

#[test]
fn a_topic_without_an_ideal_offers_no_question_about_one() {
    for text in ["galois x^4 - 2", "vertices (0,0), (1,3), (4,1)", "straighten [1 4][2 3]"] {
        let mut driver = Driver::problem(text);
        for command in ["solve", "hilbert", "eliminate", "compare", "fan", "practice", "copy"] {
            let screen = driver.keys(&format!(":{command}")).screen();
            assert!(!screen.contains(&format!("▸ {command} ")), "{screen}");
            driver.keys("<Esc>");
        }
    }
    Driver::problem("x^4 - 2").keys(":solve").shows("▸ solve ");
}

#[test]
fn the_handout_of_a_polytope_has_its_stages_and_notes() {
    let mut driver = Driver::example("lesson-20-signed-cones");
    driver.app.files.exports = driver.home.path().into();
    driver.keys("Etext<Enter>out<Enter>").shows("Wrote");
    let handout = std::fs::read_to_string(driver.home.path().join("out.txt")).unwrap();
    assert!(handout.contains("Allowing that minus sign is Barvinok's idea"), "{handout}");
    assert!(!handout.contains("generator is 0"));
}

#[test]
fn a_topics_ideal_is_not_built_while_it_is_typed() {
    let mut driver = cubics();
    driver.keys("<Ctrl-N>").paste("group\n[[1,1],[0,1]]");
    driver.settle();
    driver.shows("Read as").keys("<Esc>").shows("not finite");
}
