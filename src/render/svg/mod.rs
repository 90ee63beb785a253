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
pub use picture::Picture;
pub use sheet::Sheet;

impl Picture {
    /// It is more than `width` if there are captions under the board.
    pub fn height_at(&self, width: usize) -> usize {
        (width * self.height).div_ceil(self.width)
    }
}
