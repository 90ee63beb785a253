//! A formula to a checked answer. Nothing here knows Sudoku.

// Some of this serves only the embedded solver, and the tools that stand on it.
#![cfg_attr(not(feature = "builtin"), allow(dead_code, unused_imports))]

pub mod dimacs;
pub mod proof;
pub mod solver;
