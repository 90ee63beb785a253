//! Draws a grid whose cells may hold no value, or several.

use crate::common::text::join;
use crate::puzzle::Puzzle;

const INDENT: &str = "    ";

/// An empty cell is `.`, and several values are joined by `/`.
pub fn draw(cells: &[Vec<u16>], board: &Puzzle) -> Vec<String> {
    let size = board.size();
    let spell = |values: &Vec<u16>| match values[..] {
        [] => ".".to_owned(),
        _ => join(values, "/"),
    };
    let texts = Vec::from_iter(cells.iter().map(spell));
    let width_of = |column: usize| texts[column..].iter().step_by(size).map(String::len).max();
    let widths = Vec::from_iter((0..size).filter_map(width_of));
    let (box_rows, box_columns) = board
        .box_shape()
        .map_or((size, size), |shape| (shape.rows, shape.columns));

    let mut lines = Vec::new();
    for (row, texts) in texts.chunks(size).enumerate() {
        let padded = texts
            .iter()
            .zip(&widths)
            .map(|(text, &width)| format!("{text:>width$}"));
        let padded = Vec::from_iter(padded);
        let stacks = Vec::from_iter(padded.chunks(box_columns).map(|cells| cells.join(" ")));
        if row > 0 && row.is_multiple_of(box_rows) {
            let dashes = stacks.iter().map(|stack| "-".repeat(stack.len()));
            lines.push(format!("{INDENT}{}", join(dashes, "-+-")));
        }
        lines.push(format!("{INDENT}{}", stacks.join(" | ")));
    }
    lines
}
