//! Exact linear algebra: lattices and cones.

pub(crate) mod cone;
pub(crate) mod lattice;
