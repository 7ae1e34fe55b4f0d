//! What every pane, popup and view is built from: areas, the painter, a canvas and an editor.

mod areas;
pub(crate) mod canvas;
mod editor;
mod navigation;
mod painter;

pub(crate) use self::areas::{centred, narrowed, size, split_left, split_top, window};
pub(crate) use self::editor::{Editor, Mark};
pub(crate) use self::navigation::Nav;
pub(crate) use self::painter::Painter;
pub(crate) use crate::session::theme::Theme;
