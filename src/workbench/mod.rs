//! The interactive workbench.
