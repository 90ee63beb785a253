//! What a puzzle is, as plain data: a size, givens, symbols and a list of constraints.
//!
//! Values run from 1, and 0 is a blank. Where a cell is a plain `usize`, it is the cell's index in
//! reading order.

mod builder;
mod candidates;
mod cell;
mod check;
mod condition;
mod constraint;
mod data;
mod expression;
mod grid;
mod kinds;
pub mod lower;
mod rules;
mod sentences;
mod shape;
mod standard_form;
mod symbols;
pub mod syntax;
pub mod verify;
pub mod walls;

pub use builder::PuzzleBuilder;
pub(crate) use candidates::Candidates;
pub use cell::Cell;
pub(crate) use cell::{SIDES, Step};
pub(crate) use check::{MAX_CELLS_IN_CONSTRAINTS, decides_areas, repeated_cell, too_many_cells};
pub use condition::Condition;
pub use constraint::Constraint;
pub(crate) use constraint::{Form, Parts};
pub use data::Puzzle;
pub(crate) use data::{Remark, RemarkKind};
pub(crate) use expression::{Expression, Node, Operator};
pub use grid::Grid;
pub(crate) use kinds::{KINDS, Kind, Look, Lowering, Numbers, Reach, Relation, low_and_high};
pub use rules::{CellRule, LineRule, OutsideRule, PairRule, Rule};
pub(crate) use sentences::Marking;
pub(crate) use shape::{BoxShape, MAX_SIZE, MIN_SIZE, check_size};
pub(crate) use symbols::Symbols;
