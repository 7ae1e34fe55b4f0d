//! What a script's expressions mean: integers and polynomials, typed as its system types them.
//!
//! Singular divides integers, so `7 / 2` and `n/2` drop the remainder. But it forms `7/2` without
//! spaces, and `3/2x2y`, as one monomial before it applies any operator, even `^`.

use super::System;
use super::calls::Call;
use super::ideals::DERIVED;
use super::scope::{Binding, Name, Scope};
use super::spellings::Verb;
use crate::algebra::{Exponent, Polynomial};
use crate::control::Assured;
use crate::number::Rational;
use crate::syntax::diagnostic::{Fault, Span, quote};
use crate::syntax::doubts;
use crate::syntax::evaluate::{Evaluator, Value};
use crate::syntax::expression::{Divisor, Meaning, OPERAND, Parser, Quotient};
use crate::syntax::lexer::{Bracket, Kind, Lexer};
use crate::syntax::literals::{Exponents, decimal, not_whole, power_of_power, too_many_digits};
use crate::syntax::spelling::is_among;

const WRAPS: &str =
    "is read exactly, though Singular's integers wrap around at 2^31: write out its value";
const LAST_IDEAL: &str = "is the ideal that is read, since it is built from those above: remove it to work with an earlier one";
const UNJOINED: &str =
    "nothing joins this to what stands before it: add an operator, a comma or `;`";

/// The values of the generators, after those of the script's named polynomials.
pub(super) fn evaluate(
    scope: &Scope,
    text: &str,
    generators: &[Span],
    evaluator: &mut Evaluator<'_>,
    warnings: &mut Vec<Fault>,
) -> Result<Vec<Polynomial>, Fault> {
    let dialect = scope.system.row().dialect;
    let mut script = Script::new(scope, text, Some(evaluator));
    let lexer = |part| Lexer::in_dialect(Some(dialect), text, part);
    for &body in &scope.definitions {
        let result = script.expanded(lexer(body));
        warnings.extend(script.warning.take().filter(|_| result.is_ok()));
        match result {
            Err(fault) if fault.limit => return Err(fault),
            result => script.defined.push(result),
        }
    }
    for list in scope.parts.iter().map(|part| &part.0[..]).chain([generators]) {
        let mut ideal = Vec::new();
        for &part in list {
            ideal.extend(script.generators(lexer(part))?);
            warnings.extend(script.warning.take());
        }
        script.parts.push(ideal);
    }
    warnings.extend(scope.parts.last().map(|part| about(part.1, text, LAST_IDEAL)));
    Ok(script.parts.pop().unwrap_or_default())
}

/// Takes an expression in whole numbers.
pub(super) fn integer(scope: &Scope, lexer: &mut Lexer<'_>) -> Result<i64, Fault> {
    let start = lexer.token.span;
    let mut script = Script::new(scope, lexer.text, None);
    match Parser::new(lexer, &mut script).sum()? {
        Typed::Integer(value) => Ok(value),
        _ => Err(not_integer(lexer.since(start), lexer.text)),
    }
}

pub(super) enum Typed {
    /// Never `i64::MIN`, so that it can be negated.
    Integer(i64),
    /// An integer past 2^63, or one with such a step on the way to it.
    Huge(Value),
    Polynomial(Value),
}

impl Typed {
    fn is_integer(&self) -> bool {
        !matches!(self, Self::Polynomial(_))
    }

    /// A value that was not computed in machine integers.
    fn of(value: Value, is_integer: bool) -> Self {
        if is_integer { Self::Huge(value) } else { Self::Polynomial(value) }
    }
}

pub(super) struct Script<'a, 'e> {
    pub(super) scope: &'a Scope,
    text: &'a str,
    /// Absent while the statements are read, when only integers have values.
    evaluator: Option<&'a mut Evaluator<'e>>,
    /// The named polynomials so far. One that cannot be read matters only if the ideal uses it.
    defined: Vec<Result<Polynomial, Fault>>,
    /// The ideals so far.
    pub(super) parts: Vec<Vec<Polynomial>>,
    pub(super) in_matrix: bool,
    /// The last number that was no index or divisor. In Macaulay2 a factor may follow it directly.
    last_number: Span,
    /// About the first step that the writer may not have expected of Singular.
    warning: Option<Fault>,
}

impl<'a, 'e> Script<'a, 'e> {
    fn new(scope: &'a Scope, text: &'a str, evaluator: Option<&'a mut Evaluator<'e>>) -> Self {
        let last_number = Span::default();
        Self {
            scope,
            text,
            evaluator,
            defined: Vec::new(),
            parts: Vec::new(),
            in_matrix: false,
            last_number,
            warning: None,
        }
    }

    pub(super) fn expanded(&mut self, lexer: Lexer<'_>) -> Result<Polynomial, Fault> {
        let at = lexer.rest();
        let typed = match self.sides(lexer)? {
            Some([left, right]) => {
                let (left, right) = (self.whole(left)?, self.whole(right)?);
                let right = self.negate(right);
                self.sum(vec![left, right], at)?
            }
            None => self.whole(lexer)?,
        };
        let value = self.value(typed, at)?;
        self.evaluator(at)?.expand(value, at)
    }

    /// The value of all of a part.
    fn whole(&mut self, mut lexer: Lexer<'_>) -> Result<Typed, Fault> {
        let typed = Parser::new(&mut lexer, self).sum()?;
        if lexer.is_done() { Ok(typed) } else { Err(self.unexpected(&lexer, "an operator")) }
    }

    /// Those of `Eq(a, b)` or `a == b`, where the system takes an equation for a polynomial.
    fn sides<'t>(&self, whole: Lexer<'t>) -> Result<Option<[Lexer<'t>; 2]>, Fault> {
        match self.scope.system {
            System::Mathematica => whole.cut_at("=="),
            System::Maple => whole.cut_at("="),
            System::SymPy => {
                let call = Call::at(self.scope, whole)?;
                let call = call
                    .filter(|it| it.verb == Verb::Equation && it.is_plain() && it.after.is_done());
                Ok(call.and_then(|call| call.arguments.try_into().ok()))
            }
            _ => Ok(None),
        }
    }

    /// Takes a call such as `Rational(1, 2)` or `expand(f)`, or else a name.
    fn called(&mut self, lexer: &mut Lexer<'_>) -> Result<Typed, Fault> {
        let at = lexer.token.span;
        let Some(call) = Call::at(self.scope, *lexer)? else {
            return self.named(self.scope.name(lexer).ok(), at, lexer);
        };
        *lexer = call.after;
        let whole = lexer.since(at);
        let typed = match (call.verb, &call.arguments[..]) {
            _ if !call.is_plain() => return Err(unknown(whole, self.text)),
            (Verb::Integer, &[only]) => match self.whole(only)? {
                Typed::Polynomial(_) => return Err(not_integer(only.rest(), self.text)),
                // SymPy's own integers divide exactly.
                integer if self.scope.system != System::Sage => integer,
                integer => return Ok(integer),
            },
            (Verb::Same | Verb::Fraction, &[only]) => self.whole(only)?,
            (Verb::Fraction, &[top, bottom]) => {
                let (a, b) = (self.whole(top)?, self.whole(bottom)?);
                let a = Typed::Polynomial(self.value(a, whole)?);
                self.divide(a, b, Quotient { whole, sign: at, divisor: bottom.rest() })?
            }
            _ => return Err(unknown(whole, self.text)),
        };
        self.value(typed, whole).map(Typed::Polynomial)
    }

    /// Takes an operand that is no plain name.
    fn other_operand(&mut self, lexer: &mut Lexer<'_>) -> Result<Typed, Fault> {
        let (at, is_called) = (lexer.token.span, self.scope.system.is_called());
        match lexer.token.kind {
            Kind::Number if self.is_singular() => self.singular_number(lexer),
            Kind::Number if is_called && lexer.current().contains('.') => {
                Err(about(at, self.text, "is a floating-point number there: write a fraction"))
            }
            Kind::Number => self.macaulay2_number(lexer),
            Kind::Word if self.in_string(at) => self.word_in_string(lexer),
            Kind::Word if is_called => self.called(lexer),
            _ if self.evaluator.is_none() => Err(lexer.expected("a small whole number")),
            Kind::Word => {
                let polynomial = self.derived(lexer)?;
                self.evaluator(at)?.recall(polynomial, at).map(Typed::Polynomial)
            }
            _ => Err(self.unexpected(lexer, OPERAND)),
        }
    }

    fn at_function(&self, lexer: &Lexer<'_>) -> bool {
        let word = lexer.current();
        let has_bracket = || lexer.text[lexer.token.span.end..].trim_start().starts_with('(');
        is_among(DERIVED, word)
            && self.scope.word(word).is_none()
            && (!self.is_singular() || has_bracket())
    }

    fn is_singular(&self) -> bool {
        self.scope.system == System::Singular
    }

    /// Within `ideal"x2y-z,(x+y)2"`, digits after a letter or a bracket are an exponent.
    fn in_string(&self, at: Span) -> bool {
        self.scope.string.is_some_and(|string| string.range().contains(&at.start))
    }

    pub(super) fn evaluator(&mut self, at: Span) -> Result<&mut Evaluator<'e>, Fault> {
        self.evaluator.as_deref_mut().ok_or_else(|| not_integer(at, self.text))
    }

    fn value(&mut self, typed: Typed, at: Span) -> Result<Value, Fault> {
        match typed {
            Typed::Integer(value) => self.evaluator(at)?.number(Rational::integer(value), at),
            Typed::Huge(value) | Typed::Polynomial(value) => Ok(value),
        }
    }

    /// Judges the result of a step in integers, which is absent if it overflowed.
    fn step(&mut self, result: Option<i64>, at: Span) -> Result<Option<i64>, Fault> {
        if self.is_singular() && result.is_none_or(|value| i32::try_from(value).is_err()) {
            self.warn(at, WRAPS);
        }
        match result.filter(|&value| value != i64::MIN) {
            None if self.evaluator.is_none() => {
                Err(at.fault("this is too large: use a smaller number"))
            }
            result => Ok(result),
        }
    }

    fn warn(&mut self, at: Span, remark: &str) {
        self.warning.get_or_insert_with(|| about(at, self.text, remark));
    }

    /// The value of the name that began at `at` and was just taken.
    fn named(
        &mut self,
        name: Option<Name>,
        at: Span,
        lexer: &mut Lexer<'_>,
    ) -> Result<Typed, Fault> {
        let scope = self.scope;
        let value = match name.as_ref().and_then(|name| scope.get(name)) {
            Some(&Binding::Integer(value)) => return Ok(Typed::Integer(value)),
            _ if self.evaluator.is_none() => return Err(not_integer(at, self.text)),
            _ if let Some(letter) = name.as_ref().and_then(|name| scope.letter(name)) => {
                // With its exponent, a variable stays a factor of its term and is not expanded.
                let exponent = self.exponent(lexer)?.unwrap_or(1);
                self.evaluator(at)?.word(letter, exponent, at)?
            }
            Some(&Binding::Polynomial(place))
                if place < self.defined.len() && scope.definitions[place].end <= at.start =>
            {
                let polynomial = self.defined[place].clone()?;
                self.evaluator(at)?.recall(polynomial, at)?
            }
            None if self.is_singular() && name.is_some_and(|name| name.indices.is_empty()) => {
                self.short(at, 1)?
            }
            _ => return Err(unknown(lexer.since(at), self.text)),
        };
        Ok(Typed::Polynomial(value))
    }

    /// The word `x2y` as x²y. If it ends in a letter, that has the exponent `last`.
    fn short(&mut self, word: Span, last: Exponent) -> Result<Value, Fault> {
        let scope = self.scope;
        let mut product = self.value(Typed::Integer(1), word)?;
        let mut rest = word.of(self.text);
        while !rest.is_empty() {
            let (letter, after) = rest.split_at(rest.ceil_char_boundary(1));
            let Some(letter) = scope.letter(&Name::plain(letter)) else {
                return Err(unknown(word, self.text));
            };
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let exponent = match &after[..after.len() - rest.len()] {
                "" if rest.is_empty() => last,
                "" => 1,
                digits => natural(digits.parse().unwrap_or(i64::MAX), word)?,
            };
            let evaluator = self.evaluator(word)?;
            let factor = evaluator.word(letter, exponent, word)?;
            product = evaluator.multiply(product, factor, word)?;
        }
        Ok(product)
    }

    /// In a string the power of `xy^2` belongs to the last letter alone.
    fn word_in_string(&mut self, lexer: &mut Lexer<'_>) -> Result<Typed, Fault> {
        let word = lexer.advance().span;
        let has_exponent = word.of(self.text).ends_with(char::is_numeric);
        if has_exponent && matches!(lexer.token.kind, Kind::Caret | Kind::Superscript) {
            return Err(power_of_power(lexer.token.span));
        }
        let last = self.exponent(lexer)?.unwrap_or(1);
        self.short(word, last).map(Typed::Polynomial)
    }

    fn digits(&mut self, at: Span) -> Result<Value, Fault> {
        let value = decimal(at.of(self.text), 0).ok_or_else(|| too_many_digits(at))?;
        self.evaluator(at)?.number(value, at)
    }

    fn singular_number(&mut self, lexer: &mut Lexer<'_>) -> Result<Typed, Fault> {
        let at = lexer.advance().span;
        let at_letters = |lexer: &Lexer<'_>| lexer.touching() && lexer.at(Kind::Word);
        let is_fraction = at_denominator(lexer);
        // A longer number is a coefficient, and divides exactly.
        if !is_fraction
            && !at_letters(lexer)
            && let Ok(value) = at.of(self.text).parse::<i32>()
        {
            return Ok(Typed::Integer(value.into()));
        }
        let mut value = self.digits(at)?;
        if is_fraction {
            let sign = lexer.advance().span;
            let bottom = self.digits(lexer.advance().span)?;
            let whole = lexer.since(at);
            let quotient = Quotient { whole, sign, divisor: whole };
            value = self.evaluator(at)?.divide(value, bottom, quotient)?;
        }
        if at_letters(lexer) {
            let letters = self.short(lexer.advance().span, 1)?;
            value = self.evaluator(at)?.multiply(value, letters, at)?;
        }
        Ok(Typed::Polynomial(value))
    }

    /// `1_R` is the polynomial 1.
    fn macaulay2_number(&mut self, lexer: &mut Lexer<'_>) -> Result<Typed, Fault> {
        let is_divisor = lexer.previous.kind == Kind::Slash;
        let at = lexer.advance().span;
        if !is_divisor {
            self.last_number = at;
        }
        if !self.eat_ring(lexer)
            && let Ok(value) = at.of(self.text).parse()
        {
            return Ok(Typed::Integer(value));
        }
        self.digits(at).map(Typed::Polynomial)
    }

    fn eat_ring(&self, lexer: &mut Lexer<'_>) -> bool {
        let mut ahead = *lexer;
        let found = !self.is_singular()
            && ahead.eat_text("_")
            && self.scope.word(ahead.take()) == Some(&Binding::Ring);
        if found {
            *lexer = ahead;
        }
        found
    }

    /// Takes one exponent, if one stands here.
    pub(super) fn exponent(&mut self, lexer: &mut Lexer<'_>) -> Result<Option<Exponent>, Fault> {
        let is_bare = lexer.at(Kind::Number)
            && lexer.previous.kind == Kind::Close(Bracket::Round)
            && self.in_string(lexer.token.span);
        if !is_bare && !lexer.at(Kind::Superscript) && !lexer.eat(Kind::Caret) {
            return Ok(None);
        }
        let first = *lexer;
        let at = first.token.span;
        let value = match first.token.kind {
            // Only an integer will do, so `x^x^x^…` is refused before it recurs.
            Kind::Word => {
                match self.scope.name(lexer).ok().and_then(|name| self.scope.get(&name)) {
                    Some(&Binding::Integer(value)) => value,
                    Some(_) => return Err(not_whole(at)),
                    None => return Err(unknown(lexer.since(at), self.text)),
                }
            }
            Kind::Open(Bracket::Round) => match Parser::new(lexer, self).atom()? {
                Typed::Integer(value) => value,
                Typed::Huge(_) => return Err(too_large(lexer.since(at))),
                Typed::Polynomial(_) => {
                    let inside = first.within(Span { start: at.end, ..first.rest() });
                    return Err(not_whole(inside.token.span));
                }
            },
            Kind::End => return Err(not_whole(lexer.previous.span)),
            _ => {
                self.last_number = at;
                let value = Exponents::Natural.digits(lexer)?;
                self.eat_ring(lexer);
                value
            }
        };
        let is_single = self.in_string(at)
            || !matches!(self.scope.system, System::Singular | System::Macaulay2);
        if is_single && matches!(lexer.token.kind, Kind::Caret | Kind::Superscript) {
            return Err(power_of_power(lexer.token.span));
        }
        natural(value, at).map(Some)
    }
}

impl Meaning for Script<'_, '_> {
    type Value = Typed;

    fn operand(&mut self, lexer: &mut Lexer<'_>) -> Result<Option<Typed>, Fault> {
        let at = lexer.token.span;
        let in_string = self.in_string(at);
        let is_typeset = !lexer.previous.span.of(self.text).is_ascii();
        // Indices recur through here, so the large frames are in functions of their own.
        let typed = match lexer.token.kind {
            _ if in_string && lexer.previous.span.of(self.text) == "**" => {
                Err(unknown(lexer.previous.span, self.text))
            }
            Kind::Open(Bracket::Round) => return Ok(None),
            Kind::Word
                if !in_string && !self.scope.system.is_called() && !self.at_function(lexer) =>
            {
                self.named(self.scope.name(lexer).ok(), at, lexer)
            }
            _ => self.other_operand(lexer),
        };
        match typed? {
            // Singular has no `−` or `·`, so what follows one is not divided as its integers are.
            Typed::Integer(value) if is_typeset && self.evaluator.is_some() => {
                self.value(Typed::Integer(value), at).map(|value| Some(Typed::Polynomial(value)))
            }
            typed => Ok(Some(typed)),
        }
    }

    /// Singular and Macaulay2 read `2^3^2` from the left.
    fn raise(
        &mut self,
        mut base: Typed,
        start: Span,
        lexer: &mut Lexer<'_>,
    ) -> Result<Typed, Fault> {
        while let Some(exponent) = self.exponent(lexer)? {
            let at = lexer.since(start);
            // No integer is divided in `2^3/5`, where Singular sees the fraction 3/5.
            let is_fraction = lexer.previous.span == self.last_number && at_denominator(lexer);
            let is_integer =
                base.is_integer() && !is_fraction && lexer.previous.kind != Kind::Superscript;
            base = if let Typed::Integer(base) = base
                && is_integer
                && let Some(power) = self.step(base.checked_pow(exponent), at)?
            {
                Typed::Integer(power)
            } else {
                let base = self.value(base, at)?;
                Typed::of(self.evaluator(at)?.power(base, exponent, at)?, is_integer)
            };
        }
        Ok(base)
    }

    fn joins(&self, lexer: &Lexer<'_>, divisor: Divisor) -> Result<bool, Fault> {
        let next = lexer.token;
        let is_factor = matches!(next.kind, Kind::Word | Kind::Open(Bracket::Round));
        let is_operand = is_factor || matches!(next.kind, Kind::Number | Kind::Text);
        if self.evaluator.is_none() || !is_operand {
            return Ok(false);
        } else if self.in_string(next.span) || lexer.previous.kind == Kind::Superscript {
            let mut on_one_line = *lexer;
            on_one_line.token.after_break = false;
            return doubts::joins(&on_one_line, divisor);
        }
        let follows_number = lexer.previous.span == self.last_number;
        let has_coefficient = match self.scope.system {
            System::Macaulay2 => follows_number,
            System::Mathematica if !next.after_break => return Ok(true),
            // Julia binds `2x` before `/` and `^`, and `2e3` is a number there.
            System::Oscar => {
                let before = self.text[..self.last_number.start].trim_end_matches([' ', '-', '+']);
                let rest = &self.text.as_bytes()[next.span.start..];
                let is_scale = matches!(rest, [b'e' | b'E' | b'f', b'0'..=b'9' | b'+' | b'-', ..]);
                follows_number && lexer.touching() && !before.ends_with(['^', '/']) && !is_scale
            }
            _ => false,
        };
        if is_factor && has_coefficient && !next.after_break {
            return Ok(true);
        }
        Err(next.span.fault(UNJOINED))
    }

    fn unexpected(&self, lexer: &Lexer<'_>, wanted: &str) -> Fault {
        let token = lexer.current();
        if lexer.is_done() {
            lexer.expected(wanted).moved(lexer.previous.span)
        } else if token == "^" && self.scope.system == System::SymPy {
            lexer.fault("`^` is no power in Python: write `**`")
        } else if self.evaluator.is_none() || !token.is_ascii() || "+-**/^()".contains(token) {
            doubts::unexpected(lexer, wanted)
        } else if self.in_string(lexer.token.span) {
            unknown(lexer.token.span, self.text)
        } else {
            unreadable(lexer.token.span, self.text)
        }
    }

    fn negate(&mut self, typed: Typed) -> Typed {
        let is_integer = typed.is_integer();
        match typed {
            Typed::Integer(value) => Typed::Integer(-value),
            Typed::Huge(value) | Typed::Polynomial(value) => {
                let evaluator = self.evaluator.as_mut().assured("it gave the value");
                Typed::of(evaluator.negate(value), is_integer)
            }
        }
    }

    fn sum(&mut self, terms: Vec<Typed>, at: Span) -> Result<Typed, Fault> {
        let is_integer = terms.iter().all(Typed::is_integer);
        let add = |total: i64, term: &Typed| match term {
            Typed::Integer(value) => total.checked_add(*value),
            _ => None,
        };
        if is_integer && let Some(total) = self.step(terms.iter().try_fold(0, add), at)? {
            return Ok(Typed::Integer(total));
        }
        let values =
            terms.into_iter().map(|term| self.value(term, at)).collect::<Result<_, _>>()?;
        Ok(Typed::of(self.evaluator(at)?.sum(values, at)?, is_integer))
    }

    fn multiply(&mut self, a: Typed, b: Typed, at: Span) -> Result<Typed, Fault> {
        if let (Typed::Integer(a), Typed::Integer(b)) = (&a, &b)
            && let Some(product) = self.step(a.checked_mul(*b), at)?
        {
            return Ok(Typed::Integer(product));
        }
        let is_integer = a.is_integer() && b.is_integer();
        let (a, b) = (self.value(a, at)?, self.value(b, at)?);
        Ok(Typed::of(self.evaluator(at)?.multiply(a, b, at)?, is_integer))
    }

    fn divide(&mut self, a: Typed, b: Typed, at: Quotient) -> Result<Typed, Fault> {
        let sign = at.sign.of(self.text);
        let floats = matches!(self.scope.system, System::SymPy | System::Oscar);
        if floats && sign == "/" && a.is_integer() && b.is_integer() {
            self.warn(
                at.whole,
                "is read as a fraction, though it is a floating-point number there",
            );
        } else if sign == "//"
            && self.text[at.whole.start..at.sign.start].split("//").any(|it| it.contains('/'))
        {
            return Err(at.sign.fault("`//` binds before `/`: use only one of them in a product"));
        }
        if !self.is_singular() || !sign.is_ascii() || !a.is_integer() || !b.is_integer() {
            return match sign {
                "div" | "mod" => Err(at.sign.fault(UNJOINED)),
                "%" => Err(unreadable(at.sign, self.text)),
                _ => {
                    let (a, b) = (self.value(a, at.whole)?, self.value(b, at.divisor)?);
                    self.evaluator(at.whole)?.divide(a, b, at).map(Typed::Polynomial)
                }
            };
        }
        let (Typed::Integer(a), Typed::Integer(b)) = (a, b) else {
            return Err(too_large(at.whole));
        };
        if b == 0 {
            return Err(at.divisor.fault("division by zero: change this denominator"));
        } else if sign == "/" && a % b != 0 {
            let remark = format!(
                "is {}, since Singular divides integers: write `div` if that is meant, or \
                 `{a}/{b}` without spaces for the fraction",
                a / b
            );
            self.warn(at.whole, &remark);
        }
        Ok(Typed::Integer(if matches!(sign, "%" | "mod") { a % b } else { a / b }))
    }
}

/// Whether the `/2` of `7/2` is at the cursor.
fn at_denominator(lexer: &Lexer<'_>) -> bool {
    let rest = &lexer.text[lexer.previous.span.end..];
    matches!(rest.as_bytes(), [b'/', b'0'..=b'9', ..])
}

fn natural(exponent: i64, at: Span) -> Result<Exponent, Fault> {
    Exponents::Natural.check(exponent, at).map(|checked| checked as Exponent)
}

fn not_integer(at: Span, text: &str) -> Fault {
    at.fault(format!("expected a small whole number, not {}", quote(at.of(text))))
}

fn too_large(at: Span) -> Fault {
    at.fault("this is too large: write out its value")
}

fn unreadable(at: Span, text: &str) -> Fault {
    about(at, text, "cannot be read in a polynomial: remove it")
}

fn unknown(at: Span, text: &str) -> Fault {
    let remark = "is not a variable of the ring or a polynomial named above: declare it, put `*` \
                  between factors, or write out its value";
    about(at, text, remark)
}

/// A fault that opens by quoting the text at its place.
fn about(at: Span, text: &str, remark: &str) -> Fault {
    at.fault(format!("{} {remark}", quote(at.of(text))))
}
