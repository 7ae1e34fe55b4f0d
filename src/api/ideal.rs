//! An ideal given by its generators, from which every computation starts.

use super::error::computed;
use super::{Basis, Criteria, Error, ErrorKind, Polynomial, Strategy, Trace};
use crate::algebra::{Halt, Monitor};
use crate::groebner::{self, Element, Run, Settings};
use crate::groebner::{Engine, Solver};
use crate::problem::{self, Overrides, Problem};

/// A list of generators, with a field, ranked variables and a monomial order.
#[derive(Clone, Debug)]
pub struct Ideal {
    problem: Problem,
    generators: Vec<Polynomial>,
    monitor: Monitor,
}

impl Ideal {
    /// Reads problem text: the optional lines `field`, `vars` and `order`, and the polynomials.
    /// Of several errors it gives the first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let monitor = Monitor::default();
        let problem = problem::read(text, &Overrides::default(), &monitor).map_err(|errors| {
            errors.into_iter().next().map_or_else(
                || Error::new(ErrorKind::Input, "the text is not a problem"),
                Error::in_text,
            )
        })?;
        Ok(Self { generators: Polynomial::all(&problem.generators), problem, monitor })
    }

    /// Lets the canceller stop the work of this ideal, and of the bases and traces made from it.
    #[must_use]
    pub fn with_canceller(self, canceller: &Canceller) -> Self {
        Self { monitor: canceller.0.clone(), ..self }
    }

    /// The variables, largest first.
    pub fn variables(&self) -> &[String] {
        self.problem.ring.names()
    }

    /// The generators as written, zeros included.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// Reads a polynomial in this ideal's variables.
    pub fn polynomial(&self, text: &str) -> Result<Polynomial, Error> {
        let read = problem::read_polynomial(text, &self.problem.ring, &self.monitor);
        self.monitor.check().map_err(Error::halted)?;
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
        let Problem { ring, generators, .. } = &self.problem;
        let basis = computed(|| solver.basis(ring, generators, &self.monitor))?;
        Ok(Basis::new(ring, &basis, solver.certainty(), &self.monitor))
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
        Trace::new(&self.problem, strategy, criteria, &self.monitor)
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
        let dividend = polynomial.in_ring(&self.problem.ring)?;
        let divisors = Element::list(&self.problem.generators);
        let division = computed(|| groebner::divide(&dividend, &divisors, 0, &self.monitor))?;
        Ok(Combination {
            quotients: Polynomial::all(&division.quotients),
            remainder: Polynomial(division.remainder),
        })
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
        let Problem { ring, generators, .. } = &self.problem;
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
