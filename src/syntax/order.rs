//! Reads the value of `order`.

use super::diagnostic::{Fault, Span, closest, quote};
use super::lexer::{Kind, Lexer};
use super::limits::{NESTING, ORDER_ENTRIES};
use super::settings;
use crate::algebra::{BasicOrder, Field, Order, OrderError, Ring};
use crate::control::Monitor;

const BASIC: [(&str, BasicOrder); 12] = [
    ("lex", BasicOrder::Lex),
    ("grlex", BasicOrder::Grlex),
    ("grevlex", BasicOrder::Grevlex),
    ("invlex", BasicOrder::Invlex),
    ("plex", BasicOrder::Lex),
    ("lp", BasicOrder::Lex),
    ("lexicographic", BasicOrder::Lex),
    ("deglex", BasicOrder::Grlex),
    ("glex", BasicOrder::Grlex),
    ("degrevlex", BasicOrder::Grevlex),
    ("drl", BasicOrder::Grevlex),
    ("tdeg", BasicOrder::Grevlex),
];

/// The ring with the order that this part of the text states.
pub(crate) fn ring(
    text: &str,
    part: Span,
    field: Field,
    names: Vec<String>,
    monitor: &Monitor,
) -> Result<Ring, Fault> {
    let mut lexer = Lexer::new(text, part);
    let order = order(&mut lexer, 0)?;
    if !lexer.at(Kind::End) {
        return Err(lexer.fault(format!(
            "the order ends before {}: remove the rest, and rank the variables with `vars`",
            quote(lexer.current())
        )));
    }
    Ring::stated(field, names, order, monitor).map_err(|error| match error {
        OrderError::WeightTooLarge | OrderError::Halted(_) => part.limit(error.to_string()),
        _ => part.fault(error.to_string()),
    })
}

fn order(lexer: &mut Lexer<'_>, depth: usize) -> Result<Order, Fault> {
    let start = lexer.token.span;
    if depth == NESTING {
        return Err(start
            .limit(format!("this is past the limit of {NESTING} weights in a row: use `matrix`")));
    }
    if lexer.eat_word("weights") {
        let weights = bracketed(lexer, integer)?;
        let ties = if lexer.eat_word("then") { order(lexer, depth + 1)? } else { Order::GREVLEX };
        Ok(Order::Weights(weights, Box::new(ties)))
    } else if lexer.eat_word("block") {
        bracketed(lexer, block).map(Order::Block)
    } else if lexer.eat_word("eliminate") {
        bracketed(lexer, settings::name).map(Order::Eliminate)
    } else if lexer.eat_word("matrix") {
        let rows = matrix(lexer)?;
        if rows.iter().map(Vec::len).sum::<usize>() > ORDER_ENTRIES {
            let message = format!(
                "the matrix is past the limit of {ORDER_ENTRIES} entries: use `weights` or `block`"
            );
            return Err(start.limit(message));
        }
        Ok(Order::Matrix(rows))
    } else {
        basic(lexer, &["weights", "block", "eliminate", "matrix"]).map(Order::Basic)
    }
}

pub(super) fn named(word: &str) -> Option<BasicOrder> {
    // Singular's two names differ by their case alone.
    match word {
        "Dp" => Some(BasicOrder::Grlex),
        "dp" => Some(BasicOrder::Grevlex),
        _ => BASIC.iter().find(|row| row.0.eq_ignore_ascii_case(word)).map(|row| row.1),
    }
}

fn basic(lexer: &mut Lexer<'_>, others: &[&'static str]) -> Result<BasicOrder, Fault> {
    let span = lexer.expect(Kind::Word, "an order, such as `lex` or `grevlex`")?.span;
    let word = span.of(lexer.text);
    named(word).ok_or_else(|| {
        let usual = [&BasicOrder::ALL.map(|order| order.name())[..], others].concat();
        let remedy = match closest(word, usual.iter().copied().chain(BASIC.map(|row| row.0))) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("use one of {}", usual.join(", ")),
        };
        span.fault(format!("{} is not an order here: {remedy}", quote(word)))
    })
}

/// `lex 2` or `lex(2)`.
fn block(lexer: &mut Lexer<'_>) -> Result<(BasicOrder, usize), Fault> {
    let order = basic(lexer, &[])?;
    let bracket = lexer.eat_open();
    let size = lexer.current().parse().ok().filter(|&size| size > 0);
    let size =
        size.ok_or_else(|| lexer.expected("the number of variables in the block, as in `lex 2`"))?;
    lexer.advance();
    lexer.close_any(bracket)?;
    Ok((order, size))
}

/// `([1,1],[0,1])`, or the same with one more pair of brackets.
fn matrix(lexer: &mut Lexer<'_>) -> Result<Vec<Vec<i64>>, Fault> {
    let mut ahead = *lexer;
    let wrapped = (0..3).all(|_| ahead.eat_open().is_some());
    let outer = if wrapped { lexer.eat_open() } else { None };
    let rows = bracketed(lexer, |lexer| bracketed(lexer, integer))?;
    lexer.close_any(outer)?;
    Ok(rows)
}

fn bracketed<T>(
    lexer: &mut Lexer<'_>,
    entry: impl Fn(&mut Lexer<'_>) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let bracket = lexer.eat_open().ok_or_else(|| lexer.expected("a list in brackets"))?;
    let mut entries = Vec::new();
    loop {
        entries.push(entry(lexer)?);
        lexer.eat(Kind::Comma);
        if matches!(lexer.token.kind, Kind::Close(_) | Kind::End) {
            return lexer.close(bracket).map(|()| entries);
        }
    }
}

fn integer(lexer: &mut Lexer<'_>) -> Result<i64, Fault> {
    let sign = if lexer.eat(Kind::Minus) { -1 } else { 1 };
    if !lexer.at(Kind::Number) || lexer.current().contains('.') {
        return Err(lexer.expected("a whole number as a weight"));
    }
    let span = lexer.advance().span;
    let size = span.of(lexer.text).parse::<i64>();
    size.map(|size| sign * size).map_err(|_| span.limit(OrderError::WeightTooLarge.to_string()))
}
