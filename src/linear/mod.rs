//! Exact linear algebra: echelon forms, lattices, the simplex method and cones.

mod barvinok;
pub(crate) mod block;
mod cone;
pub(crate) mod echelon;
mod frame;
pub(crate) mod incidence;
pub(crate) mod lattice;
pub(crate) mod lll;
pub(crate) mod simplex;
mod vector;

pub(crate) use self::barvinok::{Simplicial, Width};
pub(crate) use self::cone::Cone;
pub(crate) use self::echelon::Echelon;
pub(crate) use self::vector::{
    Vector, combination, dot, negated, primitive, subtract, unit, widen,
};
