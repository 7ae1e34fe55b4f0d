//! Topics in the panes: their words, their orders and their results.

use insta::assert_snapshot;

use super::Driver;

#[test]
fn the_panes_speak_of_a_semigroup() {
    let mut driver = Driver::problem("semigroup 5, 7\nreduce x^22..25");
    assert_snapshot!("semigroup", driver.resize(120, 30).keys("G").screen());
    assert_snapshot!("semigroup_results", driver.keys("R").screen());
    driver.keys("<Esc>2t<Enter>").shows("matrix(");
    assert!(
        driver
            .app
            .session()
            .problem
            .starts_with("order matrix([1,0,0],[0,0,7],[0,0,1],[0,1,0])\nsemigroup")
    );
}

#[test]
fn a_topic_is_refused_with_other_polynomials_or_other_variables() {
    Driver::problem("x^2\nsemigroup 5, 7").shows("is one topic");
    Driver::problem("vars a, b\nsemigroup 5, 7").shows("x, y1, y2");
    Driver::problem("semigroup 4, 6").shows("common factor 2");
}
