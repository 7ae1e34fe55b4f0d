//! Questions about ⌊(a·i + b)/m⌋ and its remainder that Euclid's algorithm answers at once.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// Σ f, Σ i·f and Σ f², for f = ⌊(a·i + b)/m⌋ and i from 0 to n. Nothing is negative.
pub(crate) fn floor_sums(a: &BigInt, b: &BigInt, m: &BigInt, n: &BigInt) -> [BigInt; 3] {
    // f = slope·i + start + g, where g has the remainders for a and b.
    let (slope, a) = a.div_rem(m);
    let (start, b) = b.div_rem(m);
    let top = (&a * n + &b) / m;
    let ones: BigInt = n + 1;
    let places: BigInt = n * &ones / 2;
    let squares: BigInt = &places * (2 * n + 1) / 3;
    let [g, ig, gg] = if top.is_zero() {
        [BigInt::ZERO; 3]
    } else {
        // Counted by rows: g > j exactly when i > h = ⌊(m·j + m − b − 1)/a⌋, for each j below the top.
        let [h, jh, hh] = floor_sums(m, &(m - &b - 1), &a, &(&top - 1));
        [n * &top - &h, &top * &places - (hh + &h) / 2, n * &top * &top - 2 * jh - h]
    };
    let line = &slope * &places + &start * &ones;
    let weighted = &slope * squares + &start * places;
    let square = &slope * (&weighted + 2 * &ig) + &start * (&line + 2 * &g) + gg;
    [line + g, weighted + ig, square]
}

/// The least i ≥ 0 with low ≤ a·i mod m ≤ high, where a, low and high are below m < 2^63.
pub(crate) fn first_between(a: u64, m: u64, low: u64, high: u64) -> Option<u64> {
    if low == 0 || a == 0 {
        return (low == 0).then_some(0);
    }
    if low.next_multiple_of(a) <= high {
        return Some(low.div_ceil(a));
    }
    // After j laps a multiple of a lies in the range when m·j is in the opposite range modulo a.
    let laps = first_between(m % a, a, a - high % a, a - low % a)?;
    Some((u128::from(laps) * u128::from(m) + u128::from(low)).div_ceil(a.into()) as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_agree_with_a_loop() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let [a, b, n] = [(); 3].map(|()| random.u64(..60));
            let m = random.u64(1..40);
            let floors = || (0..=n).map(|i| (i, (a * i + b) / m));
            let sums: [u64; 3] = [
                floors().map(|(_, f)| f).sum(),
                floors().map(|(i, f)| i * f).sum(),
                floors().map(|(_, f)| f * f).sum(),
            ];
            assert_eq!(
                floor_sums(&a.into(), &b.into(), &m.into(), &n.into()),
                sums.map(BigInt::from)
            );
            let low = b % m;
            let high = random.u64(low..m.min(low + 4));
            let first = (0..m).find(|i| (low..=high).contains(&(a * i % m)));
            assert_eq!(first_between(a % m, m, low, high), first);
        }
    }
}
