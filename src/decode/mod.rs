//! Answers to results: checked grids, counts, true candidates, and the givens behind a conflict.
//!
//! `splitter` cuts a solver's output into answers. `checker` decodes and verifies the models of
//! each one, and tells a [`Reporter`] what it finds. `translate` only puts literals into words.

mod answer;
mod bare;
mod board_options;
mod candidates;
mod checker;
mod conflict;
mod context;
mod count;
mod counted;
mod expectation;
mod from_clauses;
mod grid;
mod infer;
mod names;
mod references;
mod results;
mod sample;
mod splitter;
mod translate;
mod usual;

#[cfg(feature = "builtin")]
pub(crate) use board_options::STATE_THE_NUMBERING;
pub(crate) use board_options::{BoardOptions, KnownBoard};
pub(crate) use candidates::TrueCandidates;
pub(crate) use checker::AnswerChecker;
pub(crate) use conflict::{COMMAND_FOR_A_CORE, Conflict};
pub(crate) use count::{CheckedProof, SolutionCount, Trusted};
pub(crate) use expectation::{Expectation, Unmet};
#[cfg(feature = "builtin")]
pub(crate) use from_clauses::numbering_of_formula;
pub use grid::decode;
pub(crate) use references::ReferenceFiles;
pub(crate) use results::{Conclusion, Finding, Reporter};
pub(crate) use splitter::read_answers;
pub(crate) use translate::Translator;
#[cfg(feature = "builtin")]
pub(crate) use usual::MAX_GUESSED_SIZE;
