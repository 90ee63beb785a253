//! Pictures fit to print. Lengths are in SVG's pixels.

mod board;
mod cage;
mod constraints;
mod elements;
mod hint;
mod layers;
mod lines;
mod marks;
mod outside;
mod pencil_marks;
mod picture;
mod sheet;

pub use elements::escape;
pub use hint::hint_panels;
pub use picture::Picture;
pub use sheet::Sheet;
