//! Commands that move between the panes and act within each.

use ratatui::layout::Position;

use super::Scope::{self, Panes};
use super::{Command, command, has_run, settings};
use crate::problem::Setting;
use crate::session::Pane;
use crate::workbench::app::App;
use crate::workbench::layers::Nav;
use crate::workbench::panes::staircase::Action as Cell;
use crate::workbench::panes::trace::Row;
use crate::workbench::panes::{self, inspect, normal_forms, order};
use crate::workbench::timeline::Move;

const INPUT: Scope = Scope::Pane(Pane::Input);
const ORDER: Scope = Scope::Pane(Pane::Order);
const TRACE: Scope = Scope::Pane(Pane::Trace);
const FORMS: Scope = Scope::Pane(Pane::NormalForms);
const STAIRS: Scope = Scope::Pane(Pane::Staircase);

pub(super) const COMMANDS: &[Command] = &[
    command(Panes, "next-pane", "Tab", "to the next pane", |app| cycle(app, 1))
        .hint("pane")
        .unlisted(),
    command(Panes, "previous-pane", "Shift-Tab", "to the pane before", |app| cycle(app, 4))
        .unlisted(),
    command(Panes, "input", "1", "edit the problem", |app| app.set_focus(Pane::Input)),
    command(Panes, "orders", "2", "to the Order pane", |app| app.set_focus(Pane::Order)),
    command(Panes, "trace", "3", "to the Trace pane", |app| app.set_focus(Pane::Trace)),
    command(Panes, "normal-forms", "4", "to the Normal forms pane", |app| {
        app.set_focus(Pane::NormalForms)
    }),
    command(Panes, "staircase", "5", "to the Staircase pane", |app| app.set_focus(Pane::Staircase)),
    command(Panes, "zoom", "z", "fill the screen with this pane, or show all five", |app| {
        app.zoom = !app.zoom
    })
    .extra("zoom"),
    command(
        Panes,
        "back-out",
        "Esc",
        "stop running, drop the selection, unzoom, or return to Trace",
        back_out,
    )
    .unlisted(),
    command(INPUT, "apply", "Esc", "leave the editor and run the text", |app| {
        app.set_focus(Pane::Trace)
    })
    .essential("run this text")
    .unlisted(),
    command(INPUT, "save-text", "Ctrl-S", "save the session, even if the text has errors", |app| {
        app.save(Box::new(|_| {}))
    })
    .hint("save")
    .unlisted(),
    command(INPUT, "undo", "Ctrl-Z", "undo an edit", |app| editor_key(app, 'z')).hint("undo"),
    command(INPUT, "redo", "Ctrl-Y", "redo an edit", |app| editor_key(app, 'y')).extra("redo"),
    command(ORDER, "order-down", "↓", "down, and past the orders to the variables", |app| {
        act_on_order(app, order::Action::Down)
    })
    .essential("move")
    .for_arrows()
    .unlisted(),
    command(ORDER, "order-up", "↑", "up", |app| act_on_order(app, order::Action::Up)).unlisted(),
    command(ORDER, "order-left", "←", "left", |app| act_on_order(app, order::Action::Left))
        .unlisted(),
    command(ORDER, "order-right", "→", "right", |app| act_on_order(app, order::Action::Right))
        .unlisted(),
    command(ORDER, "order-choose", "Enter", "take the order", choose_in_order)
        .when(|app| !app.panes.order.is_on_ranking())
        .essential("choose")
        .unlisted(),
    command(
        ORDER,
        "re-rank",
        "r",
        "pick up the first variable, to move it to another rank",
        |app| {
            app.set_focus(Pane::Order);
            app.panes.order.start_ranking();
        },
    )
    .when(|app| variables(app) > 1 && !app.panes.order.is_on_ranking())
    .essential("re-rank"),
    command(ORDER, "pick-up", "Enter", "pick up the variable under the cursor", choose_in_order)
        .when(|app| app.panes.order.is_on_ranking() && !app.panes.order.is_moving())
        .essential("pick up")
        .unlisted(),
    command(ORDER, "put-down", "Enter", "put the variable down at this rank", choose_in_order)
        .when(|app| app.panes.order.is_moving())
        .essential("put down")
        .unlisted(),
    command(ORDER, "order-cancel", "Esc", "put the variable back", |app| {
        act_on_order(app, order::Action::Cancel)
    })
    .when(|app| app.panes.order.is_moving())
    .essential("put back")
    .unlisted(),
    command(TRACE, "pick-pair", "t", "take the selected waiting pair next", pick_pair)
        .when(has_waiting_selected)
        .essential("take this pair"),
    command(
        TRACE,
        "jump-to-pair",
        "j",
        "go to the step that chose the selected pair",
        jump_to_pair,
    )
    .when(has_chosen_selected)
    .essential("jump there"),
    command(
        TRACE,
        "inspect",
        "Enter",
        "open a pair's whole reduction, or an element's origin",
        inspect::inspect,
    )
    .when(has_run)
    .essential("inspect"),
    command(TRACE, "select-down", "↓", "select an element or a pair, downwards", |app| {
        app.scroll_pane(Pane::Trace, Nav::Down)
    })
    .extra("select")
    .unlisted(),
    command(TRACE, "select-up", "↑", "select an element or a pair, upwards", |app| {
        app.scroll_pane(Pane::Trace, Nav::Up)
    })
    .unlisted(),
    command(TRACE, "select-page-down", "PgDn", "ten rows down", |app| {
        app.scroll_pane(Pane::Trace, Nav::PageDown)
    })
    .unlisted(),
    command(TRACE, "select-page-up", "PgUp", "ten rows up", |app| {
        app.scroll_pane(Pane::Trace, Nav::PageUp)
    })
    .unlisted(),
    command(TRACE, "select-basis", "b", "select the newest basis element", select_basis)
        .when(has_run),
    command(
        TRACE,
        "whole-step",
        "v",
        "open this step with room for long polynomials",
        inspect::show_step,
    )
    .when(has_run),
    command(
        FORMS,
        "divide-row",
        "Enter",
        "open the row's quotients and steps",
        normal_forms::inspect,
    )
    .when(|app| app.problem().is_some_and(|problem| !problem.queries.is_empty()))
    .essential("inspect"),
    command(FORMS, "reduce", "a", "add polynomials to reduce", normal_forms::add_rows)
        .when(has_run)
        .essential("add rows"),
    command(FORMS, "row-down", "↓", "a row down", |app| {
        app.scroll_pane(Pane::NormalForms, Nav::Down)
    })
    .unlisted(),
    command(FORMS, "row-up", "↑", "a row up", |app| app.scroll_pane(Pane::NormalForms, Nav::Up))
        .unlisted(),
    command(FORMS, "rows-down", "PgDn", "ten rows down", |app| {
        app.scroll_pane(Pane::NormalForms, Nav::PageDown)
    })
    .unlisted(),
    command(FORMS, "rows-up", "PgUp", "ten rows up", |app| {
        app.scroll_pane(Pane::NormalForms, Nav::PageUp)
    })
    .unlisted(),
    command(STAIRS, "cell-right", "→", "a cell right", |app| {
        app.panes.staircase.apply(Cell::Right)
    })
    .essential("move")
    .for_arrows()
    .unlisted(),
    command(STAIRS, "cell-left", "←", "a cell left", |app| app.panes.staircase.apply(Cell::Left))
        .unlisted(),
    command(STAIRS, "cell-up", "↑", "a cell up", |app| app.panes.staircase.apply(Cell::Up))
        .unlisted(),
    command(STAIRS, "cell-down", "↓", "a cell down", |app| app.panes.staircase.apply(Cell::Down))
        .unlisted(),
    command(
        STAIRS,
        "staircase-view",
        "v",
        "show slices, the projection, or three dimensions",
        |app| app.panes.staircase.apply(Cell::CycleMode),
    )
    .when(has_depth)
    .essential("view"),
    command(STAIRS, "next-slice", "] PgUp", "to the slice above", |app| {
        app.panes.staircase.apply(Cell::NextSlice)
    })
    .when(has_depth)
    .hint("slice"),
    command(STAIRS, "previous-slice", "[ PgDn", "to the slice below", |app| {
        app.panes.staircase.apply(Cell::PreviousSlice)
    })
    .when(has_depth),
    command(STAIRS, "axis-across", "x", "put another variable across", |app| {
        app.panes.staircase.apply(Cell::CycleAcross)
    })
    .when(has_depth)
    .extra("axis"),
    command(STAIRS, "axis-up", "y", "put another variable up", |app| {
        app.panes.staircase.apply(Cell::CycleUp)
    })
    .when(has_depth),
    command(STAIRS, "axis-depth", "w", "slice along another variable", |app| {
        app.panes.staircase.apply(Cell::CycleSlice)
    })
    .when(has_depth),
    command(STAIRS, "next-corner", ".", "to the next corner", |app| {
        app.panes.staircase.apply(Cell::NextCorner)
    })
    .extra("corner"),
    command(STAIRS, "previous-corner", ",", "to the corner before", |app| {
        app.panes.staircase.apply(Cell::PreviousCorner)
    }),
    command(STAIRS, "current-cell", "l", "to the arriving corner or the lcm", |app| {
        app.panes.staircase.apply(Cell::ToCurrent)
    }),
    command(STAIRS, "origin-cell", "0", "to the monomial 1", |app| {
        app.panes.staircase.apply(Cell::ToOrigin)
    }),
    command(STAIRS, "divide-cell", "Enter", "divide the cell's monomial by the basis", |app| {
        app.panes
            .staircase
            .cursor()
            .into_iter()
            .for_each(|monomial| normal_forms::show_division(app, monomial));
    })
    .when(has_run)
    .hint("inspect"),
];

fn cycle(app: &mut App, by: usize) {
    let place = panes::ALL.iter().position(|&pane| pane == app.focus).unwrap_or(0);
    app.set_focus(panes::ALL[(place + by) % panes::ALL.len()]);
}

fn back_out(app: &mut App) {
    if app.is_moving() {
        app.pause();
    } else if app.focus == Pane::Trace && selected(app).is_some() {
        app.panes.trace.forget_selection();
    } else if app.zoom {
        app.zoom = false;
    } else {
        app.set_focus(Pane::Trace);
    }
}

fn editor_key(app: &mut App, letter: char) {
    use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
    app.panes.input.editor.key(KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL));
    if app.focus != Pane::Input {
        app.panes.input.submit();
    }
}

fn variables(app: &App) -> usize {
    app.problem().map_or(0, |problem| problem.ring.variables())
}

fn has_depth(app: &App) -> bool {
    variables(app) >= 3
}

fn selected(app: &App) -> Option<Row> {
    app.panes.trace.selected(app.moment()?)
}

fn has_waiting_selected(app: &App) -> bool {
    matches!(selected(app), Some(Row::Waiting(_)))
}

fn has_chosen_selected(app: &App) -> bool {
    matches!(selected(app), Some(Row::Chosen(_)))
}

fn pick_pair(app: &mut App) {
    if let Some(pair) = app.moment().and_then(|moment| app.panes.trace.selected_waiting(moment)) {
        app.travel(Move::Pick(pair));
    }
}

fn jump_to_pair(app: &mut App) {
    if let Some(Row::Chosen(place)) = selected(app)
        && let Some(record) = app.moment().and_then(|moment| moment.overview.chosen.get(place))
    {
        app.travel(Move::Seek(record.position));
        app.panes.trace.forget_selection();
    }
}

fn select_basis(app: &mut App) {
    app.unfinish();
    if let Some(moment) = app.moment().cloned()
        && let Some(newest) = moment.overview.basis.len().checked_sub(1)
    {
        app.panes.trace.select(&moment, Row::Element(newest));
        app.set_focus(Pane::Trace);
    }
}

fn choose_in_order(app: &mut App) {
    act_on_order(app, order::Action::Choose);
}

fn act_on_order(app: &mut App, action: order::Action) {
    let Some(problem) = app.problem().cloned() else { return };
    let scene = order::Scene {
        ring: &problem.ring,
        notation: app.look.notation,
        generators: &problem.generators,
    };
    match app.panes.order.apply(action, &scene) {
        Some(order::Request::SetOrder(order)) => {
            settings::set(app, Setting::Order, &order.to_string())
        }
        Some(order::Request::EditOrder(text)) => {
            settings::edit_setting(app, Setting::Order, Some(text))
        }
        Some(order::Request::SetRanking(names)) => {
            settings::set(app, Setting::Vars, &names.join(", "))
        }
        None => {}
    }
}

impl App {
    pub(in crate::workbench) fn scroll_pane(&mut self, pane: Pane, nav: Nav) {
        let is_up = nav == Nav::Up;
        if self.story.fills(pane) {
            let scroll = &mut self.story.scroll[pane as usize];
            *scroll = nav.from(*scroll, usize::MAX, 10);
            return;
        }
        let finished = self.bench.as_mut().and_then(|bench| bench.finished.as_mut());
        if let (Pane::Trace, Some(finished)) = (pane, finished) {
            return finished.navigate(nav);
        }
        match (pane, self.moment().cloned()) {
            (Pane::Trace, Some(moment)) => self.panes.trace.navigate(&moment, nav),
            (Pane::Input, _) => self.panes.input.scroll(nav),
            (Pane::NormalForms, _) => self.panes.normal_forms.navigate(nav),
            (Pane::Order, _) => {
                act_on_order(self, if is_up { order::Action::Up } else { order::Action::Down })
            }
            (Pane::Staircase, _) => {
                self.panes.staircase.apply(if is_up { Cell::Up } else { Cell::Down })
            }
            _ => {}
        }
    }

    pub(in crate::workbench) fn click_in_pane(&mut self, pane: Pane, place: Position) {
        match (pane, self.moment().cloned()) {
            _ if self.story.fills(pane) => {}
            (Pane::Trace, _) if self.finished().is_some() => {}
            (Pane::Trace, Some(moment)) => self.panes.trace.click(&moment, place),
            (Pane::NormalForms, _) => self.panes.normal_forms.click(place),
            (Pane::Order, _) if self.focus == pane => {
                act_on_order(self, order::Action::Click(place))
            }
            (Pane::Staircase, _) => self.panes.staircase.apply(Cell::Click(place)),
            _ => {}
        }
    }
}
