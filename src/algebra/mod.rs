//! Fields, monomials, orders and polynomials: exact arithmetic that knows nothing of bases.

pub(crate) mod angle;
mod assured;
pub(crate) mod cone;
pub(crate) mod cyclotomic;
pub(crate) mod decimal;
mod field;
pub(crate) mod integer;
pub(crate) mod lattice;
pub(crate) mod matrix;
mod monitor;
pub(crate) mod monomial;
mod monomial_table;
mod order;
mod permutation;
mod polynomial;
mod remainders;
mod ring;
mod scalar;
pub(crate) mod series;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod univariate;

pub(crate) use assured::{Assured, broken, contained};
pub(crate) use field::{Field, Prime};
pub(crate) use monitor::{Halt, Monitor, Progress};
pub(crate) use monomial::{Exponent, MAX_EXPONENT, Monomial};
pub(crate) use monomial_table::{MonomialId, MonomialTable};
pub(crate) use order::{BasicOrder, Order, OrderError};
pub(crate) use permutation::Permutation;
pub(crate) use polynomial::{Polynomial, Term};
pub(crate) use remainders::Remainders;
pub(crate) use ring::Ring;
pub(crate) use scalar::Scalar;
