//! The colours, the size of a cell, and the SVG elements that the pictures are made of.

use crate::common::text::single_line;
use crate::puzzle::Cell;

pub const CELL: usize = 48;
/// A digit looks centred when its baseline is this many percent of the font size below the centre.
pub const BASELINE_PERCENT: usize = 36;

pub const PAPER: &str = "#fff";
pub const INK: &str = "#000";
pub const SOLVED_INK: &str = "#1b5bb5";
pub const GUIDE_INK: &str = "#a8a8a8";
pub const CAGE_INK: &str = "#444";
pub const WINDOW_TINT: &str = "#e4e4e4";
pub const FAULT_TINT: &str = "#ffb9b3";

/// The x and the y of a cell's top left corner.
pub fn top_left(cell: Cell) -> (usize, usize) {
    (cell.column * CELL, cell.row * CELL)
}

/// Makes a user's text safe between tags.
pub fn escape(text: &str) -> String {
    single_line(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

pub fn lines(class: &str, path: &str, style: &str) -> String {
    format!("<path class=\"{class}\" d=\"{path}\" fill=\"none\" {style}/>\n")
}

pub fn tinted_cells(class: &str, cells: impl Iterator<Item = Cell>, colour: &str) -> String {
    let square = |(x, y)| format!("M{x} {y}h{CELL}v{CELL}h-{CELL}z");
    let path: String = cells.map(top_left).map(square).collect();
    if path.is_empty() {
        return String::new();
    }
    format!("<path class=\"{class}\" d=\"{path}\" fill=\"{colour}\"/>\n")
}

pub fn translated(x: usize, y: usize, content: &str) -> String {
    format!("<g transform=\"translate({x} {y})\">\n{content}</g>\n")
}

/// A whole picture, on white paper.
pub fn document(width: usize, height: usize, content: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
         text-anchor=\"middle\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"{PAPER}\"/>\n{content}</svg>\n"
    )
}
