//! Reads whole numbers of any size in flags, such as `1000000` or `10^30`.

use num_bigint::{BigInt, BigUint};

use crate::algebra::{Field, Order, Ring};
use crate::control::Monitor;
use crate::number::Rational;
use crate::syntax::read_polynomial;

pub(crate) fn integer(text: &str) -> Result<BigInt, String> {
    let constants =
        Ring::new(Field::Rationals, Vec::new(), Order::LEX).map_err(|error| error.to_string())?;
    let value = read_polynomial(text, &constants, &Monitor::default())
        .map(|constant| Field::Rationals.rational(&constant.leading_coefficient()).to_rational());
    match value {
        Err(fault) if fault.limit => Err(fault.message),
        // 1.000 is a thousand to many people.
        Ok(value) if value.is_integer() && !text.contains(['.', '=']) => Ok(value.to_integer()),
        _ => Err("give a whole number without separators, such as 1000000 or 10^6".into()),
    }
}

/// Such as `-3`, `1/2` or `0.25`.
pub(crate) fn rational(text: &str) -> Result<Rational, String> {
    let constants =
        Ring::new(Field::Rationals, Vec::new(), Order::LEX).map_err(|error| error.to_string())?;
    match read_polynomial(text, &constants, &Monitor::default()) {
        Ok(value) if !text.contains('=') => {
            Ok(Field::Rationals.rational(&value.leading_coefficient()).clone())
        }
        _ => Err("give a number such as 2, -1/3 or 0.25".into()),
    }
}

pub(crate) fn natural(text: &str) -> Result<BigUint, String> {
    integer(text)?.to_biguint().ok_or_else(|| "give a number that is not negative".into())
}
