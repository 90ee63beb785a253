//! Primitives and candidates to clauses. `clauses` lists the parts of a formula, and the files that
//! it calls write one kind each.
//!
//! The clauses are produced twice, first to count them and then to write them, so the encoder never
//! holds a formula in memory.

mod at_most_one;
mod automaton;
mod cage_sum;
mod circuit;
mod clauses;
mod distinct_sum;
mod encoded;
mod encoder;
mod folding;
mod houses;
mod literals;
pub mod manifest;
mod options;
mod pairs;
mod parts;
pub mod reduce;
mod statistics;
mod sum;
mod table;
mod triads;

pub use at_most_one::AtMostOne;
pub use encoded::Encoded;
pub(crate) use encoder::Encoder;
pub use encoder::encode;
pub use options::{CageEncoding, EncodeOptions, Encoding};
pub(crate) use statistics::Statistics;
