//! The one table of named commands behind the keys, the palette, the help and the hint bar.

mod compare;
mod fan;
mod files;
mod finish;
mod general;
mod handouts;
mod help;
mod panes;
mod questions;
mod settings;
mod teaching;
mod time;
mod topics;

use super::app::App;
use crate::report::Notation;
use crate::session::Pane;

/// Where a command's keys work. The help has a section for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Time,
    Lesson,
    /// In place of `Time`, while the Trace pane shows a topic's stages.
    Stages,
    /// In place of a pane's own, while a topic fills it.
    Pages,
    Panes,
    Pane(Pane),
    /// A whole-screen view, by its title in the help.
    View(&'static str),
    Questions,
    Files,
    Main,
    Popup,
    Reader,
    Everywhere,
}

impl Scope {
    #[cfg(test)]
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        all().map(|command| command.scope)
    }
    fn title(self) -> &'static str {
        match self {
            Self::Time => "Moving in time",
            Self::Stages => "A topic's stages",
            Self::Pages => "A topic's panes",
            Self::Lesson => "Lessons and notes",
            Self::Panes => "Moving between panes",
            Self::Pane(pane) => super::panes::title(pane),
            Self::View(title) => title,
            Self::Questions => "Questions",
            Self::Files => "Sessions",
            Self::Main => "The workbench",
            Self::Popup => "Popups",
            Self::Reader => "Long texts",
            Self::Everywhere => "Everywhere",
        }
    }
}

/// When the bar is short of room, the hints that are needed least go first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Need {
    Extra,
    Usual,
    Essential,
}

pub(crate) struct Hint {
    pub(crate) key: String,
    pub(crate) text: &'static str,
    pub(crate) need: Need,
}

#[derive(Clone, Copy)]
pub(crate) struct Command {
    name: &'static str,
    summary: &'static str,
    scope: Scope,
    /// As `keys::name` spells them, separated by spaces. The first is the one hinted at.
    keys: &'static str,
    hint: Option<(&'static str, Need)>,
    /// What the hint names in place of the key, when it speaks for a family of commands.
    family: Option<&'static str>,
    /// Whether the palette offers it; moving a cursor by one cell is not worth a row.
    listed: bool,
    available: fn(&App) -> bool,
    pub(crate) run: fn(&mut App),
}

const fn command(
    scope: Scope,
    name: &'static str,
    keys: &'static str,
    summary: &'static str,
    run: fn(&mut App),
) -> Command {
    Command {
        name,
        summary,
        scope,
        keys,
        hint: None,
        family: None,
        listed: true,
        available: |_| true,
        run,
    }
}

impl Command {
    const fn hint(self, hint: &'static str) -> Self {
        Self { hint: Some((hint, Need::Usual)), ..self }
    }

    const fn essential(self, hint: &'static str) -> Self {
        Self { hint: Some((hint, Need::Essential)), ..self }
    }

    const fn extra(self, hint: &'static str) -> Self {
        Self { hint: Some((hint, Need::Extra)), ..self }
    }

    const fn for_arrows(self) -> Self {
        Self { family: Some("Arrows"), ..self }
    }

    const fn unlisted(self) -> Self {
        Self { listed: false, ..self }
    }

    const fn when(self, available: fn(&App) -> bool) -> Self {
        Self { available, ..self }
    }

    fn keys(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.keys.split_whitespace()
    }
}

const GROUPS: &[&[Command]] = &[
    time::COMMANDS,
    finish::COMMANDS,
    panes::COMMANDS,
    teaching::COMMANDS,
    topics::COMMANDS,
    settings::COMMANDS,
    questions::COMMANDS,
    files::COMMANDS,
    handouts::COMMANDS,
    general::COMMANDS,
    fan::COMMANDS,
    compare::COMMANDS,
];

fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().copied().flatten()
}

/// The commands whose keys work now, the most particular first.
fn active(app: &App) -> impl Iterator<Item = &'static Command> {
    app.scopes()
        .into_iter()
        .flat_map(|scope| all().filter(move |command| command.scope == scope))
        .filter(|command| (command.available)(app))
}

pub(crate) fn bound(app: &App, key: &str) -> Option<&'static Command> {
    active(app).find(|command| command.keys().any(|bound| bound == key))
}

/// Whether an editor with the focus takes this key ahead of any command.
pub(crate) fn belongs_to_editor(key: &str) -> bool {
    !matches!(key, "↑" | "↓") && key.chars().count() == 1 || matches!(key, "Space" | "Home" | "End")
}

/// A hint for each hinted command that works now, with the focused pane's main business first.
pub(crate) fn hints(app: &mut App) -> Vec<Hint> {
    let is_typing = app.editor().is_some();
    let mut commands: Vec<_> = active(app).collect();
    commands.sort_by_key(|command| app.focus != Pane::Trace || command.scope != Scope::Time);
    let hinted = commands.into_iter().filter_map(|command| {
        let (text, need) = command.hint?;
        let reaches = |key: &&str| {
            !(is_typing && belongs_to_editor(key))
                && bound(app, key).is_some_and(|found| found.name == command.name)
        };
        // An arrow that must be spelled out gives way to a letter.
        let key = command
            .keys()
            .filter(reaches)
            .min_by_key(|key| spell(key, app.look.notation) != *key)?;
        Some(Hint { key: spell(command.family.unwrap_or(key), app.look.notation), text, need })
    });
    hinted.collect()
}

/// A key's name in a notation.
pub(crate) fn spell(key: &str, notation: Notation) -> String {
    let words = [("←", "Left"), ("→", "Right"), ("↑", "Up"), ("↓", "Down")];
    words
        .iter()
        .filter(|_| notation == Notation::Ascii)
        .fold(key.into(), |key: String, (arrow, word)| key.replace(arrow, word))
}

fn has_problem(app: &App) -> bool {
    app.moment().is_some()
}

fn has_ideal(app: &App) -> bool {
    app.problem().is_some_and(|problem| problem.no_ideal().is_none())
}

/// Whether there is a run of Buchberger's algorithm.
fn has_run(app: &App) -> bool {
    has_problem(app) && has_ideal(app)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_unique() {
        let mut names = std::collections::HashSet::new();
        all().for_each(|command| assert!(names.insert(command.name), "{}", command.name));
    }

    #[test]
    fn the_manual_lists_the_table() {
        let mut page = String::from(
            "# Keys and commands\n\nPress `:` and type a name to run any command, or `?` for this list.\n",
        );
        for (scope, commands) in help::sections() {
            page += &format!(
                "\n## {}\n\n| Keys | Command | Does |\n| --- | --- | --- |\n",
                scope.title()
            );
            for command in commands {
                let keys: Vec<_> = command.keys().map(|key| format!("`{key}`")).collect();
                page +=
                    &format!("| {} | {} | {} |\n", keys.join(" "), command.name, command.summary);
            }
        }
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
        if std::env::var("INSTA_UPDATE").as_deref() == Ok("always") {
            std::fs::write(path, &page).unwrap();
        }
        assert_eq!(std::fs::read_to_string(path).unwrap(), page, "rerun with INSTA_UPDATE=always");
    }
}
