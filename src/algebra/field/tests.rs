//! The axioms of a field, in every kind of tower.

use super::*;
use crate::algebra::testing::{every_field, random_element};
use crate::control::Monitor;

#[test]
fn prime_fields_agree_with_the_rationals() {
    let mut random = fastrand::Rng::with_seed(2);
    for p in [2u64, 3, 32003, 2147483647, (1 << 61) - 1] {
        let field = Field::of_prime(p.into());
        let image = |value: &Rational| field.element(value.clone());
        for _ in 0..200 {
            let [a, b] = [(); 2].map(|()| Rational::integer(random.i64(..)));
            let (x, y) = (image(&a), image(&b));
            assert_eq!(field.add(&x, &field.negate(&y)), image(&(&a - &b)));
            assert_eq!(field.multiply(&x, &y), image(&(&a * &b)));
            assert_eq!(field.power(&x, p), x);
            match field.divide(&x, &y) {
                Some(quotient) => assert_eq!(field.multiply(&quotient, &y), x),
                None => assert!(y.is_zero()),
            }
        }
    }
}

#[test]
fn every_tower_is_a_field_with_one_value_for_each_element() {
    let mut random = fastrand::Rng::with_seed(3);
    for field in every_field() {
        for _ in 0..12 {
            let [a, b, c] = [(); 3].map(|()| random_element(&field, &mut random));
            let distributed = field.add(&field.multiply(&a, &c), &field.multiply(&b, &c));
            assert_eq!(field.multiply(&field.add(&a, &b), &c), distributed, "{field}");
            assert_eq!(field.add(&field.add(&a, &b), &field.negate(&a)), b);
            assert_eq!(field.divide(&field.multiply(&a, &b), &a), (!a.is_zero()).then_some(b));
            if let Some(size) = field.size() {
                assert_eq!(field.long_power(&a, &size), a);
                assert_eq!(field.nth(&field.number_of(&a).unwrap()), a);
            }
        }
    }
}

#[test]
fn small_fields_have_conway_s_modulus() {
    let known = [
        (2, 4, "a^4 + a + 1"),
        (2, 6, "a^6 + a^4 + a^3 + a + 1"),
        (2, 8, "a^8 + a^4 + a^3 + a^2 + 1"),
        (3, 2, "a^2 - a - 1"),
        (5, 3, "a^3 - 2*a - 2"),
        (7, 2, "a^2 - a + 3"),
    ];
    for (p, degree, modulus) in known {
        let field = Field::of_prime(p.into()).standard(degree, "a", &Monitor::default()).unwrap();
        assert_eq!(field.to_string(), format!("GF({p})[a]/({modulus})"));
    }
}
