//! A Gröbner basis workbench for the terminal.

mod algebra;
mod cli;
mod groebner;
mod problem;
mod report;
mod session;
mod workbench;
