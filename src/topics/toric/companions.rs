//! The files that 4ti2 reads beside a matrix, such as `p.sign` beside `p.mat`.
//!
//! They change the question. So each is used, or says nothing new, or is refused by its name.

use std::io;
use std::path::{Path, PathBuf};

use super::files::is_matrix;
use super::{Matrix, Sign, Signs};
use crate::problem::Unmarked;
use crate::syntax::{Span, quote};

/// What is asked of a matrix, with the parts of the question that flags have already given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Asked {
    /// The toric ideal, in the default order.
    #[default]
    Ideal,
    OrderedIdeal,
    /// A solution for a given right-hand side.
    Solution,
    /// The cheapest solution for a given cost.
    Optimum,
    HilbertBasis,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Signs,
    Relations,
    RightSide,
    LowerBounds,
    UpperBounds,
    Cost,
    Weights,
    Fibre,
    Lattice,
}

const SUFFIXES: [(&str, Kind); 9] = [
    ("sign", Kind::Signs),
    ("rel", Kind::Relations),
    ("rhs", Kind::RightSide),
    ("lb", Kind::LowerBounds),
    ("ub", Kind::UpperBounds),
    ("cost", Kind::Cost),
    ("weights", Kind::Weights),
    ("zsol", Kind::Fibre),
    ("lat", Kind::Lattice),
];

impl Kind {
    /// The entries that say what holds without the file.
    fn defaults(self) -> &'static [&'static str] {
        match self {
            Self::Signs => &["1"],
            Self::Relations => &["=", "0"],
            Self::RightSide | Self::LowerBounds | Self::Cost => &["0"],
            Self::UpperBounds => &["*"],
            Self::Weights | Self::Fibre | Self::Lattice => &[],
        }
    }

    /// What the file asks for and how to ask it here, unless it is used or has no bearing.
    fn objection(self, asked: Asked) -> Option<&'static str> {
        use Asked::{HilbertBasis, Ideal, Optimum, OrderedIdeal, Solution};
        Some(match (self, asked) {
            (
                Self::Signs | Self::Relations | Self::Cost | Self::Weights | Self::Fibre,
                HilbertBasis,
            )
            | (Self::RightSide | Self::Weights | Self::Fibre, Solution | Optimum)
            | (Self::Cost, OrderedIdeal | Optimum) => return None,
            (Self::Signs, _) => {
                "gives the variables other signs than x >= 0, which only `hilbert-basis` reads"
            }
            (Self::Relations, _) => {
                "makes rows inequalities, which only `hilbert-basis` reads: add a slack column \
                 for each"
            }
            (Self::RightSide, _) => {
                "gives a right-hand side, which `escalera toric` takes as `--rhs`"
            }
            (Self::LowerBounds | Self::UpperBounds, _) => {
                "bounds the variables, and only x >= 0 is read"
            }
            (Self::Cost, Ideal) => {
                "gives a cost: state it as `--order 'weights(..)'` for a basis, or as \
                 `--minimize` with `--rhs`"
            }
            (Self::Cost, Solution) => "gives a cost: state it as `--minimize`",
            (Self::Weights, _) => {
                "truncates the basis by weight, and only whole bases are computed"
            }
            (Self::Fibre, _) => {
                "restricts the question to the fibre of a point z: for its integer programme, \
                 give Az as `--rhs`"
            }
            (Self::Lattice, _) => {
                "gives a lattice in place of the matrix's kernel: name it as the file to use it"
            }
        })
    }
}

struct Companion {
    kind: Kind,
    path: PathBuf,
    text: String,
}

impl Companion {
    /// After the numbers of rows and columns.
    fn entries(&self) -> impl Iterator<Item = &str> {
        self.text.split_whitespace().skip(2)
    }

    fn refusal(&self, objection: &str) -> String {
        format!("4ti2's file {} {objection}. To ask without it, move it away", self.path.display())
    }
}

/// The files beside a matrix that differ from the defaults.
#[derive(Default)]
pub(crate) struct Companions(Vec<Companion>);

impl Companions {
    /// Those of the file at `path`, which holds `text`. Any that the question cannot use is refused.
    pub(crate) fn of(
        path: &Path,
        text: &str,
        asked: Asked,
        read: impl Fn(&Path) -> io::Result<String>,
    ) -> Result<Self, String> {
        let is_project = match Unmarked::of_name(path) {
            Some(unmarked) => matches!(unmarked, Unmarked::SizedMatrix | Unmarked::Lattice),
            // 4ti2 also takes the matrix from a file with the bare name of the project.
            None => {
                path.extension().is_none()
                    && is_matrix(text, Span::all(text), Unmarked::Polynomials)
            }
        };
        let is_lattice = Unmarked::of_name(path) == Some(Unmarked::Lattice);
        if is_lattice && matches!(asked, Asked::Solution | Asked::Optimum) {
            return Err(format!(
                "{} holds a lattice, and `--rhs` needs the rows of a matrix: give a .mat file",
                path.display()
            ));
        }
        let mut all = Vec::new();
        for (suffix, kind) in SUFFIXES {
            if path.extension().is_some_and(|own| own.eq_ignore_ascii_case(suffix)) {
                let matrix = path.with_extension("mat");
                if kind != Kind::Lattice && read(&matrix).is_ok() {
                    return Err(format!(
                        "{} only adds to 4ti2's {}: name that as the file",
                        path.display(),
                        matrix.display()
                    ));
                }
            } else if is_project {
                let path = path.with_extension(suffix);
                match read(&path) {
                    Ok(text) => all.push(Companion { kind, path, text }),
                    Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                    Err(error) => {
                        return Err(format!(
                            "cannot read 4ti2's file {}: {error}; mend it, or move it away",
                            path.display()
                        ));
                    }
                }
            }
        }
        all.retain(|file| file.entries().any(|entry| !file.kind.defaults().contains(&entry)));
        for file in &all {
            if file.kind == Kind::Relations && is_lattice {
                return Err(file.refusal("is about the rows of a matrix, and a lattice has none"));
            } else if let Some(objection) = file.kind.objection(asked) {
                return Err(file.refusal(objection));
            }
        }
        Ok(Self(all))
    }

    /// The signs of Ax and of x.
    pub(crate) fn signs(&self, matrix: &Matrix) -> Result<Signs, String> {
        let mut signs = Signs::usual(matrix);
        for file in &self.0 {
            let (list, unit) = match file.kind {
                Kind::Relations => (&mut signs.rows, "row"),
                Kind::Signs => (&mut signs.columns, "column"),
                _ => continue,
            };
            if file.entries().count() != list.len() {
                return Err(file.refusal(&format!(
                    "does not fit the matrix: write `1 {}`, and then an entry for each {unit}",
                    list.len()
                )));
            }
            for (sign, entry) in list.iter_mut().zip(file.entries()) {
                *sign = match (file.kind, entry) {
                    (_, "1") | (Kind::Relations, ">") => Sign::AtLeastZero,
                    (_, "-1") | (Kind::Relations, "<") => Sign::AtMostZero,
                    (Kind::Relations, "=" | "0") => Sign::Zero,
                    (Kind::Relations, _) => {
                        let objection = format!("holds {}: write `<`, `>` or `=`", quote(entry));
                        return Err(file.refusal(&objection));
                    }
                    _ => {
                        return Err(file.refusal(&format!(
                            "holds {}, but each variable needs a fixed sign here: write 1 or -1",
                            quote(entry)
                        )));
                    }
                };
            }
        }
        Ok(signs)
    }
}
