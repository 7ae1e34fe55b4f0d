//! A call of a function or a method, with its arguments and its options.

use super::System;
use super::scope::{Binding, Scope, not_understood};
use super::spellings::{OPTIONS, Verb};
use crate::syntax::diagnostic::{Fault, Span};
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::spelling::is_among;

pub(super) struct Call<'a> {
    pub(super) word: &'a str,
    pub(super) verb: Verb,
    pub(super) at: Span,
    /// What the `R` of `R.ideal(…)` stands for.
    pub(super) receiver: Option<Binding>,
    pub(super) arguments: Vec<Lexer<'a>>,
    /// Each name with its value, but for those that change no result.
    options: Vec<[Lexer<'a>; 2]>,
    pub(super) after: Lexer<'a>,
}

impl<'a> Call<'a> {
    /// The call that opens at the cursor. The name of its package is passed over.
    pub(super) fn at(scope: &Scope, mut cursor: Lexer<'a>) -> Result<Option<Self>, Fault> {
        if !cursor.at(Kind::Word) {
            return Ok(None);
        }
        let mut word = cursor.take();
        let mut at = cursor.previous.span;
        let mut receiver = scope.word(word).cloned();
        let is_package =
            receiver.is_none() && is_among("sympy sp sym sy Oscar Groebner PolynomialIdeals", word);
        if (is_package || receiver.is_some()) && (cursor.eat_text(".") || cursor.eat_text(":-")) {
            (at, word) = (cursor.token.span, cursor.take());
        } else if is_package && let Some(inside) = cursor.bracket("[")? {
            (at, word) = (inside.token.span, inside.lone().unwrap_or_default());
        } else if receiver.take_if(|it| *it == Binding::Ring).is_some() {
            // `R(f)` is f in the ring.
            word = "expand";
        } else if receiver.is_some() {
            return Ok(None);
        }
        let verb = Verb::of(word);
        // Mathematica's `x[1]` is a name.
        let is_square = scope.system == System::Mathematica;
        let opener = if is_square { "[" } else { "(" };
        let Some(inside) = cursor.bracket(opener)?.filter(|_| !is_square || verb != Verb::Unknown)
        else {
            return Ok(None);
        };
        let (mut arguments, mut options) = (Vec::new(), Vec::new());
        // Julia may set its options apart with a semicolon.
        for part in inside.cut_at(";")?.filter(|_| !is_square).map_or(vec![inside], Vec::from) {
            for item in part.items()? {
                let mut value = item;
                if !value.eat(Kind::Word) || !(value.eat_text("=") || value.eat_text("->")) {
                    arguments.push(item);
                } else if !is_among(OPTIONS, item.current()) {
                    options.push([item, scope.resolved(value)]);
                }
            }
        }
        Ok(Some(Self { word, verb, at, receiver, arguments, options, after: cursor }))
    }

    /// Takes the value of the option that has one of these names.
    pub(super) fn option(&mut self, names: &str) -> Option<Lexer<'a>> {
        let place = self.options.iter().position(|it| is_among(names, it[0].current()))?;
        Some(self.options.remove(place)[1])
    }

    pub(super) fn is_plain(&self) -> bool {
        self.options.is_empty() && self.receiver.is_none()
    }

    /// Refuses the options that were not taken.
    pub(super) fn check_options(&self) -> Result<(), Fault> {
        self.options.first().map_or(Ok(()), |option| Err(refusal(option[0])))
    }

    pub(super) fn refusal(&self) -> Fault {
        not_understood(self.at, self.word)
    }
}

pub(super) fn refusal(part: Lexer<'_>) -> Fault {
    not_understood(part.token.span, part.current())
}

impl Scope {
    /// The text that a lone name stands for, or else the part itself.
    pub(super) fn resolved<'a>(&self, part: Lexer<'a>) -> Lexer<'a> {
        match part.lone().filter(|_| part.at(Kind::Word)).and_then(|word| self.word(word)) {
            Some(&Binding::List(text)) if text.end <= part.token.span.start => part.within(text),
            _ => part,
        }
    }

    /// The members of arguments that are lists, and the other arguments as they are.
    pub(super) fn members<'a>(&self, parts: &[Lexer<'a>]) -> Result<Vec<Lexer<'a>>, Fault> {
        let mut all = Vec::new();
        for &(mut part) in parts {
            part.eat_text("*");
            all.extend(self.resolved(part).unwrapped("[{(")?.items()?);
            if all.len() > part.text.len() {
                return Err(part.fault("a list is repeated here: give it once"));
            }
        }
        Ok(all)
    }

    pub(super) fn is(&self, part: Lexer<'_>, binding: &Binding) -> bool {
        part.lone().and_then(|word| self.word(word)) == Some(binding)
    }
}
