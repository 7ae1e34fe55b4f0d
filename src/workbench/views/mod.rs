//! Views that take the whole screen in place of the five panes.

pub(crate) mod compare;
pub(crate) mod division;
pub(crate) mod fan;
pub(crate) mod practice;

use std::any::Any;

use ratatui::layout::Rect;

use crate::algebra::Ring;
use crate::session::PracticeRecord;
use crate::workbench::model::Timeline;
use crate::workbench::widgets::{Editor, Nav, Painter};

/// What all views share. A view's commands reach the rest of it by its type.
pub(crate) trait View: Any {
    /// Names its keys in the command table, and their section in the help.
    fn title(&self) -> &'static str;

    /// For the header, in place of the run's.
    fn status(&self) -> String;

    /// The area is all that lies between the header and the bar.
    fn draw(&mut self, painter: &mut Painter<'_>, area: Rect);

    /// Takes in finished work before a frame.
    fn refresh(&mut self) {}

    fn navigate(&mut self, _nav: Nav) {}

    /// For the header, in place of the problem's.
    fn ring(&self) -> Option<&Ring> {
        None
    }

    /// Runs of its own, which the time keys then move in place of the problem's.
    fn timelines(&self) -> &[Timeline] {
        &[]
    }

    fn timelines_mut(&mut self) -> &mut [Timeline] {
        &mut []
    }

    /// What takes typed text.
    fn editor(&mut self) -> Option<&mut Editor> {
        None
    }

    /// The student's progress, for the session to keep.
    fn practice(&self) -> Option<&PracticeRecord> {
        None
    }
}
