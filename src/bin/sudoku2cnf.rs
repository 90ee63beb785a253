//! Puzzle to DIMACS.

fn main() {
    sudoku_dimacs::cli::sudoku2cnf();
}
