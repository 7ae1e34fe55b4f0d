//! Walking in the Gröbner fan.

use insta::assert_snapshot;

use super::Driver;

const CIRCLE: &str = "x^2 + y^2 - 1, xy - 1";
const BINOMIALS: &str = "x^2*y - z, y^2*z - x, z^2*x - y";
const QUARTET: &str = "ac - b^2, bd - c^2, ad - bc";

#[test]
fn screens() {
    assert_snapshot!("quadrant", Driver::problem(CIRCLE).keys("2f").screen());
    assert_snapshot!("triangle", Driver::problem("y - x^2, z - x^3").keys("2f").screen());
    assert_snapshot!("crowded", Driver::problem(BINOMIALS).resize(140, 40).keys("2f").screen());
    assert_snapshot!("list", Driver::problem(QUARTET).keys("2f").screen());
}

#[test]
fn a_walk_changes_the_basis_and_enter_takes_the_order() {
    let mut driver = Driver::problem(CIRCLE);
    driver.keys("2f").shows("cone 2 of 4").keys("<→>").shows("cone 1 of 4").shows("y⁴ − y² + 1");
    driver.keys("<→>").shows("cone 1 of 4").keys("<↑><←><←>").shows("x⁴ − x² + 1");
    driver.keys("w<Enter>").shows("cone 3 of 4").keys("#99<Enter>").shows("cone 4 of 4");
    driver.keys("<Enter>G").shows("order weights(").shows("x⁴ − x² + 1");
    driver.keys("2f").shows("the run is in cone 4");
}

#[test]
fn help_and_the_palette_work_and_limits_are_told() {
    let mut driver = Driver::problem(CIRCLE);
    driver.keys(":fan<Enter>?<Home>").shows("to the cone on the left");
    driver.keys("<Esc>:last-cone<Enter>").shows("cone 4 of 4").keys("<Esc>").shows("1 Input");
    Driver::problem("vars x1..x9\nx1 - x2").keys("2f<→>nwb<Enter>").shows("limited to 8 variables");
}

#[test]
fn any_size_and_any_ideal_can_be_drawn() {
    for text in [CIRCLE, BINOMIALS, QUARTET, "x^2", "vars x, y\n0", "1"] {
        let mut driver = Driver::problem(text);
        driver.keys("2f<↓><←>").shows("Gröbner fan: ");
        for (columns, rows) in [(1, 1), (9, 5), (16, 8), (30, 7), (200, 9), (20, 60)] {
            driver.resize(columns, rows).frame();
        }
    }
}
