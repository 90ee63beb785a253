//! Answer to checked grid.

fn main() {
    sudoku_dimacs::cli::model2grid();
}
