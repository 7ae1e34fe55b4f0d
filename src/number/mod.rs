//! Exact numbers: integers, rationals and residues. It knows nothing of polynomials.

pub(crate) mod decimal;
pub(crate) mod integer;
mod prime;
mod rational;
mod remainders;

pub(crate) use self::prime::Prime;
pub(crate) use self::rational::Rational;
pub(crate) use self::remainders::Remainders;
