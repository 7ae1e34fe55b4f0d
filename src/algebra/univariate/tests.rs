//! Polynomials built from known factors give those factors and their roots back.

use super::*;

#[test]
fn roots_and_repeated_factors_are_recovered() {
    let (monitor, mut random) = (&Monitor::default(), fastrand::Rng::with_seed(4));
    let of = |values: &[i64]| Univariate::new(values.iter().map(|&value| value.into()).collect());
    for _ in 0..60 {
        let (mut whole, mut rational) = (of(&[1, 1, 1]), Vec::<Rational>::new());
        for _ in 0..random.usize(0..5) {
            let size = [4, 1 << 50][random.usize(0..2)];
            let (top, bottom) = (random.i64(-size..size), random.i64(1..size));
            whole = whole.times(&of(&[-top, bottom]), monitor).unwrap();
            rational.push(integer::fraction(top.into(), bottom.into()).into());
        }
        rational.sort();
        rational.dedup();
        let square = 4 * random.i64(0..1 << 40) + 2;
        for factor in [square, square + 1, square] {
            whole = whole.times(&of(&[-factor, 0, 1]), monitor).unwrap();
        }
        let plain = whole.square_free(monitor).unwrap();
        assert_eq!(plain.degree(), rational.len() + 6);
        let mut roots = plain.real_roots(monitor).unwrap();
        assert_eq!((roots.rational, roots.irrational.len()), (rational, 4));
        let root = &mut roots.irrational[2];
        root.refine(300, monitor).unwrap();
        let interval = root.interval();
        let exact = BigInt::from(square) << (2 * interval.scale);
        assert!(interval.low.pow(2) < exact && exact < interval.high.pow(2));
        assert!(root.is_root_of(&of(&[-square, 0, 1]), monitor).unwrap());
        assert!(!root.is_root_of(&of(&[-square - 1, 0, 1]), monitor).unwrap());
    }
}
