//! Where each pane goes, for a screen of any size.

use ratatui::layout::Rect;

use crate::session::Pane::{self, Input, NormalForms, Order, Plot, Staircase, Trace};
use crate::workbench::widgets::{size, split_left, split_top};

/// From this width the panes stand in three columns.
const WIDE: usize = 116;

/// The Input pane is tall enough for a small problem.
const INPUT_HEIGHT: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shown {
    All,
    /// The pane with the focus.
    One,
    /// That pane and the picture. The Trace pane keeps a picture company.
    Two,
}

/// `picture` is the staircase or the plot. The pane with the focus takes room from its neighbours where
/// it would be cramped. Shares are in percent.
pub(super) fn arrange(area: Rect, focus: Pane, picture: Pane, shown: Shown) -> Vec<(Pane, Rect)> {
    let (width, height) = size(area);
    if shown == Shown::One || width < 64 || height < 12 {
        return vec![(focus, area)];
    }
    let is_two = shown == Shown::Two || height < 20;
    let right_share = match (picture, focus) {
        (Plot, Input | Order) if width < WIDE && !is_two => 36,
        (Plot, _) if width >= WIDE && !is_two => 42,
        (Plot, _) => 50,
        _ if shown == Shown::Two => 45,
        (_, Staircase) if is_two => 50,
        (_, NormalForms) if width < WIDE && !is_two => 40,
        _ => 31,
    };
    let (rest, right) = split_left(area, width - (width * right_share / 100).max(27));
    // Beside a note on a small screen, two whole panes say more than five cramped ones.
    if is_two {
        let main = if focus == picture { Trace } else { focus };
        // The rows' remainders mean nothing without the divisors, which the Trace pane lists.
        if focus == NormalForms {
            let (left, right) = split_left(area, width / 2);
            return vec![(Trace, left), (main, right)];
        }
        return vec![(main, rest), (picture, right)];
    }
    let mut panes = vec![(picture, right)];
    if picture == Staircase {
        let staircase_share = if focus == NormalForms { 50 } else { 66 };
        let (staircase, forms) = split_top(right, height * staircase_share / 100);
        panes = vec![(Staircase, staircase), (NormalForms, forms)];
    }
    if width >= WIDE && (picture == Staircase || width >= 160) {
        let left_share = if focus == Input { 32 } else { 22 };
        let (left, trace) = split_left(rest, width * left_share / 100 * (100 - right_share) / 69);
        let (input, order) = split_top(left, height - (height * 45 / 100).clamp(9, 20));
        panes.extend([(Input, input), (Order, order), (Trace, trace)]);
        return panes;
    }
    let top_height = match focus {
        Input => height * 68 / 100,
        Order => height * 62 / 100,
        _ => (height * 26 / 100).max(INPUT_HEIGHT),
    };
    let (top, trace) = split_top(rest, top_height);
    panes.push((Trace, trace));
    // The Order pane needs its two columns of choices, or else it gives way.
    let input_width = match (focus, usize::from(top.width)) {
        (Order, width) => width * 36 / 100,
        (Input, width) | (_, width @ ..50) => width,
        (_, width) => width / 2,
    };
    let (input, order) = split_left(top, input_width);
    panes.push((Input, input));
    panes.extend((!order.is_empty()).then_some((Order, order)));
    panes
}
