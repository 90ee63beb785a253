//! Draws a grid whose cells may hold no value, or several.

use crate::common::text::join;
use crate::puzzle::Puzzle;
use crate::puzzle::walls::{Align, Walls};

const INDENT: &str = "    ";

/// An empty cell is `.`, and several values are joined by `/`.
pub fn draw(cells: &[Vec<u16>], board: &Puzzle) -> Vec<String> {
    let spell = |values: &Vec<u16>| match values[..] {
        [] => ".".to_owned(),
        _ => join(values, "/"),
    };
    let texts = Vec::from_iter(cells.iter().map(spell));
    let framed = Walls(board).draw(&texts, Align::Right, false);
    // The outer frame is left off.
    let inner = framed[1..framed.len() - 1].iter();
    Vec::from_iter(inner.map(|line| format!("{INDENT}{}", &line[2..line.len() - 2])))
}
