//! An msolve file: a line of variables, a line with the characteristic, polynomials between commas.

use std::collections::HashSet;

use super::scope::Scope;
use super::{Declared, System};
use crate::algebra::Order;
use crate::control::Monitor;
use crate::syntax::diagnostic::{Fault, Span};
use crate::syntax::dialect::MSOLVE;
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::settings;

/// The first line, if it holds only names between commas, and a cursor after it.
fn names(text: &str) -> Option<(Span, Lexer<'_>)> {
    names_at(Lexer::new(text, Span::all(text))).or_else(|| names_at(Lexer::script(&MSOLVE, text)))
}

fn names_at(mut lexer: Lexer<'_>) -> Option<(Span, Lexer<'_>)> {
    let first = lexer.token.span;
    while lexer.eat(Kind::Word) {
        let mut ahead = lexer;
        if lexer.is_script()
            && ahead.eat_text("[")
            && ahead.eat(Kind::Number)
            && ahead.eat_text("]")
        {
            lexer = ahead;
        }
        if !lexer.eat(Kind::Comma) {
            break;
        }
    }
    let names = lexer.since(first);
    if lexer.token.span != first {
        lexer.eat(Kind::Semicolon);
    }
    (lexer.token.span != first && lexer.token.after_break).then_some((names, lexer))
}

/// As problem text these two lines would be generators, one of them a constant.
pub(super) fn has_header(text: &str, is_keyword: &dyn Fn(&str) -> bool) -> bool {
    let Some((line, mut lexer)) = names(text) else { return false };
    let characteristic = lexer.current();
    if is_keyword(line.of(text)) || !lexer.eat(Kind::Number) {
        return false;
    }
    let is_punctuated = eat_separator(&mut lexer);
    if !lexer.token.after_break || lexer.at(Kind::End) {
        return false;
    }
    // With commas it may be a list of generators that holds 1 or 0, as in `x, 0, y`.
    match characteristic {
        "1" if is_punctuated => false,
        "0" if is_punctuated => {
            let listed: HashSet<_> = listed(line.of(text)).collect();
            while !lexer.at(Kind::End) && !listed.contains(lexer.current()) {
                lexer.advance();
            }
            !lexer.at(Kind::End)
        }
        _ => true,
    }
}

/// Some programs end the lines of the header as they end a polynomial.
fn eat_separator(lexer: &mut Lexer<'_>) -> bool {
    lexer.eat(Kind::Comma) || lexer.eat(Kind::Semicolon)
}

fn listed(line: &str) -> impl Iterator<Item = &str> {
    line.split(',').map(str::trim)
}

pub(super) fn declares(text: &str, word: &str) -> bool {
    names(text).is_some_and(|(line, _)| listed(line.of(text)).any(|name| name == word))
}

pub(super) fn read(text: &str, monitor: &Monitor) -> Result<Declared, Fault> {
    let Some((place, mut lexer)) = names(text) else {
        return Err(Lexer::new(text, Span::all(text)).token.span.fault(
            "an msolve file opens with a line of variables, such as `x,y,z`: add one, or give \
             the file another suffix",
        ));
    };
    let characteristic = lexer.advance();
    eat_separator(&mut lexer);
    if characteristic.kind != Kind::Number || !lexer.token.after_break && !lexer.at(Kind::End) {
        return Err(characteristic.span.fault(
            "the second line of an msolve file is the characteristic: write 0 or a prime there",
        ));
    }
    let field =
        crate::syntax::field::field(text, characteristic.span, &[], monitor).map_err(|fault| {
            fault.adding("; in an msolve file, which this seems to be, it is the characteristic")
        })?;
    let mut generators = Vec::new();
    let mut open = None::<Span>;
    while !lexer.at(Kind::End) {
        let token = lexer.advance();
        // Lists that were printed by Maple or by msolve itself end in a colon or a semicolon.
        let closes = matches!(token.kind, Kind::Semicolon | Kind::Define) && lexer.at(Kind::End);
        if token.kind == Kind::Comma || closes {
            generators.extend(open.take());
        } else {
            open = Some(open.unwrap_or(token.span).to(token.span));
        }
    }
    generators.extend(open);
    if generators.is_empty() {
        return Err(characteristic.span.fault("there is no polynomial: add some below this line"));
    }
    let order = Order::GREVLEX;
    if lexer.is_script() {
        let mut scope = Scope::new(System::Msolve, monitor);
        scope.set_variables(scope.listed_names(&[lexer.within(place)])?, place)?;
        (scope.ring, scope.generators) = (Some((field, order, place)), Some(generators));
        return scope.finish(text);
    }
    let names = settings::variables(text, place)?;
    Ok(Declared { field, names, order, degrees: None, place, generators, scope: None })
}
