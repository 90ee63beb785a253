//! Sudoku of any size through SAT.

mod dimacs;
mod error;
mod magic;
mod puzzle;
mod text;
mod verify;
