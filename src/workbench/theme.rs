//! Which theme the workbench starts with, and the colours behind everything.

use std::env;

use ratatui::buffer::Buffer;
use ratatui::style::Color;

pub(crate) use crate::session::theme::Theme;

/// The theme to use when the command line names none.
pub(crate) fn default_name() -> String {
    let set = |name| env::var(name).ok().filter(|value| !value.is_empty());
    match set("NO_COLOR") {
        Some(_) => "monochrome".to_owned(),
        None => set("ESCALERA_THEME").unwrap_or_else(|| "dark".to_owned()),
    }
}

/// Gives the theme's `screen` colours to the cells of a finished frame that have none.
pub(crate) fn paint_screen(buffer: &mut Buffer, theme: &Theme) {
    for cell in &mut buffer.content {
        if cell.fg == Color::Reset {
            cell.fg = theme.screen.fg.unwrap_or_default();
        }
        if cell.bg == Color::Reset {
            cell.bg = theme.screen.bg.unwrap_or_default();
        }
    }
}
