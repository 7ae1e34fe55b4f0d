//! Bases by way of prime fields: any order modulo one prime, and the rationals from many.

mod certify;
mod fglm;
mod lift;
mod quotient;
mod route;
#[cfg(test)]
mod tests;

pub(super) use certify::certified;
pub(super) use lift::{Modulo, Part, lift, lift_part};
pub(super) use quotient::{Place, Quotient};
pub(super) use route::{Effort, Route};
