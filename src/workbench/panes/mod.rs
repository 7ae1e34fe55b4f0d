//! The panes of the workbench.

mod canvas;
pub(crate) mod order;
pub(crate) mod staircase;
