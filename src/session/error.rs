//! What can go wrong with a saved file, said with its place and a remedy.

use std::io;
use std::path::{Path, PathBuf};

/// A mistake at a place in a TOML text. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {message}")]
pub(crate) struct Fault {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) message: String,
}

impl Fault {
    pub(super) fn at(text: &str, offset: usize, message: &str) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        Self {
            line: before.matches('\n').count() + 1,
            column: before.chars().rev().take_while(|&letter| letter != '\n').count() + 1,
            message: printable(message),
        }
    }

    pub(super) fn from_toml(text: &str, error: &toml::de::Error) -> Self {
        let message = error
            .message()
            .replace("unknown field", "unknown key")
            .replace("missing field", "missing key")
            .replace("unknown variant", "unknown value")
            .replace("expected u32", "expected a whole number, 0 or more")
            .replace("expected u64", "expected a whole number, 0 or more")
            .replace("expected usize", "expected a whole number, 0 or more");
        let at = text.floor_char_boundary(error.span().map_or(0, |span| span.start));
        // Word processors put these in, and the eye does not tell them from the plain ones.
        let cause = match text[at..].chars().next() {
            Some('\u{a0}' | '\u{202f}') => "this is a no-break space: type a plain one",
            Some('“' | '”' | '„' | '‘' | '’') => {
                "this is a curly quotation mark: type `\"`"
            }
            _ if text.starts_with("```") => "this is a Markdown fence: delete the lines with ```",
            _ => &message,
        };
        Self::at(text, at, cause)
    }
}

/// Text from a file, made safe to print: a shared file must not drive the terminal.
pub(super) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SessionError {
    #[error("{}:{fault}", path.display())]
    Invalid { path: PathBuf, fault: Fault },
    #[error("cannot {action} {}: {source}", path.display())]
    Io { action: &'static str, path: PathBuf, source: io::Error },
    /// The caller may ask, then save again with `Overwrite::Confirmed`.
    #[error("{} already exists", .0.display())]
    Exists(PathBuf),
    /// The caller may ask, then save again with `Overwrite::Confirmed`.
    #[error("{} has changed on disk since it was opened", .0.display())]
    ChangedOnDisk(PathBuf),
    #[error(
        "{} is not a session that this version can read, so it is left alone: save under another name",
        .0.display()
    )]
    Protected(PathBuf),
    #[error("give the name of a file, such as `homework` or `./homework.toml`")]
    NoName,
    #[error("there is no home folder: give a full path, or set ESCALERA_HOME")]
    NoHome,
    #[error("there is no theme `{name}`: choose among {}", known.join(", "))]
    UnknownTheme { name: String, known: Vec<String> },
    #[error("cannot write the session as TOML: {0}")]
    Unwritable(#[from] toml::ser::Error),
}

impl SessionError {
    pub(super) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { action, path: path.to_owned(), source }
    }

    pub(super) fn invalid(path: &Path) -> impl FnOnce(Fault) -> Self {
        move |fault| Self::Invalid { path: path.to_owned(), fault }
    }
}
