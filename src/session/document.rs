//! A session as TOML text: its format number, and the two comments that reveal a truncation.
//!
//! A file cut between two keys is still valid TOML. So a saved file opens with a line that
//! promises a closing line. A file written by hand makes no such promise and needs neither.

use serde::de::IntoDeserializer;
use serde::{Deserialize, Serialize};
use toml::de::DeTable;

use super::error::printable;
use super::{Fault, Note, Session, SessionError};

/// The newest format that is read. Each only adds keys and values to the one before.
const FORMAT: i64 = 2;
const OPENING: &str =
    "# Saved by escalera. The file is whole if it has its \"end of session\" line.";
const CLOSING: &str = "# end of session";

impl Session {
    pub(crate) fn from_toml(text: &str) -> Result<Self, Fault> {
        read(text).map(|(session, _)| session)
    }

    /// The oldest format that holds it, so that a class with older programs can open most sessions.
    fn format(&self) -> i64 {
        let is_newer =
            |note: &Note| note.textbook.is_some() || note.predict || note.shown_plot().is_some();
        let needs_second = self.settings.textbook
            || self.view.split
            || self.drill.is_some()
            || self.view.plot.is_some()
            || self.practice.is_some()
            || self.notes.iter().any(is_newer);
        if needs_second { 2 } else { 1 }
    }

    pub(crate) fn to_toml(&self) -> Result<String, SessionError> {
        write(self, None)
    }
}

/// With `original`, the text of an autosave, which also names the file that it stands in for.
pub(super) fn write(session: &Session, original: Option<&str>) -> Result<String, SessionError> {
    #[derive(Serialize)]
    struct Head<'a> {
        format: i64,
        original: Option<&'a str>,
    }
    // TOML leaves these unescaped, and reading a file would turn them into line feeds.
    let rare_ends = ['\u{85}', '\u{2028}', '\u{2029}'];
    let session = &Session {
        title: session.title.replace(rare_ends, " "),
        problem: session.problem.replace(rare_ends, "\n"),
        ..session.clone()
    };
    let head = toml::to_string(&Head { format: session.format(), original })?;
    Ok(format!("{OPENING}\n{head}{}\n{CLOSING}\n", toml::to_string(session)?))
}

/// The session and, for an autosave, the file that it stands in for.
pub(super) fn read(text: &str) -> Result<(Session, Option<String>), Fault> {
    let text = &super::file::unix_line_ends(text);
    let located = |error| Fault::from_toml(text, &error);
    let cut_short = || {
        let remedy = "if nothing is missing, delete its first line";
        Fault::at(text, text.len(), &format!("the file is cut short; {remedy}"))
    };
    if OPENING.starts_with(text.trim()) {
        return Err(Fault::at(text, text.len(), "the file is empty or cut short"));
    }
    let parsed = DeTable::parse(text);
    // A newer format is named as such first: it may well close in some other way.
    if let Some(format) = parsed.as_ref().ok().and_then(|table| table.get_ref().get("format")) {
        let number = i64::deserialize(format.clone().into_deserializer()).unwrap_or(0);
        let fault = |message: &str| Err(Fault::at(text, format.span().start, message));
        if number > FORMAT {
            return fault(&format!(
                "this session has format {number}, but this escalera reads formats up to {FORMAT}: install a newer escalera"
            ));
        } else if number < 1 {
            return fault("this is not a format number: write `format = 1`");
        }
    }
    if text.starts_with(OPENING) && !is_closed(text) {
        return Err(cut_short());
    }
    let mut table = parsed.map_err(located)?;
    if table.get_mut().remove("format").is_none() {
        return Err(Fault::at(text, 0, "a session starts with `format = 1`"));
    }
    let original = table.get_mut().remove("original");
    let original = original.map(|value| String::deserialize(value.into_deserializer()));
    let mut session = Session::deserialize(table.into_deserializer()).map_err(located)?;
    session.title = printable(&session.title);
    Ok((session, original.transpose().map_err(located)?))
}

/// Keys may have been added below the closing line, and the problem may quote it.
fn is_closed(text: &str) -> bool {
    text.rfind(&format!("\n{CLOSING}"))
        .is_some_and(|at| text[at..].trim() == CLOSING || DeTable::parse(&text[..at]).is_ok())
}
