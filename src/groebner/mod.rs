//! Gröbner bases: division, Buchberger's algorithm step by step, and staircases.

mod basis;
pub(crate) mod decomposition;
mod direct;
mod division;
mod divisors;
mod element;
mod f4;
pub(crate) mod fan;
mod forms;
pub(crate) mod hilbert;
pub(crate) mod ideal;
mod image;
mod modular;
mod numerators;
mod origin;
mod pair;
pub(crate) mod practice;
mod reducer;
mod rival;
mod settings;
pub(crate) mod solve;
mod solver;
mod staircase;
mod stepper;
#[cfg(test)]
pub(crate) mod testing;
mod towers;
pub(crate) mod variety;

pub(crate) use basis::Basis;
pub(crate) use division::{Division, DivisionStep, NormalForms, divide};
pub(crate) use element::{Element, ElementId, Letter, Source};
pub(crate) use origin::Lineage;
pub(crate) use pair::{Pair, SPolynomial, SkipReason};
pub(crate) use settings::{Convention, Criteria, Settings, Strategy};
pub(crate) use solver::{Certainty, Engine, Solver};
pub(crate) use staircase::Staircase;
pub(crate) use stepper::{
    Chooser, Outcome, Overview, PairRecord, Paper, Phase, Pick, Run, Standing, Step, Subject,
    buchberger,
};
pub(crate) use towers::denominators;
