//! What a file's name says of its rows of numbers, which look alike in 4ti2 and LattE.

use std::path::Path;

use super::Unmarked;
use super::polytope_files::{cdd_begin, is_latte};
use crate::problem::diagnostic::Span;
use crate::problem::lexer::{Kind, Lexer};

impl Unmarked {
    pub(crate) fn of_name(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        // LattE has no suffix of its own, and its users write `cube.vrep` or `cube.vrep.latte`.
        let form = name.rsplit(['.', '_', '-']).find(|part| matches!(*part, "vrep" | "hrep"));
        match (name.rsplit_once('.').map(|parts| parts.1), form) {
            (Some("mat"), _) => Some(Self::SizedMatrix),
            (Some("lat"), _) => Some(Self::Lattice),
            (Some("ine"), _) => Some(Self::Inequalities),
            (Some("ext"), _) | (_, Some("vrep")) => Some(Self::Vertices),
            (Some("latte"), _) | (_, Some(_)) => Some(Self::Inequalities),
            _ => None,
        }
    }
}

/// A file's text for an editor, where it must say what only its name said; or why it cannot.
pub(crate) fn with_format_named(path: &Path, text: String) -> Result<String, &'static str> {
    let Some(unmarked) = Unmarked::of_name(path) else { return Ok(text) };
    let all = Span::all(&text);
    let is_unnamed_cdd = cdd_begin(&text, all).is_some() && !text.contains("-representation");
    let is_latte = cdd_begin(&text, all).is_none() && is_latte(&text, all, unmarked);
    let heading = match unmarked {
        Unmarked::Lattice => {
            return Err(
                "it holds a lattice, and the workbench needs a matrix: `escalera toric FILE` reads it",
            );
        }
        Unmarked::SizedMatrix => return Ok(with_size_apart(text)),
        Unmarked::Inequalities if is_unnamed_cdd => "H-representation",
        Unmarked::Vertices if is_unnamed_cdd => "V-representation",
        Unmarked::Inequalities if is_latte => "latte",
        Unmarked::Vertices if is_latte => "latte vertices",
        _ => return Ok(text),
    };
    Ok(format!("{heading}\n{text}"))
}

/// Without its suffix, a 4ti2 file is known by a first line of two numbers.
fn with_size_apart(text: String) -> String {
    let mut lexer = Lexer::new(&text, Span::all(&text));
    let height = lexer.token.span;
    if !lexer.eat(Kind::Number) || !lexer.eat(Kind::Number) {
        return text;
    }
    let width = lexer.previous.span;
    let gap = if lexer.token.after_break { "" } else { "\n" };
    format!("{} {}{gap}{}", &text[..height.end], width.of(&text), &text[width.end..])
}
