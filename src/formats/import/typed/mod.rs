//! Grids as people type them: in rows, on one line, or as a list of givens.
//!
//! `cut` has the ways to cut a line into cells, `run` collects the rows that belong together, and
//! `squares` and `frame` find the grids and boxes in those. If `rows` gets no grid from all that,
//! `fault` says why.

mod choice;
mod cut;
mod fault;
mod frame;
mod givens;
mod long_lines;
mod one_line;
mod pencil_marks;
mod rows;
mod run;
mod squares;

pub use choice::{Taken, take};
pub use fault::PLAIN_FORM;
pub use givens::{Given, of_triples};
pub use one_line::find as find_on_one_line;
