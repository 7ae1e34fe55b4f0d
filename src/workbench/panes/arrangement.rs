//! Where each pane goes, for a screen of any size.

use ratatui::layout::Rect;

use crate::session::Pane::{self, Input, NormalForms, Order, Staircase, Trace};
use crate::workbench::widgets::{size, split_left, split_top};

/// From this width the panes stand in three columns.
const WIDE: usize = 116;

/// The pane with the focus takes room from its neighbours where it would be cramped. Shares
/// are in percent.
pub(super) fn arrange(area: Rect, focus: Pane, zoom: bool) -> Vec<(Pane, Rect)> {
    let (width, height) = size(area);
    if zoom || width < 64 || height < 12 {
        return vec![(focus, area)];
    }
    // Beside a note on a small screen, two whole panes say more than five cramped ones.
    if height < 20 {
        let (left, right) = split_left(area, width - (width * 31 / 100).max(27));
        return vec![(if focus == Staircase { Trace } else { focus }, left), (Staircase, right)];
    }
    let right_share = if focus == NormalForms && width < WIDE { 40 } else { 31 };
    let (rest, right) = split_left(area, width - (width * right_share / 100).max(27));
    let staircase_share = if focus == NormalForms { 50 } else { 66 };
    let (staircase, forms) = split_top(right, height * staircase_share / 100);
    let mut panes = vec![(Staircase, staircase), (NormalForms, forms)];
    if width >= WIDE {
        let left_share = if focus == Input { 32 } else { 22 };
        let (left, trace) = split_left(rest, width * left_share / 100);
        let (input, order) = split_top(left, height - (height * 45 / 100).clamp(9, 20));
        panes.extend([(Input, input), (Order, order), (Trace, trace)]);
        return panes;
    }
    let top_height = match focus {
        Input => height * 68 / 100,
        Order => height * 62 / 100,
        _ => (height * 26 / 100).max(6),
    };
    let (top, trace) = split_top(rest, top_height);
    let input_share = match focus {
        Input => 74,
        Order => 36,
        _ => 50,
    };
    let (input, order) = split_left(top, usize::from(top.width) * input_share / 100);
    panes.extend([(Input, input), (Order, order), (Trace, trace)]);
    panes
}
