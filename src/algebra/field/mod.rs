//! The fields of coefficients, and their elements.
//!
//! A [`Coefficient`] does not know its field, and has no arithmetic and no spelling of its own: both
//! go through a [`Field`]. So code written on these two works over every field.
//!
//! A field is a tower: the rationals or a prime field, then any algebraic extensions, and last perhaps
//! parameters. An element of a lower field is the same value in every field above it.

mod extension;
mod finite;
mod flat;
mod functions;
mod native;
#[cfg(test)]
mod tests;
mod written;

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::One;

pub(crate) use self::extension::Extension;
pub(crate) use self::flat::Flat;
pub(crate) use self::functions::Functions;
pub(super) use self::native::{Native, Words, natively};
pub(crate) use self::written::Written;
pub(super) use self::written::expanded;
use super::{Polynomial, Ring};
use crate::control::Assured;
use crate::number::integer::centred;
use crate::number::{Arithmetic, Prime, Rational};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Rationals,
    Prime(Prime),
    /// The integers modulo a prime above 2^31.
    LargePrime(Arc<BigInt>),
    Extension(Arc<Extension>),
    Functions(Arc<Functions>),
}

/// An element of some field. Equal elements are equal values, and 0 and 1 are the same in every field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Coefficient(Value);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Value {
    /// Modulo p it is the integer between −p/2 and p/2, so that x − 1 still reads as x − 1.
    Number(Rational),
    Formula(Arc<Formula>),
}

/// An element that lies in no lower field of its tower.
#[derive(Debug, PartialEq, Eq)]
enum Formula {
    /// The coefficients on the powers of the generator of the extension at this height.
    Algebraic { height: usize, powers: Vec<Coefficient> },
    /// Coprime polynomials in the parameters. The denominator is [`Polynomial::primitive`].
    Fraction([Polynomial; 2]),
}

impl Coefficient {
    pub(crate) const ZERO: Self = Self::of_number(Rational::ZERO);
    pub(crate) const ONE: Self = Self::of_number(Rational::ONE);

    #[inline]
    const fn of_number(number: Rational) -> Self {
        Self(Value::Number(number))
    }

    fn of_formula(formula: Formula) -> Self {
        Self(Value::Formula(Arc::new(formula)))
    }

    /// The number that it is, if it holds no generator and no parameter.
    #[inline]
    pub(crate) fn as_number(&self) -> Option<&Rational> {
        if let Value::Number(number) = &self.0 { Some(number) } else { None }
    }

    #[inline]
    fn number(&self) -> &Rational {
        self.as_number().assured("an element of a prime field is a number")
    }

    fn formula(&self) -> Option<&Formula> {
        if let Value::Formula(formula) = &self.0 { Some(formula) } else { None }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Rational::is_zero)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.as_number().is_some_and(Rational::is_one)
    }

    /// Roughly the room that it takes, by which work is estimated and limited.
    pub(crate) fn bits(&self) -> u64 {
        let room = |part: &Self| 64 + part.bits();
        match self.formula() {
            None => self.number().bits(),
            Some(Formula::Algebraic { powers, .. }) => powers.iter().map(room).sum(),
            Some(Formula::Fraction(parts)) => {
                parts.iter().flat_map(Polynomial::terms).map(|term| room(term.coefficient)).sum()
            }
        }
    }

    /// The element of GF(p) for a residue in `0..p`.
    #[inline]
    pub(crate) fn of_residue(prime: Prime, residue: u32) -> Self {
        Self::of_number(Rational::integer(prime.centred(residue)))
    }

    /// The residue in `0..p` of an element of GF(p).
    #[inline]
    pub(crate) fn residue(&self, prime: Prime) -> u32 {
        let value =
            self.number().to_i64().assured("an element of a prime field is a small integer");
        (if value < 0 { value + i64::from(prime.get()) } else { value }) as u32
    }

    fn modulo(integer: &Rational, prime: &BigInt) -> Self {
        Self::of_number(integer.with_parts(|top, _| centred(top, prime)).into())
    }
}

impl Field {
    /// The number is known to be prime.
    pub(crate) fn of_prime(prime: BigInt) -> Self {
        let small = u32::try_from(&prime).ok().and_then(Prime::new);
        small.map_or_else(|| Self::LargePrime(Arc::new(prime)), Self::Prime)
    }

    /// The polynomials over the next field down, in the generator or the parameters that this one adds.
    pub(crate) fn adjoined(&self) -> Option<&Ring> {
        match self {
            Self::Rationals | Self::Prime(_) | Self::LargePrime(_) => None,
            Self::Extension(extension) => Some(&extension.ring),
            Self::Functions(functions) => Some(&functions.ring),
        }
    }

    /// This field and those below it, from the top.
    pub(crate) fn tower(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |field| field.adjoined().map(Ring::field))
    }

    /// The rationals or the prime field at the foot of the tower.
    pub(crate) fn foot(&self) -> &Self {
        self.tower().last().assured("a tower holds its top")
    }

    /// The parameters, and then the generators from the top down.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = &String> {
        self.tower().filter_map(Self::adjoined).flat_map(Ring::names)
    }

    /// The element that one of the [`symbols`](Self::symbols) stands for.
    pub(crate) fn symbol(&self, place: usize) -> Coefficient {
        let ring = self.adjoined().assured("the field has that many symbols");
        match place.checked_sub(ring.variables()) {
            Some(lower) => ring.field().symbol(lower),
            None => self.evaluated(&Polynomial::variable(ring, place)),
        }
    }

    /// The element that a polynomial of the [`adjoined`](Self::adjoined) ring stands for.
    pub(crate) fn evaluated(&self, polynomial: &Polynomial) -> Coefficient {
        match self {
            Self::Extension(extension) => extension.reduced(polynomial.dense(0)),
            _ => Functions::element(polynomial.clone(), Polynomial::one(polynomial.ring())),
        }
    }

    pub(crate) fn functions(&self) -> Option<&Functions> {
        if let Self::Functions(functions) = self { Some(functions) } else { None }
    }

    /// The polynomials in the parameters, if there are any.
    pub(crate) fn parameters(&self) -> Option<&Ring> {
        self.functions().map(|functions| &functions.ring)
    }

    pub(crate) fn characteristic(&self) -> BigInt {
        match self.foot() {
            Self::Prime(prime) => prime.get().into(),
            Self::LargePrime(prime) => BigInt::clone(prime),
            _ => BigInt::ZERO,
        }
    }

    pub(crate) fn has_characteristic_zero(&self) -> bool {
        matches!(self.foot(), Self::Rationals)
    }

    /// A rational as an element of this field, unless its denominator vanishes here.
    pub(crate) fn embed(&self, rational: Rational) -> Option<Coefficient> {
        match self {
            Self::Rationals => Some(Coefficient::of_number(rational)),
            &Self::Prime(p) => {
                p.image(&rational).map(|residue| Coefficient::of_residue(p, residue))
            }
            Self::LargePrime(p) => rational.with_parts(|top, bottom| {
                let inverse = if bottom.is_one() { BigInt::one() } else { bottom.modinv(p)? };
                Some(Coefficient::modulo(&(top * inverse).into(), p))
            }),
            _ => self.foot().embed(rational),
        }
    }

    /// As `embed`, for a rational whose denominator cannot vanish here.
    #[track_caller]
    pub(crate) fn element(&self, rational: impl Into<Rational>) -> Coefficient {
        self.embed(rational.into()).assured("the denominator is not zero in the field")
    }

    pub(crate) fn integer(&self, value: i64) -> Coefficient {
        self.element(Rational::integer(value))
    }

    /// An element of the rationals as the number that it is. No other field may be asked.
    #[track_caller]
    pub(crate) fn rational<'a>(&self, a: &'a Coefficient) -> &'a Rational {
        a.as_number()
            .filter(|_| matches!(self, Self::Rationals))
            .assured("the field is the rationals")
    }

    /// An element's image in GF(p), if it has one.
    pub(crate) fn image(&self, a: &Coefficient, prime: Prime) -> Option<u32> {
        match *self {
            Self::Rationals => prime.image(a.number()),
            Self::Prime(own) => (own == prime).then(|| a.residue(prime)),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn add(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match self {
            Self::Rationals => Coefficient::of_number(a.number() + b.number()),
            &Self::Prime(p) => {
                Coefficient::of_residue(p, p.reduce(u64::from(a.residue(p) + b.residue(p))))
            }
            Self::LargePrime(p) => Coefficient::modulo(&(a.number() + b.number()), p),
            Self::Extension(extension) => extension.add(a, b),
            Self::Functions(functions) => functions.add(a, b),
        }
    }

    #[inline]
    pub(crate) fn negate(&self, a: &Coefficient) -> Coefficient {
        match self {
            Self::Rationals | Self::LargePrime(_) => Coefficient::of_number(-a.number()),
            &Self::Prime(p) => Coefficient::of_residue(p, p.negate(a.residue(p))),
            Self::Extension(extension) => extension.negate(a),
            Self::Functions(functions) => functions.negate(a),
        }
    }

    #[inline]
    pub(crate) fn multiply(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match self {
            Self::Rationals => Coefficient::of_number(a.number() * b.number()),
            &Self::Prime(p) => Coefficient::of_residue(p, p.multiply(a.residue(p), b.residue(p))),
            Self::LargePrime(p) => Coefficient::modulo(&(a.number() * b.number()), p),
            Self::Extension(extension) => extension.multiply(a, b),
            Self::Functions(functions) => functions.multiply(a, b),
        }
    }

    pub(crate) fn inverse(&self, a: &Coefficient) -> Option<Coefficient> {
        match self {
            Self::Rationals | Self::LargePrime(_) => self.embed(a.number().reciprocal()?),
            &Self::Prime(p) => {
                p.inverse(a.residue(p)).map(|residue| Coefficient::of_residue(p, residue))
            }
            Self::Extension(extension) => extension.inverse(a),
            Self::Functions(functions) => functions.inverse(a),
        }
    }

    /// The inverse of an element that cannot be zero.
    #[track_caller]
    pub(crate) fn invert(&self, a: &Coefficient) -> Coefficient {
        self.inverse(a).assured("an element to invert is not zero")
    }

    pub(crate) fn divide(&self, a: &Coefficient, b: &Coefficient) -> Option<Coefficient> {
        if b.is_one() { Some(a.clone()) } else { Some(self.multiply(a, &self.inverse(b)?)) }
    }

    /// Over an infinite field the result grows with the exponent: the caller bounds that.
    pub(crate) fn power(&self, base: &Coefficient, exponent: u64) -> Coefficient {
        match *self {
            Self::Rationals => Coefficient::of_number(base.number().power(exponent)),
            Self::Prime(p) => Coefficient::of_residue(p, p.power(base.residue(p), exponent)),
            _ => self.long_power(base, &exponent.into()),
        }
    }

    /// By repeated squaring.
    pub(super) fn long_power(&self, base: &Coefficient, exponent: &BigUint) -> Coefficient {
        (0..exponent.bits()).rev().fold(Coefficient::ONE, |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent.bit(bit) { self.multiply(&square, base) } else { square }
        })
    }
}

impl Arithmetic for Field {
    type Element = Coefficient;
    const ZERO: Coefficient = Coefficient::ZERO;

    fn integer(&self, value: i64) -> Coefficient {
        Field::integer(self, value)
    }

    fn negative(&self, a: &Coefficient) -> Coefficient {
        self.negate(a)
    }

    fn add_product(&self, sum: &mut Coefficient, a: &Coefficient, b: &Coefficient) {
        if !b.is_zero() {
            *sum = self.add(sum, &self.multiply(a, b));
        }
    }

    fn over(&self, divisor: &Coefficient) -> impl Fn(&Coefficient) -> Option<Coefficient> {
        let inverse = (!divisor.is_one()).then(|| self.invert(divisor));
        move |a| {
            Some(inverse.as_ref().map_or_else(|| a.clone(), |inverse| self.multiply(a, inverse)))
        }
    }
}
