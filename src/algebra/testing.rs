//! Rings and polynomials for tests, made without the parser, which lives in a higher layer.

use num_rational::BigRational;

use super::{BasicOrder, Coefficient, Field, Order, Polynomial, Ring};
use crate::number::{Prime, Rational};

/// `ring(0, "x y", Order::LEX)` is QQ[x, y].
pub(crate) fn ring(characteristic: u32, names: &str, order: Order) -> Ring {
    let field = Prime::new(characteristic).map_or(Field::Rationals, Field::Prime);
    Ring::new(field, names.split(' ').map(String::from).collect(), order).unwrap()
}

/// Reads the expanded form that `Display` writes.
pub(crate) fn polynomial(ring: &Ring, text: &str) -> Polynomial {
    let text = text.replace(' ', "").replace('-', "+-1*");
    let terms = text.split('+').filter(|term| !term.is_empty()).map(|term| {
        let (mut coefficient, mut monomial) = (Rational::ONE, vec![0; ring.variables()]);
        for factor in term.split('*') {
            let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            match ring.names().iter().position(|name| name == base) {
                Some(variable) => monomial[variable] += exponent.parse::<u32>().unwrap(),
                None => coefficient = &coefficient * &base.parse::<BigRational>().unwrap().into(),
            }
        }
        (ring.field().element(coefficient), monomial)
    });
    Polynomial::from_terms(ring, terms)
}

/// Reads polynomials separated by commas.
pub(crate) fn polynomials(ring: &Ring, text: &str) -> Vec<Polynomial> {
    text.split(',').map(|part| polynomial(ring, part)).collect()
}

/// One order of each kind on x, y, z.
pub(crate) fn every_order() -> Vec<Order> {
    let mut orders = Vec::from(BasicOrder::ALL.map(Order::Basic));
    orders.extend([
        Order::Weights(vec![3, 1, 2], Box::new(Order::GREVLEX)),
        Order::Weights(vec![0, 2, 1], Box::new(Order::LEX)),
        Order::Block(vec![(BasicOrder::Lex, 1), (BasicOrder::Grevlex, 2)]),
        Order::Eliminate(vec!["y".into()]),
        Order::Matrix(vec![vec![1, 1, 0], vec![0, 0, 1], vec![0, -1, 0]]),
    ]);
    orders
}

/// Every order on x, y, z over the rationals and over small and large prime fields.
pub(crate) fn every_ring() -> Vec<Ring> {
    let fields = [0, 2, 7, 32003, 2147483647];
    let rings = |order: Order| fields.map(|p| ring(p, "x y z", order.clone()));
    every_order().into_iter().flat_map(rings).collect()
}

/// Up to `terms` terms of degree up to `degree`, with small coefficients.
pub(crate) fn random_polynomial(
    ring: &Ring,
    terms: usize,
    degree: u32,
    random: &mut fastrand::Rng,
) -> Polynomial {
    let terms = (0..terms).map(|_| {
        let mut monomial = vec![0; ring.variables()];
        (0..random.u32(0..=degree)).for_each(|_| monomial[random.usize(..ring.variables())] += 1);
        (ring.field().integer(random.i64(-5..=5)), monomial)
    });
    Polynomial::from_terms(ring, terms)
}

/// How many cases a seeded test draws: `ESCALERA_ROUNDS=100` makes it a hundred times the usual.
pub(crate) fn rounds(usual: usize) -> usize {
    usual * std::env::var("ESCALERA_ROUNDS").map_or(1, |times| times.parse().unwrap())
}

/// Not zero. Its numerator and its denominator are each short or longer than a word.
pub(crate) fn random_rational(random: &mut fastrand::Rng) -> BigRational {
    let [top, bottom] = [(); 2].map(|()| {
        let most = [2, 9, 1 << 70][random.usize(..3)];
        random.i128(1..most)
    });
    BigRational::new((if random.bool() { top } else { -top }).into(), bottom.into())
}

/// Of a rational polynomial, term by term.
pub(crate) fn value_at(polynomial: &Polynomial, point: &[BigRational]) -> BigRational {
    let values = polynomial.rational_terms().map(|(coefficient, monomial)| {
        let powers = point.iter().zip(monomial).map(|(base, &power)| base.pow(power as i32));
        powers.fold(coefficient.to_rational(), |product, power| product * power)
    });
    values.sum()
}

/// By Laplace's expansion.
pub(crate) fn determinant(rows: &[Vec<i128>]) -> i128 {
    let Some((first, others)) = rows.split_first() else { return 1 };
    let term = |at: usize| {
        let minor: Vec<_> =
            others.iter().map(|row| [&row[..at], &row[at + 1..]].concat()).collect();
        [1, -1][at % 2] * first[at] * determinant(&minor)
    };
    (0..first.len()).filter(|&at| first[at] != 0).map(term).sum()
}

/// A field of every kind: small and large primes, extensions, a tower of two, and parameters over those.
pub(crate) fn every_field() -> Vec<Field> {
    let extended = |field: &Field, name: &str, modulus| {
        Field::extension(&polynomial(&Ring::plain(field.clone(), vec![name.into()]), modulus))
    };
    let mut fields: Vec<_> =
        [2u64, 3, 32003, (1 << 61) - 1].map(|p| Field::of_prime(p.into())).into();
    let gaussian = extended(&Field::Rationals, "i", "i^2 + 1");
    fields.extend([
        extended(&fields[0], "a", "a^4 + a + 1"),
        extended(&fields[3], "i", "i^2 + 1"),
        extended(&gaussian, "a", "a^2 - 2"),
    ]);
    fields.extend([Field::Rationals, extended(&Field::Rationals, "a", "a^3 - a - 1/2")]);
    fields.extend(
        [&Field::Rationals, &fields[1], &gaussian]
            .map(|field| field.with_parameters(vec!["s".into(), "t".into()])),
    );
    fields
}

/// A small integer, or a short formula in the field's symbols.
pub(crate) fn random_element(field: &Field, random: &mut fastrand::Rng) -> Coefficient {
    let mut linear = || {
        let integer = field.integer(random.i64(-3..=3));
        let symbol = random.usize(..=2 * field.symbols().count());
        if symbol < field.symbols().count() {
            field.add(&integer, &field.symbol(symbol))
        } else {
            integer
        }
    };
    let (top, bottom) = (linear(), linear());
    field.divide(&top, &bottom).filter(|_| random.u8(..4) == 0).unwrap_or(top)
}

/// As `random_polynomial`, with such elements for coefficients.
pub(crate) fn random_over(
    ring: &Ring,
    terms: usize,
    degree: u32,
    random: &mut fastrand::Rng,
) -> Polynomial {
    let shape = random_polynomial(&ring.over(Field::Rationals), terms, degree, random);
    Polynomial::from_terms(
        ring,
        shape.terms().map(|term| (random_element(ring.field(), random), term.monomial)),
    )
}
