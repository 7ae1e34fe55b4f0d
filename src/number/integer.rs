//! Number theory on plain and big integers: gcds, residues, primality and finite differences.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Montgomery;
use crate::control::Assured;

/// The greatest common divisor by the method of Lehmer (1938). The binary method of num-bigint
/// takes one pass over the numbers for each bit; this takes one for each word.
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

/// Of positive numbers, by the fast gcd.
pub(crate) fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a * (b / gcd(a, b))
}

/// Several steps of Euclid's algorithm as one matrix, found from leading words alone.
pub(super) struct EuclidSteps(pub(super) [[i64; 2]; 2]);

impl EuclidSteps {
    /// The steps that the leading bits of `a >= b` settle, if they settle any. They end before a
    /// quotient longer than `quotient_bits`, which is at most 60.
    pub(crate) fn predict(a: &BigUint, b: &BigUint, quotient_bits: u64) -> Option<Self> {
        let shift = a.bits().saturating_sub(120);
        let (mut x, mut y) = (leading(a, shift), leading(b, shift));
        // The remainders so far are p·a + q·b and r·a + s·b.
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

/// By repeated squaring.
#[inline]
pub(super) fn power<T: Copy>(one: T, base: T, exponent: u64, multiply: impl Fn(T, T) -> T) -> T {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(one, |result, bit| {
        let square = multiply(result, result);
        if exponent >> bit & 1 == 1 { multiply(square, base) } else { square }
    })
}

/// The inverse of `value` modulo `modulus`, if they are coprime. Both are below 2^62.
pub(super) fn inverse_modulo(value: u64, modulus: u64) -> Option<u64> {
    let found = (value as i64).extended_gcd(&(modulus as i64));
    (found.gcd == 1).then(|| found.x.rem_euclid(modulus as i64) as u64)
}

/// The least residue that is not negative.
pub(super) fn residue(number: &BigInt, modulus: u64) -> u64 {
    // For a narrow modulus num-bigint forms no quotient.
    let size = match u32::try_from(modulus) {
        Ok(narrow) => number.magnitude() % narrow,
        Err(_) => number.magnitude() % modulus,
    };
    let size = size.to_u64().assured("a remainder is small");
    if number.is_negative() && size != 0 { modulus - size } else { size }
}

/// The residue above −modulus/2 and up to modulus/2.
pub(crate) fn centred(number: &BigInt, modulus: &BigInt) -> BigInt {
    let rest = number.mod_floor(modulus);
    if rest.bits() + 1 >= modulus.bits() && &rest << 1 > *modulus { rest - modulus } else { rest }
}

/// The Miller–Rabin test, for a number below 2^62. Modulo a prime, 1 has no square roots but ±1, so
/// the squares that lead from base^odd to base^(n − 1) = 1 begin at 1 or pass −1.
///
/// No composite passes for 2, 7 and 61 below 2^32 (Jaeschke, 1993), nor for the first twelve primes
/// below 2^64 (Jiang and Deng, 2014).
pub(crate) fn is_prime(n: u64) -> bool {
    const FIRST: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if let Some(factor) = FIRST.into_iter().find(|&factor| n.is_multiple_of(factor)) {
        return n == factor;
    } else if n < 41 * 41 {
        return n > 1;
    }
    let ring = Montgomery::new(n);
    let twos = (n - 1).trailing_zeros();
    let bases: &[u64] = if n < 1 << 32 { &[2, 7, 61] } else { &FIRST };
    bases.iter().all(|&base| {
        let start = ring.power(ring.of_word(base), (n - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(ring.multiply(x, x)));
        start == ring.one || squares.take(twos as usize).any(|x| x == ring.negate(ring.one))
    })
}

/// By trial division, in no particular order.
pub(crate) fn divisors(number: u64) -> Vec<u64> {
    let small = (1..=number.isqrt()).filter(|&divisor| number.is_multiple_of(divisor));
    let mut divisors: Vec<_> = small.flat_map(|divisor| [divisor, number / divisor]).collect();
    divisors.dedup();
    divisors
}

/// Each once.
pub(crate) fn prime_factors(number: u64) -> impl Iterator<Item = u64> {
    divisors(number).into_iter().filter(|&divisor| is_prime(divisor))
}

/// `(s, f)` with `number = s²·f` and f free of squares.
pub(crate) fn square_parts(number: i32) -> (i64, i32) {
    let square =
        (1..=number.unsigned_abs().isqrt() as i32).rfind(|root| number % (root * root) == 0);
    square.map_or((0, 1), |root| (root.into(), number / (root * root)))
}

pub(crate) fn factorial(number: usize) -> BigInt {
    (1..=number).map(BigInt::from).product()
}

/// From f(0), f(1), …, the forward differences Δᵏf(0). A polynomial with no more terms than there
/// are values is Σ Δᵏf(0)·C(x, k), by Newton's formula.
pub(crate) fn differences(mut values: Vec<BigInt>) -> Vec<BigInt> {
    for order in 1..values.len() {
        for place in (order..values.len()).rev() {
            values[place] = &values[place] - &values[place - 1];
        }
    }
    values
}

/// The value at any integer of the polynomial of least degree that has these values from 0 on.
pub(crate) fn extrapolated(values: Vec<BigInt>, place: &BigInt) -> BigInt {
    let mut sum = BigInt::ZERO;
    let mut binomial = BigInt::one();
    for (order, difference) in differences(values).into_iter().enumerate() {
        sum += &binomial * difference;
        binomial = binomial * (place - order) / (order + 1);
    }
    sum
}
