//! Reads a graph: edges `1-2`, paths `a-b-c`, pairs `(1, 2)` and lone vertices.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Colouring, Graph, MOST_VERTICES, Orientations};
use crate::problem::{Stating, Topic};
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::limits::WORD_LENGTH;
use crate::syntax::{Diagnostic, Fault, Span};

const DEFAULT_COLORS: i64 = 3;

pub(super) fn read(stating: &Stating<'_>) -> Result<Arc<dyn Topic>, Fault> {
    let mut lexer = Lexer::new(stating.text, stating.body);
    let before = colors(&mut lexer)?;
    let graph = graph(&mut lexer)?;
    let stated = if before.is_some() { before } else { colors(&mut lexer)? };
    lexer.expect(Kind::End, "the edges together, and `colors` once")?;
    let colors = stated.unwrap_or(DEFAULT_COLORS);
    let colouring = Colouring { graph, colors: colors.unsigned_abs() as u32 };
    Ok(if colors < 0 { Arc::new(Orientations(colouring)) } else { Arc::new(colouring) })
}

/// The edges alone, as a command takes them.
pub(super) fn read_graph(text: &str) -> Result<Graph, Diagnostic> {
    let mut lexer = Lexer::new(text, Span::all(text));
    graph(&mut lexer)
        .and_then(|graph| lexer.expect(Kind::End, "an edge or the flag `--colors`").map(|_| graph))
        .map_err(|fault| fault.locate(text))
}

fn at_colors(lexer: &Lexer<'_>) -> bool {
    ["colors", "colours"].iter().any(|word| word.eq_ignore_ascii_case(lexer.current()))
}

fn colors(lexer: &mut Lexer<'_>) -> Result<Option<i64>, Fault> {
    if !at_colors(lexer) {
        return Ok(None);
    }
    lexer.advance();
    if !lexer.eat(Kind::Define) {
        lexer.eat(Kind::Equals);
    }
    let sign = if lexer.eat(Kind::Minus) { -1 } else { 1 };
    let count: u32 =
        lexer.current().parse().map_err(|_| lexer.expected("a number of colours, such as 3"))?;
    lexer.advance();
    lexer.eat(Kind::Semicolon);
    Ok(Some(sign * i64::from(count)))
}

fn at_name(lexer: &Lexer<'_>) -> bool {
    !lexer.at(Kind::End) && lexer.current().chars().all(|it| it.is_alphanumeric() || it == '_')
}

/// The place of the vertex named next, which is added if it is new.
fn vertex(lexer: &mut Lexer<'_>, graph: &mut Graph) -> Result<usize, Fault> {
    if !at_name(lexer) || at_colors(lexer) {
        return Err(lexer.expected("a vertex, as in `1-2, 2-3` or `a-b`"));
    }
    let mut span = lexer.advance().span;
    while lexer.touching() && at_name(lexer) {
        span = span.to(lexer.advance().span);
    }
    let name = span.of(lexer.text);
    if let Some(place) = graph.vertices.iter().position(|known| known == name) {
        return Ok(place);
    }
    if graph.vertices.len() == MOST_VERTICES || name.len() >= WORD_LENGTH {
        return Err(span.limit(format!(
            "the limit is {MOST_VERTICES} vertices, with names under {WORD_LENGTH} bytes: use \
             fewer or shorter ones"
        )));
    }
    if name.len() > 1 && name.starts_with('0') {
        return Err(span.fault("a vertex may not begin with 0: leave the 0 out"));
    }
    graph.vertices.push(name.into());
    Ok(graph.vertices.len() - 1)
}

fn graph(lexer: &mut Lexer<'_>) -> Result<Graph, Fault> {
    let mut graph = Graph { vertices: Vec::new(), edges: BTreeSet::new() };
    let mut brackets = Vec::new();
    // A spreadsheet's list of edges, `1,2` on each line, must not read as lone vertices.
    let mut lines = 0;
    let mut pair = None::<Span>;
    loop {
        while lexer.eat(Kind::Comma) || lexer.eat(Kind::Semicolon) {}
        if let Some(bracket) = lexer.eat_open() {
            brackets.push(bracket);
            continue;
        }
        let is_over = lexer.at(Kind::End) || at_colors(lexer);
        if (is_over || matches!(lexer.token.kind, Kind::Close(_)))
            && let Some(bracket) = brackets.pop()
        {
            lexer.close(bracket)?;
            continue;
        }
        if let (true, Some(row)) = (is_over && graph.edges.is_empty() && lines > 1, pair) {
            return Err(row.fault(
                "this could be an edge or two vertices: write `1-2` for an edge, or all lone \
                 vertices on one line",
            ));
        } else if is_over && !graph.vertices.is_empty() {
            return Ok(graph);
        }
        if lexer.token.after_break || graph.vertices.is_empty() {
            lines += 1;
        } else {
            pair.get_or_insert(lexer.token.span);
        }
        let opens_bracket = matches!(lexer.previous.kind, Kind::Open(_));
        let mut path = vec![vertex(lexer, &mut graph)?];
        while lexer.eat(Kind::Minus) {
            lexer.eat(Kind::Minus);
            path.push(vertex(lexer, &mut graph)?);
        }
        if path.len() == 1 && opens_bracket && !matches!(lexer.token.kind, Kind::Close(_)) {
            lexer.eat(Kind::Comma);
            path.push(vertex(lexer, &mut graph)?);
            if !matches!(lexer.token.kind, Kind::Close(_)) {
                return Err(lexer.expected("the end of a pair such as `(1, 2)`"));
            }
        } else if path.len() == 1 && at_name(lexer) && !lexer.token.after_break && !at_colors(lexer)
        {
            let both = lexer.previous.span.to(lexer.token.span);
            let message = "this could be an edge or two vertices: put `-` or a comma between them";
            return Err(both.fault(message));
        }
        let edge = |ends: &[usize]| (ends[0].min(ends[1]), ends[0].max(ends[1]));
        graph.edges.extend(path.windows(2).map(edge));
    }
}
