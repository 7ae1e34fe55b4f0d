//! The Trace pane: the current step, the basis, and the pairs that are done or waiting.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::groebner::{Outcome, Overview, Pair, PairRecord, SkipReason, Standing, Step};
use crate::report::layout::Line;
use crate::report::{Block, Marked, Rich, Tone, explain, math, rich};
use crate::workbench::layers::Nav;
use crate::workbench::look::{Look, split_left, split_top, window};
use crate::workbench::timeline::Moment;

/// A row of one of the three lists, by its place there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Row {
    Element(usize),
    Chosen(usize),
    Waiting(usize),
}

#[derive(Default)]
pub(crate) struct TracePane {
    /// The selected row, which holds until the cursor leaves the position given.
    selection: Option<(u64, Row)>,
    drawn: Vec<(Rect, Row)>,
}

impl TracePane {
    pub(crate) fn selected(&self, moment: &Moment) -> Option<Row> {
        self.selection.filter(|&(position, _)| position == moment.position).map(|(_, row)| row)
    }

    pub(crate) fn selected_waiting(&self, moment: &Moment) -> Option<Pair> {
        match self.selected(moment)? {
            Row::Waiting(place) => moment.overview.waiting.get(place).copied(),
            _ => None,
        }
    }

    pub(crate) fn forget_selection(&mut self) {
        self.selection = None;
    }

    pub(crate) fn select(&mut self, moment: &Moment, row: Row) {
        self.selection = Some((moment.position, row));
    }

    /// The lists read as one. The first move goes up to the latest pair or down to the next.
    pub(crate) fn navigate(&mut self, moment: &Moment, nav: Nav) {
        let Overview { basis, chosen, waiting, .. } = &moment.overview;
        let (first_chosen, first_waiting) = (basis.len(), basis.len() + chosen.len());
        let count = first_waiting + waiting.len();
        let place = match self.selected(moment) {
            Some(Row::Element(place)) => nav.from(place, count, 10),
            Some(Row::Chosen(place)) => nav.from(first_chosen + place, count, 10),
            Some(Row::Waiting(place)) => nav.from(first_waiting + place, count, 10),
            None if nav == Nav::Down => first_waiting.min(count.saturating_sub(1)),
            None => nav.from(first_waiting, count, 10),
        };
        match place {
            _ if count == 0 => {}
            _ if place >= first_waiting => self.select(moment, Row::Waiting(place - first_waiting)),
            _ if place >= first_chosen => self.select(moment, Row::Chosen(place - first_chosen)),
            _ => self.select(moment, Row::Element(place)),
        }
    }

    pub(crate) fn click(&mut self, moment: &Moment, place: Position) {
        let hit = self.drawn.iter().find(|(area, _)| area.contains(place));
        self.selection = hit.map(|&(_, row)| (moment.position, row));
    }

    pub(crate) fn draw(&mut self, buffer: &mut Buffer, area: Rect, look: &Look, moment: &Moment) {
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        // The split does not depend on the step, so that the lists stay still while stepping.
        let lists_height = if height < 11 { 0 } else { (height - 9).min(height * 55 / 100).max(4) };
        let (top, lists) = split_top(area, height - lists_height);
        look.lines(buffer, top, &step_lines(&moment.step, look, top));

        let (basis, pairs) = match lists_height {
            ..14 => {
                let (basis, pairs) =
                    split_left(lists, width.saturating_sub((width * 45 / 100).clamp(28, 50)));
                (Rect { width: basis.width.saturating_sub(1), ..basis }, pairs)
            }
            _ => split_top(lists, lists_height / 2),
        };
        let (chosen, waiting) = split_left(pairs, (usize::from(pairs.width) / 2).max(16));
        let chosen = Rect { width: chosen.width.saturating_sub(1), ..chosen };
        self.drawn.clear();
        let overview = &moment.overview;
        let selected = self.selected(moment);
        let is_roomy = chosen.width >= 24;
        let sections = [
            (
                basis,
                format!("Basis {}", overview.divisors().count()),
                overview.basis.len(),
                subject(moment),
                Row::Element as fn(usize) -> Row,
            ),
            (
                chosen,
                format!(
                    "{} {}",
                    if is_roomy { "Pairs taken" } else { "Taken" },
                    overview.chosen.len()
                ),
                overview.chosen.len(),
                usize::MAX,
                Row::Chosen,
            ),
            (
                waiting,
                format!("Waiting {}", overview.waiting_count),
                overview.waiting.len(),
                0,
                Row::Waiting,
            ),
        ];
        for (area, heading, count, anchor, row_at) in sections {
            let anchor =
                match selected {
                    Some(
                        row @ (Row::Element(place) | Row::Chosen(place) | Row::Waiting(place)),
                    ) if row == row_at(place) => place,
                    _ => anchor,
                };
            for (place, line) in window(look.rule(buffer, area, &heading), count, anchor) {
                let row = row_at(place);
                look.row(buffer, line, &row_text(moment, row, is_roomy), selected == Some(row));
                self.drawn.push((line, row));
            }
        }
    }
}

/// The place of the element that the step is about; the newest by default.
fn subject(moment: &Moment) -> usize {
    match &moment.step {
        Step::Drop { element, .. }
        | Step::BeginTail { element, .. }
        | Step::EndTail { element, .. } => element.id.index(),
        _ => usize::MAX,
    }
}

/// The step, with its polynomials folded as far as the area demands. The reason is kept whole.
pub(crate) fn step_lines(step: &Step, look: &Look, area: Rect) -> Vec<Line> {
    let (height, plain) = (usize::from(area.height), look.layout(area, 12));
    let title = plain.block(&Block::Heading(explain::title(step)));
    let reason = plain.wrap(&explain::reason(step));
    let room = height.saturating_sub(title.len() + reason.len());
    let mut block = explain::working(step);
    let mut left_out = 0;
    if let Some(Block::List(items)) = &mut block {
        left_out = items.len().saturating_sub(room.max(2));
        left_out += usize::from(left_out > 0);
        items.truncate(items.len() - left_out);
    }
    let mut working = Vec::new();
    for (block, terms) in
        block.iter().flat_map(|block| [60, 30, 16, 10, 7, 5, 4, 3, 2].map(|terms| (block, terms)))
    {
        working = look.layout(area, terms).block(block);
        if working.len() + usize::from(left_out > 0) <= room {
            break;
        }
    }
    if left_out > 0 {
        working.extend(
            plain.wrap(&Rich::toned(format!("… and {left_out} more: Enter shows all"), Tone::Dim)),
        );
    }
    working.truncate(room.max(height / 2));
    let spare = room.saturating_sub(working.len());
    let gap = |needed: usize| (spare >= needed).then(Line::default);
    let above = gap(3).filter(|_| !working.is_empty());
    title.into_iter().chain(above).chain(working).chain(gap(1)).chain(reason).collect()
}

fn row_text(moment: &Moment, row: Row, is_roomy: bool) -> Rich {
    let overview = &moment.overview;
    let label = |pair: Pair| match is_roomy {
        true => explain::pair_name(pair),
        false => math(format!("{},{}", pair.first.number(), pair.second.number())),
    };
    let dim = |text: String| Rich::toned(text, Tone::Dim);
    match row {
        Row::Element(place) => {
            let (element, standing) = &overview.basis[place];
            let name = format!(
                "g{:<width$} ",
                element.id.number(),
                width = overview.basis.len().to_string().len()
            );
            let is_new =
                matches!(&moment.step, Step::Add { element: new, .. } if new.id == element.id);
            match standing {
                Standing::Dropped => dim(name + "dropped"),
                _ => rich![
                    dim(name),
                    Marked::led(
                        &element.polynomial,
                        if is_new { Tone::Fresh } else { Tone::Strong }
                    )
                ],
            }
        }
        Row::Chosen(place) => {
            let PairRecord { pair, outcome, .. } = overview.chosen[place];
            let skipped = |short: String, long: String| dim(if is_roomy { long } else { short });
            let (mark, result) = match outcome {
                None => (Rich::toned("▸ ", Tone::Heading), dim(" now".into())),
                Some(Outcome::Zero) => (Rich::toned("✓ ", Tone::Good), math(" → 0")),
                Some(Outcome::Added(new)) => {
                    (Rich::toned("✓ ", Tone::Good), rich![math(" → "), explain::name(new)])
                }
                Some(Outcome::Skipped(SkipReason::Product)) => {
                    (dim("− ".into()), skipped(" coprime".into(), " skip: coprime".into()))
                }
                Some(Outcome::Skipped(SkipReason::Chain { via })) => (
                    dim("− ".into()),
                    skipped(
                        format!(" via g{}", via.number()),
                        format!(" skip: via g{}", via.number()),
                    ),
                ),
            };
            rich![mark, label(pair), result]
        }
        Row::Waiting(place) => {
            let (pair, elements) = (overview.waiting[place], moment.lineage.elements());
            let lcm = Rich::monomial(elements[0].polynomial.ring(), &pair.lcm(elements));
            rich![label(pair), dim(if is_roomy { " lcm " } else { " " }.into()), lcm]
        }
    }
}
