//! The interactive workbench.

mod ascii;
mod editor;
mod input;
mod terminal;
mod theme;
