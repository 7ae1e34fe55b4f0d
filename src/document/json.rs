//! Writes a report as one JSON object, a key at a time, so that nothing long is held twice.

use std::fmt::Display;
use std::io::{self, Write};

use super::Report;
use crate::algebra::Ring;
use crate::groebner::Basis;

pub(crate) fn write(report: &dyn Report, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"{")?;
    report.json(&mut Object { out, separator: "\n  ", between: ",\n  " })?;
    out.write_all(b"\n}\n")
}

/// An object on one line, whose keys `fill` writes.
pub(crate) fn inline(
    out: &mut dyn Write,
    fill: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"{")?;
    fill(&mut Object { out, separator: "", between: ", " })?;
    out.write_all(b"}")
}

/// A value that writes itself on one line.
pub(crate) trait Json {
    fn write(&self, out: &mut dyn Write) -> io::Result<()>;
}

/// A value as the string that it displays as: a polynomial, or a number that may outgrow 2^53.
#[derive(Clone, Debug)]
pub(crate) struct Shown<T>(pub(crate) T);

impl<T: Display> Json for Shown<T> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let text = self.0.to_string();
        let mut start = 0;
        out.write_all(b"\"")?;
        for (at, c) in text.char_indices().filter(|&(_, c)| c.is_control() || c == '"' || c == '\\')
        {
            write!(out, "{}\\u{:04x}", &text[start..at], u32::from(c))?;
            start = at + c.len_utf8();
        }
        write!(out, "{}\"", &text[start..])
    }
}

impl Json for bool {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{self}")
    }
}

impl Json for isize {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{self}")
    }
}

impl Json for usize {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{self}")
    }
}

/// For numbers known to stay below 2^53 in size.
impl Json for i64 {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{self}")
    }
}

impl<T: Json> Json for Option<T> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Some(value) => value.write(out),
            None => out.write_all(b"null"),
        }
    }
}

impl<T: Json> Json for Vec<T> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b"[")?;
        for (place, item) in self.iter().enumerate() {
            out.write_all(if place == 0 { b"" } else { b", " })?;
            item.write(out)?;
        }
        out.write_all(b"]")
    }
}

pub(crate) struct Object<'a> {
    out: &'a mut dyn Write,
    /// What goes before the next key.
    separator: &'static str,
    between: &'static str,
}

impl Object<'_> {
    fn key(&mut self, key: &'static str) -> io::Result<()> {
        write!(self.out, "{}\"{key}\": ", std::mem::replace(&mut self.separator, self.between))
    }

    pub(crate) fn field(&mut self, key: &'static str, value: impl Json) -> io::Result<()> {
        self.key(key)?;
        value.write(self.out)
    }

    /// Leaves the key out when there is no value.
    pub(crate) fn optional(
        &mut self,
        key: &'static str,
        value: Option<impl Json>,
    ) -> io::Result<()> {
        value.map_or(Ok(()), |value| self.field(key, value))
    }

    /// A list with an item on each line, whose items are made as they are written.
    pub(crate) fn stream<T: Json>(
        &mut self,
        key: &'static str,
        items: impl IntoIterator<Item = io::Result<T>>,
    ) -> io::Result<()> {
        self.key(key)?;
        let (mut before, mut end) = ("[\n    ", "[]");
        for item in items {
            self.out.write_all(before.as_bytes())?;
            item?.write(self.out)?;
            (before, end) = (",\n    ", "\n  ]");
        }
        self.out.write_all(end.as_bytes())
    }

    pub(crate) fn strings(
        &mut self,
        key: &'static str,
        items: impl IntoIterator<Item = impl Display>,
    ) -> io::Result<()> {
        self.stream(key, items.into_iter().map(|item| Ok(Shown(item))))
    }

    /// As `strings`, for a basis that may be huge. The names of variables need no escaping.
    pub(crate) fn basis(&mut self, key: &'static str, basis: &Basis) -> io::Result<()> {
        self.key(key)?;
        super::bulk::write(basis, self.out, |place| {
            (if place == 0 { "[\n    \"" } else { ",\n    \"" }.into(), "\"")
        })?;
        self.out.write_all(if basis.len() == 0 { b"[]" } else { b"\n  ]" })
    }

    /// The keys that say where the polynomials live.
    pub(crate) fn ring(&mut self, ring: &Ring) -> io::Result<()> {
        self.field("variables", ring.names().iter().map(Shown).collect::<Vec<_>>())?;
        self.field("field", Shown(ring.field()))?;
        self.field("order", Shown(ring.order()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_are_escaped() {
        let mut out = Vec::new();
        Shown("α\"\\\n\u{9b}z").write(&mut out).unwrap();
        assert_eq!(String::from_utf8(out).unwrap(), r#""α\u0022\u005c\u000a\u009bz""#);
    }
}
