//! Sends each key, paste and click to the command or the editor that should have it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::app::App;
use super::commands::{self, Scope};
use super::editor::Editor;
use super::files::{TEXT_BYTES, too_large};
use super::layers::{Flow, Nav};
use crate::session::Pane;

/// A key as the command table and the help spell it.
pub(super) fn name(key: KeyEvent) -> String {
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
    let held = [
        (KeyModifiers::CONTROL, "Ctrl-"),
        (KeyModifiers::ALT, "Alt-"),
        (KeyModifiers::SHIFT, "Shift-"),
    ];
    held.iter()
        .filter(|(flag, _)| key.modifiers.contains(*flag))
        .map(|(_, prefix)| *prefix)
        .chain([&*base])
        .collect()
}

impl App {
    /// The scopes whose keys work now, the most particular first.
    pub(super) fn scopes(&self) -> Vec<Scope> {
        let mut scopes = match (self.layers.last(), self.focus) {
            (Some(layer), _) => layer.scopes(),
            (None, Pane::Input) => vec![Scope::Pane(Pane::Input), Scope::Panes, Scope::Files],
            (None, pane) => {
                vec![
                    Scope::Lesson,
                    if self.story.fills(pane) { Scope::Pages } else { Scope::Pane(pane) },
                    if self.story.is_showing() { Scope::Stages } else { Scope::Time },
                    Scope::Panes,
                    Scope::Main,
                    Scope::Questions,
                    Scope::Files,
                ]
            }
        };
        scopes.push(Scope::Everywhere);
        scopes
    }

    /// The editor that takes what is typed, if one does.
    pub(super) fn editor(&mut self) -> Option<&mut Editor> {
        match self.layers.last_mut() {
            Some(layer) => layer.editor(),
            None => (self.focus == Pane::Input).then_some(&mut self.panes.input.editor),
        }
    }

    pub(super) fn press(&mut self, key: KeyEvent) {
        // A terminal sends Esc and a quick letter exactly as it sends Alt and that letter.
        if key.modifiers == KeyModifiers::ALT && matches!(key.code, KeyCode::Char(_)) {
            self.press(KeyCode::Esc.into());
            return self.press(key.code.into());
        }
        let name = name(key);
        let is_text = self.editor().is_some() && commands::belongs_to_editor(&name);
        if !is_text {
            self.settle();
        }
        self.message = None;
        if let Some(command) = commands::bound(self, &name).filter(|_| !is_text) {
            (command.run)(self);
        } else if let Some(editor) = self.editor() {
            editor.key(key);
        } else if let KeyCode::Char(letter) = key.code {
            self.on_top_layer(|layer, app| layer.letter(letter, app));
        }
    }

    pub(super) fn on_top_layer(
        &mut self,
        act: impl FnOnce(&mut dyn super::layers::Layer, &mut Self) -> Flow,
    ) {
        self.with_layer(self.layers.len().wrapping_sub(1), act);
    }

    pub(super) fn paste(&mut self, text: &str) {
        self.message = None;
        match self.editor() {
            Some(editor) if (editor.text().len() + text.len()) as u64 > TEXT_BYTES => {
                self.warn(format!("Not pasted: {}", too_large(TEXT_BYTES)))
            }
            Some(editor) => drop(editor.paste(text)),
            None => self.say("Nothing takes text here: press 1 for the Input pane, then paste."),
        }
    }

    pub(super) fn point(&mut self, event: MouseEvent) {
        let wheel = match event.kind {
            MouseEventKind::ScrollUp => Some(Nav::Up),
            MouseEventKind::ScrollDown => Some(Nav::Down),
            _ => None,
        };
        if !self.layers.is_empty() {
            return wheel
                .into_iter()
                .for_each(|nav| self.on_top_layer(|layer, app| layer.navigate(nav, app)));
        }
        let place = Position::new(event.column, event.row);
        let Some(pane) = self.panes.at(place) else { return };
        let is_click = event.kind == MouseEventKind::Down(MouseButton::Left);
        if pane == Pane::Input && self.focus == pane {
            self.panes.input.editor.mouse(event);
        } else if is_click {
            self.click_in_pane(pane, place);
        } else if let Some(nav) = wheel {
            self.scroll_pane(pane, nav);
        }
        if is_click {
            self.message = None;
            self.set_focus(pane);
        }
    }
}
