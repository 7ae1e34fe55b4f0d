//! `escalera staircase`.

use crate::command::engine::EngineFlags;
use crate::command::{Answer, Command, Failure, Source};
use crate::control::Monitor;
use crate::document::figure::staircase::Axes;
use crate::report::{Hedged, StaircaseReport, assuming};
use crate::topics::CATALOGUE;

#[derive(clap::Args)]
#[command(
    about = "Show the corners of the leading ideal and the standard monomials",
    after_help = "Example:\n  echo 'x^3 - y, y^3 - xy' | escalera staircase -"
)]
pub(super) struct Staircase {
    #[command(flatten)]
    source: Source,
    /// Count the standard monomials without listing them
    #[arg(long)]
    count: bool,
    /// The variables that run across, up and through the slices of the figure
    #[arg(long, value_name = "X,Y,Z", value_delimiter = ',')]
    axes: Vec<String>,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Command for Staircase {
    fn run(self, monitor: &Monitor) -> Answer {
        let problem = self.source.read(CATALOGUE, monitor)?;
        let names = problem.ring.names();
        let mut places = Vec::new();
        for name in &self.axes {
            let place = names.iter().position(|known| known == name.trim());
            places.push(place.filter(|place| places.len() < 3 && !places.contains(place)).ok_or_else(|| {
                Failure::input(format!(
                    "`{name}` cannot be an axis: give `--axes` up to three different variables among {}",
                    names.join(", ")
                ))
            })?);
        }
        let axes = Axes::new(&problem.ring, &places);
        let (basis, solver) = self.engine.basis(&problem, monitor)?;
        let report =
            StaircaseReport::counted(problem.ring.clone(), &basis.expanded(), monitor)?.on(axes);
        let report =
            Hedged(if self.count { report } else { report.listed(monitor)? }, solver.certainty());
        Ok(assuming(report, &problem.ring, &solver, monitor)?)
    }
}
