//! Each form of a series is held to its coefficients.

use super::*;

#[test]
fn lowest_terms_and_quasi_polynomials_give_the_coefficients() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(4), Monitor::default());
    for _ in 0..200 {
        let weights: Vec<_> = (0..random.usize(0..5)).map(|_| random.u32(1..7)).collect();
        let terms = (0..3).map(|_| (random.u64(0..6), Rational::integer(random.i64(-2..3))));
        let mut numerator = Sparse::from_terms(terms);
        for _ in 0..random.usize(0..3) {
            numerator = numerator.times_binomial(random.u64(1..7));
        }
        let index = random.usize(..60);
        let wide: Vec<u64> = weights.iter().map(|&weight| weight.into()).collect();
        let far = BigInt::from(far_coefficient(&wide, &index.into(), &monitor).unwrap());
        let free = Series::new(Sparse::one(), weights.clone()).coefficients(index, &monitor);
        assert_eq!(free.unwrap()[index], far.into());

        let series = Series::new(numerator, weights);
        let values = series.coefficients(150, &monitor).unwrap();

        let lowest = series.lowest_terms(&monitor).unwrap().unwrap();
        let start = Sparse::from_terms((0..).zip(values.clone()));
        let product = start.times(&lowest.denominator, &monitor).unwrap();
        let low = product.terms().iter().filter(|term| term.0 <= 150).cloned();
        assert_eq!(Sparse::from_terms(low), lowest.numerator);

        let QuasiPolynomial(parts) = series.quasi_polynomial(&monitor).unwrap().unwrap();
        let agrees = |place: usize| {
            let term = |(exponent, value): &(u64, Rational)| {
                value * &Rational::from(BigInt::from(place).pow(*exponent as u32))
            };
            let terms = parts[place % parts.len()].terms().iter().map(term);
            terms.fold(Rational::ZERO, |sum, term| &sum + &term) == values[place]
        };
        let from = series.regular_from() as usize;
        assert!((from..=150).all(agrees) && (from == 0 || !agrees(from - 1)), "{series:?}");
    }
}

#[test]
fn part_of_a_factor_cancels() {
    let monitor = Monitor::default();
    let series = Series::new(Sparse::one().times_binomial(6), vec![2, 3]);
    let lowest = series.lowest_terms(&monitor).unwrap().unwrap();
    assert_eq!(format!("{} | {}", lowest.numerator, lowest.denominator), "1 - t + t^2 | 1 - t");
    assert_eq!(series.quasi_polynomial(&monitor), Ok(Some(QuasiPolynomial(vec![Sparse::one()]))));
    assert_eq!(series.pole_at_one(&monitor), Ok(Some((1, Rational::ONE))));
}

#[test]
fn a_huge_degree_keeps_its_polynomial() {
    let monitor = Monitor::default();
    let series = Series::new(Sparse::one().times_binomial(1 << 40), vec![1, 1]);
    assert_eq!(series.lowest_terms(&monitor), Ok(None));
    let QuasiPolynomial(parts) = series.quasi_polynomial(&monitor).unwrap().unwrap();
    assert_eq!(parts, [Sparse::from_terms([(0, Rational::integer(1 << 40))])]);
}

#[test]
fn sparse_and_dense_cyclotomic_polynomials_multiply_to_a_binomial() {
    let monitor = &Monitor::default();
    let dense = |sparse: Sparse| Univariate::cleared(&sparse.dense(), monitor).unwrap().0;
    for order in (1..=30).chain([105]) {
        let factors = divisors(order).into_iter().map(|it| Sparse::one().times_cyclotomic(it));
        let times = |all: Univariate, next| all.times(&dense(next), monitor).unwrap();
        let product = factors.map(Result::unwrap).fold(Univariate::one(), times);
        assert_eq!(product, dense(Sparse::one().times_binomial(order)));
    }
}
