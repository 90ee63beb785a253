//! A puzzle as a format's reader found it, and the steps that all formats share from there:
//! settling the alphabet, parsing the sections, and building the puzzle.

mod alphabet;
mod build;
mod data;
mod heading;
mod sections;

pub use build::{build_puzzle, values_of};
pub use data::{Body, Draft, DraftGrid, Origin};
pub use heading::{Heading, MAX_TITLE_LENGTH, VariantHeading};
pub use sections::Section;
