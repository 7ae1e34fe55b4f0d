//! Seeded streams of random keys, pastes, clicks and resizes: no panic, and always a way back.

use std::collections::BTreeSet;

use crossterm::event::{
    KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind as Mouse,
};
use fastrand::Rng;

use super::{Driver, files};
use crate::workbench::commands::{Scope, scopes};
use crate::workbench::dispatch;

const STREAMS: usize = 4;
const EVENTS_IN_AN_EPISODE: usize = 250;

const PASTES: &[&str] = &[
    "x^2 - y\nxy - 1\n",
    "x²y − 2",
    "0",
    "1",
    "(x+y)^99999",
    "\norder weights(3,1) then lex\n",
    "\nfield GF(2)\n",
    "\nreduce x^1..9\n",
    "semigroup 3 5 7",
    "matrix 1 2 3",
    "99999999999999999999",
    "\x1b[2J\x07\u{9b}\u{202e}",
    "漢字 e\u{301} 🙂\t\r\n",
    "",
];

fn random_key(rng: &mut Rng) -> KeyEvent {
    use KeyCode::*;
    let editing = [Enter, Enter, Enter, Esc, Esc, Esc, Tab, BackTab, Backspace, Delete];
    let moving = [Left, Right, Right, Up, Down, Down, Home, End, PageUp, PageDown];
    let named = [&editing[..], &moving, &[F(1)]].concat();
    let held = [KeyModifiers::CONTROL, KeyModifiers::SHIFT, KeyModifiers::ALT][rng.usize(..3)];
    match rng.u8(..20) {
        0 => KeyEvent::new(Char(rng.lowercase()), held),
        1 => KeyEvent::new(named[rng.usize(..named.len())], held),
        2..10 => named[rng.usize(..named.len())].into(),
        _ => Char(rng.char(' '..='~')).into(),
    }
}

fn send_one(driver: &mut Driver, rng: &mut Rng) {
    match rng.u8(..100) {
        0 => drop(driver.resize(rng.u16(..150), rng.u16(..45))),
        1 => drop(driver.resize(80, 24)),
        2..4 => driver.paste(PASTES[rng.usize(..PASTES.len())]),
        4..8 => {
            let left = MouseButton::Left;
            let kinds = [Mouse::Down(left), Mouse::Drag(left), Mouse::ScrollUp, Mouse::ScrollDown];
            let kind = kinds[rng.usize(..4)];
            let column = rng.u16(..100);
            let row = rng.u16(..30);
            let event = MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE };
            dispatch::point(&mut driver.app, event);
        }
        // The palette reaches the commands that have no key.
        8..10 if driver.app.editor().is_none() && driver.app.layers.is_empty() => {
            driver.press(KeyCode::Char(':').into());
            (0..rng.u8(..70)).for_each(|_| driver.press(KeyCode::Down.into()));
            driver.press(KeyCode::Enter.into());
        }
        _ => driver.press(random_key(rng)),
    }
    // A path could lead out of the test's folder.
    let in_popup = !driver.app.layers.is_empty();
    if let Some(editor) = driver.app.editor().filter(|_| in_popup)
        && editor.text().contains(['/', '\\', '~', ':'])
    {
        editor.replace_text("");
    }
}

/// From any state, a few Esc and then `?` open the help.
fn find_the_help(driver: &mut Driver) {
    for _ in 0..6 {
        driver.press(KeyCode::Esc.into());
        driver.app.refresh();
    }
    assert!(driver.app.layers.is_empty(), "stuck at\n{}", driver.resize(80, 24).screen());
    driver.press(KeyCode::Char('?').into());
    let is_help = driver.app.reader().is_some_and(|reader| reader.title == "Help");
    assert!(is_help, "no help at\n{}", driver.resize(80, 24).screen());
    driver.press(KeyCode::Esc.into());
}

/// Returns the scopes that the stream came through.
fn stream(seed: usize, episodes: usize) -> BTreeSet<String> {
    let mut rng = Rng::with_seed(seed as u64);
    let mut driver = Driver::example("two-cubics");
    driver.app.files.exports = driver.home.path().join("exports");
    std::fs::create_dir(&driver.app.files.exports).unwrap();
    let examples = driver.app.files.store.list();
    let mut seen = BTreeSet::new();
    for example in examples.iter().cycle().skip(seed * episodes).take(episodes) {
        let (session, _) = files::read(&driver.app.files.store, &example.source).unwrap();
        driver.app.adopt(example.name.clone(), session, None);
        // Work that an earlier episode left running would never let this one settle.
        driver.resize(80, 24).settle();
        for event in 0..EVENTS_IN_AN_EPISODE {
            // Some episodes end without any problem that reads.
            if event == EVENTS_IN_AN_EPISODE - 20 && rng.bool() {
                driver.app.adopt("untitled".into(), Default::default(), None);
            }
            if rng.u8(..100) == 0 {
                find_the_help(&mut driver);
            }
            send_one(&mut driver, &mut rng);
            driver.app.requests.clear();
            driver.app.refresh();
            let frame = driver.frame();
            assert!(frame.content.iter().all(|cell| !cell.symbol().contains(char::is_control)));
            seen.extend(scopes(&driver.app).iter().map(|scope| format!("{scope:?}")));
        }
        find_the_help(&mut driver);
        println!("stream {seed} came through {}", example.name);
    }
    seen
}

fn send(events: usize) -> BTreeSet<String> {
    let episodes = events / EVENTS_IN_AN_EPISODE / STREAMS;
    let streams: Vec<_> =
        (0..STREAMS).map(|seed| std::thread::spawn(move || stream(seed, episodes))).collect();
    streams.into_iter().flat_map(|stream| stream.join().unwrap()).collect()
}

#[test]
fn a_short_random_stream_leaves_every_example_working() {
    assert!(send(8_000).contains(&format!("{:?}", Scope::Popup)));
}

#[test]
#[ignore = "takes two minutes"]
fn a_hundred_thousand_random_events_leave_every_view_working() {
    let seen = send(100_000);
    for scope in Scope::all() {
        assert!(seen.contains(&format!("{scope:?}")), "{scope:?} was never reached");
    }
}
