//! Bases by way of prime fields: any order modulo one prime, and the rationals from many.

mod certify;
mod fglm;
mod lift;
mod reconstruct;
mod route;
#[cfg(test)]
mod tests;

pub(super) use certify::certified;
pub(super) use lift::lift;
pub(crate) use lift::random_primes;
pub(super) use reconstruct::Reconstructor;
pub(super) use route::{Effort, Route};
