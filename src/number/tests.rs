//! Each kind of residue is held to big integers, and each way back from residues to its start.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::integer::*;
use super::*;
use crate::control::Monitor;

/// Of either sign and under `words` words, with runs of equal bits that make long carries.
fn long(random: &mut fastrand::Rng, words: usize) -> BigInt {
    let digits = (0..random.usize(0..words)).map(|_| match random.u8(0..8) {
        0 => 0,
        1 => u32::MAX,
        _ => random.u32(..),
    });
    BigInt::from(BigUint::new(digits.collect())) * [1, -1][random.usize(..2)]
}

#[test]
fn gcd_agrees_with_the_binary_method() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let common = long(random, 9);
        let [a, b] = [(); 2].map(|()| long(random, 24) * &common);
        assert_eq!(gcd(&a, &b), a.gcd(&b));
    }
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in (0..3000u64).chain([3215031751, 2147483647, 2147483649, 4294967291, 4759123141]) {
        assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
    }
    // The second passes the test to each of the first nine primes.
    assert!(is_prime((1 << 61) - 1) && !is_prime(149491 * 747451 * 34233211));
}

#[test]
fn narrow_and_wide_residues_agree_with_integers() {
    let random = &mut fastrand::Rng::with_seed(2);
    let narrow = Prime::new(2147483647).unwrap();
    for wide in Montgomery::primes().take(2).chain([Montgomery::new(narrow.get().into())]) {
        for _ in 0..100 {
            let [a, b, c] = [(); 3].map(|()| long(random, 5));
            let expected = &a + &b * &c;
            let mut sum = wide.of(&a);
            wide.add_product(&mut sum, &wide.of(&b), &wide.of(&c));
            assert_eq!(BigInt::from(wide.plain(sum)), expected.mod_floor(&wide.modulus.into()));
            assert!(sum == 0 || wide.over(&sum)(&sum) == Some(wide.one));
            let mut short = narrow.residue(&a);
            narrow.add_product(&mut short, &narrow.residue(&b), &narrow.residue(&c));
            assert_eq!(BigInt::from(short), expected.mod_floor(&narrow.get().into()));
        }
    }
}

#[test]
fn remainders_give_back_numbers_of_either_sign() {
    let random = &mut fastrand::Rng::with_seed(3);
    let narrow = Prime::falling().take(200).map(|prime| prime.get().into()).collect();
    let wide = Montgomery::primes().take(11).map(|prime| prime.modulus).collect();
    for moduli in [vec![3], vec![5, 7], narrow, wide] {
        let system = Remainders::new(&moduli);
        let half = &system.modulus / 2;
        for number in [-&half, centred(&long(random, 300), &system.modulus), half] {
            let residues = moduli.iter().map(|&modulus| residue(&number, modulus));
            assert_eq!(system.centred(residues, &system.weights(&(-1).into())), -&number);
        }
    }
}

#[test]
fn fractions_are_reconstructed_once_there_are_enough_primes() {
    let (random, monitor) = (&mut fastrand::Rng::with_seed(4), Monitor::default());
    let primes: Vec<_> = Prime::falling().take(60).collect();
    for _ in 0..20 {
        let mut row = vec![Rational::ONE];
        for _ in 0..4 {
            row.push(fraction(long(random, 12), (random.u128(..) | 1 << 127).into()).into());
        }
        let image = |prime: &Prime| row.iter().map(|value| prime.image(value).unwrap()).collect();
        let images: Vec<Vec<u32>> = primes.iter().map(image).collect();
        let found = Reconstructor::new(&primes, &monitor).row(&images, &1.into());
        assert_eq!(found.unwrap().unwrap().0, row);
    }
}

#[test]
fn a_square_root_lifts_to_every_precision() {
    for digits in 1..40 {
        let tower = Tower::new(Prime::new(7).unwrap(), digits);
        let root = tower.root(3, &|x, _| Ok(x * x - 2), &|x, _| Ok(2 * x)).unwrap();
        assert_eq!((root.pow(2) - 2) % BigInt::from(7).pow(digits as u32), BigInt::ZERO);
    }
}

#[test]
fn differences_extrapolate_a_polynomial_both_ways() {
    let cubic = |x: i64| BigInt::from(x).pow(3) - 7 * x + 2;
    for place in [-1 << 40, -1, 2, 1 << 50] {
        assert_eq!(extrapolated((0..4).map(cubic).collect(), &place.into()), cubic(place));
    }
}
