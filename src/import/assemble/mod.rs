//! Puts a reader's events together. Only this folder decides which title, rule or solution goes
//! with which grid, and which place each item has in its list.
//!
//! | File | Decides |
//! |---|---|
//! | `outline` | what the lines between the items belong to |
//! | `variant_headings` | how far the name of a variant reaches |
//! | `scope` | what the fields of a list, a record or the file hold for |
//! | `record` | which members of a record are puzzles |
//! | `gaps` | which items with no puzzle keep a place |
//! | `companions` | which grids are the solution or the state of their neighbour |
//! | `effects` | what a judged leftover does to a heading; `harmless` skips those known to do nothing |

mod assembler;
mod companions;
mod effects;
mod gaps;
mod harmless;
mod outline;
mod record;
mod scope;
mod variant_headings;

pub use assembler::Assembler;
