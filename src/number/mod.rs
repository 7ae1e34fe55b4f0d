//! Exact numbers: integers, rationals, residues, and the ways back from residues. It knows nothing
//! of polynomials.

mod arithmetic;
pub(crate) mod decimal;
pub(crate) mod floors;
pub(crate) mod integer;
pub(crate) mod kernel;
pub(crate) mod large;
mod montgomery;
mod padic;
mod prime;
mod rational;
mod reconstruct;
mod remainders;
mod surd;
#[cfg(test)]
mod tests;

pub(crate) use self::arithmetic::{Arithmetic, Integers, Rationals};
pub(crate) use self::montgomery::Montgomery;
pub(crate) use self::padic::Tower;
pub(crate) use self::prime::{Prime, random_primes};
pub(crate) use self::rational::Rational;
pub(crate) use self::reconstruct::{Reconstructor, denominator};
pub(crate) use self::remainders::Remainders;

pub(crate) use self::surd::Surd;
