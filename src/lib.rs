//! Sudoku of any size through SAT.

mod error;
mod magic;
mod puzzle;
mod text;
mod verify;
