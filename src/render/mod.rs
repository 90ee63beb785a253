//! Results and puzzles as text, JSON or pictures.

mod boxed;
mod json;
mod puzzles;
mod report;
mod results;
mod svg;
mod view;
mod walls;

pub use puzzles::{PuzzleFormat, PuzzleSheet};
pub use results::{OutputFormat, RenderOptions, ResultRenderer};
