//! Reads a polynomial in brackets, or one in the coordinates xi_j of some points.

use super::{Brackets, Coordinates, MAX_DIMENSION, MAX_POINT, MAX_ROWS, Question};
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::problem::Stating;
use crate::syntax::evaluate::Evaluator;
use crate::syntax::lexer::{Bracket, Kind, Lexer};
use crate::syntax::{Fault, Span, quote};
use crate::topics::numbered;

/// The span of each bracket, and the numbers in it as they are written.
fn scan(text: &str, body: Span) -> Result<Vec<(Span, Vec<&str>)>, Fault> {
    let mut lexer = Lexer::new(text, body);
    let mut found = Vec::new();
    while !lexer.at(Kind::End) {
        let token = lexer.advance();
        if token.kind == Kind::Word {
            return Err(token.span.fault(format!(
                "{} is no bracket: number the points, as in `[1 4][2 3]`",
                quote(token.span.of(text))
            )));
        } else if token.kind == Kind::Open(Bracket::Square) {
            let mut numbers = Vec::new();
            while lexer.at(Kind::Number) || numbers.is_empty() {
                let number = lexer.expect(Kind::Number, "the number of a point, as in `[1 4]`")?;
                numbers.push(number.span.of(text));
                lexer.eat(Kind::Comma);
            }
            lexer.close(Bracket::Square)?;
            found.push((lexer.since(token.span), numbers));
        }
    }
    Ok(found)
}

pub(super) fn read_straighten(stating: &Stating<'_>) -> Result<Question, Fault> {
    let text = stating.text;
    let found = scan(stating.text, stating.body)?;
    // When no bracket has a separator, as in [145][236], each digit is a point.
    let is_compact = found.iter().all(|(_, numbers)| numbers.len() == 1);
    let mut distinct: Vec<Vec<u16>> = Vec::new();
    let mut places = Vec::new();
    for (span, numbers) in &found {
        let words: Vec<String> = if is_compact {
            numbers[0].chars().map(String::from).collect()
        } else {
            numbers.iter().map(|&word| word.into()).collect()
        };
        let point = |word: &String| word.parse().ok().filter(|it| (1..=MAX_POINT).contains(it));
        let Some(points) = words.iter().map(point).collect::<Option<Vec<u16>>>() else {
            return Err(span.fault(format!(
                "points are numbered from 1 to {MAX_POINT}: write them with spaces between, as in \
                 `[1 10]`"
            )));
        };
        if let Some(first) = distinct.first().filter(|first| first.len() != points.len()) {
            return Err(span.fault(format!(
                "this bracket has {} points and the first has {}: give all the same number",
                points.len(),
                first.len()
            )));
        }
        if points.len() > MAX_DIMENSION {
            let message = format!("the limit is {MAX_DIMENSION} points in a bracket: use fewer");
            return Err(span.limit(message));
        }
        stating.monitor.check().map_err(|halt| span.halted(halt))?;
        places.push(distinct.iter().position(|known| *known == points).unwrap_or_else(|| {
            distinct.push(points);
            distinct.len() - 1
        }));
    }
    let ring = Ring::new(Field::Rationals, numbered("b", distinct.len()), Order::LEX)
        .map_err(|error| stating.keyword.halted(error.into()))?;
    // Each distinct bracket is a variable while the expression is multiplied out.
    let mut evaluator = Evaluator::new(&ring, true, text, stating.monitor);
    for ((span, _), place) in found.iter().zip(places) {
        evaluator.define_bracket(*span, place);
    }
    let polynomial = evaluator.polynomial(text, stating.body)?;
    check_degree(&polynomial, stating.body)?;
    let mut sum = Brackets::default();
    for (coefficient, monomial) in polynomial.rational_terms() {
        let powers = distinct.iter().zip(monomial);
        let rows = powers.flat_map(|(points, &power)| vec![points.clone(); power as usize]);
        sum.add(coefficient, rows.collect());
    }
    Ok(Question::Straighten(sum))
}

fn check_degree(polynomial: &Polynomial, at: Span) -> Result<(), Fault> {
    if polynomial.degree() <= MAX_ROWS {
        return Ok(());
    }
    Err(at.limit(format!("the degree is past the limit of {MAX_ROWS}: use smaller exponents")))
}

/// The dimension is the largest coordinate that is named.
pub(super) fn read_invariant(stating: &Stating<'_>) -> Result<Question, Fault> {
    let (polynomial, at) = stating.polynomial()?;
    check_degree(&polynomial, at)?;
    let read = |name: &String| {
        let (point, axis) = name.strip_prefix('x')?.split_once('_')?;
        if point.starts_with('0') || axis.starts_with('0') {
            return None;
        }
        let point = point.parse().ok().filter(|&point: &u16| point <= MAX_POINT)?;
        let axis = axis.parse().ok().filter(|&axis: &usize| axis <= MAX_DIMENSION)?;
        Some((point, axis))
    };
    let refusal = |name: &String| {
        at.fault(format!(
            "{} is no coordinate: write xi_j for coordinate j (up to {MAX_DIMENSION}) of point i \
             (up to {MAX_POINT}), as in `x1_2`",
            quote(name)
        ))
    };
    let named =
        polynomial.ring().names().iter().map(|name| read(name).ok_or_else(|| refusal(name)));
    let named: Vec<(u16, usize)> = named.collect::<Result<_, _>>()?;
    let dimension = named.iter().map(|name| name.1).max().unwrap_or(1);
    let coordinates = Coordinates::new(named.iter().map(|name| name.0), dimension)
        .map_err(|halt| at.halted(halt))?;
    let ring = &coordinates.ring;
    let polynomial = polynomial.in_ring(ring).unwrap_or_else(|| Polynomial::zero(ring));
    let rewritten = coordinates.in_brackets(&polynomial, stating.monitor, drop);
    match rewritten.map_err(|halt| at.halted(halt))? {
        Ok(_) => Ok(Question::Invariant(coordinates, polynomial)),
        Err(term) => Err(at.fault(format!(
            "the polynomial is not invariant under SL({dimension}): taking brackets from it \
             leaves the leading term {term}, which leads no product of brackets; check the signs"
        ))),
    }
}
