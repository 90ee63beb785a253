//! DIMACS to checked answer.

fn main() {
    sudoku_dimacs::cli::satrun();
}
