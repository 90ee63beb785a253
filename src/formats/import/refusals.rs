//! Lines that we recognise and do not read. Each is an item of its list, so that the results after
//! it keep their places.

use super::line::{Line, words_of};
use crate::common::error::{Error, Location};
use crate::common::text::quoted;

pub const PLAIN_FORM: &str =
    "write N rows of N numbers with 0 for a blank, or one line of 81 characters";
const CELLS: usize = 81;

pub fn refusal_of(text: &str, location: Location) -> Option<Error> {
    let text = text.trim();
    let what = if is_result(text) {
        "a result or an error, where a puzzle should be; take it out of the list"
    } else if is_rounded_number(text) {
        "a puzzle that a spreadsheet has rounded; format its column as text, and enter it again"
    } else if is_solo_id(text) {
        "a game ID of Solo; in Solo, use Edit > Copy and paste the grid, adding any cages, regions \
         or rules in the plain form"
    } else if is_packed(text) {
        "a packed puzzle, such as SudokuWiki's killer or a forum's jigsaw; type its givens and \
         clues in the plain form"
    } else if text.starts_with(".~R") {
        "a string of the Interactive Sudoku Solver; type its givens and clues in the plain form"
    } else {
        return None;
    };
    Some(location.error(format!("this is {what}")))
}

/// For a line of cells that is no part of any grid.
pub fn no_grid(line: &Line) -> Error {
    let text = quoted(line.text.trim());
    let message = format!("{text} is no grid, and no line of ours; {PLAIN_FORM}");
    line.not_utf8()
        .unwrap_or_else(|| line.location().error(message))
}

/// For input that is no list of puzzles at all.
pub fn other_stage(text: &str, location: Location) -> Option<Error> {
    let message = match text.trim() {
        "s SATISFIABLE" | "s UNSATISFIABLE" | "SAT" | "UNSAT" | "c batch" => {
            "this is a solver's answer, not a puzzle; pipe this to model2grid"
        }
        _ if text.starts_with("c sudoku ") || text == "batch" => {
            "this is a formula or an answer, not a puzzle; pipe a formula to satrun, and an answer to model2grid"
        }
        _ => return None,
    };
    Some(location.error(message))
}

/// For a line that stands where a puzzle should.
pub fn no_puzzle_in(line: &Line) -> Error {
    line.location().error(match is_url(&line.text) {
        true => {
            "this link does not hold a puzzle that can be read, and the network is never used; paste its \
             f-puzzles link, which has `?load=` or `/fpuzzles` in it, or type its givens and clues"
        }
        false => "this line of the list has no puzzle; give it one, or start it with #",
    })
}

/// Whether it is nothing but an address.
pub fn is_url(text: &str) -> bool {
    let text = text.trim();
    let Some((host, _)) = text.split_once('/') else {
        return false;
    };
    let (_, top) = host.rsplit_once('.').unwrap_or_default();
    let has_domain = top.len() > 1 && top.bytes().all(|byte| byte.is_ascii_lowercase());
    (has_domain || text.starts_with("http")) && !text.contains(' ')
}

fn is_result(text: &str) -> bool {
    let first_field = text.split([',', ';', '\t']).next().unwrap_or_default();
    let is_spreadsheet_error =
        ["#REF!", "#N/A", "#VALUE!", "#NAME?", "#NUM!"].contains(&first_field);
    is_spreadsheet_error || ["NO", "UNKNOWN", "INVALID", "NaN", "null", "{}"].contains(&text)
}

/// Such as `1.30001E+80`.
fn is_rounded_number(text: &str) -> bool {
    const SMALLEST_PUZZLE: f64 = 1e12;
    let is_large = |number: f64| number.is_finite() && number > SMALLEST_PUZZLE;
    let word = words_of(text).next().unwrap_or_default();
    word.contains(['E', 'e']) && word.contains('.') && word.parse().is_ok_and(is_large)
}

/// Such as `3x3:a3_9b4` or `3x3k#12345`.
fn is_solo_id(text: &str) -> bool {
    let Some((parameters, description)) = text.split_once([':', '#']) else {
        return false;
    };
    let starts_with_size =
        parameters.starts_with(|c: char| c.is_ascii_digit()) && parameters.contains(['x', 'j']);
    let has_runs_of_blanks = description.contains(char::is_lowercase) || text.contains('#');
    let is_of_id = |c: char| c.is_ascii_digit() || c.is_ascii_lowercase();
    let is_plain = parameters.chars().all(is_of_id)
        && description.chars().all(|c| is_of_id(c) || "_,".contains(c));
    starts_with_size && has_runs_of_blanks && description.len() > 3 && is_plain
}

/// Two characters for each cell. A killer has a colour for each cell before them, and a comma.
fn is_packed(text: &str) -> bool {
    let is_string = |part: &str, length| {
        part.len() == length && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '.')
    };
    let last_word = text.rsplit('=').next().unwrap_or_default();
    let (colours, sums) = last_word.split_once(',').unwrap_or_default();
    is_string(text, 2 * CELLS) || (is_string(colours, CELLS) && is_string(sums, 2 * CELLS))
}
