//! The `sudoku` and `sudoku-block` environments of LaTeX, whose rows are like `|5|3| |.`,
//! and a `tabular` that is square.

use super::format::Context;
use crate::import::cells::{Row, Split};
use crate::import::draft::{Draft, DraftGrid};
use crate::import::text::{Input, Line};
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

pub fn take_sudoku(input: &mut Input, _: Context) -> Option<Draft> {
    let opening = input
        .peek(0)
        .filter(|line| line.text.trim_ascii_start().starts_with("\\begin{sudoku"))?;
    let start = opening.location();
    input.skip(1);
    let mut rows = Vec::new();
    while let Some(line) = input.peek(0) {
        let text = line.text.trim();
        if text.starts_with("\\begin") || rows.len() > MAX_SIZE {
            break;
        }
        let is_end = text.starts_with("\\end");
        if !is_end && !line.is_gap() {
            rows.push(read_row(line));
        }
        input.skip(1);
        if is_end {
            break;
        }
    }
    Some(Draft::of(DraftGrid::of_listed_rows(&rows, start)))
}

fn read_row(line: &Line) -> Row {
    let text = line.text.trim_end();
    let without_full_stop = text.strip_suffix('.').unwrap_or(text);
    Split::BARS.row(&Line::of_cells(without_full_stop, line.location()))
}

/// Any other table is left to be read as text.
pub fn take_tabular(input: &mut Input, _: Context) -> Option<Draft> {
    let opening = input
        .peek(0)
        .filter(|line| line.text.trim_ascii_start().starts_with("\\begin{tabular"))?;
    let start = opening.location();
    let mut rows = Vec::new();
    for index in 1.. {
        let line = input
            .peek(index)
            .filter(|line| !line.text.contains("\\begin"))?;
        if line.text.contains("\\end") {
            let is_square =
                rows.len() >= MIN_SIZE && rows.iter().any(|row: &Row| row.width() == rows.len());
            if !is_square {
                return None;
            }
            input.skip(index + 1);
            break;
        }
        if line.text.contains('&') {
            let text = line.text.replace("\\hline", "      ").replace("\\\\", "  ");
            rows.push(Split::Fields('&').row(&Line::of_cells(&text, line.location())));
        }
    }
    Some(Draft::of(DraftGrid::of_listed_rows(&rows, start)))
}
