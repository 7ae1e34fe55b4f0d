//! The descent as a tree: the chain of subgroups down the trunk, and the rejected ones as side branches.

use std::sync::Arc;

use super::report::named;
use super::{Test, Transitive};
use crate::document::{Rich, Tone, rich};
use crate::problem::{Picture, Viewport};

enum Row {
    Reached(&'static Transitive),
    /// The step down to the next group.
    Index(usize),
    Rejected(&'static Transitive),
    Asked(&'static Transitive),
}

pub(super) fn tree(top: &'static Transitive, done: &[Test], pending: Option<&Test>) -> Picture {
    let mut rows = vec![Row::Reached(top)];
    for test in done {
        match test.root {
            Some(_) => rows.extend([Row::Index(test.index()), Row::Reached(test.subgroup)]),
            None => rows.push(Row::Rejected(test.subgroup)),
        }
    }
    rows.extend(pending.map(|test| Row::Asked(test.subgroup)));
    // The roomiest drawing that fits. A short pane shows the end.
    Arc::new(move |view| {
        let mut drawings = (1..4).rev().map(|air| draw(&rows, air, view));
        let lines = drawings
            .find(|lines| lines.len() <= view.height)
            .unwrap_or_else(|| draw(&rows, 0, view));
        lines[lines.len().saturating_sub(view.height)..].to_vec()
    })
}

/// With `air` 1 the groups get boxes, and each further unit puts a line between the branches.
fn draw(rows: &[Row], air: usize, view: Viewport) -> Vec<Rich> {
    let spare = view.width.saturating_sub(25);
    let margin = " ".repeat(spare / 5);
    let mut lines = Vec::new();
    let mut push = |rule: &str, text: Rich| {
        lines.push(rich![Rich::toned(format!("{margin}{rule}"), Tone::Dim), text])
    };
    for (place, row) in rows.iter().enumerate() {
        let is_last = place + 1 == rows.len();
        let branch = format!("  {}{} ", if is_last { '└' } else { '├' }, "─".repeat(1 + spare / 6));
        if !matches!(row, Row::Reached(_)) {
            (1..air).for_each(|_| push("  │", rich![]));
        }
        match row {
            Row::Index(index) => push(&format!("  │ index {index}"), rich![]),
            Row::Rejected(group) => {
                push(&branch, Rich::toned(format!("✗ not in {}", group.name), Tone::Warning))
            }
            Row::Asked(group) => {
                push(&branch, Rich::toned(format!("in {}?", group.name), Tone::Fresh))
            }
            Row::Reached(group) => {
                let name = if spare > 5 { named(group) } else { group.name.into() };
                let text = format!("{name}, order {}", group.order);
                let rule = "─".repeat(text.chars().count());
                let text = Rich::toned(text, Tone::Good);
                if air == 0 {
                    push("", text);
                    continue;
                }
                push(&format!("┌─{}{rule}┐", if place == 0 { '─' } else { '┴' }), rich![]);
                push("│ ", rich![text, Rich::toned(" │", Tone::Dim)]);
                push(&format!("└─{}{rule}┘", if is_last { '─' } else { '┬' }), rich![]);
            }
        }
    }
    lines
}
