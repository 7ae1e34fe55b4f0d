//! The statements of Sage, SymPy, Oscar, Magma, Maple and Mathematica, which all assign and call.

use std::collections::HashSet;

use num_bigint::BigInt;

use super::calls::{Call, refusal};
use super::scope::{Binding, Name, Scope};
use super::spellings::{CONSTANTS, MEASURES, PREAMBLE, Verb, basic_order};
use super::transcripts::Input;
use super::{Declared, System, expressions};
use crate::algebra::{Field, Order};
use crate::control::Monitor;
use crate::sorting::Arrange;
use crate::syntax::diagnostic::{Fault, Span, quote};
use crate::syntax::field::{prime_field, with_parameters};
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::limits::VARIABLES;
use crate::syntax::settings::too_many_variables;
use crate::syntax::spelling::is_among;

struct Session {
    scope: Scope,
    /// Names that were declared as symbols, and may yet become variables or parameters.
    symbols: HashSet<Name>,
    /// The variables and the order that a call for a basis asks for, in a ring declared before.
    ranking: Option<(Vec<String>, Order)>,
}

/// The left side of an assignment.
#[derive(Default)]
struct Targets {
    /// Each is a name, or several in a bracket.
    groups: Vec<Vec<Name>>,
    has_bracket: bool,
    /// Those of `R.<x,y>`.
    generators: Vec<Name>,
}

pub(super) fn read(system: System, text: &str, monitor: &Monitor) -> Result<Declared, Fault> {
    let mut input = Input::new(system.row().dialect, text);
    let scope = Scope::new(system, monitor);
    let mut session = Session { scope, symbols: HashSet::new(), ranking: None };
    while let Some(statement) = input.statement()? {
        monitor.check().map_err(|halt| statement.token.span.halted(halt))?;
        statement.check_calls()?;
        match statement.current() {
            "quit" | "exit" => break,
            _ => session.statement(statement)?,
        }
    }
    let mut declared = session.scope.finish(text)?;
    if let Some(ranking) = session.ranking {
        (declared.names, declared.order) = ranking;
    }
    Ok(declared)
}

impl Session {
    fn statement(&mut self, mut whole: Lexer<'_>) -> Result<(), Fault> {
        let mut ahead = whole;
        let _ = ahead.eat_text("%") || ahead.eat_text("@");
        if ahead.eat_text("time") && ahead.at(Kind::Word) {
            whole = ahead;
        }
        let at = whole.token.span;
        if let Some(body) = self.loop_body(whole)? {
            return self.scope.check_harmless(body);
        }
        let (targets, value) = self.targets(whole)?;
        if self.ring_with_generators(&targets, value)? {
            return Ok(());
        }
        if targets.groups.is_empty() && self.is_preamble(whole)? {
            return Ok(());
        }
        let scope = &mut self.scope;
        let call = Call::at(scope, value)?;
        let binding = match call {
            Some(call) if call.verb == Verb::Symbols => return self.declare(&call, &targets),
            Some(call)
                if call.verb == Verb::Generators
                    && let Some(owner) = owner(scope, &call) =>
            {
                return self.name_generators(&owner, &targets.groups, targets.has_bracket, at);
            }
            _ if scope.system.row().ring.is_some()
                && scope.construct_ring(value, &targets.generators)? =>
            {
                let rest = targets.groups.get(1..).unwrap_or_default();
                self.name_generators(&Binding::Ring, rest, targets.has_bracket, at)?;
                Binding::Ring
            }
            _ if targets.groups.len() > 1 || targets.has_bracket => return Err(refusal(value)),
            _ if scope.is_field(value)? => {
                Binding::Field(scope.construct_field(value, &targets.generators)?)
            }
            _ if !targets.generators.is_empty() => return Err(refusal(value)),
            _ => match self.ideal_or_basis(value)? {
                Some(binding) => binding,
                None if targets.groups.is_empty() => return self.scope.check_harmless(value),
                None => self.value(value)?,
            },
        };
        match (targets.groups.first().and_then(|group| group.first()).cloned(), binding) {
            (Some(name), _) if self.symbols.contains(&name) => Err(at
                .fault(format!("{} is a symbol: give this value another name", quote(&name.stem)))),
            (Some(name), Binding::Polynomial(_)) => self.scope.define(name, value.rest(), at),
            (Some(name), binding) => self.scope.bind(name, binding, at),
            (None, _) => Ok(()),
        }
    }

    /// What follows Python's `for g in G:`, where `G` is a result. Nothing can be built on `g`.
    fn loop_body<'a>(&mut self, mut cursor: Lexer<'a>) -> Result<Option<Lexer<'a>>, Fault> {
        let (at, is_loop, name) = (cursor.token.span, cursor.eat_text("for"), cursor.take());
        let shows = is_loop
            && cursor.eat_text("in")
            && self.scope.word(cursor.take()) == Some(&Binding::Result)
            && cursor.eat_text(":");
        if shows {
            self.scope.bind(Name::plain(name), Binding::Result, at)?;
        }
        Ok(shows.then_some(cursor))
    }

    /// Takes Sage's `x, y = QQ['x,y'].gens()` and `R, (x, y) = QQ['x,y'].objgens()`.
    fn ring_with_generators(&mut self, targets: &Targets, value: Lexer<'_>) -> Result<bool, Fault> {
        let Some([ring, method]) = value.cut_at(".")? else { return Ok(false) };
        let (name, groups) = match (method.rest().of(method.text), &targets.groups[..]) {
            ("gens()", groups) => (None, groups),
            ("objgens()", [name, groups @ ..]) => (name.first(), groups),
            _ => return Ok(false),
        };
        if self.scope.system != System::Sage || !self.scope.construct_ring(ring, &[])? {
            return Ok(false);
        }
        let at = value.token.span;
        self.name_generators(&Binding::Ring, groups, targets.has_bracket, at)?;
        name.map_or(Ok(()), |name| self.scope.bind(name.clone(), Binding::Ring, at)).map(|()| true)
    }

    /// Passes over the loading of a package, and notes the symbols that it brings.
    fn is_preamble(&mut self, whole: Lexer<'_>) -> Result<bool, Fault> {
        if let Some([package, list]) = whole.cut_at("import")?
            && package.text.ends_with(".abc")
        {
            self.symbols.extend(self.scope.listed_names(&list.items()?).unwrap_or_default());
        }
        let is_fresh = self.scope.is_empty();
        let clears = ["restart", "Clear", "ClearAll"].contains(&whole.current());
        // With its end missing, it would swallow the next statement.
        Ok(if clears { is_fresh } else { is_among(PREAMBLE, whole.current()) }
            && whole.cut_at(":=")?.is_none())
    }

    /// The names that a statement assigns to, and its value.
    fn targets<'a>(&self, whole: Lexer<'a>) -> Result<(Targets, Lexer<'a>), Fault> {
        let sign =
            if matches!(self.scope.system, System::Magma | System::Maple) { ":=" } else { "=" };
        let (mut cursor, mut targets) = (whole, Targets::default());
        loop {
            if let Some(inside) = cursor.bracket("([")? {
                let Ok(names) = self.scope.listed_names(&inside.items()?) else { break };
                targets.groups.push(names);
                targets.has_bracket = true;
            } else if cursor.at(Kind::Word) {
                targets.groups.push(vec![Name::plain(cursor.take())]);
            } else {
                break;
            }
            cursor.eat_text(".");
            if cursor.eat_text("<") {
                while cursor.at(Kind::Word) {
                    targets.generators.push(Name::plain(cursor.take()));
                    cursor.eat_text(",");
                }
                if cursor.eat_text(">=") {
                    return Ok((targets, cursor));
                }
                cursor.eat_text(">");
            }
            let goes_on = cursor.eat_text(",");
            if cursor.eat_text(sign) {
                return Ok((targets, cursor));
            } else if !goes_on {
                break;
            }
        }
        Ok((Targets::default(), whole))
    }

    /// `x, y = symbols('x y')`.
    fn declare(&mut self, call: &Call<'_>, targets: &Targets) -> Result<(), Fault> {
        call.check_options()?;
        call.after.finish()?;
        let mut names = Vec::new();
        for part in self.scope.members(&call.arguments)? {
            names.extend(self.scope.written_names(part)?);
            if names.len() + self.symbols.len() > VARIABLES {
                return Err(too_many_variables(call.at));
            }
        }
        let given = targets.groups.concat();
        let differs = !given.is_empty()
            && !given.iter().map(Name::spelled).eq(names.iter().map(Name::spelled));
        if differs || names.iter().chain(&given).any(|name| self.scope.get(name).is_some()) {
            return Err(call.at.fault("each symbol needs a new name that is its own: write them as in `x, y = var('x y')`"));
        }
        self.symbols.extend(if given.is_empty() { names } else { given });
        Ok(())
    }

    /// Gives names to the generators of the ring or of a field. A lone name is their list.
    fn name_generators(
        &mut self,
        owner: &Binding,
        groups: &[Vec<Name>],
        has_bracket: bool,
        at: Span,
    ) -> Result<(), Fault> {
        let scope = &mut self.scope;
        let all: Vec<_> = match owner {
            Binding::Field(field) => field.symbols().cloned().map(Binding::Symbol).collect(),
            _ => (0..scope.variables.len()).map(Binding::Variable).collect(),
        };
        let mut names = groups.concat();
        let mut stems: Vec<_> =
            scope.declared.iter().filter(|it| !it.indices.is_empty()).map(|it| &it.stem).collect();
        stems.dedup();
        if names.is_empty() || !has_bracket && names.iter().map(|it| &it.stem).eq(stems) {
            return Ok(());
        } else if let [list] = &names[..]
            && !has_bracket
            && all.len() > 1
        {
            let first = i64::from(scope.system != System::Sage);
            let member = |index| Name { stem: list.stem.clone(), indices: vec![index] };
            names = (first..).take(all.len()).map(member).collect();
        } else if names.len() != all.len() {
            return Err(
                at.fault(format!("there are {} generators: give a name to each", all.len()))
            );
        }
        names.into_iter().zip(all).try_for_each(|(name, binding)| scope.bind(name, binding, at))
    }

    /// What a name is given that is no field, ring, ideal or basis.
    fn value(&self, value: Lexer<'_>) -> Result<Binding, Fault> {
        let scope = &self.scope;
        let mut ahead = value;
        if let Ok(integer) = expressions::integer(scope, &mut ahead)
            && ahead.is_done()
        {
            return Ok(Binding::Integer(integer));
        }
        let value = scope.resolved(value);
        let call = Call::at(scope, value)?;
        let word = call.as_ref().map_or("", |call| call.word);
        let is_order = basic_order(word).is_some() || ["TermOrder", "lexdeg"].contains(&word);
        if is_order
            || value.at(Kind::Text)
            || ["[", "{"].contains(&value.current())
            || value.unwrapped("(")?.items()?.len() > 1
        {
            return Ok(Binding::List(value.rest()));
        }
        let mut ahead = value;
        while !ahead.is_done() {
            let token = ahead.take();
            let is_built = matches!(
                scope.word(token),
                Some(Binding::Ideal | Binding::Result | Binding::List(_))
            );
            let is_unknown = ahead.previous.kind == Kind::Word
                && scope.word(token).is_none()
                && Verb::of(token) == Verb::Unknown;
            let calls = is_unknown && ahead.current() == "(" && scope.system != System::Mathematica;
            let assigns = token == ":=" || token == "=" && scope.system != System::Maple;
            if is_built || calls || assigns {
                return scope.check_harmless(value).map(|()| Binding::Result);
            }
        }
        Ok(Binding::Polynomial(0))
    }

    /// Takes the ideal from a value that makes it or asks for its basis.
    fn ideal_or_basis(&mut self, value: Lexer<'_>) -> Result<Option<Binding>, Fault> {
        let at = value.token.span;
        let Some(call) = Call::at(&self.scope, value)? else {
            let Some(list) = self.in_signs(value)? else { return Ok(None) };
            return self.ideal(list, at).map(Some);
        };
        let after = call.after;
        let binding = match (call.verb, &call.arguments[..]) {
            (Verb::Show, &[shown]) if after.is_done() && call.is_plain() => {
                return Ok(self.ideal_or_basis(shown)?.map(|_| Binding::Result));
            }
            (Verb::Ideal, [first, rest @ ..])
                if matches!(call.receiver, None | Some(Binding::Ring)) =>
            {
                call.check_options()?;
                let list =
                    if self.scope.is(*first, &Binding::Ring) { rest } else { &call.arguments };
                let last = list.last().unwrap_or(first);
                self.ideal(last.within(list.first().unwrap_or(first).rest().to(last.rest())), at)?
            }
            (Verb::Basis, [_, ..]) if call.receiver.is_none() => {
                self.basis(call)?;
                Binding::Result
            }
            _ => return Ok(None),
        };
        match after.current() {
            "" => Ok(Some(binding)),
            "." => self.scope.check_harmless(after).map(|()| Some(Binding::Result)),
            // Mathematica's `// Timing`.
            _ if let Some(shown) = after.rest().of(after.text).strip_prefix("//")
                && is_among(MEASURES, shown.trim())
                && binding == Binding::Result =>
            {
                Ok(Some(binding))
            }
            _ => Err(refusal(after)),
        }
    }

    /// The generators of Magma's `ideal<P | f, g>`, Maple's `<f, g>`, or Sage's `(f, g)*R`.
    fn in_signs<'a>(&self, mut value: Lexer<'a>) -> Result<Option<Lexer<'a>>, Fault> {
        let scope = &self.scope;
        if scope.system == System::Sage
            && let Some([a, b]) = value.cut_at("*")?
        {
            let list = [(a, b), (b, a)]
                .into_iter()
                .find(|it| scope.is(it.0, &Binding::Ring))
                .map(|it| it.1);
            let is_one = |mut list: Lexer<'_>| list.skip().is_ok() && list.is_done();
            return Ok(list.filter(|&list| is_one(list)));
        }
        let opens = match scope.system {
            System::Magma => {
                value.eat_text("ideal")
                    && value.eat_text("<")
                    && scope.word(value.take()) == Some(&Binding::Ring)
                    && value.eat_text("|")
            }
            System::Maple => value.eat_text("<"),
            _ => false,
        };
        let sides = if opens { value.cut_at(">")? } else { None };
        sides.map(|[list, after]| after.finish().map(|()| list)).transpose()
    }

    fn ideal(&mut self, list: Lexer<'_>, at: Span) -> Result<Binding, Fault> {
        if self.scope.system.row().ring.is_none() {
            return Ok(Binding::List(list.rest()));
        }
        let generators = self.scope.members(&list.items()?)?.iter().map(Lexer::rest).collect();
        self.scope.set_ideal(generators, at).map(|()| Binding::Ideal)
    }

    fn basis(&mut self, mut call: Call<'_>) -> Result<(), Fault> {
        let first = call.arguments.remove(0);
        if self.scope.system.row().ring.is_none() {
            let list = match self.ideal_or_basis(first)? {
                Some(Binding::List(list)) => first.within(list),
                _ => first,
            };
            let generators = self.scope.members(&[list])?;
            self.ring_of_call(&mut call, &generators)?;
            return self.scope.set_ideal(generators.iter().map(Lexer::rest).collect(), call.at);
        }
        if !self.scope.is(first, &Binding::Ideal) && self.ideal_or_basis(first)?.is_none() {
            self.ideal(first, first.token.span)?;
        }
        if let Some(part) = call.option("ordering") {
            let (names, order) = self.scope.ranking(part)?;
            let ranked: Vec<_> =
                names.iter().filter_map(|name| self.scope.letter(name)).map(String::from).collect();
            let own = &self.scope.variables;
            if names.len() != own.len() || !own.iter().all(|name| ranked.contains(name)) {
                return Err(
                    part.fault("this order does not rank the ring's variables: list each once")
                );
            }
            let ranking = (ranked, order);
            if *self.ranking.get_or_insert_with(|| ranking.clone()) != ranking {
                return Err(
                    part.fault("this is a second order, and a problem has one: keep one of them")
                );
            }
        }
        call.check_options()?;
        call.arguments.first().map_or(Ok(()), |&extra| Err(refusal(extra)))
    }

    /// Declares the ring that the other arguments of a call for a basis give.
    fn ring_of_call<'a>(
        &mut self,
        call: &mut Call<'a>,
        generators: &[Lexer<'a>],
    ) -> Result<(), Fault> {
        let (at, system) = (call.at, self.scope.system);
        let (mut names, ranked) = match (system, &call.arguments[..]) {
            (System::Maple, &[order]) => {
                self.scope.ranking(order).map(|(names, order)| (names, Some(order)))?
            }
            (System::SymPy, parts) | (System::Mathematica, parts @ [_]) => {
                (self.scope.listed_names(parts)?, None)
            }
            _ => {
                return Err(at.fault(format!(
                    "these arguments are not read: write the call as `{}`",
                    system.row().ideal
                )));
            }
        };
        let mut free = self.free_names(generators, call.after)?;
        free.retain(|it| !names.contains(&it.0));
        if names.is_empty() && system == System::SymPy {
            names = free.drain(..).map(|it| it.0).collect();
            names.arrange_by_key(sympy_rank);
        }
        let mut field = Field::Rationals;
        if let Some(part) = call.option("modulus Modulus characteristic") {
            let size = self.scope.size(part)?;
            if size != BigInt::ZERO {
                field = prime_field(&size, part.rest(), &self.scope.monitor)?;
            }
        } else if let Some(part) = call.option("domain") {
            field = self.scope.construct_field(part, &[])?;
        }
        let has_parameters = match call.option("CoefficientDomain") {
            Some(domain) if domain.lone() == Some("RationalFunctions") => true,
            Some(domain) if domain.lone() != Some("Rationals") => return Err(refusal(domain)),
            _ => system != System::Mathematica,
        };
        if let Some((name, place)) = free.first() {
            if !has_parameters {
                return Err(place.fault(format!("{} is not among the variables: list it, or add `CoefficientDomain -> RationalFunctions`", quote(&name.spelled()))));
            }
            let parameters = free.iter().map(|it| it.0.clone()).collect();
            field = with_parameters(&field, self.scope.add_symbols(parameters, *place)?, *place)?;
        }
        if names.iter().collect::<HashSet<_>>().len() < names.len() || names.len() > VARIABLES {
            return Err(at.fault(format!("list each variable once, and at most {VARIABLES}")));
        }
        self.scope.set_variables(names, at)?;
        let order = match ranked {
            Some(order) => order,
            None => self.scope.named_order(call.option("order MonomialOrder").as_slice(), at)?,
        };
        self.scope.ring = Some((field, order, at));
        call.check_options()
    }

    /// The names without a value in the generators and in the polynomials that they name.
    fn free_names<'a>(
        &self,
        generators: &[Lexer<'a>],
        text: Lexer<'a>,
    ) -> Result<Vec<(Name, Span)>, Fault> {
        let scope = &self.scope;
        let (mut free, mut seen) = (Vec::new(), HashSet::new());
        let mut pending: Vec<_> = generators.iter().rev().copied().collect();
        while let Some(mut cursor) = pending.pop() {
            while !cursor.is_done() {
                let (at, mut ahead) = (cursor.token.span, cursor);
                cursor.advance();
                let is_call = matches!(cursor.current(), "(" | "[" | ".")
                    && Verb::of(at.of(cursor.text)) != Verb::Unknown;
                let Some(name) =
                    scope.name(&mut ahead).ok().filter(|it| !is_call && seen.insert(it.clone()))
                else {
                    continue;
                };
                let is_symbol = match scope.system {
                    // Its interactive shell starts with these.
                    System::SymPy => {
                        self.symbols.contains(&name) || is_among("x y z t", &name.stem)
                    }
                    _ => !is_among(CONSTANTS, &name.stem),
                };
                match scope.get(&name) {
                    Some(&Binding::Polynomial(place)) => {
                        pending.push(text.within(scope.definitions[place]))
                    }
                    None if is_symbol => free.push((name, at)),
                    _ => {}
                }
            }
            if free.len() > VARIABLES {
                return Err(too_many_variables(cursor.previous.span));
            }
        }
        Ok(free)
    }
}

/// The ring or the field of `R.gens()` or `gens(R)`.
fn owner(scope: &Scope, call: &Call<'_>) -> Option<Binding> {
    let owner = match call.arguments[..] {
        [] => call.receiver.as_ref(),
        [only] if call.is_plain() => scope.word(only.lone()?),
        _ => None,
    };
    let is_all = call.after.is_done() && (call.word == "gens" || scope.variables.len() <= 1);
    owner.filter(|it| is_all && matches!(it, Binding::Ring | Binding::Field(_))).cloned()
}

/// How SymPy ranks the variables that a call does not list.
fn sympy_rank(name: &Name) -> (usize, String, u64) {
    let stem = name.stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let letter = "xyzpqrstuvwabcdefghijklmno".find(stem).filter(|_| stem.len() == 1);
    (letter.unwrap_or(usize::MAX), stem.into(), name.stem[stem.len()..].parse().unwrap_or(0))
}
