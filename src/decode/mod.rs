//! Answers to results: checked grids, counts, true candidates, and the givens behind a conflict.
//!
//! `splitter` cuts a solver's output into answers. `checker` decodes and verifies the models of
//! each one, and gives a stream of [`Outcome`]s. `translate` only puts literals into words.

mod answer;
mod board_options;
mod candidates;
mod checker;
mod conflict;
mod expectation;
mod grid;
mod guess;
mod references;
mod results;
mod sample;
mod splitter;
mod translate;

pub(crate) use answer::{Answer, Trusted};
pub(crate) use board_options::{BoardOptions, KnownBoard, STATE_THE_NUMBERING};
pub(crate) use checker::AnswerChecker;
pub(crate) use conflict::COMMAND_FOR_A_CORE;
pub(crate) use expectation::Expectation;
pub use grid::decode;
pub(crate) use guess::{MAX_GUESSED_SIZE, numbering_of_formula};
pub(crate) use references::References;
pub(crate) use results::{Finding, Outcome, Question};
pub(crate) use splitter::read_answers;
pub(crate) use translate::Translator;
