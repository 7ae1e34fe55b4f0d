//! Every way to write a number with given parts.

use num_integer::Integer;

use crate::control::{Assured, Halt, Monitor};
use crate::number::integer::inverse_modulo;
use crate::sorting::{Arrange, sorted_places};

/// The largest number to factorise. Its counts are then exact as JSON numbers.
pub(super) const LARGEST_FACTORISED: u64 = 1_000_000_000_000_000;
const MOST_FACTORISATIONS: usize = 1_000_000;
/// In all the factorisations of a list.
const MOST_COUNTS: usize = 20_000_000;

/// Chooses how often each part is used, from the largest down.
struct Search<'a> {
    parts: &'a [u64],
    /// The places of the parts, smallest first.
    rising: Vec<usize>,
    /// The common factor of each of those with the smaller ones.
    factors: Vec<u64>,
    counts: Vec<u64>,
    found: Vec<Vec<u64>>,
}

impl Search<'_> {
    /// The parts up to this rank are still free, and their common factor divides the rest.
    fn complete(&mut self, rank: usize, rest: u64, monitor: &Monitor) -> Result<(), Halt> {
        monitor.check()?;
        let place = self.rising[rank];
        let part = self.parts[place];
        // Even as many terms as fit, all of the largest size, may fall short.
        if (rest / self.parts[self.rising[0]]).saturating_mul(part) < rest {
            return Ok(());
        }
        if rank == 0 {
            let most = MOST_FACTORISATIONS.min(MOST_COUNTS / self.parts.len());
            if self.found.len() == most {
                return Err(Halt::Limit(format!(
                    "there are more than the limit of {most} factorisations: ask for the denumerant, which counts them"
                )));
            }
            self.counts[place] = rest / part;
            self.found.push(self.counts.clone());
            return Ok(());
        }
        // What is left must be a multiple of the smaller parts' common factor.
        let common = self.factors[rank];
        let period = self.factors[rank - 1] / common;
        let first = match period {
            1 => 0,
            _ => {
                let inverse =
                    inverse_modulo(part / common % period, period).assured("they are coprime");
                rest / common % period * inverse % period
            }
        };
        for count in (first..=rest / part).step_by(period as usize) {
            self.counts[place] = count;
            self.complete(rank - 1, rest - count * part, monitor)?;
        }
        Ok(())
    }
}

/// How often each part is used, in increasing order. The parts have no common factor.
pub(super) fn factorisations(
    parts: &[u64],
    number: u64,
    monitor: &Monitor,
) -> Result<Vec<Vec<u64>>, Halt> {
    let rising = sorted_places(parts.len(), &|a, b| parts[a].cmp(&parts[b]));
    let factors = rising.iter().scan(0, |factor: &mut u64, &place| {
        *factor = factor.gcd(&parts[place]);
        Some(*factor)
    });
    let factors = factors.collect();
    let mut search =
        Search { parts, rising, factors, counts: vec![0; parts.len()], found: Vec::new() };
    search.complete(parts.len() - 1, number, monitor)?;
    search.found.arrange();
    Ok(search.found)
}
