//! Gröbner bases.

mod settings;

pub(crate) use settings::{Criteria, Settings, Strategy};
