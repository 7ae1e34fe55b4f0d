//! Sessions written, damaged, contested and recovered.

use std::fs;

use super::theme::Theme;
use super::*;
use crate::control::Monitor;
use crate::groebner::{Criteria, Strategy};
use crate::problem::Overrides;
use crate::syntax;
use crate::topics::CATALOGUE;

/// Files of format 1 are out in the world: this one must open for good.
const FIXTURE: &str = include_str!("../../tests/fixtures/session-format-1.toml");

pub(super) fn sample() -> Session {
    Session {
        title: "Gröbner homework".into(),
        problem: "vars x, y, z\norder grlex\nx^3 - 2x*y\nx^2*y - 2y^2 + x\nz^2 - x\n".into(),
        position: 7,
        settings: Settings {
            strategy: Strategy::Sugar,
            criteria: Criteria::Product,
            textbook: false,
            pace: 4,
        },
        choices: Choices { batches: vec![2, 1], picks: vec![Pick { turn: 1, pair: [2, 3] }] },
        view: View {
            focus: Pane::NormalForms,
            zoom: true,
            staircase: StaircaseView {
                mode: StaircaseMode::Projection,
                axes: vec!["x".into(), "z".into()],
                slice: Some("y".into()),
                cursor: vec![1, 2, 0],
            },
            ..View::default()
        },
        ..Session::default()
    }
}

#[test]
fn the_fixture_reads_and_writes_exactly() {
    assert_eq!(sample().to_toml().unwrap(), file::unix_line_ends(FIXTURE));
    assert_eq!(Session::from_toml(FIXTURE).unwrap(), sample());
}

#[test]
fn any_problem_text_survives() {
    let pieces = ["\"", "'", "\\", "\n", "\r", "\u{1b}", "x²", " ", "\n# end of session\n"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let problem = (0..random.usize(..12)).map(|_| random.choice(pieces).unwrap()).collect();
        let session = Session { problem, ..sample() };
        assert_eq!(Session::from_toml(&session.to_toml().unwrap()).unwrap(), session);
    }
}

#[test]
fn a_draft_is_kept_beside_the_problem() {
    let session = Session { draft: Some("x^3 - \"\n(y +".into()), ..sample() };
    assert_eq!(Session::from_toml(&session.to_toml().unwrap()).unwrap(), session);
}

#[test]
fn every_truncation_is_noticed() {
    for problem in ["x\ny\n", "x\n# end of session\ny\n"] {
        let text = Session { problem: problem.into(), ..sample() }.to_toml().unwrap();
        for length in 0..text.trim_end().len() {
            let cut = syntax::decode(&text.as_bytes()[..length]).unwrap();
            let fault = Session::from_toml(&cut).unwrap_err();
            assert!(fault.message.contains("cut short") || problem.contains('#'), "{fault}");
        }
    }
}

#[test]
fn files_written_or_extended_by_hand_open() {
    let session = Session::from_toml("format = 1\nproblem = 'x^2'").unwrap();
    assert_eq!(session, Session { problem: "x^2".into(), ..Session::default() });
    let extended = format!("{FIXTURE}[[choices.picks]]\nturn = 2\npair = [3, 1]\n");
    assert_eq!(Session::from_toml(&extended).unwrap().choices.picks[1].pair, [1, 3]);
}

#[test]
fn files_from_windows_editors_open() {
    let text = file::unix_line_ends(FIXTURE).replace('\n', "\r\n");
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 5] = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
    ];
    for bytes in files {
        assert_eq!(Session::from_toml(&syntax::decode(&bytes).unwrap()).unwrap(), sample());
    }
}

#[test]
fn mistakes_are_named_with_their_place() {
    for (text, start) in [
        ("format = 3\nnovelty = 1", "1:10: this session has format 3"),
        ("format = 'one'", "1:10: this is not a format number"),
        ("problem = 'x'", "1:1: a session starts with `format = 1`"),
        ("format = 1", "1:1: missing key `problem`"),
        ("format = 1\nproblem = 'x'\n[view]\nzom = true", "4:1: unknown key `zom`"),
        ("format = 1\nproblem = 'x'\nsettings.strategy = 'best'", "3:21: unknown value `best`"),
        ("format = 1\nproblem = ''\nchoices.picks = [{turn=0, pair=[0,1]}]", "3:32: a pair is"),
        ("format = 1\n\"\\u001b[2J\" = 1", "2:1: unknown key ` [2J`"),
    ] {
        let message = Session::from_toml(text).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn names_go_to_the_data_folder_and_paths_where_they_say() {
    let store = Store::at("/data".as_ref());
    let resolve = |typed| store.resolve(typed).unwrap();
    assert_eq!(resolve(" week 1.2 "), std::path::Path::new("/data/sessions/week 1.2.toml"));
    assert_eq!(resolve("a.toml"), resolve("a"));
    assert_eq!(resolve("'./a'"), std::path::Path::new("./a.toml"));
    assert_eq!(resolve("~/a.toml"), std::env::home_dir().unwrap().join("a.toml"));
    for typed in ["", "..", "~", "folder/"] {
        assert!(matches!(store.resolve(typed), Err(SessionError::NoName)), "{typed}");
    }
    assert_eq!(store.find("two-cubics").unwrap(), Source::Example("two-cubics"));
}

#[test]
fn a_save_never_replaces_other_work_unasked() {
    let home = tempfile::tempdir().unwrap();
    let store = Store::at(home.path());
    let path = store.resolve("work").unwrap();
    let save =
        |position, overwrite| store.save(&Session { position, ..sample() }, &path, overwrite);
    let first = save(1, Overwrite::IfUnchanged(None)).unwrap();
    assert!(matches!(save(2, Overwrite::IfUnchanged(None)), Err(SessionError::Exists(_))));
    let second = store.open(&Source::File(path.clone())).unwrap().1;
    save(3, Overwrite::IfUnchanged(second.as_ref())).unwrap();
    let stale = save(4, Overwrite::IfUnchanged(Some(&first)));
    assert!(matches!(stale, Err(SessionError::ChangedOnDisk(_))));
    save(5, Overwrite::Confirmed).unwrap();
    assert_eq!(store.open(&store.find("work").unwrap()).unwrap().0.position, 5);
    assert_eq!(store.list()[0].title, "Gröbner homework");

    for unreadable in ["format = 3", &FIXTURE[..200], "x^2 - y"] {
        fs::write(&path, unreadable).unwrap();
        assert!(matches!(save(6, Overwrite::Confirmed), Err(SessionError::Protected(_))));
        assert_eq!(fs::read_to_string(&path).unwrap(), unreadable);
        assert!(store.list()[0].title.starts_with("(does not open"));
    }
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_save_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let home = tempfile::tempdir().unwrap();
    let (real, link) = (home.path().join("real.toml"), home.path().join("link.toml"));
    fs::write(&real, FIXTURE).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    Store::at(home.path()).save(&Session::default(), &link, Overwrite::Confirmed).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_to_string(&real).unwrap(), Session::default().to_toml().unwrap());
}

#[test]
fn only_the_autosaves_of_dead_instances_are_offered() {
    let home = tempfile::tempdir().unwrap();
    let store = Store::at(home.path());
    let original = home.path().join("work.toml");
    let (mut dying, mut living) = (store.autosave(), store.autosave());
    dying.write(&sample(), Some(&original)).unwrap();
    living.write(&Session::default(), None).unwrap();
    assert!(store.recoveries().is_empty());
    drop(dying);
    assert_eq!(store.recoveries().len(), 1);

    let recovery = store.recoveries().remove(0);
    assert!(store.recoveries().is_empty(), "it is offered to one instance at a time");
    assert_eq!(living.adopt(recovery), (sample(), Some(original)));
    drop(living);
    store.recoveries().remove(0).discard();
    assert_eq!(fs::read_dir(home.path().join("autosave")).unwrap().count(), 0);
}

#[test]
fn every_example_has_a_title_and_a_problem_that_reads() {
    let home = tempfile::tempdir().unwrap();
    let store = Store::at(home.path());
    let entries = store.list();
    assert_eq!(entries.len(), store::EXAMPLES.len());
    assert_eq!(store.open(&entries[0].source).unwrap().0, Session::example(FIRST_EXAMPLE).unwrap());
    for entry in entries {
        let session = store.open(&entry.source).unwrap().0;
        assert!(!session.title.is_empty(), "{}", entry.name);
        let read = CATALOGUE.read(&session.problem, &Overrides::default(), &Monitor::default());
        let problem = read.unwrap();
        assert_eq!(problem.warnings, [], "{}", entry.name);
        let (ring, view) = (problem.ring, session.view.staircase);
        assert!(view.axes.iter().chain(&view.slice).all(|name| ring.names().contains(name)));
    }
}

/// By the contrast ratio of the Web Content Accessibility Guidelines.
#[test]
fn the_default_theme_is_legible_on_white_and_on_black() {
    let luminance = |colour: [u8; 3]| {
        let [red, green, blue] =
            colour.map(|part| ((f64::from(part) / 255.0 + 0.055) / 1.055).powf(2.4));
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    };
    let theme = Theme::built_in("adaptive").unwrap();
    let Theme {
        dim,
        accent,
        border,
        good,
        warning,
        error,
        cancelled,
        fresh,
        corner,
        lcm,
        standard,
        ideal,
        ..
    } = theme;
    let roles =
        [dim, accent, border, good, warning, error, cancelled, fresh, corner, lcm, standard, ideal];
    for colour in roles.iter().chain(&theme.series()).filter_map(|style| style.fg) {
        let own = luminance(theme::rgb(colour).unwrap());
        assert!(luminance([255; 3]) / own >= 3.5 && own / luminance([24; 3]) >= 3.5, "{colour}");
    }
}

#[test]
fn the_course_lists_every_lesson_once() {
    let listed =
        include_str!("../../sessions/course.txt").lines().filter(|line| !line.starts_with('#'));
    let mut listed: Vec<_> = listed.collect();
    listed.sort();
    assert!(
        store::EXAMPLES.iter().map(|it| it.0).filter(|name| name.starts_with("lesson-")).eq(listed)
    );
}

/// Like the first, this one must open for good.
#[test]
fn the_fixture_of_format_2_opens_whole() {
    let session =
        Session::from_toml(include_str!("../../tests/fixtures/session-format-2.toml")).unwrap();
    assert!(session.settings.textbook && session.view.split && session.notes[0].predict);
    assert_eq!(
        session.view.plot.as_ref().unwrap().framing().centre.unwrap()[0].to_string(),
        "-3/2"
    );
    let practice = session.practice.as_ref().unwrap();
    assert_eq!(practice.replay(&crate::topics::CATALOGUE, &Default::default()).unwrap().played, 2);
    assert_eq!(session.drill.as_ref().unwrap().set.unwrap().seed, 7);
    let saved = session.to_toml().unwrap();
    assert!(saved.contains("format = 2"));
    assert_eq!(Session::from_toml(&saved).unwrap(), session);
}
