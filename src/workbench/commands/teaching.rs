//! Commands for lessons, notes, the presenter view and practice mode.

use std::rc::Rc;
use std::time::Duration;

use super::Scope::{self, Main};
use super::{Command, command, has_problem, has_rows, has_run};
use crate::control::Monitor;
use crate::groebner::practice::{Level, exercise};
use crate::report::ExerciseReport;
use crate::session::{Pane, PracticeRecord, Session, Source};
use crate::workbench::app::{App, choice};
use crate::workbench::model::Computation;
use crate::workbench::popups::{Chooser, Prompt};
use crate::workbench::views::division::{self, DivisionView};
use crate::workbench::views::practice::{self, PracticeView};
use crate::workbench::widgets::Nav;

/// The built-in lessons in order, under headings that open with `#`.
const COURSE: &str = include_str!("../../../sessions/course.txt");
const PRACTICE: Scope = Scope::View(practice::TITLE);
const DIVISION: Scope = Scope::View(division::TITLE);

pub(super) const COMMANDS: &[Command] = &[
    command(
        Scope::Lesson,
        "next-note",
        ">",
        "to the next note, and after the last to the next lesson",
    )
    .does(next_note)
    .when(has_notes)
    .essential("next note"),
    command(Scope::Lesson, "previous-note", "<", "to the note before")
        .does(previous_note)
        .when(has_notes),
    command(Scope::Lesson, "lessons", "L", "open a lesson of the course")
        .does(choose_lesson)
        .when(|app| !is_at_start(app)),
    command(Scope::Lesson, "course", "L", "open the course")
        .does(choose_lesson)
        .when(is_at_start)
        .essential("lessons"),
    command(Scope::Lesson, "note", "m", "write or change the note of this step")
        .does(write_note)
        .when(has_problem),
    command(Scope::Lesson, "present", "F5", "show one large pane with the note, or all five")
        .does(|app| app.lesson.presenting = !app.lesson.presenting),
    command(Main, "practice", "D", "do the algorithm yourself, and be corrected")
        .does(start_practice)
        .when(has_run),
    command(Main, "exercise", "", "practise on a fresh ideal").does(choose_exercise),
    command(
        Scope::Pane(Pane::NormalForms),
        "rearrange",
        "d",
        "divide the row by the generators, in any order of divisors",
    )
    .does(rearrange)
    .when(has_rows)
    .hint("rearrange"),
    command(PRACTICE, "answer", "Enter", "give the typed answer")
        .does(|app| practise(app, PracticeView::answer))
        .essential("answer"),
    command(PRACTICE, "hint", "Tab", "a hint: the rule, then its use here, then an answer")
        .does(|app| practise(app, PracticeView::hint))
        .essential("hint"),
    command(PRACTICE, "take-back", "Ctrl-B", "take the last answer back")
        .does(|app| practise(app, PracticeView::take_back))
        .hint("take back"),
    command(PRACTICE, "another-exercise", "Ctrl-N", "practise on a fresh ideal")
        .does(choose_exercise)
        .hint("new"),
    command(DIVISION, "divisor-down", "↓", "select the divisor below")
        .does(|app| app.navigate(Nav::Down))
        .hint("select"),
    command(DIVISION, "divisor-up", "↑", "select the divisor above")
        .does(|app| app.navigate(Nav::Up)),
    command(DIVISION, "divisor-later", "→ ]", "try this divisor later")
        .does(|app| app.with_view(|view: &mut DivisionView| view.carry(Nav::Down)))
        .essential("later"),
    command(DIVISION, "divisor-sooner", "← [", "try this divisor sooner")
        .does(|app| app.with_view(|view: &mut DivisionView| view.carry(Nav::Up)))
        .essential("sooner"),
    command(DIVISION, "division-down", "PgDn Space", "scroll the division down")
        .does(|app| app.navigate(Nav::PageDown))
        .hint("scroll"),
    command(DIVISION, "division-up", "PgUp", "scroll the division up")
        .does(|app| app.navigate(Nav::PageUp)),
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

/// Each lesson with its heading.
fn course() -> Vec<(&'static str, &'static str)> {
    let mut heading = "";
    let mut lessons = Vec::new();
    for line in COURSE.lines() {
        match line.strip_prefix("# ") {
            Some(next) => heading = next,
            None => lessons.push((line, heading)),
        }
    }
    lessons
}

fn choose_lesson(app: &mut App) {
    let choices = course().into_iter().map(|(name, heading)| {
        let source = Source::Example(name);
        let title = app.files.store.open(&source).map_or(name.into(), |(session, _)| session.title);
        choice(title, |app| app.open(source)).tag(name).under(heading)
    });
    let current = course().iter().position(|lesson| lesson.0 == app.files.name);
    app.choose(Chooser::filtered("Lessons", choices.collect()).starting_on(current));
}

fn next_note(app: &mut App) {
    if let Some(page) = app.next_page() {
        return app.turn_to(page);
    }
    match course().into_iter().skip_while(|lesson| lesson.0 != app.files.name).nth(1) {
        Some((name, _)) => app.open(Source::Example(name)),
        None => app.say("That was the last note."),
    }
}

fn previous_note(app: &mut App) {
    app.turn_to(app.lesson.page.saturating_sub(usize::from(app.note_here().is_some())));
}

fn write_note(app: &mut App) {
    let note = app.note_here().map_or("", |page| app.lesson.notes[page].text.trim());
    let help = "It is shown at this step, with this pane, and saved with the session. An empty \
                note is removed.";
    let prompt = Prompt::new("Note for this step", &note.replace("\n\n", " ¶ "), help);
    app.prompt(prompt, |app, typed| {
        app.write_note(&typed.replace(" ¶ ", "\n\n"));
        Ok(())
    });
}

fn rearrange(app: &mut App) {
    if let Some(computation @ Computation { problem, .. }) = &app.computation
        && let Some(dividend) = problem.queries.get(app.panes.normal_forms.selected)
    {
        let letter = computation.generator_letter();
        app.open_view(DivisionView::new(
            &app.workers,
            dividend.clone(),
            &problem.generators,
            letter,
        ));
    }
}

/// The session takes the progress at once, since the next key may close the view or save.
fn practise(app: &mut App, act: fn(&mut PracticeView)) {
    app.with_view(act);
    app.refresh_layers();
}

fn resume_practice(app: &mut App) {
    app.open_view(PracticeView::start(&app.workers, app.practice.clone().unwrap_or_default()));
    app.refresh_layers();
}

fn start_practice(app: &mut App) {
    let Some(computation) = &app.computation else { return };
    let problem = computation.text.clone();
    if app.practice.as_ref().is_some_and(|record| record.problem == problem) {
        return resume_practice(app);
    }
    let afresh = move |app: &mut App| {
        app.practice = Some(PracticeRecord { problem, ..PracticeRecord::default() });
        resume_practice(app);
    };
    if app.practice.as_ref().is_none_or(|record| record.answers.is_empty()) {
        return afresh(app);
    }
    let choices = vec![
        choice("Continue it", resume_practice).key('c'),
        choice("Drop it, and practise this problem", afresh).key('d'),
    ];
    let question = "This session holds practice on an earlier problem.";
    app.choose(Chooser::question("Practice", question, choices));
}

fn choose_exercise(app: &mut App) {
    let choices = Level::ALL.map(|level| {
        let (key, detail) = match level {
            Level::Easy => ('1', "two binomials, one new element"),
            Level::Medium => ('2', "two variables, two new elements"),
            Level::Hard => ('3', "three variables, up to twenty computations"),
        };
        choice(format!("Level {key}"), move |app| {
            app.when_safe(Rc::new(move |app| open_exercise(app, level)))
        })
        .key(key)
        .detail(detail)
    });
    app.choose(Chooser::question("A new exercise", "", choices.into()));
}

fn open_exercise(app: &mut App, level: Level) {
    let seed = fastrand::u64(..100_000);
    let mut job = app.workers.start(move |monitor: &Monitor| {
        let (ring, generators) = exercise(seed, level, monitor)?;
        Ok(ExerciseReport { seed, level, ring, generators, solution: None }.text())
    });
    // Drawing one takes milliseconds.
    let Some(Ok(problem)) = job.wait(Duration::from_secs(5)) else {
        return app.warn("No exercise was found in time: try again.");
    };
    let practice = Some(PracticeRecord { problem: problem.clone(), ..PracticeRecord::default() });
    let session = Session { problem: problem.clone(), practice, ..Session::default() };
    app.adopt(format!("exercise-{}-{seed}", level.number()), session, None);
    resume_practice(app);
}
