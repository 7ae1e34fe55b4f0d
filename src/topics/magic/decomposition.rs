//! A square as a sum of generators: permutation matrices, or with diagonals the Hilbert basis.

use std::io;

use num_bigint::BigUint;
use num_traits::Zero;

use super::pictures::{PAGE_WIDTH, Tile, gallery, picture, tile};
use super::{Magic, Square, Unbalanced, decompose};
use crate::control::{Assured, Halt, Monitor};
use crate::document::json::Object;
use crate::document::{Block, Document, Report, Sink};
use crate::problem::Stage;
use crate::problem::wording::counted;

/// A square's rows, with entries of any size.
pub(super) type Rows = Vec<Vec<BigUint>>;

pub(super) struct Decomposition {
    magic: Magic,
    /// Each generator, after how often it is used.
    pub(super) parts: Vec<(BigUint, Square)>,
}

impl Decomposition {
    /// The inner error says why the square is not of this kind.
    pub(super) fn of(
        magic: Magic,
        square: &Rows,
        monitor: &Monitor,
    ) -> Result<Result<Self, String>, Halt> {
        let n = magic.order;
        let permutations = match decompose(square, monitor)? {
            Ok(parts) => parts,
            Err(Unbalanced { is_row, place, sum, expected }) => {
                return Ok(Err(format!(
                    "the square is not semi-magic: {} {} adds up to {sum}, but row 1 to {expected}; make all rows and columns agree",
                    if is_row { "row" } else { "column" },
                    place + 1
                )));
            }
        };
        if !magic.diagonals {
            let matrix = |columns: Vec<usize>| {
                (0..n * n).map(|at| (columns[at / n] == at % n).into()).collect()
            };
            let parts = permutations.into_iter().map(|(times, columns)| (times, matrix(columns)));
            return Ok(Ok(Self { magic, parts: parts.collect() }));
        }
        let expected: BigUint = square[0].iter().sum();
        for (name, is_falling) in [("falling", true), ("rising", false)] {
            let sum: BigUint =
                (0..n).map(|row| &square[row][if is_falling { row } else { n - 1 - row }]).sum();
            if sum != expected {
                return Ok(Err(format!(
                    "the {name} diagonal adds up to {sum}, but row 1 to {expected}; make them agree, or leave the diagonals out"
                )));
            }
        }
        // What is left is always magic, so some generator fits in it until it is zero.
        let mut rest = square.concat();
        let mut parts = Vec::new();
        for generator in magic.generators(monitor)? {
            let used = rest.iter().zip(&generator).filter(|(_, own)| **own > 0);
            let times = used.map(|(entry, own)| entry / own.unsigned_abs()).min();
            let times = times.assured("a generator is not zero");
            if !times.is_zero() {
                take(&mut rest, &times, &generator);
                parts.push((times, generator));
            }
        }
        Ok(Ok(Self { magic, parts }))
    }

    fn title(&self) -> String {
        let count = self.parts.len();
        let parts = match self.magic.diagonals {
            true => counted(count, "generator", "generators"),
            false => counted(count, "permutation matrix", "permutation matrices"),
        };
        format!("A sum of {parts}")
    }

    fn tiles(&self) -> Vec<Tile> {
        let labelled =
            |(times, part): &(BigUint, Square)| tile(format!("{times}×"), part, self.magic.order);
        self.parts.iter().map(labelled).collect()
    }

    pub(super) fn stages(&self, square: &Rows) -> Vec<Stage> {
        let text = |text: &str| Document::default().paragraph(text);
        let mut rest = square.concat();
        let given = picture(vec![tile(String::new(), &rest, self.magic.order)]);
        let why = "Taking a generator away keeps all line sums equal, and some generator fits under any such square but zero.";
        let mut stages = vec![Stage::new("The square", text(why)).opening().drawing(given)];
        for ((times, generator), taken) in self.parts.iter().zip(self.tiles()) {
            take(&mut rest, times, generator);
            let tiles = vec![taken, tile("left".into(), &rest, self.magic.order)];
            let body = text("Once more would make an entry negative.")
                .with(Block::Picture(gallery(&tiles, 48)));
            stages.push(
                Stage::new(format!("Take away {times} of a generator"), body)
                    .drawing(picture(tiles)),
            );
        }
        stages.push(
            Stage::new(self.title(), text("Nothing is left."))
                .opening()
                .drawing(picture(self.tiles())),
        );
        stages
    }
}

fn take(rest: &mut [BigUint], times: &BigUint, generator: &Square) {
    rest.iter_mut().zip(generator).for_each(|(entry, own)| *entry -= times * own.unsigned_abs());
}

impl Report for Decomposition {
    fn documents(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let picture = Block::Picture(gallery(&self.tiles(), PAGE_WIDTH));
        sink(Document::default().heading(self.title()).with(picture))
    }

    fn json(&self, object: &mut Object<'_>) -> io::Result<()> {
        object.strings("multiplicities", self.parts.iter().map(|part| &part.0))?;
        let rows = self.parts.iter().map(|part| part.1.chunks(self.magic.order));
        if self.magic.diagonals {
            return object.stream("generators", rows.map(|rows| Ok(rows.collect::<Vec<_>>())));
        }
        let column =
            |row: &[i64]| row.iter().position(|&it| it == 1).assured("a row has its 1") + 1;
        object.stream("permutations", rows.map(|rows| Ok(rows.map(column).collect::<Vec<_>>())))
    }
}
