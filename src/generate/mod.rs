//! Makes puzzles that have one solution, under any constraints.
//!
//! `solution` draws a random grid, or finds a puzzle's only one. `minimizer` then takes givens out
//! of it. A given can go exactly if the other givens force its cell, and three tests decide that,
//! the cheapest first: singles in `givens`, a second solution from `swaps`, and the `block_solver`.

mod api;
mod block_solver;
mod budget;
mod classic_grid;
mod givens;
mod minimizer;
mod solution;
mod swaps;
mod symmetry;

pub use api::{GenerateOptions, GeneratedPuzzle, generate, minimize};
pub(crate) use solution::check_solvable;
pub use symmetry::Symmetry;
