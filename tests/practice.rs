//! A student plays a practice run in the real program, and makes each usual mistake on the way.
#![cfg(test)]
#![cfg(unix)]

#[allow(dead_code, reason = "other tests use the rest")]
#[path = "support/terminal.rs"]
mod terminal;

use terminal::Terminal;

/// What is typed, and what the tutor then says.
const DIALOGUE: &[(&str, &str)] = &[
    ("done", "Not yet"),
    ("1 2 coprime", "not coprime: both contain x"),
    ("1 2", "What is S(g1,g2)?"),
    ("-2xy^3 - x", "as it is under lex"),
    ("x^4y + 2x^2y^2", "Wrong lcm"),
    ("-x^3/2 + xy", "A sign"),
    ("-x^3 - xy", "You forgot a coefficient"),
    ("x^3 + 2xy", "Which element can cancel"),
    ("1", "Only a leading term can cancel"),
    ("stop", "made monic, as g3"),
    ("done", "You forgot the new pairs"),
    ("1 3 via 2", "leans on the pair (g2,g3)"),
    ("2 3", "What is S(g2,g3)?"),
    ("x^2 - 2xy^2", "Which element can cancel"),
    ("stop", "leading term can still be cancelled"),
    ("1", "Cancel a term with g1"),
    ("2x^2", "A sign"),
    ("0", "S(g2,g3) reduces to 0"),
    ("1 3 via 2", "the chain criterion skips (g1,g3)"),
    ("done", "you have found a Gröbner basis"),
];

#[test]
fn each_mistake_is_diagnosed_and_the_run_is_finished_and_saved() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("p.txt"), "order grlex\n2x*y^2 - x^2\nx^2*y + x\n").unwrap();
    let mut terminal = Terminal::start(home.path(), &["p.txt"], (100, 30), &[]);
    terminal.wait_for("The generators");
    terminal.send("D");
    terminal.wait_for("Which pair comes next");
    for (answer, reply) in DIALOGUE {
        // A refused answer stays in the prompt to be mended, so it is rubbed out first.
        terminal.send(&format!("{}{answer}\r", "\x7f".repeat(30)));
        terminal.wait_for(reply);
    }
    terminal.send("\x13\r");
    terminal.wait_for("Saved");
    let mut reopened = Terminal::start(home.path(), &["p"], (100, 30), &[]);
    reopened.wait_for("The generators");
    reopened.send("D");
    reopened.wait_for("you have found a Gröbner basis");
}

#[test]
fn stopping_while_a_later_term_still_reduces_is_diagnosed() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("p.txt"), "order lex\nx*y - y^2\ny^2 - 1\n").unwrap();
    let mut terminal = Terminal::start(home.path(), &["p.txt"], (100, 30), &[]);
    terminal.wait_for("The generators");
    for (keys, reply) in [
        ("D", "Which pair comes next"),
        ("1 2\r", "What is S(g1,g2)?"),
        ("x - y^3\r", "Which element can cancel"),
        ("stop\r", "a later term still reduces"),
    ] {
        terminal.send(keys);
        terminal.wait_for(reply);
    }
}
