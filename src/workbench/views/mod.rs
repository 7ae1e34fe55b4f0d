//! Views that take the whole screen in place of the five panes.
