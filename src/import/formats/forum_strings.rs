//! Strings of regions or cages that are named, and not read. Their digits would otherwise pass for
//! givens.

use crate::import::draft::Draft;
use crate::import::leftover::foreign;
use crate::import::text::Line;

const CELLS: usize = 81;

pub fn read(line: &Line) -> Option<Draft> {
    if line.text.len() < CELLS {
        return None;
    }
    let mut words = line
        .text
        .split(|c: char| c.is_ascii_whitespace() || c == '=');
    let sign = words.find_map(sign_of)?;
    Some(Draft::failed(foreign::refusal(line.location(), sign)))
}

fn sign_of(word: &str) -> Option<&'static str> {
    if word.len() < CELLS {
        None
    } else if is_colours_and_sums(word) {
        Some("this is the string of a killer Sudoku's cages")
    } else if is_givens_and_regions(word) {
        Some("this is the string of a jigsaw's givens and regions")
    } else {
        None
    }
}

/// SudokuWiki's form: a colour for each cell, a comma, and two digits of a sum for each cell.
fn is_colours_and_sums(word: &str) -> bool {
    let is_digits =
        |text: &str, count| text.len() == count && text.bytes().all(|byte| byte.is_ascii_digit());
    word.split_once(',')
        .is_some_and(|(colours, sums)| is_digits(colours, CELLS) && is_digits(sums, 2 * CELLS))
}

fn is_givens_and_regions(word: &str) -> bool {
    word.len() == 2 * CELLS && foreign::is_map(&word.as_bytes()[CELLS..])
}
