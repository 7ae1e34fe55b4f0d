//! One frame: the header, the panes or a view, the popups, and the hint bar.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::app::App;
use super::commands::Hint;
use super::look::split_top;
use super::{ascii, commands, theme};
use crate::algebra::Ring;
use crate::groebner::Phase;
use crate::report::layout::Layout;
use crate::report::topics::Steps;
use crate::report::{Notation, Rich};

pub(super) fn draw(app: &mut App, buffer: &mut Buffer) {
    let (header, rest) = split_top(buffer.area, 1);
    let (body, bar) = split_top(rest, usize::from(rest.height).saturating_sub(1));
    draw_header(app, buffer, header);
    let mut layers = std::mem::take(&mut app.layers);
    let covering = layers.iter().rposition(|layer| layer.covers_panes());
    if covering.is_none() {
        app.draw_panes(buffer, body, layers.is_empty());
    }
    layers.iter_mut().skip(covering.unwrap_or(0)).for_each(|layer| layer.draw(app, buffer, body));
    app.layers = layers;
    draw_bar(app, buffer, bar);
    theme::paint_screen(buffer, &app.look.theme);
    ascii::finish(buffer, app.look.notation == Notation::Ascii);
}

/// The names joined, with an ellipsis for the middle ones if they pass `room`.
fn abridged(names: &[String], separator: &str, room: usize) -> String {
    match names {
        [first, _, .., _, last] if names.len() > room || names.join(separator).width() > room => {
            [first, "…", last].join(separator)
        }
        _ => names.join(separator),
    }
}

/// The field, the order and the ranking, shortened to fit.
fn ring_label(ring: &Ring, room: usize) -> String {
    let (field, order, names) = (ring.field(), ring.order().to_string(), ring.names());
    let whole = format!(
        "{field}[{}] · {order} · {}",
        abridged(names, ", ", 24),
        abridged(names, " > ", room)
    );
    if whole.width() <= room {
        return whole;
    }
    let order = match order.split_once('(') {
        Some((kind, _)) if order.width() > room / 2 => format!("{kind}(…)"),
        _ => order,
    };
    let start = format!("{field} · {order} · ");
    start.clone() + &abridged(names, " > ", room.saturating_sub(start.width()))
}

fn status(app: &App) -> String {
    if let Some(status) = app.layers.iter().rev().find_map(|layer| layer.status()) {
        return status;
    }
    if app.story.is_showing() {
        let pace = if app.story.due.is_some() { "running" } else { "paused" };
        return if app.story.stage().is_some() {
            format!("stage {} · {pace}", app.story.place + 1)
        } else {
            String::new()
        };
    }
    let Some(moment) = app.moment() else { return String::new() };
    let place = match (moment.overview.phase, moment.overview.chosen.len()) {
        _ if moment.is_at_end() => return "finished".into(),
        (Phase::Pairs, 0) => "start".into(),
        (Phase::Pairs, pairs) => format!("pair {pairs}"),
        _ => "tidying".into(),
    };
    format!("{place} · {}", if app.is_moving() { "running" } else { "paused" })
}

fn draw_header(app: &App, buffer: &mut Buffer, area: Rect) {
    let (look, width) = (&app.look, usize::from(area.width));
    let spell = |text: &str| {
        look.notation.text(
            &text.replace(" · ", if look.notation == Notation::Ascii { " | " } else { " · " }),
        )
    };
    let status = spell(&status(app));
    let room = width.saturating_sub(status.width().max(18) + 4);
    let ring = app
        .layers
        .iter()
        .rev()
        .find_map(|layer| layer.ring())
        .or(app.problem().map(|problem| &problem.ring));
    let ring =
        ring.map(|ring| spell(&ring_label(ring, room.saturating_sub(12)))).unwrap_or_default();
    // Without an ideal there is no order to state.
    let summary = app.story.guide.as_ref().filter(|guide| {
        guide.steps() == Steps::Stages && app.layers.iter().all(|layer| layer.ring().is_none())
    });
    let ring = summary.map_or(ring, |guide| {
        Layout { width: room.saturating_sub(12), ..look.layout(area, 0) }
            .clipped(&guide.summary().into())
            .text()
    });
    let room = room.saturating_sub(ring.width() + 2);
    let mark = if app.has_unsaved_work() { "*" } else { "" };
    let name = match spell(&format!("escalera · {}{mark}", app.files.name)) {
        whole if whole.width() <= room => whole,
        _ => shortened(&spell(&app.files.name), room.saturating_sub(mark.len())) + mark,
    };
    buffer.set_style(area, look.theme.bar);
    let gap = " ".repeat(2 + room.saturating_sub(name.width()) / 2);
    Line::from(vec![" ".into(), Span::styled(name, look.theme.strong), gap.into(), ring.into()])
        .render(area, buffer);
    Line::from(Span::styled(format!(" {status} "), look.theme.strong))
        .right_aligned()
        .render(area, buffer);
}

/// A name that is too long loses its last words, and only then letters.
fn shortened(name: &str, room: usize) -> String {
    let ends = name.match_indices(['-', '_', ' ']).map(|(end, _)| end).chain([name.len()]);
    let fitting = ends.map(|end| &name[..end]).rfind(|start| start.width() <= room);
    fitting.map_or_else(|| name.chars().take(room).collect(), Into::into)
}

fn draw_bar(app: &mut App, buffer: &mut Buffer, area: Rect) {
    let mut hints = commands::hints(app);
    let look = &app.look;
    if let Some((text, tone)) = &app.message {
        // A long message grows upwards over the panes, so that its remedy is not cut off.
        let inside =
            Rect { x: area.x + 1, width: area.width.saturating_sub(2), ..area }.intersection(area);
        let lines = look.layout(inside, 0).wrap(&Rich::toned(text.clone(), *tone));
        let extra = (lines.len() as u16).saturating_sub(1).min(3).min(area.y);
        let grown = |area: Rect| Rect { y: area.y - extra, height: area.height + extra, ..area };
        ratatui::widgets::Clear.render(grown(area), buffer);
        buffer.set_style(grown(area), look.theme.bar);
        look.lines(buffer, grown(inside), &lines);
        return;
    }
    buffer.set_style(area, look.theme.bar);
    let width = |hints: &[Hint]| {
        hints.iter().map(|hint| hint.key.width() + hint.text.width() + 3).sum::<usize>()
    };
    while width(&hints) > usize::from(area.width) + 1
        && let Some(least) = (0..hints.len()).rev().min_by_key(|&place| hints[place].need)
    {
        hints.remove(least);
    }
    let spans = hints.into_iter().flat_map(|Hint { key, text, .. }| {
        [Span::styled(format!(" {key}"), look.theme.key), format!(" {text} ").into()]
    });
    spans.collect::<Line>().render(area, buffer);
}
