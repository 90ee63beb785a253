//! Grids as people type them: in rows, on one line, or as a list of givens.
//!
//! `cut` has the ways to cut a line into cells, `table` collects the rows that belong together, and
//! `squares` reads the grids that `placement` finds in those. `rows` tries each cut.
//! Nothing is taken from the input, except by `givens`.

mod choice;
mod cut;
mod givens;
mod one_line;
mod pencil_marks;
mod placement;
mod rows;
mod separators;
mod squares;
mod table;

pub use choice::read;
pub use givens::of_triples;
pub use one_line::find as find_on_one_line;
