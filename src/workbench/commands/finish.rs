//! Finishing fast: the reduced basis from the solver, shown while the trace keeps its place.

use std::sync::Arc;

use super::{Command, Scope, command, has_run};
use crate::control::Halt;
use crate::document::{Document, rich};
use crate::groebner::{Element, Letter, Solver};
use crate::report::{explain, nonzero};
use crate::session::Pane;
use crate::workbench::app::App;
use crate::workbench::model::{Basis, Finished};

const TRACE: Scope = Scope::Pane(Pane::Trace);

pub(super) const COMMANDS: &[Command] = &[
    command(Scope::Questions, "finish-fast", "F", "the basis at once, keeping your place")
        .does(finish)
        .when(|app| has_run(app) && app.finished().is_none())
        .extra("finish fast"),
    command(TRACE, "read-basis", "Enter", "after finishing fast, open the whole basis")
        .does(read)
        .when(|app| app.finished().is_some())
        .essential("read all"),
    command(TRACE, "back-to-trace", "Esc", "after finishing fast, back to the step")
        .does(App::unfinish)
        .when(|app| app.finished().is_some())
        .essential("back to the trace"),
];

pub(super) fn finish(app: &mut App) {
    let Some(ideal) = app.problem().map(|problem| problem.ideal()) else { return };
    app.pause();
    app.topic.show_ideal();
    let asked = ideal.clone();
    let job = app.workers.start(move |monitor| {
        let solver = Solver::default();
        let elements = Element::list(&solver.basis(&ideal.ring, &ideal.generators, monitor)?);
        let assumed = solver.assumptions(ideal.ring.field(), monitor)?.unwrap_or_default();
        let basis =
            Arc::new(Basis { ring: ideal.ring, letter: Letter::B, elements, complete: true });
        Ok(Finished { basis, certainty: solver.certainty(), assumed, selected: 0 })
    });
    app.wait_for("Finishing fast", job, move |app, result| match result {
        Ok(finished) => {
            // An edit that was still being read may have changed the problem meanwhile.
            if let Some(computation) = &mut app.computation
                && computation.problem.ideal() == asked
            {
                app.basis = Some(finished.basis.clone());
                computation.finished = Some(finished);
                app.panes.trace.forget_selection();
            }
        }
        Err(Halt::Cancelled) => app.say("Stopped. The trace is where it was."),
        Err(halt) => app.warn(format!("No basis: {halt}.")),
    });
}

fn read(app: &mut App) {
    let Some(Finished { basis, certainty, assumed, .. }) = app.finished().cloned() else { return };
    app.show("The finished basis", move |_| {
        let size = explain::count(basis.elements.len(), "polynomial");
        let title = format!("Reduced Gröbner basis: {size}, {}", certainty.name());
        let document = Document::default()
            .heading(title)
            .with(explain::elements(&basis.elements, basis.letter));
        Ok(if assumed.is_empty() {
            document
        } else {
            document.paragraph(rich!["It assumes ", nonzero(&assumed), "."])
        })
    });
}
