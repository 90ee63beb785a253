//! The constraints beyond the houses, each as a diagram of all the ways to fill its cells.
//!
//! `gather` groups the primitives into clues, `compile` builds a clue's `diagram`, and `clue` answers
//! the techniques' questions from it.

mod clue;
mod compile;
mod diagram;
mod gather;
mod part;
mod progress;

pub use clue::{Clue, ClueKind, Origin};
pub use gather::clues_of;
pub use part::Part;
