//! Carries a move or a click to a pane, and does what the pane asks in return.

use ratatui::layout::Position;

use super::{plot, settings};
use crate::session::Pane;
use crate::syntax::Setting;
use crate::workbench::app::App;
use crate::workbench::model::Computation;
use crate::workbench::panes::order::{self, Request};
use crate::workbench::panes::plot::Action::{ZoomIn, ZoomOut};
use crate::workbench::panes::staircase::Action as Cell;
use crate::workbench::widgets::Nav;

pub(super) fn act_on_order(app: &mut App, action: order::Action) {
    let Some(problem) = app.problem().cloned() else { return };
    match app.panes.order.apply(action, &order::Scene::of(&problem, app.notation)) {
        Some(Request::SetOrder(order)) => settings::set(app, Setting::Order, &order.to_string()),
        Some(Request::EditOrder(text)) => settings::edit_setting(app, Setting::Order, Some(text)),
        Some(Request::SetRanking(names)) => settings::set(app, Setting::Vars, &names.join(", ")),
        None => {}
    }
}

pub(crate) fn scroll(app: &mut App, pane: Pane, nav: Nav) {
    if app.topic.fills(pane) {
        let scroll = &mut app.topic.scroll[pane as usize];
        *scroll = nav.from(*scroll, usize::MAX, 10);
        return;
    }
    match (pane, &mut app.computation) {
        (Pane::Trace, Some(Computation { finished: Some(finished), .. })) => {
            finished.selected = nav.from(finished.selected, finished.basis.elements.len(), 10);
        }
        (Pane::Trace, computation) => {
            if let Some(moment) = computation.as_ref().and_then(Computation::moment) {
                app.panes.trace.navigate(moment, nav);
            }
        }
        (Pane::Input, _) => app.panes.input.scroll(nav),
        (Pane::NormalForms, _) => app.panes.normal_forms.navigate(nav),
        (Pane::Order, _) if nav == Nav::Up => act_on_order(app, order::Action::Up),
        (Pane::Order, _) => act_on_order(app, order::Action::Down),
        (Pane::Plot, _) if nav == Nav::Up => plot::act(app, ZoomIn),
        (Pane::Plot, _) => plot::act(app, ZoomOut),
        (Pane::Staircase, _) if nav == Nav::Up => app.panes.staircase.apply(Cell::Up),
        (Pane::Staircase, _) => app.panes.staircase.apply(Cell::Down),
    }
}

pub(crate) fn click(app: &mut App, pane: Pane, place: Position) {
    match (pane, app.moment().cloned()) {
        _ if app.topic.fills(pane) => {}
        (Pane::Trace, Some(moment)) if app.finished().is_none() => {
            app.panes.trace.click(&moment, place)
        }
        (Pane::NormalForms, _) => app.panes.normal_forms.click(place),
        (Pane::Order, _) if app.focus == pane => act_on_order(app, order::Action::Click(place)),
        (Pane::Staircase, _) => app.panes.staircase.apply(Cell::Click(place)),
        _ => {}
    }
}
