//! The Normal forms pane: the user's polynomials and their remainders by the basis at the cursor.

use std::sync::{Arc, OnceLock};

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::inspect::SHOWN_STEPS;
use crate::algebra::{Halt, Monitor, Polynomial};
use crate::groebner::{NormalForms, divide};
use crate::problem::{self, Problem};
use crate::report::topics::Guide;
use crate::report::{Document, Rich, Tone, explain, math, rich};
use crate::workbench::app::App;
use crate::workbench::bench::Basis;
use crate::workbench::layers::{Nav, Prompt};
use crate::workbench::look::{Look, split_left, split_top, window};
use crate::workbench::work::{Derived, TRIAL, Workers};

/// Up to this degree a provisional row is the textbook remainder, the one that Enter shows.
const TEXTBOOK_DEGREE: u64 = 20_000;

/// Filled in from the top as the work goes on, so that one hard row does not hide the easy ones.
type Rows = Arc<Vec<OnceLock<Result<Polynomial, Halt>>>>;

#[derive(Default)]
pub(crate) struct NormalFormsPane {
    work: Derived<(Arc<Problem>, Arc<Basis>), ()>,
    key: Option<(Arc<Problem>, Arc<Basis>)>,
    rows: Rows,
    pub(super) guide: Option<Arc<dyn Guide>>,
    pub(crate) selected: usize,
    drawn: Vec<(Rect, usize)>,
}

pub(super) fn remainder(
    forms: &NormalForms,
    basis: &Basis,
    query: &Polynomial,
    monitor: &Monitor,
) -> Result<Polynomial, Halt> {
    match basis.complete || query.degree() > TEXTBOOK_DEGREE {
        true => forms.of(query, monitor),
        false => forms.remainder(query, monitor),
    }
}

impl NormalFormsPane {
    pub(super) fn refresh(
        &mut self,
        workers: &Workers,
        problem: &Arc<Problem>,
        basis: &Arc<Basis>,
    ) {
        let key = (problem.clone(), basis.clone());
        if self.key.as_ref() != Some(&key) {
            self.rows = Arc::new(vec![OnceLock::new(); problem.queries.len()]);
            self.selected = self.selected.min(self.rows.len().saturating_sub(1));
            self.key = Some(key.clone());
        }
        let rows = self.rows.clone();
        self.work.update(workers, key, move |(problem, basis), monitor| {
            let mut forms = None;
            for (query, row) in problem.queries.iter().zip(rows.iter()) {
                let forms = forms.get_or_insert_with(|| NormalForms::new(&basis.polynomials()));
                row.get_or_init(|| remainder(forms, &basis, query, monitor));
            }
            Ok(())
        });
    }

    /// The place of the selected row.
    pub(crate) fn selected(&self) -> usize {
        self.selected
    }

    pub(crate) fn navigate(&mut self, nav: Nav) {
        self.selected = nav.from(self.selected, self.rows.len(), 10);
    }

    pub(crate) fn click(&mut self, place: Position) {
        self.selected = self
            .drawn
            .iter()
            .find(|(area, _)| area.contains(place))
            .map_or(self.selected, |hit| hit.1);
    }

    pub(super) fn footer(&self) -> &'static str {
        match &self.key {
            Some((_, basis)) if !self.rows.is_empty() && !basis.complete => "provisional",
            _ => "",
        }
    }

    pub(super) fn draw(&mut self, buffer: &mut Buffer, area: Rect, look: &Look, focused: bool) {
        self.drawn.clear();
        let Some((problem, basis)) = &self.key else { return };
        let dim = |text: &str| Rich::toned(text, Tone::Dim);
        if self.rows.is_empty() {
            look.paragraph(
                buffer,
                area,
                &dim(
                    "No rows yet. Press a here, or add a line such as reduce x^1..9 to the input.",
                ),
            );
            return;
        }
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let note = match basis.complete {
            true => "A polynomial is in the ideal I exactly when its normal form is 0.",
            false => "Not final: these remainders can change until the basis is complete.",
        };
        let note = look.layout(area, 0).wrap(&dim(note));
        let (table, below) = split_top(
            area,
            if height > self.rows.len() + note.len() + 1 { height - note.len() } else { height },
        );
        look.lines(buffer, below, &note);

        let (header, body) = split_top(table, 1);
        let shown: Vec<_> = window(body, self.rows.len(), self.selected).collect();
        let query_width = |&(place, _): &(usize, Rect)| {
            look.layout(area, 0).clipped(&(&problem.queries[place]).into()).width()
        };
        let first = shown.iter().map(query_width).max().unwrap_or(0).min(width * 2 / 5).max(1) + 2;
        let cells = |buffer: &mut Buffer, row: Rect, texts: [Rich; 3], selected: bool| {
            let (query, rest) = split_left(row, first);
            let (value, verdict) = split_left(rest, usize::from(rest.width).saturating_sub(5));
            let narrower = |area: Rect| Rect { width: area.width.saturating_sub(1), ..area };
            [narrower(query), narrower(value), verdict]
                .into_iter()
                .zip(&texts)
                .for_each(|(cell, text)| look.row(buffer, cell, text, false));
            if selected {
                buffer.set_style(row, look.theme.selected);
            }
        };
        cells(
            buffer,
            header,
            [
                dim("f"),
                dim(if basis.complete { "normal form" } else { "so far" }),
                dim(self
                    .guide
                    .as_ref()
                    .and_then(|guide| guide.verdict_heading())
                    .unwrap_or("in I?")),
            ],
            false,
        );
        for (place, row) in shown {
            let (value, verdict) = match self.rows[place].get() {
                None => (dim("working…"), rich![]),
                Some(Err(Halt::Cancelled)) => (dim("stopped"), rich![]),
                Some(Err(_)) => (Rich::toned("past a limit", Tone::Warning), rich![]),
                Some(Ok(form)) if form.is_zero() => (form.into(), Rich::toned("yes", Tone::Good)),
                Some(Ok(form)) => {
                    (form.into(), if basis.complete { "no".into() } else { dim("?") })
                }
            };
            let own = self.rows[place].get().and_then(|form| {
                self.guide.as_ref()?.verdict(
                    &problem.queries[place],
                    form.as_ref().ok()?,
                    basis.complete,
                )
            });
            let verdict = own.map_or(verdict, Rich::from);
            cells(
                buffer,
                row,
                [(&problem.queries[place]).into(), value, verdict],
                focused && place == self.selected,
            );
            self.drawn.push((row, place));
        }
    }
}

/// Opens the selected row's division.
pub(crate) fn inspect(app: &mut App) {
    let pane = &app.panes.normal_forms;
    if let Some(query) = app.problem().and_then(|problem| problem.queries.get(pane.selected)) {
        show_division(app, query.clone());
    }
}

pub(crate) fn show_division(app: &mut App, query: Polynomial) {
    let Some(basis) = app.basis.clone() else { return };
    app.show("Dividing by the basis", move |monitor| {
        let division = divide(&query, &basis.elements, SHOWN_STEPS, monitor)?;
        let verdict = match (division.remainder.is_zero(), basis.complete) {
            (true, _) => "The remainder is 0, so f is in the ideal.",
            (false, true) => {
                "The divisors are a Gröbner basis and the remainder is not 0, so f is not in the \
                 ideal."
            }
            (false, false) => {
                "Provisional: the divisors are not yet known to be a Gröbner basis, so f may still \
                 be in the ideal."
            }
        };
        Ok(Document::default().paragraph(verdict).then(explain::division(math("f"), &division)))
    });
}

/// Asks for rows, and writes them into the problem text.
pub(crate) fn add_rows(app: &mut App) {
    let Some(ring) = app.problem().map(|problem| problem.ring.clone()) else { return };
    let prompt = Prompt::new("Reduce", "", move |app, typed| {
        let (copy, ring) = (typed.to_owned(), ring.clone());
        let mut trial = app
            .workers
            .start(move |monitor| Ok(problem::read_queries(&copy, &ring, monitor).map(drop)));
        // Rows that take longer than this to read are left for the Input pane to judge.
        if let Some(Ok(Err(fault))) = trial.wait(TRIAL) {
            return Err(fault.message.clone());
        }
        app.edit_text(&format!("{}\nreduce {typed}\n", app.panes.input.editor.text().trim_end()));
        Ok(())
    });
    app.open_layer(prompt.help("Polynomials separated by commas, or a range such as x^1..30."));
}
