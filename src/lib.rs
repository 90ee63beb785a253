//! Sudoku of any size through SAT.

mod decode;
mod dimacs;
mod encode;
mod error;
mod magic;
mod manifest;
mod puzzle;
mod reduce;
mod text;
mod verify;
