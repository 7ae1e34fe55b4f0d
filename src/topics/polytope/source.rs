//! The arguments that state a polytope: problem text, or a file of LattE, cdd or Normaliz.

use std::path::{Path, PathBuf};

use super::Stated;
use crate::command::{Failure, Source};
use crate::control::Monitor;
use crate::problem::{Problem, Unmarked};
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
pub(super) struct PolytopeSource {
    /// Problem text, a saved session, a file of LattE, cdd or Normaliz, or - for standard input
    file: PathBuf,
    /// Read the rows of a LattE file as vertices, not as inequalities
    #[arg(long)]
    latte_vertices: bool,
}

impl PolytopeSource {
    pub(super) fn stated(&self, problem: &Problem) -> Result<Stated, Failure> {
        stated(problem, &self.file)
    }

    pub(super) fn read(&self, monitor: &Monitor) -> Result<Problem, Failure> {
        self.read_file(&self.file, monitor)
    }

    /// Another file under the same flags.
    pub(super) fn read_second(&self, path: &Path, monitor: &Monitor) -> Result<Stated, Failure> {
        if self.file.as_os_str() == "-" && path.as_os_str() == "-" {
            return Err(Failure::input(
                "standard input holds one polytope: put the other in a file",
            ));
        }
        stated(&self.read_file(path, monitor)?, path)
    }

    fn read_file(&self, path: &Path, monitor: &Monitor) -> Result<Problem, Failure> {
        let unmarked =
            if self.latte_vertices { Unmarked::Vertices } else { Unmarked::Inequalities };
        let source = Source::of(path);
        source.read_unmarked(&source.open()?, unmarked, CATALOGUE, monitor)
    }
}

fn stated(problem: &Problem, path: &Path) -> Result<Stated, Failure> {
    problem.stated().cloned().ok_or_else(|| Failure::input(format!(
        "{} is not a polytope: write `polytope` and then linear constraints, or `vertices` and then points, or give a file of LattE, cdd or Normaliz",
        path.display()
    )))
}
