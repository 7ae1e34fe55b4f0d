//! Fields, monomials, orders and polynomials: exact arithmetic that knows nothing of bases.

pub(crate) mod angle;
pub(crate) mod curve;
pub(crate) mod cyclotomic;
pub(crate) mod factor;
mod field;
pub(crate) mod index;
pub(crate) mod monomial;
mod monomial_table;
mod order;
mod parts;
mod permutation;
mod polynomial;
pub(crate) mod resultant;
mod ring;
pub(crate) mod series;
mod span;
mod substitution;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod univariate;

pub(crate) use self::field::{Coefficient, Field, Flat, Functions, Written};
pub(crate) use self::monomial::{Exponent, MAX_EXPONENT, Monomial};
pub(crate) use self::monomial_table::{MonomialId, MonomialTable};
pub(crate) use self::order::{BasicOrder, Order, OrderError};
pub(crate) use self::permutation::Permutation;
pub(crate) use self::polynomial::{Polynomial, Term};
pub(crate) use self::ring::Ring;
pub(crate) use self::span::Span;
pub(crate) use self::substitution::Substitution;
