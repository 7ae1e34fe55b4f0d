//! The way to a basis in any order modulo one prime. F4 only ever sees a degree order.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use super::fglm;
use crate::algebra::{Exponent, Field, MAX_EXPONENT, Monomial, Order, Ring, monomial};
use crate::control::{Halt, Monitor};
use crate::groebner::Staircase;
use crate::groebner::f4::{self, Rows, Task, Trace};
use crate::groebner::image::Image;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// A whole run, independent of any other.
    Fresh(Rows),
    /// Replays what an earlier prime learnt, and learns when there is nothing that fits.
    Replay,
}

pub(crate) struct Route {
    ring: Ring,
    /// For the first and the second run of F4.
    traces: [Mutex<Option<Arc<Trace>>>; 2],
    sampled: AtomicBool,
}

/// The ring with one more variable, last, ordered by degree and then as the ring is.
pub(super) fn homogeneous_ring(ring: &Ring, field: Field, monitor: &Monitor) -> Result<Ring, Halt> {
    let names = ring.names().iter().cloned().chain([" ".into()]).collect();
    let order = match ring.order() {
        grevlex if *grevlex == Order::GREVLEX => Order::GREVLEX,
        _ => {
            let rows =
                ring.order_rows().into_iter().map(|row| row.into_iter().chain([0]).collect());
            Order::Matrix(std::iter::once(vec![1; ring.variables() + 1]).chain(rows).collect())
        }
    };
    Ok(Ring::stated(field, names, order, monitor)?)
}

/// The caller has made sure that the degree is no more than an exponent can be.
pub(super) fn homogenised(exponents: &[Exponent], degree: u64) -> Monomial {
    exponents.iter().copied().chain([(degree - monomial::degree(exponents)) as Exponent]).collect()
}

impl Route {
    pub(crate) fn new(ring: &Ring) -> Self {
        Self { ring: ring.clone(), traces: Default::default(), sampled: AtomicBool::new(false) }
    }

    /// Whether any matrix was trusted to random combinations.
    pub(crate) fn has_sampled(&self) -> bool {
        self.sampled.load(Ordering::Relaxed)
    }

    fn f4(
        &self,
        run: usize,
        ring: &Ring,
        input: &Image,
        effort: Effort,
        monitor: &Monitor,
    ) -> Result<Image, Halt> {
        let trace = || self.traces[run].lock().unwrap_or_else(PoisonError::into_inner);
        let task = match effort {
            Effort::Fresh(rows) => Task::Compute(rows),
            Effort::Replay => {
                let learnt = trace().clone();
                if let Some(learnt) = learnt
                    && let Some(image) = learnt.replay(input, monitor)?
                {
                    return Ok(image);
                }
                Task::Learn
            }
        };
        let outcome = f4::run(ring, input, task, monitor)?;
        self.sampled.fetch_or(outcome.sampled, Ordering::Relaxed);
        if let Some(learnt) = outcome.trace {
            *trace() = Some(Arc::new(learnt));
        }
        Ok(outcome.basis)
    }

    /// The reduced basis, smallest leading monomial first.
    pub(crate) fn basis(
        &self,
        input: &Image,
        effort: Effort,
        monitor: &Monitor,
    ) -> Result<Image, Halt> {
        let ring = &self.ring;
        if ring.order_rows().first().is_none_or(|row| row.iter().all(|&weight| weight > 0)) {
            return self.f4(0, ring, input, effort, monitor);
        }
        let degree = |&place: &u32| monomial::degree(input.skeleton.monomial(place));
        let is_form = |row: &Vec<u32>| row.iter().all(|place| degree(place) == degree(&row[0]));
        let graded = match input.skeleton.rows.iter().all(is_form) {
            true => input.clone(),
            false => {
                let grevlex = ring.with_order(Order::GREVLEX)?;
                let reordered = input.mapped(&grevlex, |exponents, _| exponents.to_vec());
                let basis = self.f4(0, &grevlex, &reordered, effort, monitor)?;
                let staircase =
                    Staircase::new(&grevlex, basis.skeleton.leading().map(<[_]>::to_vec).collect());
                if let Some(standard) =
                    staircase.standard_monomials(fglm::MOST_SOLUTIONS, monitor)?
                {
                    return fglm::convert(&basis, &standard, &grevlex, ring, monitor);
                }
                basis
            }
        };
        // A basis of the homogenised ideal, by degree and then by the order, dehomogenises to a
        // basis for that order. Starting from a grevlex basis leaves nothing spurious at infinity.
        if graded.skeleton.monomials.iter().any(|it| monomial::degree(it) > MAX_EXPONENT.into()) {
            return Err(Halt::ExponentOverflow);
        }
        let upper = homogeneous_ring(ring, ring.field().clone(), monitor)?;
        let basis = self.f4(1, &upper, &graded.mapped(&upper, homogenised), effort, monitor)?;
        let affine = basis.mapped(ring, |exponents, _| exponents[..ring.variables()].to_vec());
        Ok(f4::run(ring, &affine, Task::Tidy, monitor)?.basis)
    }
}
