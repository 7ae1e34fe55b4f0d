//! Commands that change the algorithm's settings, the ring and the look.

use super::Scope::Main;
use super::{Command, command, has_problem, has_run};
use crate::groebner::{Criteria, Strategy};
use crate::problem::{self, Overrides, Setting};
use crate::report::Notation;
use crate::workbench::app::App;
use crate::workbench::layers::{Choice, Chooser, Prompt};
use crate::workbench::work::TRIAL;

pub(super) const COMMANDS: &[Command] = &[
    command(Main, "strategy", "s", "choose how the next pair is selected", choose_strategy),
    command(Main, "criteria", "c", "choose which criteria may skip pairs", choose_criteria),
    command(Main, "restart", "", "start the run again, without picked pairs", App::restart)
        .when(has_run),
    command(Main, "order", "", "type a monomial order", |app| {
        edit_setting(app, Setting::Order, None)
    })
    .when(has_run),
    command(Main, "field", "", "type a field: QQ or GF(p)", |app| {
        edit_setting(app, Setting::Field, None)
    })
    .when(has_run),
    command(Main, "variables", "", "type the variables, largest first", |app| {
        edit_setting(app, Setting::Vars, None)
    })
    .when(has_problem),
    command(Main, "theme", "", "choose the colours", choose_theme),
    command(Main, "ascii", "", "switch between Unicode and plain ASCII", |app| {
        app.look.notation =
            if app.look.notation == Notation::Ascii { Notation::Unicode } else { Notation::Ascii };
    }),
    command(Main, "mouse", "", "turn the mouse off, to select text, or on again", |app| {
        app.mouse = !app.mouse;
        app.say(if app.mouse {
            "The mouse is on."
        } else {
            "The mouse is off: the terminal selects text as usual."
        });
    }),
];

fn in_use(is_current: bool) -> &'static str {
    if is_current { "in use" } else { "" }
}

fn choose_strategy(app: &mut App) {
    let choices = Strategy::ALL.map(|strategy| {
        let (key, detail) = match strategy {
            Strategy::First => ('f', "the pair that has waited longest"),
            Strategy::Normal => ('n', "the smallest lcm"),
            Strategy::Sugar => ('s', "the lowest degree, as if homogenised"),
        };
        let choose = move |app: &mut App| {
            if std::mem::replace(&mut app.settings.strategy, strategy) != strategy {
                app.restart();
            }
        };
        Choice::new(strategy.name(), choose)
            .key(key)
            .detail(detail)
            .tag(in_use(app.settings.strategy == strategy))
    });
    let question = "A change starts the run again. To pick one pair yourself, select it in the Trace pane and press t.";
    let current = Strategy::ALL.iter().position(|&strategy| strategy == app.settings.strategy);
    let chooser = Chooser::question("Which pair comes next?", question.into(), choices.into());
    app.open_layer(chooser.starting_on(current));
}

fn choose_criteria(app: &mut App) {
    let choices = Criteria::ALL.map(|criteria| {
        let (key, detail) = match criteria {
            Criteria::None => ('n', "reduce every S-polynomial"),
            Criteria::Product => ('p', "skip coprime leading monomials"),
            Criteria::All => ('a', "the product and chain criteria"),
        };
        let choose = move |app: &mut App| {
            if std::mem::replace(&mut app.settings.criteria, criteria) != criteria {
                app.restart();
            }
        };
        Choice::new(criteria.name(), choose)
            .key(key)
            .detail(detail)
            .tag(in_use(app.settings.criteria == criteria))
    });
    let question = "A change starts the run again.";
    let current = Criteria::ALL.iter().position(|&criteria| criteria == app.settings.criteria);
    let chooser = Chooser::question("Which pairs are skipped?", question.into(), choices.into());
    app.open_layer(chooser.starting_on(current));
}

fn choose_theme(app: &mut App) {
    let choices = app.files.store.theme_names().into_iter().map(|name| {
        Choice::new(name.clone(), move |app| match app.files.store.theme(&name) {
            Ok(theme) => app.look.theme = theme,
            Err(failure) => app.complain("Cannot use the theme", failure),
        })
    });
    app.open_layer(Chooser::filtered("Theme", choices.collect()));
}

/// Writes a setting into the problem text, which stays the one place that states it.
pub(super) fn set(app: &mut App, setting: Setting, value: &str) {
    app.edit_text(&problem::with_setting(app.panes.input.editor.text(), setting, value));
}

/// Asks for a setting, starting from the proposal or else from its present value.
pub(super) fn edit_setting(app: &mut App, setting: Setting, proposal: Option<String>) {
    let Some(ring) = app.problem().map(|problem| problem.ring.clone()) else { return };
    let (title, present, help) = match setting {
        Setting::Field => {
            ("Field", ring.field().to_string(), "QQ, or GF(p) for a prime p below 2^31.")
        }
        Setting::Vars => {
            ("Variables", ring.names().join(", "), "Largest first. Ranges such as x1..x9 work.")
        }
        Setting::Order => (
            "Monomial order",
            ring.order().to_string(),
            "lex, grlex, grevlex, invlex, weights(3,1) then lex, block(lex 1, grevlex 2), eliminate(t), or matrix([1,1],[0,-1]).",
        ),
    };
    let prompt = Prompt::new(title, &proposal.unwrap_or(present), move |app, typed| {
        // The value is tried on a problem with nothing to compute, so that the answer is immediate.
        let names = if setting == Setting::Order { ring.names().join(", ") } else { "x".into() };
        let trial = problem::with_setting(&format!("vars {names}\n0\n"), setting, typed);
        let mut job = app
            .workers
            .start(move |monitor| Ok(problem::read(&trial, &Overrides::default(), monitor).err()));
        if let Some(Ok(Some(faults))) = job.wait(TRIAL) {
            return Err(faults.first().map(|fault| fault.message.clone()).unwrap_or_default());
        }
        set(app, setting, typed);
        Ok(())
    });
    app.open_layer(prompt.help(help));
}
