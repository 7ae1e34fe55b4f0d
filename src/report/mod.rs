//! One model of a result, written in several formats.
