//! Exact linear algebra: echelon forms, lattices, the simplex method and cones.

mod barvinok;
mod bits;
pub(crate) mod block;
pub(crate) mod branching;
mod cone;
pub(crate) mod echelon;
mod frame;
pub(crate) mod incidence;
pub(crate) mod lattice;
pub(crate) mod lll;
mod parallelepiped;
pub(crate) mod simplex;
mod triangulation;
mod vector;
mod walk;

pub(crate) use self::barvinok::{Simplicial, Width};
pub(crate) use self::cone::Cone;
pub(crate) use self::echelon::Echelon;
pub(crate) use self::parallelepiped::Parallelepiped;
pub(crate) use self::triangulation::Pulling;
pub(crate) use self::vector::{
    Vector, combination, dot, negated, primitive, subtract, transposed, unit, widen,
};
pub(crate) use self::walk::Walk;
