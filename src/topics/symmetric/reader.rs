//! Reads a symmetric polynomial, and refuses any other.

use super::{MAX_VARIABLES, Symmetric};
use crate::problem::Stating;
use crate::syntax::Fault;

pub(super) fn read(stating: &Stating<'_>) -> Result<Symmetric, Fault> {
    let (polynomial, at) = stating.polynomial()?;
    let names = polynomial.ring().names().to_vec();
    if names.len() > MAX_VARIABLES {
        return Err(at.limit(format!(
            "a symmetric polynomial has at most {MAX_VARIABLES} variables here: use fewer"
        )));
    }
    Symmetric::new(polynomial).map_err(|first| {
        at.fault(format!(
            "the polynomial is not symmetric: exchanging {} and {} changes it; add the terms that \
             are missing",
            names[first],
            names[first + 1]
        ))
    })
}
