//! One frame: the header, the panes or a view, the popups, and the bar.

mod ascii;
mod bar;
mod header;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;

use super::app::{App, Layer};
use super::commands;
use super::panes::Scene;
use super::widgets::{Painter, Theme, split_top};
use crate::document::Notation;

pub(super) fn draw(app: &mut App, buffer: &mut Buffer) {
    let theme = app.theme.clone();
    let painter = &mut Painter { buffer, theme: &theme, notation: app.notation };
    let (top, rest) = split_top(painter.buffer.area, 1);
    let (body, bottom) = split_top(rest, usize::from(rest.height).saturating_sub(1));
    header::draw(app, painter, top);
    let covering = app.layers.iter().rposition(|layer| layer.view().is_some());
    if covering.is_none() {
        draw_panes(app, painter, body);
    }
    for layer in &mut app.layers[covering.unwrap_or(0)..] {
        match layer {
            Layer::Chooser(chooser) => chooser.draw(painter, body),
            Layer::Prompt(prompt, _) => prompt.draw(painter, body),
            Layer::Reader(reader) => reader.draw(painter, body),
            Layer::Waiting(waiting, _) => waiting.draw(painter, body),
            Layer::View(view) => view.draw(painter, body),
        }
    }
    match &app.message {
        Some(message) => bar::draw_message(message, painter, bottom),
        None => bar::draw_hints(commands::hints(app), painter, bottom),
    }
    paint_background(buffer, &theme);
    ascii::finish(buffer, app.notation == Notation::Ascii);
}

fn draw_panes(app: &mut App, painter: &mut Painter<'_>, area: Rect) {
    let area = app.note_box().draw(painter, area);
    let mut scene = Scene {
        workers: &app.workers,
        computation: app.computation.as_ref(),
        topic: &mut app.topic,
        settings: app.settings,
        focus: app.focus,
        zoom: app.zoom || app.lesson.presenting,
        split: app.split,
        has_keys: app.layers.is_empty(),
    };
    app.panes.draw(painter, area, &mut scene);
}

/// Gives the theme's `screen` colours to the cells of a finished frame that have none.
fn paint_background(buffer: &mut Buffer, theme: &Theme) {
    for cell in &mut buffer.content {
        if cell.fg == Color::Reset {
            cell.fg = theme.screen.fg.unwrap_or_default();
        }
        if cell.bg == Color::Reset {
            cell.bg = theme.screen.bg.unwrap_or_default();
        }
    }
}
