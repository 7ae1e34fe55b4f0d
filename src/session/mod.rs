//! Saved work.
