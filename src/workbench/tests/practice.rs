//! Practice by the book, drills and marking, as a student and a teacher meet them.

use insta::assert_snapshot;

use super::{Driver, cubics};
use crate::session::Session;

fn reopen(driver: &mut Driver) -> String {
    let text = driver.app.session().to_toml().unwrap();
    driver.app.adopt("copy".into(), Session::from_toml(&text).unwrap(), None);
    text
}

#[test]
fn the_staircase_shows_and_counts_only_what_the_student_has_used() {
    let mut driver = cubics();
    assert!(!driver.keys("D").shows("A corner appears").screen().contains('●'));
    let screen = driver.keys("g1,g2<Enter>r = x^2<Enter>").shows("2 of 3 elements shown").screen();
    assert!(!screen.to_lowercase().contains("finite"), "{screen}");
    driver.keys("1 3<Enter>xy<Enter>").shows("Infinite so far");
}

#[test]
fn practice_and_exercises_follow_the_textbook_setting() {
    let mut driver = cubics();
    driver.app.settings.textbook = true;
    driver.keys("Df1,f2<Enter>r = x^2<Enter>").shows("f3  −x²").shows("(f1,f2)→f3");
    reopen(&mut driver);
    driver.app.settings.textbook = false;
    driver.keys("D").shows("follows the textbook").keys("c").shows("f3  −x²");
    driver.app.settings.textbook = true;
    reopen(&mut driver);
    driver.keys(":exercise<Enter>1").shows("by the book");
    assert!(driver.app.settings.textbook);
}

#[test]
fn practice_goes_on_to_the_reduced_basis() {
    let mut driver = Driver::problem("order lex\nx + y, y - 1, 2y - 2");
    driver.keys("D1 2 coprime<Enter>1 3 coprime<Enter>2 3<Enter>0<Enter>done<Enter>");
    driver.keys("<Tab><Tab><Tab>").shows("answer is 3").keys("3<Enter>x + 1<Enter>y - 1<Enter>");
    assert_snapshot!("reduced", driver.screen());
}

#[test]
fn a_drill_is_kept_beside_practice_and_both_are_marked() {
    let mut driver = cubics();
    driver.keys("D1 2<Enter><Esc>:drill<Enter>5x<Enter>").shows("A seed is a whole number");
    driver.keys("<Backspace>7<Enter>1, x^9y^9<Enter>").shows("is in the ideal");
    assert_snapshot!("drill", driver.screen());
    driver.keys("<Ctrl-N>4<Enter>").shows("Drill: basis").keys("<Ctrl-N>17<Enter><Tab><Tab><Tab>");
    let screen = driver.screen();
    let answer = screen.split("answer is ").nth(1).unwrap().split('┃').next().unwrap().trim();
    driver.keys(answer).keys("<Enter>").shows("question 2 of 5");
    let folder = driver.home.path().join("handed in");
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("ada.toml"), reopen(&mut driver)).unwrap();
    driver.keys(":drill<Enter>c").shows("question 2 of 5").shows("3 hints");
    driver.keys("<Esc>D").shows("What is S(g1,g2)?").keys("<Esc>:mark<Enter>");
    driver.resize(200, 40).paste(folder.to_str().unwrap());
    driver
        .keys("<Enter>")
        .shows("1 of 5 questions")
        .shows("0 of 1 pair")
        .shows("drill order, seed 7");
}
