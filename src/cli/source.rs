//! The arguments that state a problem, and reading it from a file or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::failure::{Failure, Placed};
use crate::algebra::Monitor;
use crate::problem::topics::{Asked, Companions, Unmarked};
use crate::problem::{self, Diagnostic, Overrides, Problem, Purpose, limits};
use crate::session::{self, Session};
use crate::topics::Depth;

#[derive(clap::Args)]
pub(super) struct RingFlags {
    /// QQ or GF(p), in place of the file's field
    #[arg(long, help_heading = "Ring")]
    field: Option<String>,
    /// The variables, largest first, such as z,y,x
    #[arg(long, help_heading = "Ring")]
    vars: Option<String>,
    /// lex, grlex, grevlex, invlex, weights(..), block(..), eliminate(..) or matrix(..)
    #[arg(long, help_heading = "Ring")]
    order: Option<String>,
}

impl RingFlags {
    pub(super) fn overrides(&self) -> Overrides {
        let (field, vars, order) = (self.field.clone(), self.vars.clone(), self.order.clone());
        Overrides { field, vars, order, ..Overrides::default() }
    }
}

#[derive(clap::Args)]
pub(super) struct Source {
    /// Problem text or a saved session, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    ring: RingFlags,
    /// What the command expects, unless the file's name says otherwise.
    #[arg(skip)]
    unmarked: Unmarked,
    #[arg(skip)]
    purpose: Purpose,
    #[arg(skip)]
    asked: Asked,
}

impl Source {
    /// For a command that has no ring flags.
    pub(super) fn of(file: &Path, unmarked: Unmarked) -> Self {
        Self {
            file: file.into(),
            ring: RingFlags { field: None, vars: None, order: None },
            unmarked,
            purpose: Purpose::Ideal,
            asked: Asked::Ideal,
        }
    }

    pub(super) fn with_purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    /// A problem that has an ideal.
    pub(super) fn read(&self, monitor: &Monitor) -> Result<Problem, Failure> {
        let problem = self.read_with_session(monitor)?.0;
        problem.no_ideal().map_or(Ok(problem), |reason| Err(Failure::input(reason)))
    }

    /// A problem without the generators that its topic would build.
    pub(super) fn read_topic(&self, monitor: &Monitor) -> Result<Problem, Failure> {
        let (name, text) = self.text()?;
        Ok(self.interpret(&name, &text, Depth::RingOnly, monitor)?.0)
    }

    /// Another file under the same field and variables flags. Its order plays no part.
    pub(super) fn second(&self, path: &str) -> Result<Self, Failure> {
        let (field, vars) = (self.ring.field.clone(), self.ring.vars.clone());
        let ring = RingFlags { field, vars, order: Some("grevlex".into()) };
        let second = Self { ring, ..Self::of(Path::new(path), self.unmarked) };
        if self.is_stdin() && second.is_stdin() {
            return Err(Failure::input("standard input holds one ideal: put the other in a file"));
        }
        Ok(second)
    }

    /// Whether a flag stands in for part of the file.
    pub(super) fn is_overridden(&self) -> bool {
        self.ring.field.is_some() || self.ring.vars.is_some() || self.ring.order.is_some()
    }

    /// Problem text comes with a session that has nothing in it.
    pub(super) fn read_with_session(
        &self,
        monitor: &Monitor,
    ) -> Result<(Problem, Session), Failure> {
        let (name, text) = self.text()?;
        self.interpret(&name, &text, Depth::Ideal, monitor)
    }

    /// As `read_topic`, where rows of numbers need no keyword to be a matrix, with 4ti2's files
    /// beside it.
    pub(super) fn read_matrix(
        self,
        asked: Asked,
        monitor: &Monitor,
    ) -> Result<(Problem, Companions), Failure> {
        let source = Self { unmarked: Unmarked::Matrix, asked, ..self };
        let (name, text) = source.text()?;
        let problem = source.interpret(&name, &text, Depth::RingOnly, monitor)?.0;
        Ok((problem, source.companions(&text)?))
    }

    fn companions(&self, text: &str) -> Result<Companions, Failure> {
        if self.is_stdin() || self.is_polytope() {
            return Ok(Companions::default());
        }
        let asked = match self.asked {
            Asked::Ideal if self.ring.order.is_some() => Asked::OrderedIdeal,
            asked => asked,
        };
        Companions::of(&self.file, text, asked, session::read_text).map_err(Failure::input)
    }

    fn is_polytope(&self) -> bool {
        matches!(self.unmarked, Unmarked::Inequalities | Unmarked::Vertices)
    }

    /// The name for messages, and the decoded content.
    pub(super) fn text(&self) -> Result<(String, String), Failure> {
        let name = if self.is_stdin() { "<stdin>".into() } else { self.file.display().to_string() };
        let bytes = self.bytes().map_err(|error| {
            let remedy = if name.contains(['^', '+', '*']) {
                "put the polynomials in a file, or pipe them in and give `-`"
            } else {
                "give the path of a problem file, or `-` for standard input"
            };
            Failure::input(format!("cannot read {name}: {error}; {remedy}"))
        })?;
        let text = problem::decode(&bytes).map_err(|diagnostic| {
            Failure::placed(&[Placed { name: &name, text: "", diagnostic: &diagnostic }])
        })?;
        Ok((name, text))
    }

    pub(super) fn interpret(
        &self,
        name: &str,
        text: &str,
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<(Problem, Session), Failure> {
        if !self.is_session(text) {
            self.companions(text)?;
            return Ok((self.parse(name, text, depth, monitor)?, Session::default()));
        }
        let session = Session::from_toml(text).map_err(|fault| {
            Failure::Input(format!(
                "{name}:{}:{}: error: {}\n",
                fault.line, fault.column, fault.message
            ))
        })?;
        Ok((self.parse(&format!("{name} (problem)"), &session.problem, depth, monitor)?, session))
    }

    fn is_session(&self, text: &str) -> bool {
        let has_key = |key: &str| {
            let mut values = text.lines().filter_map(|line| line.trim_start().strip_prefix(key));
            values.any(|value| value.trim_start().starts_with('='))
        };
        self.file.extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("toml"))
            || has_key("format") && has_key("problem")
    }

    fn parse(
        &self,
        name: &str,
        text: &str,
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Problem, Failure> {
        let unmarked = match Unmarked::of_name(&self.file) {
            // Only `--latte-vertices` asks for these, and a flag counts for more than a name.
            Some(Unmarked::Inequalities) if self.unmarked == Unmarked::Vertices => self.unmarked,
            named => named.unwrap_or(self.unmarked),
        };
        let system = problem::System::of_suffix(&self.file);
        let overrides =
            Overrides { depth, unmarked, purpose: self.purpose, system, ..self.ring.overrides() };
        let problem = problem::read(text, &overrides, monitor).map_err(|diagnostics| {
            let flag = |diagnostic: &Diagnostic| {
                diagnostic.in_override.map(|setting| format!("--{}", setting.keyword()))
            };
            let flags: Vec<_> = diagnostics.iter().map(flag).collect();
            let placed = diagnostics.iter().zip(&flags).map(|(diagnostic, flag)| Placed {
                name: flag.as_deref().unwrap_or(name),
                text: diagnostic
                    .in_override
                    .and_then(|setting| overrides.get(setting))
                    .unwrap_or(text),
                diagnostic,
            });
            Failure::placed(&placed.collect::<Vec<_>>())
        })?;
        for diagnostic in &problem.warnings {
            Placed { name, text, diagnostic }.warn();
        }
        Ok(problem)
    }

    fn is_stdin(&self) -> bool {
        self.file.as_os_str() == "-"
    }

    /// At most one byte past the limit, which is enough to refuse it.
    fn bytes(&self) -> io::Result<Vec<u8>> {
        let reader: Box<dyn Read> =
            if self.is_stdin() { Box::new(io::stdin()) } else { Box::new(File::open(&self.file)?) };
        let mut bytes = Vec::new();
        reader.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// Reads the polynomial argument at this place among them, and marks any error in it.
pub(super) fn argument<T>(
    text: &str,
    place: usize,
    read: impl FnOnce(&str) -> Result<T, Diagnostic>,
) -> Result<T, Failure> {
    named_argument(text, &format!("<polynomial {}>", place + 1), read)
}

/// Reads any argument, and marks an error in it under this name.
pub(super) fn named_argument<T>(
    text: &str,
    name: &str,
    read: impl FnOnce(&str) -> Result<T, Diagnostic>,
) -> Result<T, Failure> {
    let text = text.trim_start();
    read(text)
        .map_err(|diagnostic| Failure::placed(&[Placed { name, text, diagnostic: &diagnostic }]))
}
