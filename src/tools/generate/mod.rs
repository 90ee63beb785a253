//! Makes puzzles that have one solution, under any constraints.
//!
//! `solution` draws a random grid, or finds a puzzle's only one. `minimizer` then takes givens out
//! of it. A given can go exactly if the other givens force its cell, and three tests decide that,
//! the cheapest first: singles and swaps of two values, both in `givens`, and then a solver.
//!
//! For a puzzle of one grade, `graded` takes givens out for as long as deduction finishes it.
//! `cages` and `regions` invent shapes, and `clues` drops those that are not needed. A `Maker`
//! makes a whole list.

mod api;
mod budget;
mod cages;
mod classic_grid;
mod clues;
mod givens;
mod graded;
mod maker;
mod minimizer;
mod options;
mod regions;
mod solution;

pub use api::{GeneratedPuzzle, generate, minimize};
pub(crate) use maker::{Dropped, Maker, Task};
pub(crate) use options::Invention;
pub use options::{GenerateOptions, Symmetry};
