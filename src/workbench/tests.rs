//! The workbench driven by keys, without a terminal.
