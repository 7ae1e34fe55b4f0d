//! Number theory on plain and big integers: gcds, primes and modular inverses.

use crate::control::Assured;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The greatest common divisor by Lehmer's method. The binary method of num-bigint takes one
/// pass over the numbers for each bit; this takes one for each word.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.magnitude().clone(), b.magnitude().clone());
    if a < b {
        std::mem::swap(&mut a, &mut b);
    }
    while b.bits() > 64 {
        (a, b) = match EuclidSteps::predict(&a, &b, 60) {
            Some(steps) => steps.apply(&a, &b),
            None => {
                let remainder = &a % &b;
                (b, remainder)
            }
        };
    }
    match b.to_u64() {
        Some(0) | None => a.into(),
        Some(small) => small.gcd(&(a % small).to_u64().assured("a remainder is small")).into(),
    }
}

/// Several steps of Euclid's algorithm as one matrix, found from leading words alone.
pub(crate) struct EuclidSteps(pub(crate) [[i64; 2]; 2]);

impl EuclidSteps {
    /// The steps that the leading bits of `a >= b` settle, if they settle any. They end before a
    /// quotient longer than `quotient_bits`, which is at most 60.
    pub(crate) fn predict(a: &BigUint, b: &BigUint, quotient_bits: u64) -> Option<Self> {
        let shift = a.bits().saturating_sub(120);
        let (mut x, mut y) = (leading(a, shift), leading(b, shift));
        let [[mut p, mut q], [mut r, mut s]] = [[1i128, 0], [0, 1]];
        while y + r > 0 && y + s > 0 {
            // A quotient is certain when both ends of the range of the cut-off bits give it.
            let quotient = (x + p) / (y + r);
            let rest = x + q - quotient.saturating_mul(y + s).min(1 << 125);
            if !(0..y + s).contains(&rest) || quotient >> quotient_bits != 0 {
                break;
            }
            let next = [p - quotient * r, q - quotient * s];
            if next[0].abs().max(next[1].abs()) >= 1 << 60 {
                break;
            }
            [p, q, r, s] = [r, s, next[0], next[1]];
            (x, y) = (y, x - quotient * y);
        }
        (q != 0).then_some(Self([[p as i64, q as i64], [r as i64, s as i64]]))
    }

    /// The two remainders that these steps lead to.
    pub(crate) fn apply(&self, a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
        let [first, second] = self.0.map(|[p, q]| {
            let mut digits = Vec::with_capacity(a.iter_u32_digits().len() + 1);
            let mut carry = 0i128;
            for (x, y) in a.iter_u64_digits().zip(b.iter_u64_digits().chain(std::iter::repeat(0))) {
                carry += i128::from(p) * i128::from(x) + i128::from(q) * i128::from(y);
                digits.extend([carry as u32, (carry >> 32) as u32]);
                carry >>= 64;
            }
            BigUint::new(digits)
        });
        (first, second)
    }
}

/// `number >> shift`, which the caller knows to be under 2^120.
fn leading(number: &BigUint, shift: u64) -> i128 {
    let mut words = number.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
    let mut next = || words.next().unwrap_or(0);
    let offset = (shift % 64) as u32;
    let low = next() | next() << 64;
    (low >> offset | next().checked_shl(128 - offset).unwrap_or(0)) as i128
}

/// A fraction in lowest terms, by the fast gcd. The denominator must not be zero.
pub(crate) fn fraction(numerator: BigInt, denominator: BigInt) -> BigRational {
    let mut common = gcd(&numerator, &denominator);
    if denominator.is_negative() {
        common = -common;
    }
    if common.is_one() || common.is_zero() {
        return BigRational::new_raw(numerator, denominator);
    }
    BigRational::new_raw(numerator / &common, denominator / &common)
}

/// `base^exponent` modulo `modulus`.
pub(crate) fn power_modulo(base: u32, mut exponent: u64, modulus: u32) -> u32 {
    let modulus = u64::from(modulus);
    let (mut base, mut result) = (u64::from(base) % modulus, 1 % modulus);
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * base % modulus;
        }
        base = base * base % modulus;
        exponent >>= 1;
    }
    result as u32
}

/// The inverse of `value` modulo `modulus`, if they are coprime.
pub(crate) fn inverse_modulo(value: u32, modulus: u32) -> Option<u32> {
    let found = i64::from(value).extended_gcd(&i64::from(modulus));
    (found.gcd == 1).then(|| found.x.rem_euclid(i64::from(modulus)) as u32)
}

/// The least non-negative residue of `number`.
pub(crate) fn residue(number: &BigInt, modulus: u32) -> u32 {
    let size = (number.magnitude() % modulus).to_u32().assured("a remainder is small");
    if number.is_negative() && size != 0 { modulus - size } else { size }
}

/// Miller–Rabin to the bases 2, 7 and 61, which is exact below 2^32.
pub(crate) fn is_prime(n: u32) -> bool {
    if n < 3 || n.is_even() {
        return n == 2;
    }
    let twos = (n - 1).trailing_zeros();
    [2, 7, 61].into_iter().filter(|base| base % n != 0).all(|base| {
        let start = power_modulo(base, u64::from((n - 1) >> twos), n);
        let squares = std::iter::successors(Some(start), |&x| Some(power_modulo(x, 2, n)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gcd_agrees_with_the_binary_method() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut number = |words| {
            let digits = (0..random.usize(0..words)).map(|_| match random.u8(0..8) {
                0 => 0,
                1 => u32::MAX,
                _ => random.u32(..),
            });
            BigInt::from(BigUint::new(digits.collect()))
        };
        for _ in 0..3000 {
            let common = number(9);
            let (a, b) = (number(24) * &common, -number(24) * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in (0..3000u32).chain([3215031751, 2147483647, 2147483649, 4294967291]) {
            let expected = n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
            assert_eq!(is_prime(n), expected, "{n}");
        }
    }
}
