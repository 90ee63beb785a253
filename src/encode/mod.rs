//! Primitives and candidates to clauses, with a file for each kind of clause. `Allowed` gives
//! unit clauses, so it is in `units` with the givens.
//!
//! The clauses are produced twice, first to count them and then to write them, so the encoder never
//! holds a formula in memory.

mod at_most_one;
mod automaton;
mod clauses;
mod clue_names;
mod combinations;
mod diagram;
mod distinct;
mod distinct_sum;
mod encoded;
mod encoder;
mod except;
mod folding;
mod houses;
mod literals;
pub mod manifest;
mod options;
mod pairs;
pub mod reduce;
mod remainder;
mod selectors;
mod statistics;
mod sum;
mod triads;
mod units;

pub use at_most_one::AtMostOne;
pub use encoded::Encoded;
pub(crate) use encoder::Encoder;
pub use encoder::encode;
pub use options::{CageEncoding, EncodeOptions, Encoding};
pub(crate) use statistics::Statistics;
