//! What a script has declared so far, and which statements leave its ideal alone.

use std::collections::{HashMap, HashSet};

use super::cursor::{Cursor, Kind};
use super::integers::Integers;
use super::{Declared, System};
use crate::algebra::{Field, Order};
use crate::control::Monitor;
use crate::syntax::diagnostic::{Fault, Span, quote};
use crate::syntax::limits::VARIABLES;
use crate::syntax::names::check_length;
use crate::syntax::settings::{self, too_many_variables};
use crate::syntax::spelling::canonical;

/// Functions whose result generates the ideal that they are given.
const SAME_IDEAL: &str = "std groebner slimgb sba stdfglm stdhilb modStd interred simplify \
    gb groebnerBasis gens generators mingens trim";
/// Functions and constants that show or measure something and change nothing.
const LOOKING: &str = "print printf size ncols dim vdim kbase mult degree deg hilb lead leadmonom \
    leadcoef leadexp reduce NF string timer rtimer basering nvars char typeof listvar newline \
    toString toExternalString netList transpose flatten entries first last apply scan sort \
    leadTerm leadMonomial leadCoefficient codim numgens numColumns betti res resolution basis \
    hilbertSeries hilbertPolynomial hilbertFunction isHomogeneous describe vars time elapsedTime \
    endl oo Strategy";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Variable(usize),
    Integer(i64),
    /// By its place among the definitions.
    Polynomial(usize),
    List(Span),
    Field(Field),
    Ring,
    /// The ideal, or other generators of it.
    Ideal,
    /// Something computed from what came before, which may be shown but not built on.
    Result,
}

/// A name with its indices: `x(1)(2)` in Singular, `x_(1,2)` in Macaulay2.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub(super) stem: String,
    pub(super) indices: Vec<i64>,
}

impl Name {
    pub(super) fn plain(stem: &str) -> Self {
        Self { stem: stem.into(), indices: Vec::new() }
    }

    /// As problem text spells it.
    fn spelled(&self) -> String {
        let stem = self.stem.trim_end_matches(['\'', '_']).replace('\'', "_");
        let parts = stem.split('_').filter(|part| !part.is_empty()).map(String::from);
        let indices = self.indices.iter().map(|index| index.to_string().replace('-', "m"));
        canonical(&parts.chain(indices).collect::<Vec<_>>().join("_")).into_owned()
    }
}

pub(super) struct Scope {
    pub(super) system: System,
    pub(super) monitor: Monitor,
    meanings: HashMap<Name, Meaning>,
    pub(super) variables: Vec<String>,
    /// Of the variables, where the ring states them.
    pub(super) degrees: Option<Vec<i64>>,
    pub(super) definitions: Vec<Span>,
    ring: Option<(Field, Order, Span)>,
    pub(super) generators: Option<Vec<Span>>,
    /// The string that holds the generators, in Macaulay2's short notation.
    pub(super) string: Option<Span>,
    /// Other generators of the ideal were computed, so it may no longer be filled in.
    pub(super) is_copied: bool,
}

impl Scope {
    pub(super) fn new(system: System, monitor: &Monitor) -> Self {
        let (meanings, variables, definitions) = Default::default();
        Self {
            system,
            monitor: monitor.clone(),
            meanings,
            variables,
            degrees: None,
            definitions,
            ring: None,
            generators: None,
            string: None,
            is_copied: false,
        }
    }

    pub(super) fn finish(mut self, text: &str) -> Result<Declared, Fault> {
        let end = Span { start: text.trim_end().len(), end: text.trim_end().len() };
        let (field, order, place) = self.ring.take().ok_or_else(|| self.no_ring(end))?;
        let generators = self.generators.take().ok_or_else(|| {
            end.fault(match self.system {
                System::Singular => "no ideal is declared: add one, such as `ideal i = x2, y;`",
                _ => "no ideal is declared: add one, such as `I = ideal(x^2, y)`",
            })
        })?;
        let names = self.variables.clone();
        let degrees = self.degrees.take();
        Ok(Declared { field, names, order, degrees, place, generators, scope: Some(self) })
    }

    fn no_ring(&self, at: Span) -> Fault {
        at.fault(match self.system {
            System::Singular => "the ring is missing: begin with one, as `ring r = 0,(x,y),dp;`",
            _ => "the ring is missing: begin with one, as `R = QQ[x,y]`",
        })
    }

    pub(super) fn get(&self, name: &Name) -> Option<&Meaning> {
        self.meanings.get(name)
    }

    pub(super) fn word(&self, word: &str) -> Option<&Meaning> {
        self.get(&Name::plain(word))
    }

    pub(super) fn bind(&mut self, name: Name, meaning: Meaning, at: Span) -> Result<(), Fault> {
        match self.meanings.get(&name) {
            Some(old) if *old != meaning => Err(at.fault(format!(
                "{} already has a meaning, and changes to it are not followed: give each name \
                 one value",
                quote(&name.spelled())
            ))),
            _ => {
                self.meanings.insert(name, meaning);
                Ok(())
            }
        }
    }

    pub(super) fn define(&mut self, name: Name, body: Span, at: Span) -> Result<(), Fault> {
        self.definitions.push(body);
        self.bind(name, Meaning::Polynomial(self.definitions.len() - 1), at)
    }

    pub(super) fn set_variables(&mut self, names: Vec<Name>, at: Span) -> Result<(), Fault> {
        if self.ring.is_some() {
            return Err(at.fault("this is a second ring, and a problem has one: keep one of them"));
        } else if names.is_empty() {
            return Err(at.fault("this ring has no variables: list some"));
        }
        let mut taken = HashSet::new();
        for (place, name) in names.into_iter().enumerate() {
            let mut spelled = name.spelled();
            // Problem text has no primes, so x and x' become x and xp.
            while !taken.insert(spelled.clone()) {
                spelled.push('p');
            }
            check_length(&spelled, at)?;
            self.variables.push(spelled);
            self.bind(name, Meaning::Variable(place), at)?;
        }
        Ok(())
    }

    pub(super) fn set_ring(&mut self, field: Field, order: Order, at: Span) {
        self.ring = Some((field, order, at));
    }

    pub(super) fn set_ideal(&mut self, generators: Vec<Span>, at: Span) -> Result<(), Fault> {
        if self.ring.is_none() {
            return Err(self.no_ring(at));
        } else if self.generators.replace(generators).is_some() {
            return Err(at.fault(
                "this changes the ideal or makes a second one, which is not followed: list all \
                 the generators in one declaration, and remove the other",
            ));
        }
        Ok(())
    }

    /// Takes a word with its indices.
    pub(super) fn name(&self, cursor: &mut Cursor<'_>) -> Result<Name, Fault> {
        if cursor.kind != Kind::Word {
            return Err(cursor.expected("a name"));
        }
        let mut name = Name::plain(cursor.advance());
        if self.system == System::Singular {
            while let Some(inside) = cursor.bracket("(")? {
                name.indices.extend(self.integers(inside)?);
            }
        } else if cursor.eat("_") {
            name.indices = match cursor.bracket("({")? {
                Some(inside) => self.integers(inside)?,
                None => vec![self.small_integer(cursor)?],
            };
        }
        Ok(name)
    }

    /// Takes a number, or the name of one.
    pub(super) fn small_integer(&self, cursor: &mut Cursor<'_>) -> Result<i64, Fault> {
        let value = match self.word(cursor.current()) {
            Some(&Meaning::Integer(value)) => value,
            _ => cursor.current().parse().map_err(|_| cursor.expected("a small whole number"))?,
        };
        cursor.advance();
        Ok(value)
    }

    /// Takes an expression in whole numbers.
    pub(super) fn integer(&self, cursor: &mut Cursor<'_>) -> Result<i64, Fault> {
        let Some(whole) = Integers::new(self).sum(cursor)? else {
            return Err(cursor.expected("a small whole number"));
        };
        whole.value.ok_or_else(|| whole.span.fault("this is too large: use a smaller number"))
    }

    /// All of a list of whole numbers, with ranges such as `1..n`.
    pub(super) fn integers(&self, list: Cursor<'_>) -> Result<Vec<i64>, Fault> {
        let mut all = Vec::new();
        for mut item in list.items()? {
            let (at, first) = (item.rest(), self.integer(&mut item)?);
            if !item.eat("..") {
                all.push(first);
            } else {
                let last = self.integer(&mut item)?;
                if first.abs_diff(last).saturating_add(all.len() as u64) >= VARIABLES as u64 {
                    return Err(too_many_variables(at));
                }
                all.extend((first..=last).chain((last..=first).rev().filter(|_| last < first)));
            }
            item.finish()?;
        }
        Ok(all)
    }

    /// All of `QQ`, `ZZ/p`, `GF(p)` or a characteristic.
    pub(super) fn field(&self, part: Cursor<'_>) -> Result<Field, Fault> {
        let (at, mut cursor) = (part.rest(), part.unwrapped("(")?);
        let known = match self.word(cursor.current()) {
            Some(Meaning::Field(field)) => Some(field.clone()),
            _ => (cursor.current() == "QQ").then_some(Field::Rationals),
        };
        let mut read = || {
            if let Some(field) = known.clone() {
                cursor.advance();
                return cursor.is_done().then_some(Ok(field));
            }
            let _ = cursor.eat("GF") || cursor.eat("ZZ") && cursor.eat("/");
            let mut number = cursor.unwrapped("(").ok()?;
            let written = self.small_integer(&mut number).ok()?.to_string();
            number.is_done().then(|| settings::field(&written, Span::all(&written)))
        };
        let unknown = "these coefficients are not QQ or a prime field: use one of those, and make \
                       any parameter a variable";
        read().ok_or_else(|| at.fault(unknown))?.map_err(|fault| fault.moved(at))
    }

    /// Whether this only passes the ideal through functions that keep it the same.
    pub(super) fn is_same_ideal(&self, mut cursor: Cursor<'_>) -> bool {
        let (mut ideals, mut options) = (0, 0);
        while !cursor.is_done() {
            match cursor.advance() {
                "simplify" => options += 1,
                "(" | ")" | "ideal" => {}
                // Higher options of `simplify` drop generators by their leading terms.
                "," if options > 0 && cursor.advance().parse().is_ok_and(|it: u8| it < 16) => {
                    options -= 1;
                }
                word if self.word(word) == Some(&Meaning::Ideal) => ideals += 1,
                word if is_among(SAME_IDEAL, word) => {}
                _ => return false,
            }
        }
        ideals == 1
    }

    /// Refuses an expression unless it is sure to change nothing and to build no other ideal.
    pub(super) fn check_harmless(&self, mut cursor: Cursor<'_>) -> Result<(), Fault> {
        const BUILDING: [&str; 8] = ["+", "-", "*", "^", ":", "/", "|", "**"];
        let (first, mut argument, mut before) = (cursor.span, "", "");
        let mut after_ideal = false;
        while !cursor.is_done() {
            let (kind, token) = (cursor.kind, cursor.advance());
            let is_ideal = self.word(token) == Some(&Meaning::Ideal);
            if cursor.current() == "->" {
                argument = token;
            }
            let is_known = match kind {
                Kind::Word if is_ideal => !BUILDING.contains(&before),
                Kind::Word => {
                    let indexed = Name { stem: token.into(), indices: vec![1] };
                    token == argument
                        || self.word(token).or(self.get(&indexed)).is_some()
                        || is_among(SAME_IDEAL, token)
                        || is_among(LOOKING, token)
                        || self.system == System::Singular && self.is_short_monomial(token)
                }
                _ if BUILDING.contains(&token) => {
                    // `i++`, or a line that was meant to continue the one above.
                    !after_ideal && cursor.previous != first && !cursor.is_done()
                }
                _ => !["=", ":=", "<-", "`"].contains(&token),
            };
            if !is_known {
                return Err(not_understood(cursor.previous, token));
            }
            after_ideal = is_ideal || after_ideal && token == ")";
            before = if token == "(" { before } else { token };
        }
        Ok(())
    }

    fn is_short_monomial(&self, word: &str) -> bool {
        let is_variable = |c: char| matches!(self.word(&c.to_string()), Some(Meaning::Variable(_)));
        word.chars().all(|c| c.is_ascii_digit() || is_variable(c))
    }
}

pub(super) fn not_understood(at: Span, token: &str) -> Fault {
    if ["field", "order"].contains(&token) {
        return at.fault(format!("in a script `{token}` is read only at the end: move it there"));
    }
    at.fault(format!(
        "{} is not understood here, and this statement may change the ring or the ideal: remove \
         it, or write out the generators that it gives",
        quote(token)
    ))
}

/// The name with each choice of its indices, the last one changing fastest.
pub(super) fn family(stem: &str, ranges: &[Vec<i64>], at: Span) -> Result<Vec<Name>, Fault> {
    let mut names = vec![Name::plain(stem)];
    for range in ranges {
        if names.len() * range.len() > VARIABLES || ranges.len() > 16 {
            return Err(too_many_variables(at));
        }
        let longer = |name: &Name, index| Name {
            stem: stem.into(),
            indices: [&name.indices[..], &[index]].concat(),
        };
        names = names.iter().flat_map(|name| range.iter().map(|&it| longer(name, it))).collect();
    }
    Ok(names)
}
