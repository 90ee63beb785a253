//! Sudoku of any size through SAT, in five steps: [`read()`], [`encode()`], [`solve()`],
//! [`decode()`] and [`verify()`]. The programs `sudoku2cnf`, `satrun` and `model2grid` are these
//! steps with text between them.
//!
//! ```
//! # #[cfg(feature = "builtin")] {
//! use sudoku_dimacs::{EncodeOptions, ReadOptions, SolveOptions};
//! use sudoku_dimacs::{decode, encode, read, solve, verify};
//!
//! for puzzle in read("1.....2..3.....4".as_bytes(), &ReadOptions::default()) {
//!     let puzzle = puzzle?;
//!     let encoded = encode(&puzzle, &EncodeOptions::default())?;
//!     let answer = solve(&encoded.to_formula(), &SolveOptions::default())?;
//!     let grid = decode(encoded.manifest(), &answer.models[0])?;
//!     verify(&puzzle, &grid)?;
//!     assert_eq!(grid.values()[..4], [1, 2, 4, 3]);
//! }
//! # }
//! # Ok::<(), sudoku_dimacs::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | take all the steps at once, for one puzzle or many | [`solve_list`] |
//! | solve a puzzle by named steps, and grade it | [`explain()`] |
//! | make new puzzles that have one solution | [`generate()`] and [`minimize`] |
//! | state a puzzle with any constraints | [`Puzzle::builder`] and [`Constraint`] |
//! | state a rule of your own | [`Condition::parse`] |
//! | print a [`Puzzle`] or a [`Grid`] | `to_string`, or `{}` |
//! | read, build or write any CNF | [`Formula`] |
//! | take models as they come, and stop early | [`for_each_model`] |
//! | learn which cells of a grid are wrong | [`faults`] |

// Much is there only for the embedded solver, or for the audit that needs it.
#![cfg_attr(not(feature = "builtin"), allow(dead_code, unused_imports))]

#[doc(hidden)]
pub mod cli;

mod common;
mod decode;
mod deduce;
mod encode;
mod formats;
mod puzzle;
mod render;
mod sat;
mod tools;

pub use common::error::{Error, ErrorKind};
pub use decode::decode;
pub use deduce::{Difficulty, Ending, Grade, Step};
pub use encode::manifest::{Manifest, Numbering};
pub use encode::reduce::Reduction;
pub use encode::{AtMostOne, CageEncoding, EncodeOptions, Encoded, Encoding, encode};
pub use formats::import::{Layout, ReadOptions, read};
pub use puzzle::verify::{Fault, faults, verify};
pub use puzzle::{
    Cell, CellRule, Condition, Constraint, Grid, LineRule, OutsideRule, PairRule, Puzzle,
    PuzzleBuilder, Rule,
};
pub use sat::dimacs::{Formula, Model};
pub use sat::solver::{Answer, SearchEnd, SolveOptions, for_each_model, solve};
pub use tools::explain::{Explanation, explain};
pub use tools::generate::{GenerateOptions, GeneratedPuzzle, Symmetry, generate, minimize};
pub use tools::list::{Solutions, solve_list};
