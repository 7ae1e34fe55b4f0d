//! The interactive workbench.

mod ascii;
mod editor;
mod input;
mod panes;
mod terminal;
mod theme;
