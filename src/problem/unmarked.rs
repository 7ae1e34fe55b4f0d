//! What is known of rows of numbers without a keyword, which look alike in every program's files.

use std::path::Path;

/// What is known of a text without a topic's keyword, from the command or the file's name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Unmarked {
    #[default]
    Polynomials,
    Matrix,
    /// A 4ti2 file: the numbers of rows and of columns, and then the entries in any layout.
    SizedMatrix,
    /// A 4ti2 file whose rows generate a lattice, which stands for a matrix with that kernel.
    Lattice,
    /// Vectors that generate a lattice.
    Vectors,
    /// A polytope, whose file holds inequalities unless it says otherwise.
    Inequalities,
    /// A polytope, whose file holds points unless it says otherwise.
    Vertices,
}

impl Unmarked {
    /// Whether the rows are known to bound or span a region, and so are no matrix.
    pub(crate) fn is_geometric(self) -> bool {
        matches!(self, Self::Inequalities | Self::Vertices)
    }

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
