//! Sudoku of any size through SAT.

mod cleanup;
mod decode;
mod dimacs;
mod encode;
mod error;
mod magic;
mod manifest;
mod puzzle;
mod read;
mod reduce;
mod render;
mod solver;
mod text;
mod verify;
