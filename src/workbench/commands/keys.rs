//! The names of keys, as the command table and the help spell them.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::document::Notation;

pub(crate) fn name(key: KeyEvent) -> String {
    let base = match key.code {
        KeyCode::Char(' ') => "Space".into(),
        KeyCode::Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) => {
            letter.to_ascii_uppercase().into()
        }
        KeyCode::Char(letter) => letter.into(),
        KeyCode::Left => "←".into(),
        KeyCode::Right => "→".into(),
        KeyCode::Up => "↑".into(),
        KeyCode::Down => "↓".into(),
        KeyCode::BackTab => "Shift-Tab".into(),
        KeyCode::PageUp => "PgUp".into(),
        KeyCode::PageDown => "PgDn".into(),
        KeyCode::F(number) => format!("F{number}"),
        other => format!("{other:?}"),
    };
    let held = |flag, prefix| if key.modifiers.contains(flag) { prefix } else { "" };
    let control = held(KeyModifiers::CONTROL, "Ctrl-");
    [control, held(KeyModifiers::ALT, "Alt-"), held(KeyModifiers::SHIFT, "Shift-"), &base].concat()
}

/// Whether an editor with the focus takes this key ahead of any command.
pub(crate) fn belongs_to_editor(key: &str) -> bool {
    !matches!(key, "↑" | "↓") && key.chars().count() == 1 || matches!(key, "Space" | "Home" | "End")
}

/// A key's name in a notation.
pub(super) fn spell(key: &str, notation: Notation) -> String {
    match notation {
        Notation::Unicode => key.into(),
        Notation::Ascii => {
            key.replace('←', "Left").replace('→', "Right").replace('↑', "Up").replace('↓', "Down")
        }
    }
}
