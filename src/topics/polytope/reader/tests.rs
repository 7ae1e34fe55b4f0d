//! Every way to write a polytope, held to counts that are known by hand.

use std::path::Path;

use crate::control::Monitor;
use crate::problem::{Overrides, Unmarked};
use crate::topics::CATALOGUE;
use crate::topics::polytope::{Part, Stated};

/// The names and the count, or the first error.
fn outcome(text: &str, unmarked: Unmarked) -> String {
    let monitor = Monitor::default();
    let overrides = Overrides { unmarked, ..Overrides::default() };
    match CATALOGUE.read(text, &overrides, &monitor).map(|it| it.stated::<Stated>().cloned()) {
        Ok(Some(stated)) => {
            let polytope = stated.polytope(&monitor).unwrap().expect(text);
            let count = polytope.count(&1u8.into(), Part::Whole, &monitor).unwrap();
            format!("{} {count}", stated.names.join(","))
        }
        Ok(_) => "something else".into(),
        Err(errors) => errors[0].to_string(),
    }
}

#[test]
fn polytopes_are_read_as_people_write_them() {
    for (text, expected) in [
        ("polytope\nx, y >= 0\n3x + 7y <= 46", "x,y 63"),
        ("polytope x ≥ 0; 0 \\le y and 0.3x + 7/10 y ≤ 4.6", "x,y 63"),
        ("vars y, x\npolytope {0 <= x, y; 46 >= 3x +\n 7y}", "y,x 63"),
        ("polytope x >= 0 && y >= 0 && x + y <= 1", "x,y 3"),
        ("polytope 0 <= x, y, z <= 1", "x,y,z 8"),
        ("polytope 0 <= x1..x4 <= 1", "x1,x2,x3,x4 16"),
        ("polytope 0 <= x <= y <= 2", "x,y 6"),
        ("polytope x >= 0\n-x >= -3\n+y = 2x", "x,y 4"),
        ("vertices (0, 0), (5/2, 0) (0, 2.5)", "x,y 6"),
        ("vertices\n0 0; 25e-1 0; 0 5/2", "x,y 6"),
        ("vertices\r\na\tb\r\n0\t0\r\n-2.5\t0\r\n0\t2.5\r\n", "a,b 6"),
        ("vertices\n0;0\n2;0\n0;2", "x,y 6"),
        ("vertices [[1, 2, 3, 4]]", "x1,x2,x3,x4 1"),
        ("1 3\n6 -1 -2\nlinearity 1 1\nnonnegative 2 1 2", "x,y 4"),
        ("latte\n2 2\n3 -1\n0 1", "x 4"),
        ("V-representation\nbegin\n***** 2 rational\n1 0\n1 5/2\nend", "x 3"),
        ("/* a */ amb_space 3 polytope 3 0 0 2 0 0 2 Volume", "x,y 6"),
        ("amb_space auto cone [[2, 0], [1, 1], [0, 2]] grading [2, 2]", "x,y 2"),
        ("amb_space 3 equations 1 sparse 1..2:1 3:-1; grading unit_vector 3", "x,y,z 2"),
        (
            "amb_space 2 constraints 2 symbolic x[1] + 2x[2] < 5; x[1] ~ x[2] (2); nonnegative",
            "x,y,k1 5",
        ),
        ("amb_space 1 constraints 2 2 >= -3 1 <= 4", "x 6"),
        ("1\n3\n2 3 -12\ninhom_equations", "x,y 3"),
        ("1\n3\n1 1 -1\n5\n1\n3\n0 0 1\ngrading", "x,y,z 2"),
        ("2\n1\n0\n3\npolytope", "x 4"),
        ("amb_space 2 vertices transpose 2 0 3 0 3 1 2", "x,y 2"),
        (
            "vertices of it\nV-representation\nbegin\n2 2 real\n1 0\n1 2.5E+00\nend\nincidence",
            "x 3",
        ),
        (
            "* a\nH-representation\nlinearity 1 1\nbegin\n3 3 rational\n3 -1 -1\n1/2 1 0\n0 0 1\nend",
            "x,y 4",
        ),
        ("2 2\n3 -1\n0 1", "something else"),
    ] {
        assert_eq!(outcome(text, Unmarked::Polynomials), expected, "{text}");
    }
    assert_eq!(outcome("2 2\n3 -1\n1 5", Unmarked::Inequalities), "x 4");
    assert_eq!(outcome("2 2\n3 -1\n1 5", Unmarked::Vertices), "x 6");
    let named = CATALOGUE.with_format_named(Path::new("a.latte"), "2 2\n3 -1\n1 5".into()).unwrap();
    assert_eq!(outcome(&named, Unmarked::Polynomials), "x 4");
}

#[test]
fn an_editor_is_told_what_a_name_says() {
    let opened = |name, text: &str| CATALOGUE.with_format_named(Path::new(name), text.into());
    for (name, count) in
        [("a.vrep", "x 6"), ("a.VREP.latte", "x 6"), ("a_vrep", "x 6"), ("a.hrep", "x 4")]
    {
        assert_eq!(outcome(&opened(name, "2 2\n3 -1\n1 5").unwrap(), Unmarked::Polynomials), count);
    }
    assert_eq!(opened("a.mat", "1\t2 3 4").unwrap(), "1 2\n 3 4");
    assert!(opened("a.lat", "1 2\n1 -1").is_err());
}

#[test]
fn keywords_of_cdd_count_anywhere_in_a_line() {
    let square = "begin 4 3 integer\n2 -1 0\n2 0 -1\n1 1 0\n1 0 1\nend";
    for (above, below, expected) in [
        ("H-representation linearity 1 1\n", "", "x,y 4"),
        ("a square equality 1 1 ", "", "x,y 4"),
        ("", " linearity 1 1", "x,y 4"),
        ("a square, V-representation\n", "", "x,y 3"),
        ("H-representation nonnegative\n", "", "x,y 9"),
        (
            "Equality in a convex hull\n* we begin with no linearity\n",
            "\n* linearity 1 1",
            "x,y 16",
        ),
        ("H-representation\n* from a V-representation\n", "\nV-representation", "x,y 16"),
        ("* linearity 1 1\n", "", "1:3: programs differ"),
        ("", "\nincidence equality 1 1", "7:11: programs differ"),
        ("* V-representation\n", "", "2:1: the rows may be"),
        ("linearity 1 1\nlinearity 1 2\n", "", "2:1: this is a second"),
        ("", "\nstrict_inequality 1 1", "7:1: a polytope holds its boundary"),
    ] {
        let found = outcome(&format!("{above}{square}{below}"), Unmarked::Inequalities);
        assert!(found.starts_with(expected), "{above}…{below}: {found}");
    }
}

#[test]
fn doubtful_polytopes_are_refused() {
    for (text, complaint) in [
        ("polytope", "no constraint"),
        ("polytope\nx^2 + y <= 3", "2:1: a polytope's constraints are linear"),
        ("polytope ka + kb <= 3", "`vars`"),
        ("polytope 1/x <= 3", "linear"),
        ("polytope |x| <= 3", "linear"),
        ("amb_space 2 rees_algebra 1 1 1", "`rees_algebra` is not read"),
        ("amb_space 2 cone 1 1 2 3", "fewer numbers"),
        ("parameters a\nvertices (0), (1)", "constraints alone"),
        ("polytope 0 < x", "not strict"),
        ("polytope x != 3", "subtract"),
        ("polytope 0 <= x, y <= 1", "both sides"),
        ("polytope x >= 0 y >= 0", "several constraints"),
        ("polytope x <= y >= 0", "both ways"),
        ("polytope 0 <= 1,5x <= 3", "decimal comma"),
        ("polytope x <= 1,5", "not a constraint"),
        ("polytope x <=", "missing"),
        ("field GF(7)\npolytope 0 <= x <= 1", "characteristic 0"),
        ("vertices (0, 0), (1)", "length 1"),
        ("vertices\n1,5\t2", "part of a number"),
        ("vertices (1/0)", "zero"),
        ("vars x\nvertices (0, 0)", "each coordinate"),
        ("0 0\n4 0\n0 4", "`vertices`"),
        ("2 3\n1 1\n2 2\n3 3", "`vertices`"),
        ("1 2\n3 -1\nlinearity 1 2", "no row 2"),
        ("1 2\n3 -1\nnonnegative 2 1", "announces 2"),
        ("V-representation\nbegin\n1 2 integer\n0 1\nend", "there is no point"),
        ("H-representation\nbegin\n1 2 integer\n1 0\n", "`end`"),
    ] {
        let message = outcome(text, Unmarked::Inequalities);
        assert!(message.contains(complaint), "{text}: {message}");
    }
}
