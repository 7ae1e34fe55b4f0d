//! Reads an integer matrix: as rows, in brackets, from a spreadsheet, or as a 4ti2 file.

use super::Stating;
use crate::problem::diagnostic::{Diagnostic, Fault, Span, quote};
use crate::problem::lexer::{Kind, Lexer};
use crate::topics::Topic;
use crate::topics::toric::{MOST_COLUMNS, Matrix};

/// What is known of a text without a topic's keyword, from the command or the file's name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Unmarked {
    #[default]
    Polynomials,
    Matrix,
    /// A 4ti2 file: the numbers of rows and of columns, and then the entries in any layout.
    SizedMatrix,
    /// A 4ti2 file whose rows generate a lattice, which stands for a matrix with that kernel.
    Lattice,
    /// A polytope, whose file holds inequalities unless it says otherwise.
    Inequalities,
    /// A polytope, whose file holds points unless it says otherwise.
    Vertices,
}

impl Unmarked {
    /// Whether lines without a keyword hold a matrix. Two numbers side by side are no polynomial.
    pub(in crate::problem) fn is_matrix(self, text: &str, part: Span) -> bool {
        let (mut lexer, mut side_by_side) = (Lexer::new(text, part), false);
        loop {
            let Lexer { previous, token, .. } = lexer;
            match token.kind {
                Kind::End => return side_by_side || self != Self::Polynomials,
                Kind::Number => side_by_side |= previous.kind == Kind::Number && !token.after_break,
                Kind::Minus | Kind::Plus | Kind::Comma | Kind::Semicolon => {}
                Kind::Open(_) | Kind::Close(_) => {}
                // A stray sign in what must be a matrix is best explained by its reader.
                _ => return self != Self::Polynomials && !part.of(text).contains(['^', '*']),
            }
            lexer.advance();
        }
    }
}

/// What parts a number from the one before. Of several, the last in this list counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    Nothing,
    Space,
    Tab,
    /// With no space beside it, as in a decimal.
    TightComma,
    Comma,
    Semicolon,
    Line,
    Bracket,
}

#[derive(Clone, Copy)]
pub(super) struct Entry<T = i64> {
    pub(super) value: T,
    pub(super) span: Span,
    gap: Gap,
}

pub(super) fn read(stating: &Stating<'_>) -> Result<Topic, Fault> {
    let (entries, is_bracketed) = entries(stating.text, stating.body, number)?;
    let rows = rows(&entries, is_bracketed)?;
    let is_bare = stating.keyword.range().is_empty();
    let is_even = rows.iter().all(|row| row.len() == rows[0].len());
    let has_size = match rows.first() {
        _ if is_bare && matches!(stating.unmarked, Unmarked::SizedMatrix | Unmarked::Lattice) => {
            true
        }
        Some([_, width]) if !is_bracketed && width.gap <= Gap::Tab => match is_bare {
            true => width.gap == Gap::Space || !is_even || sized(&entries, stating.body).is_ok(),
            false => !is_even && sized(&entries, stating.body).is_ok(),
        },
        _ => false,
    };
    let matrix =
        if has_size { sized(&entries, stating.body)? } else { unsized_matrix(&rows, stating)? };
    if !is_bare || stating.unmarked != Unmarked::Lattice {
        return Ok(Topic::Toric(matrix));
    }
    let orthogonal =
        matrix.orthogonal(stating.monitor).map_err(|halt| stating.body.halted(halt))?;
    orthogonal.map(Topic::Toric).ok_or_else(|| {
        stating.body.fault(
            "this lattice holds a multiple of a vector that it lacks, so it is no matrix's kernel: \
             for its ideal, write its rows as binomials and saturate by the product of the \
             variables with `escalera ideal saturate`",
        )
    })
}

/// A list of whole numbers, as a flag takes it.
pub(crate) fn read_vector(text: &str) -> Result<Vec<i64>, Diagnostic> {
    let (entries, _) =
        entries(text, Span::all(text), number).map_err(|fault| fault.locate(text))?;
    Ok(entries.iter().map(|entry| entry.value).collect())
}

fn values(entries: &[Entry]) -> Vec<i64> {
    entries.iter().map(|entry| entry.value).collect()
}

fn checked_width(width: usize, at: Span) -> Result<usize, Fault> {
    match width {
        0 => Err(at.fault("a matrix needs a column: give one for each variable")),
        1..=MOST_COLUMNS => Ok(width),
        _ => Err(at.limit(format!("the limit is {MOST_COLUMNS} columns: use a smaller matrix"))),
    }
}

fn sized(entries: &[Entry], body: Span) -> Result<Matrix, Fault> {
    let size = |entry: &Entry| usize::try_from(entry.value).ok();
    let remedy = "if the first line is a row, put the word `matrix` above it";
    let Some(((height, width), at, rest)) = entries
        .split_first_chunk()
        .and_then(|([a, b], rest)| Some((size(a).zip(size(b))?, a.span.to(b.span), rest)))
    else {
        return Err(body
            .fault(format!("a 4ti2 file opens with its rows and columns, as in `2 4`: {remedy}")));
    };
    if height.checked_mul(width) != Some(rest.len()) {
        return Err(at.fault(format!(
            "this announces a {height} × {width} matrix, but the entries that follow number {}: correct one or the other; {remedy}",
            rest.len()
        )));
    }
    let width = checked_width(width, at)?;
    Ok(Matrix::new(rest.chunks(width).map(values).collect(), width))
}

fn unsized_matrix(rows: &[&[Entry]], stating: &Stating<'_>) -> Result<Matrix, Fault> {
    let Some(first) = rows.first() else {
        return Err(stating
            .keyword
            .fault("the matrix is empty: write a row on each line, such as `0 1 2 3`"));
    };
    refuse_ragged(rows, "row", "one entry for each column")?;
    let width = checked_width(first.len(), row_span(first))?;
    Ok(Matrix::new(rows.iter().map(|row| values(row)).collect(), width))
}

pub(super) fn row_span<T>(row: &[Entry<T>]) -> Span {
    row[0].span.to(row[row.len() - 1].span)
}

/// `noun` is what a row is called, and `wanted` what each must have.
pub(super) fn refuse_ragged<T>(
    rows: &[&[Entry<T>]],
    noun: &str,
    wanted: &str,
) -> Result<(), Fault> {
    let width = rows.first().map_or(0, |first| first.len());
    let Some(row) = rows.iter().find(|row| row.len() != width) else { return Ok(()) };
    Err(row_span(row).fault(format!(
        "this {noun} has length {} but the first has length {width}: give every {noun} {wanted}",
        row.len()
    )))
}

/// Rows in brackets of their own may run over lines. A semicolon ends a row as in MATLAB, unless
/// nothing else parts the numbers of its line, as in a spreadsheet's export.
pub(super) fn rows<T>(entries: &[Entry<T>], is_bracketed: bool) -> Result<Vec<&[Entry<T>]>, Fault> {
    if entries.iter().skip(1).any(|entry| entry.gap == Gap::Bracket) {
        return Ok(entries.chunk_by(|_, next| next.gap != Gap::Bracket).collect());
    }
    let mut rows = Vec::new();
    for line in entries.chunk_by(|_, next| next.gap != Gap::Line) {
        let has = |gap: Gap| line[1..].iter().any(|entry| entry.gap == gap);
        let fields: Vec<_> = line.chunk_by(|_, next| next.gap != Gap::Semicolon).collect();
        let may_be_decimal = has(Gap::Space)
            || has(Gap::Tab)
            || !is_bracketed && has(Gap::Semicolon) && fields.iter().all(|field| field.len() <= 2);
        let comma = line[1..].iter().find(|entry| entry.gap == Gap::TightComma);
        if let Some(entry) = comma.filter(|_| may_be_decimal) {
            return Err(entry.span.fault("the comma before this may be part of a number: write numbers without commas in them, or put a space after the comma"));
        }
        if !is_bracketed && fields.len() == line.len() {
            rows.push(line);
        } else {
            rows.extend(fields);
        }
    }
    Ok(rows)
}

/// The numbers, and whether there are brackets.
pub(super) fn entries<T>(
    text: &str,
    body: Span,
    number: fn(&mut Lexer<'_>) -> Result<T, Fault>,
) -> Result<(Vec<Entry<T>>, bool), Fault> {
    let mut lexer = Lexer::new(text, body);
    // `A = array(...)`, or the `sep=;` that Excel reads.
    let is_separator = lexer.current() == "sep";
    if lexer.eat_label() && is_separator && !lexer.token.after_break {
        lexer.advance();
    }
    let _ = lexer.eat_word("array") || lexer.eat_word("matrix");
    let (mut entries, mut open, mut is_bracketed) = (Vec::new(), Vec::new(), false);
    let (mut gap, mut is_cell_open) = (Gap::Line, true);
    loop {
        let Lexer { previous, token, .. } = lexer;
        let blank = text.get(previous.span.end..token.span.start).unwrap_or_default();
        let empty_cell = || {
            token.span.fault("a cell before this is empty: write 0 in it, or leave one separator")
        };
        match blank.matches('\t').count() {
            _ if token.after_break => (gap, is_cell_open) = (gap.max(Gap::Line), true),
            2.. if gap == Gap::Nothing => return Err(empty_cell()),
            1.. => gap = gap.max(Gap::Tab),
            0 if !blank.is_empty() && gap == Gap::TightComma => gap = Gap::Comma,
            0 if !blank.is_empty() => gap = gap.max(Gap::Space),
            0 => {}
        }
        if let Some(bracket) = lexer.eat_open() {
            open.push(bracket);
            (gap, is_bracketed, is_cell_open) = (Gap::Bracket, true, true);
            continue;
        }
        match token.kind {
            Kind::End | Kind::Close(_) if let Some(bracket) = open.pop() => {
                lexer.close(bracket)?;
                (gap, is_cell_open) = (Gap::Bracket, false);
            }
            Kind::End => return Ok((entries, is_bracketed)),
            // A spreadsheet pads its rows with empty cells, and may add rows of them.
            Kind::Comma | Kind::Semicolon if is_cell_open => {
                while lexer.eat(Kind::Comma) || lexer.eat(Kind::Semicolon) {
                    if lexer.token.after_break {
                        break;
                    }
                }
                if !lexer.token.after_break && !lexer.at(Kind::End) {
                    return Err(empty_cell());
                }
            }
            Kind::Comma | Kind::Semicolon => {
                let is_comma = lexer.advance().kind == Kind::Comma;
                gap = gap.max(if is_comma { Gap::TightComma } else { Gap::Semicolon });
                is_cell_open = true;
            }
            _ if gap == Gap::Nothing => {
                return Err(lexer.expected("a space or a comma after a number"));
            }
            _ => {
                let is_quoted = lexer.current() == "\"" && lexer.eat(Kind::Unknown);
                let value = number(&mut lexer)?;
                if is_quoted && !(lexer.current() == "\"" && lexer.eat(Kind::Unknown)) {
                    return Err(lexer.expected("`\"` after a number without separators"));
                }
                entries.push(Entry { value, span: token.span.to(lexer.previous.span), gap });
                (gap, is_cell_open) = (Gap::Nothing, false);
            }
        }
    }
}

fn number(lexer: &mut Lexer<'_>) -> Result<i64, Fault> {
    let is_negative = lexer.eat(Kind::Minus);
    if (is_negative || lexer.eat(Kind::Plus)) && !lexer.touching() {
        return Err(lexer
            .previous
            .span
            .fault("this sign stands alone: join it to its number, as in `-2`"));
    }
    if !lexer.at(Kind::Number) {
        let fault = lexer.expected("a whole number, as in `1 0 -2`");
        return Err(match lexer.at(Kind::Word) {
            true => fault.adding(": remove any title or heading, or put `#` before its line"),
            false => fault,
        });
    }
    let (written, at) = (lexer.current(), lexer.advance().span);
    // Spreadsheets write 2.0 and 2.00, but 2.000 is two thousand to many people.
    let digits = [".0", ".00"].iter().find_map(|end| written.strip_suffix(end)).unwrap_or(written);
    if digits.is_empty() || digits.contains('.') {
        return Err(at.fault(format!("{} is not a whole number: multiply the row by a common denominator, and write thousands without separators", quote(written))));
    }
    if digits.len() > 1 && digits.starts_with('0') {
        return Err(at.fault("a number may not begin with 0: write thousands without separators"));
    }
    let size: i64 = digits
        .parse()
        .map_err(|_| at.limit("the limit for an entry is 2^63 − 1 in size: use smaller numbers"))?;
    Ok(if is_negative { -size } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Monitor;
    use crate::problem::{Overrides, read};

    fn rows_of(text: &str, unmarked: Unmarked) -> Result<Vec<Vec<i64>>, String> {
        match read(text, &Overrides { unmarked, ..Overrides::default() }, &Monitor::default()) {
            Ok(problem) => match problem.topic {
                Some(Topic::Toric(matrix)) => Ok(matrix.rows().to_vec()),
                _ => Err("polynomials".into()),
            },
            Err(errors) => Err(errors[0].message.clone()),
        }
    }

    #[test]
    fn a_matrix_is_read_as_people_write_it() {
        let expected = Ok(vec![vec![1, 1, 1], vec![0, -1, 2]]);
        for text in [
            "matrix\n1 1 1\n0 -1 2",
            "matrix\r\n1\t1\t1\r\n0\t−1\t2.0\r\n",
            "matrix\n1,1,1\n0,-1,2",
            "matrix\n1;1;1;\n0;-1;2;",
            "matrix 1 1 1; 0 -1 +2 # two rows",
            "matrix = [1,1,1;0,-1,2]",
            "matrix([[1, 1,\n 1],\n [0, -1, 2]])",
            "matrix{{1,1,1},{0,-1,2}};",
            "matrix\n2 3\n1 1 1\n0 -1 2\norder lex",
            "2 3\n1 1 1\n0 -1 2\n",
            "order lex\n2 3\n1 1 1 0\n-1 2\n",
            "1\t1\t1\n0\t-1\t2\n",
        ] {
            assert_eq!(rows_of(text, Unmarked::Polynomials), expected, "{text}");
        }
        for text in [
            "1,1,1\n0,-1,2",
            "\"1\",\"1\",\"1\"\n\"0\",\"-1\",\"2\"",
            "sep=;\n1;1;1;;\n;;;;\n0;-1;2;;\n;;;;",
            "A = array([[1, 1, 1],\n [0, -1, 2]])",
        ] {
            assert_eq!(rows_of(text, Unmarked::Matrix), expected, "{text}");
        }
        assert_eq!(rows_of("2 3 1 1 1 0 -1 2", Unmarked::SizedMatrix), expected);
        assert_eq!(rows_of("matrix\n1 2\n3 4", Unmarked::Matrix), Ok(vec![vec![1, 2], vec![3, 4]]));
        assert_eq!(rows_of("matrix\n1\n2", Unmarked::Matrix), Ok(vec![vec![1], vec![2]]));
        assert_eq!(rows_of("0 3", Unmarked::Matrix), Ok(vec![]));
    }

    #[test]
    fn doubtful_text_is_refused() {
        for (text, complaint) in [
            ("matrix", "is empty"),
            ("matrix\n1 2 3\n4 5", "length 2"),
            ("3 2\n1 0\n0 1", "3 × 2"),
            ("matrix\n1,5;2,5", "part of a number"),
            ("matrix\n1,500\t2", "part of a number"),
            ("matrix\n1,,2", "cell before"),
            ("matrix\n#N/A,1\n1,2", "`#N/A`"),
            ("matrix\n\"1,000\",2", "without separators"),
            ("matrix\na,b\n1,2", "heading"),
            ("matrix\n1\t\t2", "cell before"),
            ("matrix\n1 - 2", "stands alone"),
            ("matrix\n1-2", "a space or a comma"),
            ("matrix\n1.000 2", "not a whole number"),
            ("matrix\n1 x", "a whole number"),
            ("matrix\n1 99999999999999999999", "limit"),
            ("1, 2\n3", "polynomials"),
        ] {
            let message = rows_of(text, Unmarked::Polynomials).unwrap_err();
            assert!(message.contains(complaint), "{text}: {message}");
        }
    }
}
