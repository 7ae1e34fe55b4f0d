//! Sends each key, paste and click to the command or the editor that should have it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use crate::session::Pane;
use crate::workbench::app::App;
use crate::workbench::app::files::{TEXT_BYTES, too_large};
use crate::workbench::commands::{self, in_pane, keys};
use crate::workbench::widgets::Nav;

pub(super) fn press(app: &mut App, key: KeyEvent) {
    // A terminal sends Esc and a quick letter exactly as it sends Alt and that letter.
    if key.modifiers == KeyModifiers::ALT && matches!(key.code, KeyCode::Char(_)) {
        press(app, KeyCode::Esc.into());
        return press(app, key.code.into());
    }
    let name = keys::name(key);
    let is_text = app.editor().is_some() && keys::belongs_to_editor(&name);
    if !is_text {
        app.settle();
    }
    app.message = None;
    if !is_text && let Some(command) = commands::bound(app, &name) {
        (command.run)(app);
    } else if let Some(editor) = app.editor() {
        editor.key(key);
    } else if let KeyCode::Char(letter) = key.code {
        app.accept_letter(letter);
    }
}

pub(super) fn paste(app: &mut App, text: &str) {
    app.message = None;
    match app.editor() {
        Some(editor) if (editor.text().len() + text.len()) as u64 > TEXT_BYTES => {
            app.warn(format!("Not pasted: {}", too_large(TEXT_BYTES)))
        }
        Some(editor) => drop(editor.paste(text)),
        None => app.say("Nothing takes text here: press 1 for the Input pane, then paste."),
    }
}

pub(super) fn point(app: &mut App, event: MouseEvent) {
    let wheel = match event.kind {
        MouseEventKind::ScrollUp => Some(Nav::Up),
        MouseEventKind::ScrollDown => Some(Nav::Down),
        _ => None,
    };
    if !app.layers.is_empty() {
        if let Some(nav) = wheel {
            app.navigate(nav);
        }
        return;
    }
    let place = Position::new(event.column, event.row);
    let Some(pane) = app.panes.at(place) else { return };
    let is_click = event.kind == MouseEventKind::Down(MouseButton::Left);
    if pane == Pane::Input && app.focus == pane {
        app.panes.input.editor.mouse(event);
    } else if is_click {
        in_pane::click(app, pane, place);
    } else if let Some(nav) = wheel {
        in_pane::scroll(app, pane, nav);
    }
    if is_click {
        app.message = None;
        app.set_focus(pane);
    }
}
