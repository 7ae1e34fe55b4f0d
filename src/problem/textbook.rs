//! Settings that a textbook writes inside another statement: `order lex with z > y > x`, and `⟨f, g⟩ ⊆ Q[x, y]`.

use super::statement::{Role, Statement};
use crate::syntax::lexer::{Bracket, Kind, Lexer};
use crate::syntax::{Setting, Span};

const WITHIN: [&str; 7] = ["⊆", "⊂", "∈", "\\subseteq", "\\subset", "\\in", "in"];

/// The statement, and those that it holds.
pub(super) fn parted(text: &str, statement: Statement) -> Vec<Statement> {
    let written = statement.value.of(text);
    let found = match statement.role {
        Role::Setting(Setting::Order) => ranking(text, statement),
        Role::Generators
            if written.contains('[') && WITHIN.iter().any(|sign| written.contains(sign)) =>
        {
            ring(text, statement)
        }
        _ => None,
    };
    found.unwrap_or_else(|| vec![statement])
}

fn ranking(text: &str, order: Statement) -> Option<Vec<Statement>> {
    let mut lexer = Lexer::new(text, order.value);
    let mut end = lexer.advance().span.end;
    while !lexer.eat_word("with") {
        end = Some(lexer.advance()).filter(|token| token.kind != Kind::End)?.span.end;
    }
    let value =
        lexer.at(Kind::Word).then_some(Span { start: lexer.token.span.start, ..order.value })?;
    let vars =
        Statement { role: Role::Setting(Setting::Vars), keyword: lexer.previous.span, value };
    Some(vec![Statement { value: Span { end, ..order.value }, ..order }, vars])
}

/// The ring ends the generators, and its last square brackets hold the variables.
fn ring(text: &str, generators: Statement) -> Option<Vec<Statement>> {
    let mut lexer = Lexer::new(text, generators.value);
    while !(WITHIN.contains(&lexer.current()) && lexer.previous.kind.ends_operand()) {
        Some(lexer.advance()).filter(|token| token.kind != Kind::End)?;
    }
    let keyword = lexer.advance().span;
    let (start, mut brackets) = (lexer.token.span.start, None);
    while !lexer.at(Kind::End) && !lexer.at(Kind::Semicolon) {
        let token = lexer.advance();
        brackets =
            Some(token.span).filter(|_| token.kind == Kind::Open(Bracket::Square)).or(brackets);
    }
    let (opener, closer) = (brackets.filter(|it| it.start > start)?, lexer.previous);
    lexer.eat(Kind::Semicolon);
    if closer.kind != Kind::Close(Bracket::Square) || !lexer.at(Kind::End) {
        return None;
    }
    let mut field = Span { start, end: opener.start };
    if let Some(letter) =
        field.of(text).strip_prefix("\\mathbb{").and_then(|rest| rest.strip_suffix('}'))
    {
        field = Span { start: field.end - 1 - letter.len(), end: field.end - 1 };
    }
    let setting = |setting, value| Statement { role: Role::Setting(setting), keyword, value };
    let mut all = vec![
        Statement { value: Span { end: keyword.start, ..generators.value }, ..generators },
        setting(Setting::Vars, Span { start: opener.end, end: closer.span.start }),
    ];
    // k stands for any field, so a line `field` may choose it.
    all.extend((!matches!(field.of(text), "k" | "K")).then(|| setting(Setting::Field, field)));
    Some(all)
}
