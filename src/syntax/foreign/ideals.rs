//! The ideals that Singular and Macaulay2 build: minors, derivatives, sums, products and powers.

use super::System;
use super::calls::refusal;
use super::expressions::{Script, integer};
use super::scope::{Binding, Name, Scope, second_ideal};
use crate::algebra::Polynomial;
use crate::syntax::diagnostic::{Fault, Span};
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::spelling::is_among;

/// The largest determinant, which is expanded along its rows.
const MINOR_SIZE: usize = 10;
/// The work that is charged for each polynomial in a list or a determinant, even if it is 0.
const STEP: u64 = 16;

const BUILDERS: &str = "ideal minor minors jacob";
/// Functions that give a polynomial.
pub(super) const DERIVED: &str = "det diff";

type Rows = Vec<Vec<Polynomial>>;

impl Scope {
    /// Whether an ideal is named or made anywhere in this part.
    pub(super) fn holds_ideal(&self, mut part: Lexer<'_>) -> bool {
        while !part.is_done() {
            let word = part.take();
            match self.word(word) {
                Some(Binding::Ideal | Binding::Part(_)) => return true,
                None if part.current() == "(" && is_among(BUILDERS, word) => return true,
                _ => {}
            }
        }
        false
    }

    /// Before an ideal is declared under a new name, makes the one so far a part to build it from.
    pub(super) fn set_aside(&mut self, name: &Name, mut value: Lexer<'_>, at: Span) {
        let word = value.take();
        let is_variable = self.declared.iter().any(|name| name.stem == word);
        let is_other_work = value.previous.kind == Kind::Word
            && value.current() == "("
            && !is_variable
            && !is_among(BUILDERS, word)
            && !is_among(DERIVED, word);
        if self.get(name).is_none()
            && !is_other_work
            && let Some(generators) = self.generators.take()
        {
            self.rebind_ideal(Binding::Part(self.parts.len()));
            self.parts.push((generators, at));
            self.is_copied = false;
        }
    }

    /// Refuses an ideal that the last is not built from, since either might be the problem.
    pub(super) fn check_parts(&self, text: &str, generators: &[Span]) -> Result<(), Fault> {
        let mut is_used = vec![false; self.parts.len()];
        let earlier = self.parts.iter().flat_map(|part| &part.0);
        for &span in earlier.chain(generators).filter(|_| !self.parts.is_empty()) {
            let mut cursor = Lexer::in_dialect(Some(self.system.row().dialect), text, span);
            while !cursor.is_done() {
                if let Some(&Binding::Part(place)) = self.word(cursor.take()) {
                    is_used[place] = true;
                }
            }
        }
        is_used
            .iter()
            .position(|&it| !it)
            .map_or(Ok(()), |place| Err(second_ideal(self.parts[place].1)))
    }

    /// Takes Macaulay2's `matrix{{a, b}, {c, d}}`, and gives its number of columns and its entries.
    pub(super) fn written_matrix(&self, mut part: Lexer<'_>) -> Result<(usize, Vec<Span>), Fault> {
        part.expect_text("matrix")?;
        let (mut columns, mut entries) = (None, Vec::new());
        for mut row in part.unwrapped("(")?.unwrapped("{")?.items()? {
            let at = row.rest();
            let items = row.bracket("{")?.map_or(Ok(Vec::new()), Lexer::items)?;
            if items.is_empty()
                || !row.is_done()
                || *columns.get_or_insert(items.len()) != items.len()
            {
                return Err(at.fault(
                    "a matrix has rows of one length: write it as `matrix{{a, b}, {c, d}}`",
                ));
            }
            entries.extend(items.iter().map(Lexer::rest));
        }
        Ok((columns.ok_or_else(|| part.expected("a row"))?, entries))
    }
}

/// The operands of one operator, outside brackets.
fn operands<'a>(mut part: Lexer<'a>, sign: &str) -> Result<Vec<Lexer<'a>>, Fault> {
    let mut all = Vec::new();
    while let Some([first, rest]) = part.cut_at(sign)? {
        all.push(first);
        part = rest;
    }
    all.push(part);
    Ok(all)
}

/// Takes the arguments of the function whose name was just taken. A lone name needs no bracket.
fn arguments<'a>(cursor: &mut Lexer<'a>) -> Result<Vec<Lexer<'a>>, Fault> {
    match cursor.bracket("({")? {
        Some(inside) => inside.items(),
        None => cursor.expect(Kind::Word, "`(`").map(|name| vec![cursor.within(name.span)]),
    }
}

impl Script<'_, '_> {
    /// The generators of an ideal, or the one polynomial that this is.
    pub(super) fn generators(&mut self, part: Lexer<'_>) -> Result<Vec<Polynomial>, Fault> {
        if self.scope.system.is_called() || !self.scope.holds_ideal(part) {
            return Ok(vec![self.expanded(part)?]);
        }
        let at = part.rest();
        part.check_calls()?;
        let terms = operands(part, "+")?;
        // In `f + g + I` the polynomials are added first, and Singular subtracts ideals as matrices.
        let polynomials = terms.iter().filter(|&&term| !self.scope.holds_ideal(term));
        if polynomials.count() > 1 || part.cut_at("-")?.or(part.cut_at("/")?).is_some() {
            return Err(
                at.fault("ideals are only added and multiplied: put each polynomial in `ideal(…)`")
            );
        }
        let mut sum = Vec::new();
        for term in terms {
            let mut product = vec![Polynomial::one(self.evaluator(at)?.ring)];
            for factor in operands(term, "*")? {
                let factor = self.ideal_power(factor)?;
                product = self.products(&product, &factor, at)?;
            }
            sum.extend(product);
        }
        Ok(sum)
    }

    fn products(
        &mut self,
        a: &[Polynomial],
        b: &[Polynomial],
        at: Span,
    ) -> Result<Vec<Polynomial>, Fault> {
        let evaluator = self.evaluator(at)?;
        evaluator.spend(STEP * (1 + a.len() as u64 * b.len() as u64), at)?;
        a.iter()
            .flat_map(|a| b.iter().map(move |b| (a, b)))
            .map(|(a, b)| evaluator.times(a, b, at))
            .collect()
    }

    fn ideal_power(&mut self, part: Lexer<'_>) -> Result<Vec<Polynomial>, Fault> {
        if !self.scope.holds_ideal(part) {
            return self.generators(part);
        }
        let (at, mut cursor) = (part.rest(), part);
        let base = self.ideal_operand(&mut cursor)?;
        // Macaulay2 would raise the arguments of a call, and not its result.
        let is_call = part.at(Kind::Word) && cursor.previous.span != part.token.span;
        let may_raise = !is_call || self.scope.system == System::Singular;
        let exponent = if may_raise { self.exponent(&mut cursor)?.unwrap_or(1) } else { 1 };
        if !cursor.is_done() {
            return Err(refusal(cursor));
        }
        // Each product is kept with its last factor, so that no choice of factors comes twice.
        let mut power = vec![(0, Polynomial::one(self.evaluator(at)?.ring))];
        for _ in 0..exponent {
            self.evaluator(at)?.spend(STEP, at)?;
            for (last, product) in std::mem::take(&mut power) {
                power.extend((last..).zip(self.products(&[product], &base[last..], at)?));
            }
        }
        Ok(power.into_iter().map(|it| it.1).collect())
    }

    fn ideal_operand(&mut self, cursor: &mut Lexer<'_>) -> Result<Vec<Polynomial>, Fault> {
        let first = *cursor;
        if let Some(inside) = cursor.bracket("(")? {
            return self.generators(inside);
        }
        let word = cursor.take();
        match self.scope.word(word) {
            Some(&Binding::Part(place)) if place < self.parts.len() => {
                return Ok(self.parts[place].clone());
            }
            None if cursor.current() == "(" => {}
            _ => return Err(refusal(first)),
        }
        match (self.scope.system, word, &arguments(cursor)?[..]) {
            (_, "ideal", list) => {
                let all: Result<Vec<_>, _> =
                    list.iter().map(|&item| self.generators(item)).collect();
                Ok(all?.concat())
            }
            (System::Singular, "minor", &[matrix, mut size])
            | (System::Macaulay2, "minors", &[mut size, matrix]) => {
                let (rows, count) = (self.matrix(matrix)?, integer(self.scope, &mut size)?);
                size.finish()?;
                self.minors(&rows, count, cursor.since(first.token.span))
            }
            (System::Singular, "jacob", &[only]) => Ok(self.jacobian(only)?.concat()),
            _ => Err(refusal(first)),
        }
    }

    /// One row for each generator.
    fn jacobian(&mut self, part: Lexer<'_>) -> Result<Rows, Fault> {
        let (at, scope, mut rows) = (part.rest(), self.scope, Vec::new());
        for generator in self.generators(part)? {
            let row = scope.variables.iter().map(|name| self.derivative(&generator, name, at));
            rows.push(row.collect::<Result<_, _>>()?);
        }
        Ok(rows)
    }

    fn derivative(&mut self, of: &Polynomial, name: &str, at: Span) -> Result<Polynomial, Fault> {
        self.evaluator(at)?.spend(STEP + of.len() as u64, at)?;
        let place = of.ring().names().iter().position(|it| it == name);
        place
            .map(|place| of.derivative(place))
            .ok_or_else(|| at.fault("a derivative is taken by a variable of the ring: name one"))
    }

    fn matrix(&mut self, part: Lexer<'_>) -> Result<Rows, Fault> {
        let (at, mut cursor) = (part.rest(), part);
        let word = cursor.take();
        let (columns, entries) = match (self.scope.word(word), word) {
            // A name in an entry could lead back to its own matrix.
            (Some(Binding::Matrix(columns, entries)), _) if cursor.is_done() && !self.in_matrix => {
                (*columns, entries.clone())
            }
            (None, "matrix") => self.scope.written_matrix(part)?,
            (None, "jacob" | "jacobian")
                if let [only] = arguments(&mut cursor)?[..]
                    && cursor.is_done() =>
            {
                return self.jacobian(only);
            }
            _ => return Err(refusal(part)),
        };
        if entries.iter().any(|entry| entry.end > at.end) {
            return Err(refusal(part));
        }
        self.evaluator(at)?.spend(STEP * entries.len() as u64, at)?;
        let zero = Polynomial::zero(self.evaluator(at)?.ring);
        let outer = std::mem::replace(&mut self.in_matrix, true);
        let entries: Result<Vec<_>, _> = entries
            .iter()
            .map(|&entry| {
                if entry.range().is_empty() {
                    Ok(zero.clone())
                } else {
                    self.expanded(part.within(entry))
                }
            })
            .collect();
        self.in_matrix = outer;
        Ok(entries?.chunks(columns).map(Vec::from).collect())
    }

    /// Those that are not 0.
    fn minors(&mut self, rows: &Rows, size: i64, at: Span) -> Result<Vec<Polynomial>, Fault> {
        let columns = rows.first().map_or(0, Vec::len);
        let most = rows.len().min(columns).min(MINOR_SIZE);
        let Some(size) = usize::try_from(size).ok().filter(|size| (1..=most).contains(size)) else {
            return Err(
                at.fault(format!("minors of this size are not read: use a size from 1 to {most}"))
            );
        };
        let mut all = Vec::new();
        for down in choices(rows.len(), size) {
            for across in choices(columns, size) {
                all.extend(
                    Some(self.determinant(rows, &down, &across, at)?).filter(|it| !it.is_zero()),
                );
            }
        }
        Ok(all)
    }

    fn determinant(
        &mut self,
        rows: &Rows,
        down: &[usize],
        across: &[usize],
        at: Span,
    ) -> Result<Polynomial, Fault> {
        let evaluator = self.evaluator(at)?;
        evaluator.spend(STEP, at)?;
        let Some((&row, below)) = down.split_first() else {
            return Ok(Polynomial::one(evaluator.ring));
        };
        let mut sum = Polynomial::zero(evaluator.ring);
        for (place, &column) in across.iter().enumerate().filter(|it| !rows[row][*it.1].is_zero()) {
            let minor = self.determinant(
                rows,
                below,
                &[&across[..place], &across[place + 1..]].concat(),
                at,
            )?;
            let term = self.evaluator(at)?.times(&rows[row][column], &minor, at)?;
            sum = if place % 2 == 0 { &sum + &term } else { &sum - &term };
        }
        Ok(sum)
    }

    /// Takes `det(m)`, Singular's `diff(f, x)` or Macaulay2's `diff(x, f)`.
    pub(super) fn derived(&mut self, cursor: &mut Lexer<'_>) -> Result<Polynomial, Fault> {
        let (first, word) = (*cursor, cursor.take());
        let (arguments, at) = (arguments(cursor)?, cursor.since(first.token.span));
        first.within(at).check_calls()?;
        match (self.scope.system, word, &arguments[..]) {
            (System::Singular, "diff", &[of, mut by])
            | (System::Macaulay2, "diff", &[mut by, of]) => {
                let (of, scope) = (self.expanded(of)?, self.scope);
                let name = scope.letter(&scope.name(&mut by)?).filter(|_| by.is_done());
                self.derivative(&of, name.unwrap_or_default(), at)
            }
            (_, "det", &[matrix]) => {
                let rows = self.matrix(matrix)?;
                if rows.iter().any(|row| row.len() != rows.len()) {
                    return Err(at.fault("this matrix is not square: take its minors"));
                }
                let found = self.minors(&rows, rows.len() as i64, at)?.pop();
                Ok(found.unwrap_or(Polynomial::zero(self.evaluator(at)?.ring)))
            }
            _ => Err(refusal(first)),
        }
    }
}

/// The increasing lists of `size` numbers below `count`.
fn choices(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..size).collect()), move |last: &Vec<usize>| {
        let place = (0..size).rfind(|&place| last[place] < count - size + place)?;
        Some(last[..place].iter().copied().chain(last[place] + 1..).take(size).collect())
    })
}
