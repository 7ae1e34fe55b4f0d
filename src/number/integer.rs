//! Number theory on plain and big integers: gcds, residues, primality and finite differences.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Montgomery;
use crate::control::Assured;
use crate::pairing::Beside;

/// The number, if it is below 2^62 in size. Unlike `to_i64`, this is inlined.
#[inline]
pub(crate) fn small(number: &BigInt) -> Option<i64> {
    let mut digits = number.iter_u64_digits();
    match (digits.len(), digits.next()) {
        (0, _) => Some(0),
        (1, Some(size)) if size < 1 << 62 => {
            Some(if number.is_negative() { -(size as i64) } else { size as i64 })
        }
        _ => None,
    }
}

/// The greatest common divisor by the method of Lehmer (1938). The binary method of num-bigint
/// takes one pass over the numbers for each bit; this takes one for each word.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if let (Some(a), Some(b)) = (small(a), small(b)) {
        return a.gcd(&b).into();
    }
    let (a, b) = (a.magnitude().max(b.magnitude()), a.magnitude().min(b.magnitude()));
    match b.to_u64() {
        Some(0) => return a.clone().into(),
        Some(1) => return BigInt::one(),
        Some(small) => {
            return small.gcd(&(a % small).to_u64().assured("a remainder is small")).into();
        }
        None => {}
    }
    let (mut a, mut b) = (a.to_u64_digits(), b.to_u64_digits());
    while b.len() > 1 {
        match EuclidSteps::predict(&a, &b, 60) {
            Some(steps) => steps.apply(&mut a, &mut b),
            None => {
                let remainder = of_words(&a) % of_words(&b);
                a = std::mem::replace(&mut b, remainder.to_u64_digits());
            }
        }
    }
    gcd(&of_words(&a).into(), &of_words(&b).into())
}

/// From its words, the lowest first.
pub(super) fn of_words(words: &[u64]) -> BigUint {
    let mut halves = Vec::with_capacity(2 * words.len());
    words.iter().for_each(|&word| halves.extend([word as u32, (word >> 32) as u32]));
    BigUint::new(halves)
}

/// The length in bits of a number whose last word is not zero.
pub(super) fn bits(words: &[u64]) -> u64 {
    words.last().map_or(0, |last| 64 * words.len() as u64 - u64::from(last.leading_zeros()))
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
    pub(super) fn predict(a: &[u64], b: &[u64], quotient_bits: u64) -> Option<Self> {
        let shift = bits(a).saturating_sub(126);
        let (mut x, mut y) = (leading(a, shift), leading(b, shift));
        // The remainders so far are ±(p·a − q·b) and ∓(r·a − s·b).
        let [[mut p, mut q], [mut r, mut s]] = [[1u64, 0], [0, 1]];
        let mut sign = 1;
        while y >> 64 != 0 {
            // The high words give the quotient or a little less, unless they are too short to.
            let (top, bottom) = ((x >> 64) as u64, (y >> 64) as u64);
            let mut quotient = match bottom >> 32 {
                0 => (x / y) as u64,
                _ => top / (bottom + 1),
            };
            let mut rest = x - u128::from(quotient) * y;
            while rest >= y {
                (quotient, rest) = (quotient + 1, rest - y);
            }
            // Every cofactor is below the first x over y, and so below 2^62.
            let next = [p + quotient * r, q + quotient * s];
            // The cut-off bits move a remainder by less than its larger cofactor (Jebelean, 1993).
            if quotient >> quotient_bits != 0
                || rest < next[1].into()
                || y - rest < (next[1] + s).into()
            {
                break;
            }
            [p, q, r, s] = [r, s, next[0], next[1]];
            (x, y, sign) = (y, rest, -sign);
        }
        let [p, q, r, s] = [p, q, r, s].map(|it| sign * it as i64);
        (q != 0).then_some(Self([[p, -q], [-r, s]]))
    }

    /// Puts the two remainders that these steps lead to for the numbers.
    pub(super) fn apply(&self, a: &mut Vec<u64>, b: &mut Vec<u64>) {
        let [[p, q], [r, s]] = self.0.map(|row| row.map(i128::from));
        b.resize(a.len(), 0);
        let (mut first, mut second) = (0i128, 0i128);
        for (a, b) in a.iter_mut().beside(b.iter_mut()) {
            let (x, y) = (i128::from(*a), i128::from(*b));
            (first, second) = (first + p * x + q * y, second + r * x + s * y);
            (*a, *b) = (first as u64, second as u64);
            (first, second) = (first >> 64, second >> 64);
        }
        debug_assert!(first == 0 && second == 0, "the remainders are not negative");
        for words in [a, b] {
            while words.pop_if(|last| *last == 0).is_some() {}
        }
    }
}

/// `number >> shift`, which the caller knows to be under 2^126.
fn leading(words: &[u64], shift: u64) -> u128 {
    let word = |at: usize| u128::from(words.get((shift / 64) as usize + at).copied().unwrap_or(0));
    let offset = (shift % 64) as u32;
    (word(0) | word(1) << 64) >> offset | word(2).checked_shl(128 - offset).unwrap_or(0)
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
pub(crate) fn inverse_modulo(value: u64, modulus: u64) -> Option<u64> {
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
