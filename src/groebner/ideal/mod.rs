//! Questions about an ideal, each answered by the basis of one auxiliary ideal.

mod auxiliary;
#[cfg(test)]
mod tests;

pub(crate) use self::auxiliary::Auxiliary;
use self::auxiliary::Reading;
use super::{Element, NormalForms, Solver, divide};
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::{Halt, Monitor};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ideal {
    pub(crate) ring: Ring,
    pub(crate) generators: Vec<Polynomial>,
}

/// Its polynomials belong to the ring of the ideal that it is asked of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    /// The variables, by their places.
    Eliminate(Vec<usize>),
    Intersect(Vec<Polynomial>),
    Quotient(Vec<Polynomial>),
    Saturate(Vec<Polynomial>),
    RadicalMember(Polynomial),
    Relations,
    Express(Polynomial),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    /// A reduced basis in the ring of the question.
    Basis(Vec<Polynomial>),
    Member(bool),
    /// A reduced basis in t1..tm with grevlex.
    Relations(Ideal),
    /// A polynomial in t1..tm, if there is one.
    Expression(Option<Polynomial>),
}

/// The polynomial with its variable at `i` sent to `place(i)`, and set to 1 if that is `None`.
fn moved(source: &Polynomial, ring: &Ring, place: impl Fn(usize) -> Option<usize>) -> Polynomial {
    let terms = source.terms().map(|term| {
        let mut monomial = vec![0; ring.variables()];
        for (from, &exponent) in term.monomial.iter().enumerate() {
            place(from).into_iter().for_each(|to| monomial[to] = exponent);
        }
        (term.coefficient.clone(), monomial)
    });
    Polynomial::from_terms(ring, terms)
}

impl Ideal {
    pub(crate) fn with_order(&self, order: Order) -> Result<Self, Halt> {
        let ring = self.ring.with_order(order)?;
        let generators = self.generators.iter().map(|f| moved(f, &ring, Some)).collect();
        Ok(Self { ring, generators })
    }
}

impl Auxiliary {
    pub(crate) fn answer(&self, solver: &Solver, monitor: &Monitor) -> Result<Answer, Halt> {
        let basis = solver.basis(&self.ideal.ring, &self.ideal.generators, monitor)?;
        let is_free = |element: &&Polynomial| {
            let degrees = element.degrees();
            self.eliminated.iter().all(|&place| degrees[place] == 0)
        };
        let free = basis.iter().filter(is_free);
        let target = &self.target;
        let offset = self.ideal.ring.variables() - target.variables();
        let lowered = |f: &Polynomial| moved(f, target, |place| place.checked_sub(offset));
        let generators: Vec<_> = match &self.reading {
            Reading::Unit => return Ok(Answer::Member(basis.iter().any(Polynomial::is_constant))),
            Reading::Relations => {
                let generators = free.map(lowered).collect();
                return Ok(Answer::Relations(Ideal { ring: target.clone(), generators }));
            }
            Reading::NormalForm(query) => {
                let form = NormalForms::new(&basis).of(query, monitor)?;
                return Ok(Answer::Expression(Some(&form).filter(is_free).map(lowered)));
            }
            Reading::Free if *target.order() == Order::GREVLEX => {
                return Ok(Answer::Basis(free.map(lowered).collect()));
            }
            Reading::Free => free.map(lowered).collect(),
            Reading::Divided(divisor) => {
                let divisors = Element::list(std::slice::from_ref(divisor));
                let mut quotients = Vec::new();
                for element in free {
                    quotients.extend(divide(element, &divisors, 0, monitor)?.quotients);
                }
                quotients.iter().map(lowered).collect()
            }
            Reading::Tagged(tag) => {
                free.filter(|element| element.degrees()[*tag] == 1).map(lowered).collect()
            }
        };
        basis_in_own_variables(target, &generators, solver, monitor).map(Answer::Basis)
    }
}

/// Leaves out the variables that do not occur, so that finitely many solutions stay finitely many
/// and the solver can take its quick route.
fn basis_in_own_variables(
    ring: &Ring,
    generators: &[Polynomial],
    solver: &Solver,
    monitor: &Monitor,
) -> Result<Vec<Polynomial>, Halt> {
    let degrees: Vec<_> = generators.iter().map(Polynomial::degrees).collect();
    let used: Vec<_> =
        (0..ring.variables()).filter(|&place| degrees.iter().any(|row| row[place] > 0)).collect();
    if used.is_empty() || used.len() == ring.variables() {
        return solver.basis(ring, generators, monitor);
    }
    let narrowed = |row: &Vec<i64>| used.iter().map(|&place| row[place]).collect();
    let order = match ring.order() {
        basic @ Order::Basic(_) => basic.clone(),
        _ => Order::Matrix(ring.order_rows().iter().map(narrowed).collect()),
    };
    let names = used.iter().map(|&place| ring.names()[place].clone()).collect();
    let small = Ring::new(ring.field().clone(), names, order)?;
    let generators = Polynomial::all_in_ring(generators, &small);
    let basis = solver.basis(&small, &generators, monitor)?;
    Ok(basis.iter().map(|element| moved(element, ring, |place| Some(used[place]))).collect())
}
