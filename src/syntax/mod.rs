//! One lexer and one grammar, and the spellings of other systems.
//!
//! `list` cuts text into polynomials and `infer` finds undeclared variables. `expression` parses
//! each polynomial while `evaluate` gives it its value. A script goes through the same lexer, in
//! its `dialect`, and the same parser, with values from `foreign`.
//!
//! Text that can be read in two ways is refused, with how to write each. Where one way is far
//! likelier it is taken, with a warning.

mod answer;
#[cfg(feature = "program")]
mod decode;
pub(crate) mod diagnostic;
mod dialect;
mod doubts;
pub(crate) mod evaluate;
pub(crate) mod expression;
pub(crate) mod field;
pub(crate) mod foreign;
pub(crate) mod infer;
pub(crate) mod labels;
pub(crate) mod lexer;
pub(crate) mod limits;
pub(crate) mod list;
pub(crate) mod literals;
mod names;
mod operands;
pub(crate) mod order;
pub(crate) mod permutation;
mod quotients;
pub(crate) mod radicals;
pub(crate) mod rows;
pub(crate) mod settings;
pub(crate) mod spelling;
pub(crate) mod stray;

pub(crate) use self::answer::{read_answer, read_reply, write_answer, write_reply};
#[cfg(feature = "program")]
pub(crate) use self::decode::decode;
pub(crate) use self::diagnostic::{Diagnostic, Fault, Span, quote};
pub(crate) use self::foreign::System;
pub(crate) use self::labels::Purpose;
pub(crate) use self::operands::{
    read_names, read_new_name, read_order, read_polynomial, read_queries, read_variables,
    read_weights,
};
pub(crate) use self::permutation::read_permutation;
pub(crate) use self::settings::Setting;
