//! Exact numbers: integers, rationals and residues. It knows nothing of polynomials.

pub(crate) mod decimal;
pub(crate) mod integer;
mod prime;
mod remainders;
mod scalar;

pub(crate) use self::prime::Prime;
pub(crate) use self::remainders::Remainders;
pub(crate) use self::scalar::Scalar;
