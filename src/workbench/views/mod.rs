//! Views that take the whole screen in place of the five panes.

pub(crate) mod compare;
pub(super) mod division;
pub(crate) mod fan;
pub(super) mod practice;
