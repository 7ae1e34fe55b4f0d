//! Eliminates one variable from two polynomials by their resultant, when that is seen to be right.
//!
//! The resultant is in the ideal. By the extension theorem each of its factors is the shadow of
//! solutions, unless it divides both leading coefficients. So if none does and none is repeated, it
//! generates all that the ideal has without the variable.

use crate::algebra::resultant::{self, Specialised};
use crate::algebra::univariate::dense;
use crate::algebra::{Field, Polynomial};
use crate::control::{Halt, Monitor};

/// With more, most points of the resultant's grid would be wasted on terms that do not occur.
const MOST_VARIABLES: usize = 4;

/// The monic generator of the elimination ideal, if this route finds it. It works over prime fields.
pub(super) fn by_resultant(
    generators: &[Polynomial],
    eliminated: &[usize],
    monitor: &Monitor,
) -> Result<Option<Polynomial>, Halt> {
    let ([f, g], &[variable]) = (generators, eliminated) else { return Ok(None) };
    let (&Field::Prime(prime), variables) = (f.ring().field(), f.ring().variables()) else {
        return Ok(None);
    };
    let lacks_it = |it: &Polynomial| it.degrees()[variable] == 0;
    if variables > MOST_VARIABLES || lacks_it(f) || lacks_it(g) {
        return Ok(None);
    }
    let Some(found) = resultant::modulo([f, g], variable, prime, monitor)? else { return Ok(None) };
    let leading = [f, g].map(|it| it.leading_in(variable));
    // A factor holds some variable, and shows on any line along it where the degree does not drop.
    let mut random = fastrand::Rng::with_seed(1);
    for along in (0..variables).filter(|&at| found.degrees()[at] > 0) {
        let point: Vec<_> = (0..variables).map(|_| random.u32(1..prime.get())).collect();
        let on_line = |polynomial| {
            let fixed = (0..variables).filter(|&at| at != along && at != variable);
            let line =
                fixed.fold(Specialised::new(polynomial, prime), |it, at| it.at(at, point[at]));
            dense::trimmed(&prime, line.dense(along))
        };
        let gcd = |a, b| dense::gcd(&prime, a, b, monitor);
        let line = on_line(&found);
        if line.len() != found.degrees()[along] as usize + 1
            || gcd(dense::derivative(&prime, &line), line)?.len() != 1
            || gcd(on_line(&leading[0]), on_line(&leading[1]))?.len() != 1
        {
            return Ok(None);
        }
    }
    Ok((!found.is_zero()).then(|| found.monic()))
}
