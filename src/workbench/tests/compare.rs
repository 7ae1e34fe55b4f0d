//! Comparing two runs.

use insta::assert_snapshot;

use super::{Driver, cubics};

fn positions(driver: &Driver) -> Vec<u64> {
    driver.app.timelines().iter().map(|timeline| timeline.position()).collect()
}

/// The two figures in a row of the table.
fn figures(driver: &mut Driver, label: &str) -> Vec<usize> {
    let screen = driver.screen();
    let row = screen.split_once(label).unwrap().1;
    row.split_whitespace().take(2).map(|figure| figure.parse().unwrap()).collect()
}

#[test]
fn screens() {
    assert_snapshot!("midway", cubics().keys("CNNn").screen());
    assert_snapshot!("wide", Driver::example("cyclic-4").resize(140, 40).keys("CG").screen());
}

#[test]
fn the_time_keys_move_both_runs_and_leave_the_problems_run() {
    let mut driver = cubics();
    assert_eq!(positions(driver.keys("nCnnnp")), [2, 2]);
    let ends = positions(driver.keys("G"));
    let (short, long) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
    assert!(short < long);
    let back = positions(driver.shows("finished").keys("p"));
    assert!(back.contains(&short) && back.contains(&(long - 1)));
    assert_eq!(positions(driver.keys("#4<Enter>")), [4, 4]);
    assert_eq!(positions(driver.keys("++++++++ ")), ends);
    assert_eq!(positions(driver.keys("<Esc>")), [1]);
}

#[test]
fn criteria_spare_only_zero_reductions() {
    let mut driver = cubics();
    driver.keys("CGogrlex<Enter>cnone<Enter>").shows("B: grlex").shows("criteria none");
    let [reduced, zero, skipped] = ["pairs reduced", "zero reductions", "pairs skipped"]
        .map(|label| figures(&mut driver, label));
    assert_eq!((reduced[1], zero[1], skipped[1]), (10, 7, 0));
    assert_eq!((reduced[0] + skipped[0], zero[0] + skipped[0]), (10, 7));
    assert_eq!(figures(&mut driver, "largest coefficient"), [2, 2]);
}

#[test]
fn a_typed_order_help_and_the_palette() {
    let mut driver = cubics();
    driver.keys("C<Tab>oanother<Enter>weights(1)<Enter>").shows("1 weights for 2 variables");
    driver.keys("<Backspace>,5)<Enter>").shows("A: weights(1,5)");
    driver.keys(":side-strategy<Enter>sugar<Enter>").shows("strategy sugar");
    driver.keys("?").shows("Help").keys("<Esc>N<Enter>").shows("Side A").keys("<Esc>");
    for (columns, rows) in [(1, 1), (9, 5), (30, 9), (200, 12), (20, 60)] {
        driver.resize(columns, rows).keys("zzz");
    }
}
