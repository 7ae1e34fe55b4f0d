//! Reads polytopes in the formats of LattE and cdd.

use std::path::Path;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::polytope::{cleared, names};
use super::polytope_points::rational;
use super::{Stating, Unmarked};
use crate::algebra::cone::{Vector, unit};
use crate::problem::diagnostic::{Fault, Span};
use crate::problem::lexer::{Kind, Lexer};
use crate::topics::Topic;
use crate::topics::polytope::{Constraints, Given, Stated};

/// Each line that is not blank, with its first word.
fn lines(text: &str, part: Span) -> impl Iterator<Item = (Span, &str)> {
    let mut end = part.start;
    part.of(text).split_inclusive(['\n', '\r']).filter_map(move |line| {
        let start = end;
        end += line.len();
        Some((Span { start, end }, line.split_whitespace().next()?))
    })
}

/// In a cdd file, the word `begin` that opens the rows. Any text may stand above it.
pub(in crate::problem) fn cdd_begin(text: &str, part: Span) -> Option<Span> {
    let (line, _) = lines(text, part).find(|line| line.1.eq_ignore_ascii_case("begin"))?;
    let is_named = text[..line.start].contains("-representation");
    let mut header = text[line.start..].split_whitespace().take(4);
    (is_named || header.any(|word| matches!(word, "integer" | "rational" | "real"))).then_some(line)
}

/// Whether lines without a keyword are a LattE file. Without its options it looks like a 4ti2 matrix.
pub(in crate::problem) fn is_latte(text: &str, part: Span, unmarked: Unmarked) -> bool {
    let mut lexer = Lexer::new(text, part);
    lexer.eat(Kind::Number)
        && lexer.at(Kind::Number)
        && (matches!(unmarked, Unmarked::Inequalities | Unmarked::Vertices)
            || lines(text, part).any(|line| matches!(line.1, "linearity" | "nonnegative")))
}

/// A file's text for an editor, where it must say what only its name said.
pub(crate) fn with_format_named(path: &Path, text: String) -> String {
    let suffix = path.extension().unwrap_or_default().to_ascii_lowercase();
    let all = Span::all(&text);
    let is_unnamed_cdd = || cdd_begin(&text, all).is_some() && !text.contains("-representation");
    match suffix.to_str() {
        Some("latte") if is_latte(&text, all, Unmarked::Inequalities) => format!("latte\n{text}"),
        Some("ine") if is_unnamed_cdd() => format!("H-representation\n{text}"),
        Some("ext") if is_unnamed_cdd() => format!("V-representation\n{text}"),
        _ => text,
    }
}

/// The numbers of a file, and what its options say of them.
struct Table {
    header: Span,
    variables: usize,
    rows: Vec<(Span, Vec<BigRational>)>,
    /// Places among the rows, and among the variables, from 1.
    equations: Vec<usize>,
    nonnegative: Vec<usize>,
}

pub(super) fn read(stating: &Stating<'_>) -> Result<Topic, Fault> {
    let (table, is_points) = match cdd_begin(stating.text, stating.body) {
        Some(begin) => cdd(stating, begin)?,
        None => latte(stating)?,
    };
    let names = names(stating.variables, table.variables, table.header)?;
    let given = if is_points { table.points()? } else { table.constraints() };
    Ok(Topic::Polytope(Stated { names, given }))
}

fn natural(lexer: &mut Lexer<'_>, wanted: &str) -> Result<usize, Fault> {
    let number = lexer.current().parse().map_err(|_| lexer.expected(wanted))?;
    lexer.advance();
    Ok(number)
}

/// The `k i1 … ik` after an option, each from 1 to `most`.
fn places(lexer: &mut Lexer<'_>, what: &str, most: usize) -> Result<Vec<usize>, Fault> {
    let option = lexer.previous.span;
    let count = natural(lexer, &format!("the number of {what}s that follow"))?;
    let mut places = Vec::new();
    while lexer.at(Kind::Number) {
        let place = natural(lexer, "a whole number")?;
        if !(1..=most).contains(&place) {
            return Err(lexer
                .previous
                .span
                .fault(format!("there is no {what} {place}: count them from 1 to {most}")));
        }
        places.push(place);
    }
    if places.len() != count {
        return Err(option.to(lexer.previous.span).fault(format!(
            "this announces {count} and lists {}: write how many {what}s there are, and then which",
            places.len()
        )));
    }
    Ok(places)
}

fn latte(stating: &Stating<'_>) -> Result<(Table, bool), Fault> {
    let mut lexer = Lexer::new(stating.text, stating.body);
    let mut table = Table::read(&mut lexer, false, stating)?;
    let is_points = stating.unmarked == Unmarked::Vertices;
    while !lexer.at(Kind::End) {
        if is_points {
            return Err(lexer.token.span.fault("LattE's vertex form ends after its rows: if they are inequalities, leave out `--latte-vertices`"));
        } else if lexer.eat_word("linearity") {
            table.equations.extend(places(&mut lexer, "row", table.rows.len())?);
        } else if lexer.eat_word("nonnegative") {
            table.nonnegative.extend(places(&mut lexer, "variable", table.variables)?);
        } else {
            return Err(lexer.expected("a number, `linearity` or `nonnegative`"));
        }
    }
    Ok((table, is_points))
}

fn cdd(stating: &Stating<'_>, begin: Span) -> Result<(Table, bool), Fault> {
    let mut lexer = Lexer::new(stating.text, Span { start: begin.start, ..stating.body });
    lexer.advance();
    let mut table = Table::read(&mut lexer, true, stating)?;
    if !lexer.eat_word("end") {
        return Err(lexer.expected("`end` after the rows"));
    }
    let above = Span { end: begin.start, ..stating.body };
    let below = Span { start: lexer.previous.span.end, ..stating.body };
    let mut is_points = None;
    for (line, word) in lines(stating.text, above).chain(lines(stating.text, below)) {
        let is_alone = line.of(stating.text).trim() == word;
        match word.to_lowercase().as_str() {
            "h-representation" => is_points = Some(false),
            "v-representation" => is_points = Some(true),
            "hull" if is_alone => is_points = Some(true),
            "nonnegative" if is_alone => table.nonnegative.extend(1..=table.variables),
            "linearity" | "equality" | "partial_enum" => {
                let start = line.start + line.of(stating.text).find(word).unwrap_or(0);
                let mut lexer = Lexer::new(stating.text, Span { start, ..stating.body });
                lexer.advance();
                table.equations.extend(places(&mut lexer, "row", table.rows.len())?);
            }
            _ => {}
        }
    }
    let is_points = match (is_points, stating.unmarked) {
        (Some(is_points), _) => is_points,
        (None, Unmarked::Inequalities) => false,
        (None, Unmarked::Vertices) => true,
        (None, _) => {
            return Err(begin.fault("the rows may be inequalities or points: put `H-representation` or `V-representation` above this"));
        }
    };
    Ok((table, is_points))
}

impl Table {
    fn read(lexer: &mut Lexer<'_>, is_cdd: bool, stating: &Stating<'_>) -> Result<Self, Fault> {
        let start = lexer.token.span;
        let wanted = "the numbers of rows and of columns, as in `4 3`";
        let (height, width) = (natural(lexer, wanted)?, natural(lexer, wanted)?);
        let header = start.to(lexer.previous.span);
        if is_cdd && !["integer", "rational", "real"].iter().any(|word| lexer.eat_word(word)) {
            return Err(lexer.expected("`integer`, `rational` or `real`"));
        }
        let hint = if is_cdd {
            ""
        } else {
            "; if this is no LattE file but a list of points, put `vertices` above it"
        };
        if width < 2 {
            return Err(header.fault(format!("a row holds a constant and then an entry for each variable: announce at least 2 columns{hint}")));
        }
        let mut entries: Vec<(Span, bool, BigRational)> = Vec::new();
        while matches!(lexer.token.kind, Kind::Number | Kind::Minus | Kind::Plus) {
            let token = lexer.token;
            stating.monitor.check().map_err(|halt| token.span.halted(halt))?;
            if lexer.touching() {
                return Err(lexer.expected("a space between two numbers"));
            }
            let value = rational(lexer)?;
            entries.push((token.span.to(lexer.previous.span), token.after_break, value));
        }
        if !lexer.at(Kind::End) && (!lexer.at(Kind::Word) || lexer.touching()) {
            return Err(lexer.expected("a number, with spaces around it"));
        }
        // A row may be wrapped, but a line that runs from the middle of one into the next is a slip.
        let mut column = 0;
        for line in entries.chunk_by(|_, next| !next.1) {
            if column + line.len() > width && (column > 0 || line.len() % width != 0) {
                return Err(line[0].0.to(line[line.len() - 1].0).fault(format!(
                    "the rows have length {width} by the header, but this one or the one above does not: correct it{hint}"
                )));
            }
            column = (column + line.len()) % width;
        }
        if height.checked_mul(width) != Some(entries.len()) {
            return Err(header.fault(format!(
                "this announces {height} × {width} entries, but those that follow number {}: correct one or the other{hint}",
                entries.len()
            )));
        }
        let row = |row: &[(Span, bool, BigRational)]| {
            (row[0].0.to(row[width - 1].0), row.iter().map(|entry| entry.2.clone()).collect())
        };
        let rows = entries.chunks(width).map(row).collect();
        Ok(Self {
            header,
            variables: width - 1,
            rows,
            equations: Vec::new(),
            nonnegative: Vec::new(),
        })
    }

    fn constraints(&self) -> Given {
        let mut constraints = Constraints { variables: self.variables, ..Constraints::default() };
        for ((_, row), place) in self.rows.iter().zip(1..) {
            match self.equations.contains(&place) {
                true => constraints.equations.push(cleared(row)),
                false => constraints.inequalities.push(cleared(row)),
            }
        }
        let signs = self.nonnegative.iter().map(|&axis| unit(self.variables + 1, axis));
        constraints.inequalities.extend(signs);
        Given::Constraints(constraints)
    }

    fn points(&self) -> Result<Given, Fault> {
        let mut points: Vec<Vector> = Vec::new();
        for ((at, row), place) in self.rows.iter().zip(1..) {
            if row[0].is_negative() {
                return Err(at.fault("a point's row begins with a positive denominator, such as 1: correct it, or read the rows as inequalities"));
            } else if self.equations.contains(&place) {
                return Err(at.fault("`linearity` makes this row a whole line, so the set is unbounded: a polytope takes points only"));
            } else if row[0].is_positive() {
                points.push(cleared(row));
            } else if !row.iter().all(Zero::is_zero) {
                return Err(at.fault("a row that begins with 0 is a ray, so the set is unbounded: remove it, or begin it with 1 for a point"));
            }
        }
        if points.is_empty() {
            return Err(self.header.fault("there is no point: add a row that begins with 1"));
        }
        Ok(Given::Points(points))
    }
}
