//! Bases by way of prime fields: any order modulo one prime, and the rationals from many.

mod certify;
mod fglm;
mod lift;
mod route;
#[cfg(test)]
mod tests;

pub(super) use certify::certified;
pub(super) use lift::{Part, lift, lift_part};
pub(super) use route::{Effort, Route};
