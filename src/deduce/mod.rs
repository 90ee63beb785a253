//! A puzzle to named steps. It never sees a solution, and never assumes that there is only one.
//!
//! A *candidate* is a value in a cell. A *group* is a set of candidates of which exactly one is
//! true: those of a cell, or those of one value in a house. The named techniques know only groups,
//! so they work at any size and with any houses. Every other constraint becomes `clues`, by way of
//! its primitives, so a new constraint needs no code here.
//!
//! `search` takes the easiest step until none is left, and drops the removals that lead to nothing.
//! `explanation` puts the rest into `wording`.

mod board;
mod budget;
mod clues;
mod deduction;
mod explanation;
mod grade;
mod layout;
mod narrow;
mod search;
mod techniques;
mod wording;

pub(crate) use deduction::Stroke;
pub(crate) use explanation::{Deduced, Goal, deduce, grade_up_to};
pub use explanation::{Difficulty, Step};
pub use grade::Grade;
pub(crate) use layout::pencil_marks_in;
pub(crate) use narrow::values_left;
pub use search::Ending;
