//! A formula to a checked answer. Nothing here knows Sudoku.

pub mod dimacs;
pub mod proof;
pub mod solver;
