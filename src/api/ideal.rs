//! An ideal given by its generators, from which every computation starts.

use std::sync::{Arc, OnceLock};

use super::error::computed;
use super::{Basis, Criteria, Error, ErrorKind, Polynomial, Strategy, Trace};
use crate::control::{Assured, Halt, Monitor};
use crate::groebner::{self, Element, Engine, Run, Settings, Solver};
use crate::problem::{Depth, Overrides, Problem};
use crate::syntax;
use crate::topics::CATALOGUE;

/// A list of generators, with a field, ranked variables and a monomial order.
#[derive(Clone, Debug)]
pub struct Ideal {
    /// The text of a topic or of equations with denominators, whose ideal is built when it is first needed.
    topic: Option<Arc<str>>,
    built: OnceLock<Built>,
    pub(super) monitor: Monitor,
}

#[derive(Clone, Debug)]
struct Built {
    problem: Problem,
    generators: Vec<Polynomial>,
}

impl Built {
    fn read(text: &str, depth: Depth, monitor: &Monitor) -> Result<Self, Error> {
        let overrides = Overrides { depth, ..Overrides::default() };
        let read = computed(|| {
            let read = CATALOGUE.read(text, &overrides, monitor);
            monitor.check().map(|()| read)
        })?;
        let problem = read.map_err(|errors| match errors.into_iter().next() {
            Some(first) => Error::in_text(first),
            None => Error::new(ErrorKind::Input, "the text is not a problem"),
        })?;
        match problem.no_ideal() {
            Some(reason) => Err(Error::new(ErrorKind::Input, reason)),
            None => Ok(Self { generators: Polynomial::all(&problem.generators), problem }),
        }
    }
}

impl Ideal {
    /// Reads problem text: the optional lines `field`, `vars` and `order`, and the polynomials.
    /// Of several errors it gives the first.
    ///
    /// It computes nothing. The ideal of a topic, such as a `matrix` or a `group`, is built by the
    /// first call that needs it, which a canceller can stop and which gives any error in building it.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let monitor = Monitor::default();
        let read = Built::read(text, Depth::RingOnly, &monitor)?;
        Ok(match read.problem.has_work_left() {
            true => Self { topic: Some(text.into()), built: OnceLock::new(), monitor },
            false => Self { topic: None, built: read.into(), monitor },
        })
    }

    /// As [`parse`](Self::parse) and [`with_canceller`](Self::with_canceller), but the canceller can
    /// stop the reading too, and a topic's ideal is built at once.
    ///
    /// ```
    /// use escalera::{Canceller, Ideal};
    ///
    /// let ideal = Ideal::parse_with("matrix\n1 2", &Canceller::new())?;
    /// assert_eq!(ideal.generators().len(), 1);
    /// # Ok::<(), escalera::Error>(())
    /// ```
    pub fn parse_with(text: &str, canceller: &Canceller) -> Result<Self, Error> {
        let built = Built::read(text, Depth::Ideal, &canceller.0)?;
        Ok(Self { topic: None, built: built.into(), monitor: canceller.0.clone() })
    }

    /// Lets the canceller stop the work of this ideal, and of the bases and traces made from it.
    #[must_use]
    pub fn with_canceller(self, canceller: &Canceller) -> Self {
        Self { monitor: canceller.0.clone(), ..self }
    }

    fn built(&self) -> Result<&Built, Error> {
        if let Some(built) = self.built.get() {
            return Ok(built);
        }
        let text = self.topic.as_ref().assured("only a topic's ideal waits to be built");
        let built = Built::read(text, Depth::Ideal, &self.monitor)?;
        Ok(self.built.get_or_init(|| built))
    }

    pub(super) fn problem(&self) -> Result<&Problem, Error> {
        Ok(&self.built()?.problem)
    }

    /// The variables, largest first. There are none if a topic's ideal cannot be built: every call
    /// that returns a `Result` then says why, and so does [`parse_with`](Self::parse_with).
    pub fn variables(&self) -> &[String] {
        self.problem().map_or(&[], |problem| problem.ring.names())
    }

    /// The generators as written, zeros included. For a topic, see [`variables`](Self::variables).
    pub fn generators(&self) -> &[Polynomial] {
        self.built().map_or(&[], |built| &built.generators)
    }

    /// Reads a polynomial in this ideal's variables.
    pub fn polynomial(&self, text: &str) -> Result<Polynomial, Error> {
        let ring = &self.problem()?.ring;
        let read = computed(|| {
            let read = syntax::read_polynomial(text, ring, &self.monitor);
            self.monitor.check().map(|()| read)
        })?;
        read.map(Polynomial).map_err(Error::in_text)
    }

    /// Computes the reduced Gröbner basis. The answer is proved, never probabilistic.
    pub fn basis(&self) -> Result<Basis, Error> {
        self.basis_by(&Solver::new(Engine::Auto, true))
    }

    /// As [`basis`](Self::basis), but by the fastest route. That may rest on random choices, which
    /// [`Basis::is_proved`] tells.
    pub fn fast_basis(&self) -> Result<Basis, Error> {
        self.basis_by(&Solver::default())
    }

    fn basis_by(&self, solver: &Solver) -> Result<Basis, Error> {
        let Problem { ring, generators, .. } = self.problem()?;
        computed(|| {
            Basis::new(ring, &solver.basis(ring, generators, &self.monitor)?, solver, &self.monitor)
        })
    }

    /// The steps of Buchberger's algorithm. Each is computed when it is asked for.
    ///
    /// ```
    /// use escalera::{Criteria, Ideal, Strategy};
    ///
    /// let ideal = Ideal::parse("order grlex\n x^3 - 2xy, x^2y - 2y^2 + x")?;
    /// let mut added = Vec::new();
    /// for step in ideal.trace(Strategy::Normal, Criteria::All) {
    ///     let step = step?;
    ///     if step.kind() == "add" {
    ///         added.extend(step.polynomial());
    ///     }
    /// }
    /// assert_eq!(added[0].to_string(), "x^2");
    /// # Ok::<(), escalera::Error>(())
    /// ```
    pub fn trace(&self, strategy: Strategy, criteria: Criteria) -> Trace {
        Trace::new(self.problem(), strategy, criteria, &self.monitor)
    }

    /// Textbook division by the generators as written. The remainder depends on their order, and
    /// need not be 0 for a member of the ideal.
    ///
    /// ```
    /// let ideal = escalera::Ideal::parse("order lex\n xy - 1, y^2 - 1")?;
    /// let division = ideal.divide(&ideal.polynomial("x^2y + xy^2 + y^2")?)?;
    /// assert_eq!(division.quotients()[0].to_string(), "x + y");
    /// assert_eq!(division.remainder().to_string(), "x + y + 1");
    /// # Ok::<(), escalera::Error>(())
    /// ```
    pub fn divide(&self, polynomial: &Polynomial) -> Result<Combination, Error> {
        let Problem { ring, generators, .. } = self.problem()?;
        let dividend = polynomial.in_ring(ring)?;
        let divisors = Element::list(generators);
        let division = computed(|| groebner::divide(&dividend, &divisors, 0, &self.monitor))?;
        let quotients = Polynomial::all(&division.quotients);
        Ok(Combination { quotients, remainder: Polynomial(division.remainder) })
    }

    /// The polynomial as a combination of the generators plus its normal form, which for a member
    /// of the ideal is a proof of membership. Each call computes a basis.
    ///
    /// ```
    /// let ideal = escalera::Ideal::parse("xy - 1, y^2 - 1")?;
    /// let proof = ideal.cofactors(&ideal.polynomial("x - y")?)?;
    /// assert!(proof.remainder().is_zero());
    /// assert_eq!(format!("{:?}", proof.quotients()), "[y, -x]");
    /// # Ok::<(), escalera::Error>(())
    /// ```
    pub fn cofactors(&self, polynomial: &Polynomial) -> Result<Combination, Error> {
        let Problem { ring, generators, .. } = self.problem()?;
        let polynomial = polynomial.in_ring(ring)?;
        let settings = Settings { strategy: groebner::Strategy::Sugar, ..Settings::default() };
        let (quotients, remainder) = computed(|| {
            let mut run = Run::new(ring, generators, settings);
            run.finish(&self.monitor)?;
            run.lineage().cofactors(&polynomial, &self.monitor)
        })?;
        Ok(Combination { quotients: Polynomial::all(&quotients), remainder: Polynomial(remainder) })
    }
}

/// A polynomial written as `Σ quotients[k]·generators[k] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Combination {
    quotients: Vec<Polynomial>,
    remainder: Polynomial,
}

impl Combination {
    /// One for each of [`Ideal::generators`].
    pub fn quotients(&self) -> &[Polynomial] {
        &self.quotients
    }

    /// What is left over.
    pub fn remainder(&self) -> &Polynomial {
        &self.remainder
    }
}

/// Stops long work from another thread. Clones share one state, and cancelling is for good.
///
/// ```
/// use escalera::{Canceller, ErrorKind, Ideal};
///
/// let canceller = Canceller::new();
/// let ideal = Ideal::parse("x^2 - y, xy - 1")?.with_canceller(&canceller);
/// canceller.cancel();
/// assert_eq!(ideal.basis().unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), escalera::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Canceller(Monitor);

impl Canceller {
    /// One that has not been used.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes running and later work end with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.0.stop(Halt::Cancelled);
    }
}
