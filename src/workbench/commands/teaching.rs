//! Commands for lessons, notes, the presenter view and practice mode.

use super::Scope::{self, Main};
use super::general::{close, navigate};
use super::{Command, command, has_problem, has_run};
use crate::algebra::Monitor;
use crate::groebner::practice::{Level, exercise};
use crate::report::results::ExerciseReport;
use crate::session::{Pane, PracticeRecord, Session};
use crate::workbench::app::App;
use crate::workbench::files::name_of;
use crate::workbench::layers::{Choice, Chooser, Nav, Prompt};
use crate::workbench::views::division::{self, DivisionView};
use crate::workbench::views::practice::{self, PracticeView};

/// Built-in sessions with names that begin so are the course, in the order of their names.
const LESSON_PREFIX: &str = "lesson-";

pub(super) const COMMANDS: &[Command] = &[
    command(
        Scope::Lesson,
        "next-note",
        ">",
        "to the next note, and after the last to the next lesson",
        next_note,
    )
    .when(has_notes)
    .essential("next note"),
    command(Scope::Lesson, "previous-note", "<", "to the note before", previous_note)
        .when(has_notes),
    command(Scope::Lesson, "lessons", "L", "open a lesson of the course", choose_lesson)
        .when(|app| !is_at_start(app)),
    command(Scope::Lesson, "course", "L", "open the course", choose_lesson)
        .when(is_at_start)
        .essential("lessons"),
    command(Scope::Lesson, "note", "m", "write or change the note of this step", write_note)
        .when(has_problem),
    command(
        Scope::Lesson,
        "present",
        "F5",
        "show one large pane with the note, or all five",
        |app| app.lesson.presenting = !app.lesson.presenting,
    ),
    command(Main, "practice", "D", "do the algorithm yourself, and be corrected", start_practice)
        .when(has_run),
    command(Main, "exercise", "", "practise on a fresh ideal", choose_exercise),
    command(
        Scope::Pane(Pane::NormalForms),
        "rearrange",
        "d",
        "divide the row by the generators, in any order of divisors",
        rearrange,
    )
    .when(|app| app.problem().is_some_and(|problem| !problem.queries.is_empty()))
    .hint("rearrange"),
    command(practice::SCOPE, "answer", "Enter", "give the typed answer", |app| {
        app.on_top_layer(|layer, app| layer.accept(app))
    })
    .essential("answer"),
    command(
        practice::SCOPE,
        "hint",
        "Tab",
        "a hint: the rule, then its use here, then an answer",
        |app| app.with_top(PracticeView::hint),
    )
    .essential("hint"),
    command(practice::SCOPE, "take-back", "Ctrl-B", "take the last answer back", |app| {
        app.with_top(PracticeView::take_back)
    })
    .hint("take back"),
    command(
        practice::SCOPE,
        "another-exercise",
        "Ctrl-N",
        "practise on a fresh ideal",
        choose_exercise,
    )
    .hint("new"),
    command(
        practice::SCOPE,
        "leave-practice",
        "Esc",
        "back to the panes; the progress is kept",
        close,
    )
    .essential("leave"),
    command(division::SCOPE, "divisor-down", "↓", "select the divisor below", |app| {
        navigate(app, Nav::Down)
    })
    .hint("select"),
    command(division::SCOPE, "divisor-up", "↑", "select the divisor above", |app| {
        navigate(app, Nav::Up)
    }),
    command(division::SCOPE, "divisor-later", "→ ]", "try this divisor later", |app| {
        app.with_top(|view: &mut DivisionView, _| view.carry(Nav::Down))
    })
    .essential("later"),
    command(division::SCOPE, "divisor-sooner", "← [", "try this divisor sooner", |app| {
        app.with_top(|view: &mut DivisionView, _| view.carry(Nav::Up))
    })
    .essential("sooner"),
    command(division::SCOPE, "division-down", "PgDn Space", "scroll the division down", |app| {
        navigate(app, Nav::PageDown)
    })
    .hint("scroll"),
    command(division::SCOPE, "division-up", "PgUp", "scroll the division up", |app| {
        navigate(app, Nav::PageUp)
    }),
    command(division::SCOPE, "leave-division", "Esc q", "back to the panes", close)
        .essential("leave"),
];

fn has_notes(app: &App) -> bool {
    !app.lesson.notes.is_empty()
}

/// Where a newcomer starts, and the bar has room to offer the course.
fn is_at_start(app: &App) -> bool {
    !has_notes(app)
        && app.focus == Pane::Trace
        && app.moment().is_some_and(|moment| moment.position == 0)
}

fn course(app: &App) -> impl Iterator<Item = crate::session::Entry> + use<> {
    let is_built_in =
        |entry: &crate::session::Entry| matches!(entry.source, crate::session::Source::Example(_));
    app.files
        .store
        .list()
        .into_iter()
        .filter(move |entry| is_built_in(entry) && entry.name.starts_with(LESSON_PREFIX))
}

fn choose_lesson(app: &mut App) {
    let choices = course(app).zip(1..).map(|(entry, number)| {
        Choice::new(format!("{number:2}  {}", entry.title), move |app| app.open(entry.source))
    });
    app.open_layer(Chooser::filtered("Lessons", choices.collect()));
}

fn next_note(app: &mut App) {
    if let Some(page) = app.next_page() {
        return app.turn_to(page);
    }
    let name = app.files.name.clone();
    match course(app).skip_while(|entry| name_of(&entry.source) != name).nth(1) {
        Some(entry) => app.open(entry.source),
        None => app.say("That was the last note."),
    }
}

fn previous_note(app: &mut App) {
    app.turn_to(app.lesson.page.saturating_sub(usize::from(app.note_here().is_some())));
}

fn write_note(app: &mut App) {
    let text = app
        .note_here()
        .map(|page| app.lesson.notes[page].text.trim().replace("\n\n", " ¶ "))
        .unwrap_or_default();
    let prompt = Prompt::new("Note for this step", &text, |app, typed| {
        app.write_note(&typed.replace(" ¶ ", "\n\n"));
        Ok(())
    });
    app.open_layer(prompt.help(
        "It is shown at this step, with this pane, and saved with the session. An empty note is \
         removed.",
    ));
}

fn rearrange(app: &mut App) {
    if let Some(problem) = app.problem()
        && let Some(dividend) = problem.queries.get(app.panes.normal_forms.selected)
    {
        app.open_layer(DivisionView::new(dividend.clone(), &problem.generators));
    }
}

fn start_practice(app: &mut App) {
    let Some(problem) = app.bench.as_ref().map(|bench| bench.text.clone()) else { return };
    let earlier =
        app.practice.as_ref().map(|record| (record.problem == problem, record.answers.is_empty()));
    let afresh = move |app: &mut App| {
        app.practice = Some(PracticeRecord { problem, ..PracticeRecord::default() });
        PracticeView::open(app);
    };
    match earlier {
        Some((true, _)) => PracticeView::open(app),
        Some((false, false)) => {
            let choices = vec![
                Choice::new("Continue it", PracticeView::open).key('c'),
                Choice::new("Drop it, and practise this problem", afresh).key('d'),
            ];
            app.open_layer(Chooser::question(
                "Practice",
                "This session holds practice on an earlier problem.".into(),
                choices,
            ));
        }
        _ => afresh(app),
    }
}

fn choose_exercise(app: &mut App) {
    let choices = Level::ALL.map(|level| {
        let (key, detail) = match level {
            Level::Easy => ('1', "two binomials, one new element"),
            Level::Medium => ('2', "two variables, two new elements"),
            Level::Hard => ('3', "three variables, up to twenty computations"),
        };
        Choice::new(format!("Level {key}"), move |app| {
            app.when_safe(Box::new(move |app| open_exercise(app, level)))
        })
        .key(key)
        .detail(detail)
    });
    app.open_layer(Chooser::question("A new exercise", String::new(), choices.into()));
}

fn open_exercise(app: &mut App, level: Level) {
    let seed = fastrand::u64(..100_000);
    let mut job = app.workers.start(move |monitor: &Monitor| {
        let (ring, generators) = exercise(seed, level, monitor)?;
        Ok(ExerciseReport { seed, level, ring, generators, solution: None }.text())
    });
    // Drawing one takes milliseconds.
    match job.wait(std::time::Duration::from_secs(5)) {
        Some(Ok(problem)) => {
            let practice =
                Some(PracticeRecord { problem: problem.clone(), ..PracticeRecord::default() });
            app.adopt(
                format!("exercise-{}-{seed}", level.number()),
                Session { problem: problem.clone(), practice, ..Session::default() },
                None,
            );
            PracticeView::open(app);
        }
        _ => app.warn("No exercise was found in time: try again."),
    }
}
