//! What lies over the panes: a stack of popups and whole-screen views, of which the top has the keys.

mod chooser;
mod prompt;
mod reader;
mod waiting;

use std::any::Any;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub(crate) use self::chooser::{Choice, Chooser};
pub(crate) use self::prompt::Prompt;
pub(crate) use self::reader::Reader;
pub(crate) use self::waiting::Waiting;
use super::app::App;
use super::commands::Scope;
use super::editor::Editor;
use super::timeline::Timeline;
use crate::algebra::Ring;

/// Moving through a list or a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nav {
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Nav {
    /// Where it leads from a place among `count`.
    pub(crate) fn from(self, place: usize, count: usize, page: usize) -> usize {
        let wanted = match self {
            Self::Up => place.saturating_sub(1),
            Self::Down => place.saturating_add(1),
            Self::PageUp => place.saturating_sub(page),
            Self::PageDown => place.saturating_add(page),
            Self::First => 0,
            Self::Last => count,
        };
        wanted.min(count.saturating_sub(1))
    }
}

/// Whether a layer stays open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Stay,
    Close,
}

/// While one of its methods runs, a layer is out of the stack of the `App` that it is given.
pub(crate) trait Layer: Any {
    /// The area is all that lies between the header and the bar.
    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, area: Rect);

    /// Whose keys work while it is on top.
    fn scopes(&self) -> Vec<Scope> {
        vec![Scope::Popup]
    }

    fn covers_panes(&self) -> bool {
        false
    }

    /// For the header, in place of the run's.
    fn status(&self) -> Option<String> {
        None
    }

    /// For the header, in place of the problem's.
    fn ring(&self) -> Option<&Ring> {
        None
    }

    /// Runs of its own, which the time keys then move in place of the bench's.
    fn timelines(&self) -> &[Timeline] {
        &[]
    }

    fn timelines_mut(&mut self) -> &mut [Timeline] {
        &mut []
    }

    /// Takes in finished work before a frame.
    fn refresh(&mut self, _app: &mut App) -> Flow {
        Flow::Stay
    }

    /// What takes typed text.
    fn editor(&mut self) -> Option<&mut Editor> {
        None
    }

    fn navigate(&mut self, _nav: Nav, _app: &mut App) -> Flow {
        Flow::Stay
    }

    /// Enter.
    fn accept(&mut self, _app: &mut App) -> Flow {
        Flow::Close
    }

    /// A letter that no command and no editor took.
    fn letter(&mut self, _letter: char, _app: &mut App) -> Flow {
        Flow::Stay
    }
}

impl App {
    /// Acts on the topmost layer, if it is of this type.
    pub(crate) fn with_top<T: Layer>(&mut self, act: impl FnOnce(&mut T, &mut Self)) {
        self.on_top_layer(|layer, app| {
            if let Some(layer) = (layer as &mut dyn Any).downcast_mut() {
                act(layer, app);
            }
            Flow::Stay
        });
    }

    /// The topmost layer, if it is of this type.
    pub(crate) fn top<T: Layer>(&self) -> Option<&T> {
        (self.layers.last()?.as_ref() as &dyn Any).downcast_ref()
    }
}
