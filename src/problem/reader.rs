//! Reads a whole problem: its settings first, then the polynomials in the ring that they give.

use std::collections::HashSet;

use super::statement::{Role, Statement};
use super::{Catalogue, Depth, Overrides, Problem, Stating};
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::control::{Assured, Monitor};
use crate::sorting::Arrange;
use crate::syntax::evaluate::Evaluator;
use crate::syntax::foreign::{Declared, System, own_lines};
use crate::syntax::labels::{self, Entry, Purpose};
use crate::syntax::limits::ERRORS;
use crate::syntax::list::{self, Item};
use crate::syntax::{Diagnostic, Fault, Setting, Span, infer, order, quote, settings, stray};

impl Catalogue {
    /// The problem that the text states, or its errors in the order of the text.
    pub(crate) fn read(
        self,
        text: &str,
        overrides: &Overrides,
        monitor: &Monitor,
    ) -> Result<Problem, Vec<Diagnostic>> {
        let (foreign, statements) = match self.system_of(text) {
            Some(system) => {
                let end = own_lines(text);
                (Some((system, end)), self.statements(text, end, overrides.vars.as_deref()))
            }
            None => {
                let all = self.marked_statements(text, overrides);
                let has_keyword = all.iter().any(|statement| statement.role != Role::Generators);
                (overrides.system.filter(|_| !has_keyword).map(|system| (system, text.len())), all)
            }
        };
        let mut reader = Reader {
            catalogue: self,
            text,
            overrides,
            monitor,
            statements,
            faults: Vec::new(),
            warnings: Vec::new(),
            in_overrides: Vec::new(),
        };
        let problem = match foreign {
            Some((system, end)) => reader.foreign(system, &text[..end]),
            None => reader.problem(),
        };
        match problem {
            Some(problem) if reader.faults.is_empty() && reader.in_overrides.is_empty() => {
                reader.warnings.arrange_by_key(|warning| warning.span.start);
                let warnings = reader.warnings.into_iter().take(ERRORS).map(|it| it.locate(text));
                Ok(Problem { warnings: warnings.collect(), ..problem })
            }
            _ => {
                reader.faults.arrange_by_key(|fault| fault.span.start);
                reader.faults.dedup_by_key(|fault| fault.span);
                let located =
                    reader.faults.into_iter().take(ERRORS).map(|fault| fault.locate(text));
                Err(reader.in_overrides.into_iter().chain(located).collect())
            }
        }
    }
}

struct Reader<'a> {
    catalogue: Catalogue,
    text: &'a str,
    overrides: &'a Overrides,
    monitor: &'a Monitor,
    statements: Vec<Statement>,
    faults: Vec<Fault>,
    warnings: Vec<Fault>,
    in_overrides: Vec<Diagnostic>,
}

/// A setting as the user left it.
enum Stated<T> {
    Absent,
    Wrong,
    Value(T),
}

impl<T> Stated<T> {
    fn value(self) -> Option<T> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    fn or(self, default: impl FnOnce() -> T) -> Option<T> {
        match self {
            Self::Absent => Some(default()),
            Self::Wrong => None,
            Self::Value(value) => Some(value),
        }
    }
}

impl Reader<'_> {
    /// Goes on past each error that leaves the rest readable. `None` comes with an error.
    fn problem(&mut self) -> Option<Problem> {
        let field = self.setting(Setting::Field, settings::field).value();
        let declared = match self.setting(Setting::Vars, settings::variables) {
            Stated::Value(names) => Some(names),
            Stated::Absent => None,
            Stated::Wrong => return None,
        };
        if self.statements.iter().any(|statement| matches!(statement.role, Role::Topic(_))) {
            return self.topic(field, declared);
        }
        let field = field.unwrap_or(Field::Rationals);
        let items = self.items(Role::Generators);
        let queries = self.items(Role::Queries);
        let entries = self.entries(&items, declared.as_deref())?;
        let is_declared = declared.is_some();
        if entries.is_empty() && self.faults.is_empty() {
            let end = self.text.trim_end().len();
            let message = "there is no polynomial: write one on each line, such as `x^2 + y^2 - 1`";
            self.faults.push(Span { start: end, end }.fault(message));
        }
        if !is_declared && entries.is_empty() {
            return None;
        }
        let names = declared.or_else(|| self.infer(&entries, &queries))?;
        let ring = self.ring(field, names, is_declared)?;
        let mut evaluator = Evaluator::new(&ring, is_declared, self.text, self.monitor);
        let generators = self.generators(&entries, &mut evaluator);
        let queries = self.rows(&queries, &mut evaluator);
        Some(Problem::new(ring.clone(), generators, queries))
    }

    /// Nothing more is read after a stray word, which would be blamed again as a variable.
    fn entries(&mut self, items: &[Item], declared: Option<&[String]>) -> Option<Vec<Entry>> {
        let purpose = self.overrides.purpose;
        let entries = labels::entries(self.text, items, declared, purpose, &mut self.faults);
        let list = items.iter().find_map(|item| item.list_name).map(|name| name.of(self.text));
        let strays = stray::find(self.text, &entries, list, declared);
        let is_clean = strays.faults.is_empty();
        self.faults.extend(strays.faults);
        self.warnings.extend(strays.warnings);
        is_clean.then_some(entries)
    }

    /// Another system's file. Flags, and keyword lines below it, take the place of its ring's parts.
    fn foreign(&mut self, system: System, file: &str) -> Option<Problem> {
        let declared = self.keep(Declared::read(system, file, self.monitor))?;
        let field = self.setting(Setting::Field, settings::field).or(|| declared.field.clone())?;
        let names =
            self.setting(Setting::Vars, settings::variables).or(|| declared.names.clone())?;
        let ring = match self.ordered(&field, &names) {
            Stated::Value(ring) => Ok(ring),
            Stated::Absent => Ring::stated(field, names, declared.order.clone(), self.monitor),
            Stated::Wrong => return None,
        };
        let ring = self.keep(ring.map_err(|error| declared.place.fault(error.to_string())))?;
        let mut evaluator = Evaluator::new(&ring, true, self.text, self.monitor);
        let generators = declared.generators(file, &mut evaluator, &mut self.warnings);
        let generators = self.keep(generators)?;
        let items = self.items(Role::Queries);
        let queries = self.rows(&items, &mut evaluator);
        let degrees = declared.degrees_of(ring.names());
        Some(Problem { degrees, ..Problem::new(ring.clone(), generators, queries) })
    }

    /// The one statement of a topic, with its keyword, if nothing else states generators.
    fn lone_topic(&mut self) -> Option<(&'static str, Statement)> {
        let all = self.statements.iter();
        let mut topics = all.clone().filter_map(|it| match it.role {
            Role::Topic(keyword) => Some((keyword, *it)),
            _ => None,
        });
        let first = topics.next();
        let generators = all.copied().find(|it| it.role == Role::Generators);
        let Some(extra) = generators.or(topics.next_back().map(|last| last.1)) else {
            return first;
        };
        self.faults.push(extra.keyword.to(extra.value).fault(
            "a problem is one topic or a list of polynomials, not both or two: remove this, or \
             move it to a file of its own",
        ));
        None
    }

    /// A problem whose ideal its topic builds. `vars` may rank that ideal's variables, and `order`
    /// replace its order.
    fn topic(&mut self, field: Option<Field>, declared: Option<Vec<String>>) -> Option<Problem> {
        let (keyword, first) = self.lone_topic()?;
        let stating = Stating {
            text: self.text,
            keyword: first.keyword,
            body: first.value,
            variables: declared.as_deref(),
            unmarked: self.overrides.unmarked,
            monitor: self.monitor,
        };
        let row = self.catalogue.keywords().find(|row| row.0 == keyword);
        let topic = self.keep(row.assured("the keyword is a topic's").1(&stating))?;
        let ideal = topic.ideal(field, self.overrides.depth, self.monitor);
        let ideal = self.keep(ideal.map_err(|halt| first.keyword.halted(halt)))?;
        if self.overrides.depth == Depth::RingOnly && topic.computes_its_ring() {
            // The other statements speak of variables that are not known yet.
            let problem = Problem::new(ideal.ring, ideal.generators, Vec::new());
            return Some(Problem { topic: Some(topic), ..problem });
        }
        let own = ideal.ring.names();
        let ranks_own = |names: &[String]| {
            names.len() == own.len() && names.iter().all(|name| own.contains(name))
        };
        let names = match declared {
            Some(names) if ranks_own(&names) => names,
            Some(_) if !topic.takes_variables() => {
                let listed = if own.len() > 12 {
                    format!("{}, …, {}", own[0], own[own.len() - 1])
                } else {
                    own.join(", ")
                };
                self.faults.push(first.keyword.fault(format!(
                    "this problem's variables are {listed}: list just those after `vars`, or \
                     leave `vars` out"
                )));
                return None;
            }
            _ => own.to_vec(),
        };
        let field = ideal.ring.field();
        let ring = match self.ordered(field, &names) {
            Stated::Value(ring) => Ok(ring),
            _ => Ring::new(field.clone(), names, ideal.ring.order().clone()),
        };
        let ring = self.keep(ring.map_err(|error| first.keyword.fault(error.to_string())))?;
        let items = self.items(Role::Queries);
        let queries = match items.is_empty() {
            true => topic.queries(&ring),
            false => self.rows(&items, &mut Evaluator::new(&ring, true, self.text, self.monitor)),
        };
        let generators = Polynomial::all_in_ring(&ideal.generators, &ring);
        Some(Problem { topic: Some(topic), ..Problem::new(ring, generators, queries) })
    }

    fn rows(&mut self, queries: &[Item], evaluator: &mut Evaluator<'_>) -> Vec<Polynomial> {
        let mut rows = Vec::new();
        for item in queries {
            if self.gave_up() {
                break;
            }
            rows.extend(self.keep(evaluator.rows(self.text, item.span)).unwrap_or_default());
        }
        rows
    }

    fn keep<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.faults.push(fault)).ok()
    }

    fn gave_up(&self) -> bool {
        self.faults.len() >= ERRORS || self.faults.iter().any(|fault| fault.limit)
    }

    fn setting<T>(
        &mut self,
        setting: Setting,
        read: impl Fn(&str, Span) -> Result<T, Fault>,
    ) -> Stated<T> {
        if let Some(text) = self.overrides.get(setting) {
            return read(text, Span::all(text)).map(Stated::Value).unwrap_or_else(|fault| {
                self.in_overrides
                    .push(Diagnostic { in_override: Some(setting), ..fault.locate(text) });
                Stated::Wrong
            });
        }
        let mut stated = self.statements.iter().filter(|it| it.role == Role::Setting(setting));
        let Some(first) = stated.next() else { return Stated::Absent };
        let twice = || format!("`{}` is given twice: keep one line", setting.keyword());
        let result = match stated.next() {
            Some(second) => Err(second.keyword.fault(twice())),
            None => read(self.text, first.value),
        };
        self.keep(result).map_or(Stated::Wrong, Stated::Value)
    }

    fn items(&mut self, role: Role) -> Vec<Item> {
        let mut all = Vec::new();
        for statement in self.statements.iter().filter(|statement| statement.role == role) {
            let items = list::items(self.text, statement.value, self.monitor, &mut self.faults);
            for item in items {
                match self.catalogue.misspelled_keyword(self.text, item.span) {
                    Some(fault) => self.faults.push(fault),
                    None => all.push(item),
                }
            }
        }
        all
    }

    fn infer(&mut self, entries: &[Entry], queries: &[Item]) -> Option<Vec<String>> {
        let labels: HashSet<&str> =
            entries.iter().filter_map(|entry| Some(entry.name.as_ref()?.0.as_str())).collect();
        let mut parts =
            entries.iter().map(|entry| entry.body).chain(queries.iter().map(|item| item.span));
        let inferred =
            infer::variables(self.text, &mut parts, &|word| labels.contains(word), self.monitor);
        let inferred = self.keep(inferred)?;
        self.warnings.extend(inferred.warning);
        Some(inferred.names)
    }

    /// The ring with the order that the user states.
    fn ordered(&mut self, field: &Field, names: &[String]) -> Stated<Ring> {
        let monitor = self.monitor;
        self.setting(Setting::Order, |text, part| {
            order::ring(text, part, field.clone(), names.to_vec(), monitor)
        })
    }

    fn ring(&mut self, field: Field, names: Vec<String>, declared: bool) -> Option<Ring> {
        // A broken line may hold variables of its own, and the order would be blamed for it.
        if (declared || self.faults.is_empty())
            && let Stated::Value(ring) = self.ordered(&field, &names)
        {
            return Some(ring);
        }
        let ring = Ring::new(field, names, Order::GREVLEX);
        self.keep(ring.map_err(|error| Span::default().fault(error.to_string())))
    }

    /// Named polynomials are generators, until generators are built from their names.
    fn generators(&mut self, entries: &[Entry], evaluator: &mut Evaluator<'_>) -> Vec<Polynomial> {
        let mut read = Vec::new();
        for entry in entries {
            if self.gave_up() {
                break;
            }
            let Some(polynomial) = self.keep(evaluator.polynomial(self.text, entry.body)) else {
                continue;
            };
            if let Some((name, _)) = &entry.name {
                evaluator.define(name, polynomial.clone());
            }
            read.push((entry, polynomial));
        }
        let has_list = entries.iter().any(|entry| entry.listed);
        if !evaluator.used.is_empty() {
            let mut names = entries.iter().filter_map(|entry| entry.name.as_ref());
            let unused = names.find(|(name, _)| !evaluator.used.contains(name));
            if let Some((name, span)) = unused
                && !has_list
                && self.faults.is_empty()
            {
                self.faults.push(span.fault(format!(
                    "some names are used in other polynomials, so it is not clear whether they \
                     and {} are generators: list the generators, as in `I = <f, g>`",
                    quote(name)
                )));
            }
            read.retain(|(entry, _)| entry.name.is_none() || entry.listed);
        }
        if read.len() > 1 && self.overrides.purpose == Purpose::Ideal {
            self.warnings
                .extend(read.iter().find_map(|(entry, _)| stray::lone_number(self.text, entry)));
        }
        read.into_iter().map(|(_, polynomial)| polynomial).collect()
    }
}
