//! The report on Latin squares with an autotopism, and its words and stages for the workbench.

use std::io;

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::Zero;

use super::{Guide, Stage, Steps, document_of};
use crate::algebra::{Assured, Halt, Monitor};
use crate::report::json::{Object, Shown};
use crate::report::results::{Report, Sink};
use crate::report::{Block, Document, Rich, Tone, math, rich};
use crate::topics::Method;
use crate::topics::latin::{Latin, Orbits, Solved, Square};

/// In all the squares of a listing.
const MOST_CELLS: usize = 50_000_000;
/// Columns that squares side by side may fill.
const PAGE_WIDTH: usize = 76;
/// Terms in a basis that a stage writes out.
const SHOWN_TERMS: usize = 120;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Asked {
    pub(crate) method: Method,
    /// Whether to count without the partial square even if that is slow.
    pub(crate) coefficient: bool,
    pub(crate) list: bool,
}

pub(crate) struct LatinReport {
    latin: Latin,
    count: BigUint,
    /// The count without the partial square, if there is one.
    total: Option<BigUint>,
    squares: Option<Vec<Square>>,
}

/// Cells, row after row, in aligned columns.
fn grid(order: usize, cell: impl Fn(usize) -> (String, Tone)) -> Block {
    let cells: Vec<_> = (0..order * order).map(cell).collect();
    let width = cells.iter().map(|(text, _)| text.len()).max().unwrap_or(0);
    let padded = |(text, tone): &(String, Tone)| Rich::toned(format!("{text:>width$}"), *tone);
    Block::Picture(
        cells.chunks(order).map(|row| Rich::joined(row.iter().map(padded), " ")).collect(),
    )
}

fn cell(symbol: Option<usize>, tone: Tone) -> (String, Tone) {
    symbol.map_or((".".into(), Tone::Dim), |symbol| ((symbol + 1).to_string(), tone))
}

fn side_by_side(order: usize, squares: &[Square]) -> Block {
    let width = order.to_string().len();
    let line = |row: usize| {
        let rows = squares.iter().map(|square| {
            let symbols = square[row * order..][..order].iter();
            symbols.map(|symbol| format!("{:>width$}", symbol + 1)).collect::<Vec<_>>().join(" ")
        });
        Rich::from(rows.collect::<Vec<_>>().join("    "))
    };
    Block::Picture((0..order).map(line).collect())
}

impl LatinReport {
    pub(crate) fn new(latin: Latin, asked: Asked, monitor: &Monitor) -> Result<Self, Halt> {
        let count = latin.count(asked.method, monitor)?;
        let most = MOST_CELLS / latin.order().pow(2);
        if asked.list && count > most.into() {
            return Err(Halt::Limit(format!(
                "a list of {count} squares is past the limit of {most} for this order: fix some cells with --partial, or leave --list out"
            )));
        }
        let total = match (latin.partial.is_empty(), asked.coefficient) {
            (true, _) => None,
            (_, true) => Some(latin.without_partial().count(asked.method, monitor)?),
            _ => latin.without_partial().count_if_quick(asked.method, monitor)?,
        };
        let squares = match asked.list {
            true if count.is_zero() => Some(Vec::new()),
            list => list.then(|| latin.squares(asked.method, monitor)).transpose()?,
        };
        Ok(Self { latin, count, total, squares })
    }

    fn coefficient(&self) -> Option<Ratio<BigUint>> {
        let total = self.total.clone().filter(|_| !self.count.is_zero())?;
        Some(Ratio::new(total, self.count.clone()))
    }
}

impl Report for LatinReport {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let (latin, order) = (&self.latin, self.latin.order());
        let facts = |facts: Vec<(&str, String)>| {
            Document::default().list(facts.into_iter().map(|(name, it)| (name.into(), it.into())))
        };
        let mut about = vec![
            ("rows", latin.rows.to_string()),
            ("columns", latin.columns.to_string()),
            ("symbols", latin.symbols.to_string()),
            ("orbits of cells", Orbits::of(latin).all.len().to_string()),
        ];
        let title = Document::default()
            .heading(format!("Latin squares of order {order} with an autotopism"));
        if latin.partial.is_empty() {
            about.push(("squares", self.count.to_string()));
            sink(title.then(facts(about)))?;
        } else {
            let given = |at| latin.partial.iter().find(|it| it.row * order + it.column == at);
            let slow = "not counted, since it is slow; --coefficient waits for it";
            let mut counts = vec![
                ("squares that contain it", self.count.to_string()),
                ("squares in all", self.total.as_ref().map_or(slow.into(), BigUint::to_string)),
            ];
            counts.extend(self.coefficient().map(|it| ("symmetry coefficient", it.to_string())));
            sink(
                (title.then(facts(about)).heading("The partial square"))
                    .with(grid(order, |at| cell(given(at).map(|it| it.symbol), Tone::Plain)))
                    .then(facts(counts)),
            )?;
        }
        let across = ((PAGE_WIDTH + 4) / (order * (order.to_string().len() + 1) + 3)).max(1);
        let mut rows = self.squares.iter().flat_map(|squares| squares.chunks(across));
        rows.try_for_each(|squares| sink(Document::default().with(side_by_side(order, squares))))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        let (latin, order) = (&self.latin, self.latin.order());
        object.field("order", order)?;
        object.field("rows", Shown(&latin.rows))?;
        object.field("columns", Shown(&latin.columns))?;
        object.field("symbols", Shown(&latin.symbols))?;
        object.field("orbits", Orbits::of(latin).all.len())?;
        object.field("count", Shown(&self.count))?;
        object.optional("total", self.total.as_ref().map(Shown))?;
        object.optional("symmetry_coefficient", self.coefficient().map(Shown))?;
        let Some(squares) = &self.squares else { return Ok(()) };
        let row =
            |row: &[u8]| row.iter().map(|&symbol| usize::from(symbol) + 1).collect::<Vec<_>>();
        object.stream(
            "squares",
            squares.iter().map(|it| Ok(it.chunks(order).map(row).collect::<Vec<_>>())),
        )
    }
}

pub(super) struct LatinGuide(pub(super) Latin);

impl LatinGuide {
    fn orbit_stage(&self, orbits: &Orbits) -> Stage {
        let order = self.0.order();
        let picture = grid(order, |at| {
            let (orbit, step) = orbits.of_cell[at];
            (orbits.all[orbit].name(order), if step == 0 { Tone::Strong } else { Tone::Dim })
        });
        let body = Document::default().with(picture).paragraph(
            "Each orbit has one variable, named after its first cell. One step along the orbit moves the row, the column and the symbol, so that cell decides the others.",
        );
        Stage::new(format!("The orbits of the cells: {}", orbits.all.len()), body).opening()
    }

    fn plan_stage(&self, orbits: &Orbits) -> Stage {
        let mut blocks: Vec<_> = orbits.all.iter().map(|orbit| orbit.block).collect();
        blocks.dedup();
        let picture = grid(self.0.order(), |at| {
            let place = blocks.binary_search(&orbits.all[orbits.of_cell[at].0].block);
            cell(Some(place.assured("the orbits come block after block")), Tone::Plain)
        });
        let body = Document::default().with(picture).paragraph(
            "A cycle of rows and a cycle of columns meet in a block. Blocks are solved in turn, wide ones in pieces and narrow ones together. Each zero of one ideal starts a branch; the next stages follow one branch.",
        );
        Stage::new(format!("The blocks: {}", blocks.len()), body).opening()
    }

    fn block_stage(&self, orbits: &Orbits, solved: &Solved) -> Stage {
        let order = self.0.order();
        let names = solved.orbits.iter().map(|&orbit| math(orbits.all[orbit].name(order)));
        let picture = grid(order, |at| {
            let is_new = solved.orbits.contains(&orbits.of_cell[at].0);
            cell(solved.cells[at], if is_new { Tone::Fresh } else { Tone::Plain })
        });
        let (zeros, meaning) = match u8::try_from(&solved.size) {
            Ok(0) => ("no zero".into(), "The basis is {1}, so this branch ends without a square."),
            Ok(1) => ("1 zero".into(), "The staircase has one cell, so these symbols are forced."),
            _ => (
                format!("{} zeros", solved.size),
                "The staircase has a cell for each zero. The grid shows one of them.",
            ),
        };
        let body = Document::default().with(picture).paragraph(meaning);
        let body = if solved.basis.iter().map(|it| it.len()).sum::<usize>() <= SHOWN_TERMS {
            body.heading("The lex basis").list(solved.basis.iter().map(|it| ("".into(), it.into())))
        } else {
            let corners =
                solved.basis.iter().map(|it| Rich::monomial(it.ring(), it.leading_monomial()));
            body.heading("The corners of the lex staircase").paragraph(Rich::joined(corners, ", "))
        };
        Stage::new(rich!["Solve for ", Rich::joined(names, ", "), format!(": {zeros}")], body)
    }
}

impl Guide for LatinGuide {
    fn summary(&self) -> String {
        let Latin { rows, columns, symbols, partial } = &self.0;
        let mut summary = format!("Latin squares of order {}", self.0.order());
        if ![rows, columns, symbols].iter().all(|it| it.is_identity()) {
            summary += &format!(" fixed by {rows}, {columns}, {symbols}");
        }
        if partial.is_empty() { summary } else { summary + ", partly given" }
    }

    fn results(&self, monitor: &Monitor) -> Result<Document, Halt> {
        let document = document_of(&LatinReport::new(self.0.clone(), Asked::default(), monitor)?)?;
        Ok(match self.0.example(monitor)? {
            Some(it) => document.heading("An example").with(side_by_side(self.0.order(), &[it])),
            None => document,
        })
    }

    fn steps(&self) -> Steps {
        Steps::IdealThenStages
    }

    fn stages(&self, monitor: &Monitor) -> Result<Vec<Stage>, Halt> {
        let orbits = Orbits::of(&self.0);
        let mut stages = vec![self.orbit_stage(&orbits), self.plan_stage(&orbits)];
        let branch = self.0.branch(self.0.example(monitor)?.as_ref(), monitor)?;
        stages.extend(branch.iter().map(|solved| self.block_stage(&orbits, solved)));
        let title = match self.0.count_if_quick(Method::Auto, monitor)? {
            Some(count) => format!("The squares on all branches: {count}"),
            None => "The squares on all branches: too many to count at once".into(),
        };
        let body = Document::default().paragraph(
            "The count is the sum, over all branches, of the sizes of their last staircases. It is also the size of the staircase of the whole ideal.",
        );
        stages.push(Stage::new(title, body).opening());
        Ok(stages)
    }
}
