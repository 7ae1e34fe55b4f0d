//! A script's polynomials, respelt as problem text so that one evaluator serves both.

use super::System;
use super::cursor::{Cursor, Kind};
use super::integers::{Integers, Whole};
use super::scope::{Meaning, Scope};
use crate::algebra::Polynomial;
use crate::syntax::diagnostic::{Fault, Span, quote};
use crate::syntax::evaluate::Evaluator;

pub(super) fn evaluate(
    scope: &Scope,
    text: &str,
    generators: &[Span],
    evaluator: &mut Evaluator<'_>,
    warnings: &mut Vec<Fault>,
) -> Result<Vec<Polynomial>, Fault> {
    let mut defined = Vec::new();
    for (place, &body) in scope.definitions.iter().enumerate() {
        // A definition that cannot be read matters only if the ideal uses it.
        defined.push(match polynomial(scope, text, body, &defined, evaluator, warnings) {
            Ok(value) => {
                evaluator.define(&definition(place), value);
                Ok(())
            }
            Err(fault) if fault.limit => return Err(fault),
            Err(fault) => Err(fault),
        });
    }
    generators
        .iter()
        .map(|&part| polynomial(scope, text, part, &defined, evaluator, warnings))
        .collect()
}

/// No variable of a script has this letter.
fn definition(place: usize) -> String {
    format!("ƒ{place}")
}

fn polynomial(
    scope: &Scope,
    text: &str,
    part: Span,
    defined: &[Result<(), Fault>],
    evaluator: &mut Evaluator<'_>,
    warnings: &mut Vec<Fault>,
) -> Result<Polynomial, Fault> {
    let cursor = Cursor::new(scope.system, text, part);
    let start = || Speller {
        scope,
        defined,
        cursor,
        out: String::new(),
        after_operand: false,
        opens_term: true,
        warning: None,
    };
    let mut speller = start();
    while !speller.cursor.is_done() {
        speller.next()?;
    }
    warnings.extend(speller.warning);
    evaluator.polynomial(&speller.out, Span::all(&speller.out)).map_err(|fault| {
        // Spelling it again finds the place, and costs nothing where there is no error.
        let (mut again, mut at) = (start(), cursor.span);
        while !again.cursor.is_done() && again.out.len() <= fault.span.start {
            at = again.cursor.span;
            if again.next().is_err() {
                break;
            }
        }
        fault.moved(at)
    })
}

struct Speller<'a> {
    scope: &'a Scope,
    defined: &'a [Result<(), Fault>],
    cursor: Cursor<'a>,
    out: String,
    after_operand: bool,
    /// No factor of the current term has been read yet.
    opens_term: bool,
    warning: Option<Fault>,
}

impl Speller<'_> {
    /// Spells one operand or sign.
    fn next(&mut self) -> Result<(), Fault> {
        let Cursor { kind, span, .. } = self.cursor;
        if self.scope.string.is_some_and(|string| string.range().contains(&span.start)) {
            return self.classic();
        }
        let token = self.cursor.current();
        if self.after_operand && (kind != Kind::Sign || token == "(") {
            return Err(span.fault(
                "nothing joins this to what stands before it: add an operator, a comma or `;`",
            ));
        }
        if !self.after_operand && self.integers()? {
            (self.after_operand, self.opens_term) = (true, false);
            return Ok(());
        }
        let is_sign = matches!(token, "+" | "-");
        self.opens_term = token == "(" || is_sign && (self.after_operand || self.opens_term);
        self.after_operand = kind != Kind::Sign || token == ")";
        match kind {
            // Macaulay2's tensor product, which on polynomials is their product.
            Kind::Sign if token == "**" && self.scope.system == System::Macaulay2 => {
                self.cursor.advance();
                self.out += "*";
            }
            Kind::Number if self.scope.system == System::Singular => self.singular_number()?,
            Kind::Number => self.macaulay2_number()?,
            Kind::Word => self.word()?,
            _ if ["+", "-", "*", "/", "^", "**", "(", ")"].contains(&token)
                || !token.is_ascii() =>
            {
                self.out += self.cursor.advance();
            }
            _ => {
                let message = format!("{} cannot be read in a polynomial: remove it", quote(token));
                return Err(span.fault(message));
            }
        }
        self.out.push(' ');
        Ok(())
    }

    /// Spells an expression in whole numbers by its value, where problem text would give it another
    /// or none: an exponent such as `(n - 1)`, or a term of Singular's that opens with `n/2`.
    fn integers(&mut self) -> Result<bool, Fault> {
        let mut ahead = self.cursor;
        let mut integers = Integers::new(self.scope);
        let is_exponent = self.is_exponent() && ahead.current() == "(";
        let whole = if is_exponent {
            integers.atom(&mut ahead)?
        } else if self.opens_term && self.scope.system == System::Singular {
            integers.product(&mut ahead)?
        } else {
            None
        };
        let Some(Whole { value, span }) = whole else { return Ok(false) };
        let is_needed = is_exponent || integers.divides;
        self.warning = self.warning.take().or(integers.warning);
        if is_needed {
            let value =
                value.ok_or_else(|| span.fault("this is too large: write out its value"))?;
            self.out += &format!("({value}) ");
            self.cursor = ahead;
        }
        Ok(is_needed)
    }

    fn is_exponent(&self) -> bool {
        self.out.ends_with("^ ") || self.out.ends_with("** ")
    }

    fn word(&mut self) -> Result<(), Fault> {
        let (before, at) = (self.cursor, self.cursor.span);
        let name = self.scope.name(&mut self.cursor).ok();
        match name.as_ref().and_then(|name| self.scope.get(name)) {
            Some(&Meaning::Variable(place)) => self.out += &self.scope.variables[place],
            Some(&Meaning::Integer(value)) => self.out += &format!("({value})"),
            Some(&Meaning::Polynomial(place))
                if place < self.defined.len() && self.scope.definitions[place].end <= at.start =>
            {
                self.defined[place].clone()?;
                self.out += &definition(place);
            }
            None if self.scope.system == System::Singular
                && name.is_some_and(|name| name.indices.is_empty()) =>
            {
                self.out += &format!("({})", self.short(before.current(), at)?);
            }
            _ => return Err(unknown(at.to(self.cursor.previous), self.cursor.text)),
        }
        Ok(())
    }

    /// Singular forms a monomial such as `3/2x2y` before it applies any operator, even `^`.
    fn singular_number(&mut self) -> Result<(), Fault> {
        let mut monomial = self.cursor.advance().to_owned();
        if self.is_exponent() {
            self.out += &monomial;
            return Ok(());
        }
        let mut ahead = self.cursor;
        if ahead.touching() && ahead.eat("/") && ahead.touching() && ahead.kind == Kind::Number {
            monomial = format!("{monomial}/{}", ahead.advance());
            self.cursor = ahead;
        }
        if self.cursor.touching() && self.cursor.kind == Kind::Word {
            let at = self.cursor.span;
            let word = self.cursor.advance();
            monomial = format!("{monomial}*{}", self.short(word, at)?);
        }
        self.out += &format!("({monomial})");
        Ok(())
    }

    /// `2x` is a product, and `1_R` is 1.
    fn macaulay2_number(&mut self) -> Result<(), Fault> {
        let is_divisor = self.out.ends_with("/ ");
        self.out += self.cursor.advance();
        let mut ahead = self.cursor;
        if ahead.eat("_") && self.scope.word(ahead.advance()) == Some(&Meaning::Ring) {
            self.cursor = ahead;
        } else if self.cursor.kind == Kind::Word || self.cursor.current() == "(" {
            self.after_operand = is_divisor || self.cursor.after_break;
            self.out += " *";
        }
        Ok(())
    }

    /// `x2y` as `x^2*y`.
    fn short(&self, word: &str, at: Span) -> Result<String, Fault> {
        let (mut factors, mut rest) = (Vec::new(), word);
        while let Some(letter) = rest.chars().next() {
            let (name, after) = rest.split_at(letter.len_utf8());
            let Some(&Meaning::Variable(place)) = self.scope.word(name) else {
                return Err(unknown(at, self.cursor.text));
            };
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            factors.push(match &after[..after.len() - rest.len()] {
                "" => self.scope.variables[place].clone(),
                exponent => format!("{}^{exponent}", self.scope.variables[place]),
            });
        }
        Ok(factors.join("*"))
    }

    /// Within `ideal"x2y-z,(x+y)2"`, digits after a letter or a bracket are an exponent.
    fn classic(&mut self) -> Result<(), Fault> {
        let (kind, at) = (self.cursor.kind, self.cursor.span);
        match self.cursor.advance() {
            word if kind == Kind::Word => self.out += &self.short(word, at)?,
            digits if kind == Kind::Number && self.out.ends_with(") ") => {
                self.out += &format!("^{digits}");
            }
            token if kind == Kind::Number || "+-*/^()".contains(token) => self.out += token,
            _ => return Err(unknown(at, self.cursor.text)),
        }
        self.out.push(' ');
        Ok(())
    }
}

fn unknown(at: Span, text: &str) -> Fault {
    at.fault(format!(
        "{} is not a variable of the ring or a polynomial named above: declare it, put `*` \
         between factors, or write out its value",
        quote(at.of(text))
    ))
}
