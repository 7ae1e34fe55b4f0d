//! Whether a number of any size is a prime, or a power of one.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::integer::{is_prime, small};
use crate::control::{Assured, Halt, Monitor};

/// A composite passes the test for at most a quarter of all bases (Rabin, 1980).
const RANDOM_BASES: usize = 40;

/// The least factor above 1, if it is small and is not the number itself.
pub(crate) fn small_factor(number: &BigInt) -> Option<u32> {
    (2..10_000u32).find(|&factor| (number % factor).is_zero() && *number != factor.into())
}

/// Proved below 2^62. Above that, the Miller–Rabin test errs with a chance below 2^−80.
pub(crate) fn is_probably_prime(number: &BigInt, monitor: &Monitor) -> Result<bool, Halt> {
    if let Some(word) = small(number) {
        return Ok(word.to_u64().is_some_and(is_prime));
    } else if small_factor(number).is_some() {
        return Ok(false);
    }
    let (modulus, minus_one) = (number.magnitude(), number.magnitude() - 1u8);
    let twos = minus_one.trailing_zeros().assured("the number is above 1");
    for _ in 0..RANDOM_BASES {
        monitor.check()?;
        let start = (random_below(modulus, &mut fastrand::Rng::new()).max(2u8.into()))
            .modpow(&(&minus_one >> twos), modulus);
        let squares = std::iter::successors(Some(start.clone()), |x| Some(x * x % modulus));
        if !start.is_one() && !squares.take(twos as usize).any(|x| x == minus_one) {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(crate) fn random_below(bound: &BigUint, random: &mut fastrand::Rng) -> BigUint {
    BigUint::new((0..bound.bits() / 32 + 3).map(|_| random.u32(..)).collect()) % bound
}

/// The prime and the exponent.
pub(crate) fn prime_power(
    number: &BigInt,
    monitor: &Monitor,
) -> Result<Option<(BigInt, u32)>, Halt> {
    for exponent in (1..number.bits() as u32).rev().filter(|_| *number > BigInt::ZERO) {
        monitor.check()?;
        let root = number.nth_root(exponent);
        if root.pow(exponent) == *number {
            return Ok(is_probably_prime(&root, monitor)?.then_some((root, exponent)));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_and_their_powers_are_told_from_other_numbers() {
        let split = |number: &BigInt| prime_power(number, &Monitor::default()).unwrap();
        for exponent in 2..130 {
            let mersenne = (BigInt::one() << exponent) - 1;
            let is_prime = [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127].contains(&exponent);
            assert_eq!(split(&mersenne).is_some(), is_prime, "{exponent}");
            assert_eq!(split(&mersenne.pow(6)), is_prime.then_some((mersenne, 6)));
        }
        // A strong pseudoprime to the first thirteen prime bases.
        assert_eq!(split(&"3317044064679887385961981".parse().unwrap()), None);
        assert_eq!([0, 1].map(|it| split(&it.into())), [None, None]);
    }
}
