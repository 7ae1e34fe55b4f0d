//! A field as other systems state it.

use super::{Peer, joined};
use crate::algebra::{Field, Polynomial, Ring};
use crate::control::Assured;

/// A field of at most one storey above its foot, under the names that the peer accepts.
pub(super) struct Spelt {
    pub(super) foot: Field,
    pub(super) symbols: Vec<String>,
    /// Of an extension. Without one, the symbols are parameters.
    modulus: Option<Polynomial>,
}

impl Spelt {
    pub(super) fn new(field: &Field, symbols: Vec<String>, peer: Peer) -> Result<Self, String> {
        let title = peer.title();
        if peer == Peer::Msolve && !matches!(field, Field::Rationals | Field::Prime(_)) {
            return Err(
                "msolve has only QQ and the primes below 2^31: export to another system".into()
            );
        } else if field.tower().count() > 2 {
            return Err(format!(
                "the export to {title} takes one extension, or parameters: make the other generators variables, and add their equations"
            ));
        } else if let Field::LargePrime(prime) = field.foot()
            && (peer == Peer::Singular && !symbols.is_empty()
                || peer == Peer::Macaulay2 && (prime.bits() > 64 || !symbols.is_empty()))
        {
            return Err(format!("{title} has no such field over so large a prime: export to Sage"));
        }
        let modulus = match field {
            Field::Extension(extension) => {
                Some(extension.modulus().over(&Ring::plain(field.foot().clone(), symbols.clone())))
            }
            _ => None,
        };
        Ok(Self { foot: field.foot().clone(), symbols, modulus })
    }

    /// What stands first in the ring, and any statement that must follow it.
    pub(super) fn singular(&self) -> (String, String) {
        let characteristic = self.foot.characteristic();
        let field = match &self.foot {
            Field::LargePrime(_) => format!("(integer, {characteristic})"),
            _ if self.symbols.is_empty() => characteristic.to_string(),
            _ => format!("({characteristic}, {})", self.symbols.join(", ")),
        };
        (field, joined(self.modulus.iter().map(|it| format!("minpoly = {it};\n")), ""))
    }

    pub(super) fn macaulay2(&self) -> String {
        let foot = if self.foot == Field::Rationals {
            "QQ".into()
        } else {
            format!("(ZZ/{})", self.foot.characteristic())
        };
        let symbols = self.symbols.join(", ");
        match &self.modulus {
            _ if symbols.is_empty() => foot,
            Some(modulus) => format!("(toField({foot}[{symbols}]/({modulus})))"),
            None => format!("(frac({foot}[{symbols}]))"),
        }
    }

    /// The statements that build it under this name, and what stands for it in the ring.
    pub(super) fn sage(&self, name: &str) -> (String, String) {
        if self.symbols.is_empty() {
            return (String::new(), self.foot.to_string());
        }
        let (foot, symbols) = (&self.foot, self.symbols.join(", "));
        let bind = format!("[{symbols}] = {name}.gens()\n");
        let built = match &self.modulus {
            Some(modulus) if *foot == Field::Rationals => {
                format!("NumberField({modulus}, '{symbols}')")
            }
            Some(modulus) => format!(
                "GF({}^{}, '{symbols}', modulus={modulus})",
                foot.size().assured("it is finite"),
                modulus.degree()
            ),
            None => format!("{name}.fraction_field()"),
        };
        (
            format!(
                "{name} = PolynomialRing({foot}, '{}')\n{bind}{name} = {built}\n{bind}",
                self.symbols.join(",")
            ),
            name.into(),
        )
    }
}
