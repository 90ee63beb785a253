//! Lines that we recognise and do not read. Each is an item of its list, so that the results after
//! it keep their places.

use super::line::{Line, words_of};
use crate::common::error::{Error, Location};

const CELLS: usize = 81;
const TYPE_IT: &str = "type its givens and clues in the plain form";

pub fn refusal_of(text: &str, location: Location) -> Option<Error> {
    let (what, advice) = match text.trim() {
        text if is_result(text) => (
            "a result or an error, where a puzzle should be",
            "take it out of the list",
        ),
        text if is_rounded_number(text) => (
            "a puzzle that a spreadsheet has rounded",
            "format its column as text, and enter it again",
        ),
        text if is_solo_id(text) => (
            "a game ID of Solo",
            "in Solo, use Edit > Copy and paste the grid, adding any cages, regions or rules in the plain form",
        ),
        text if is_sudokuwiki_killer(text) => ("SudokuWiki's string of a killer's cages", TYPE_IT),
        text if is_packed_pair(text) => (
            "a packed puzzle, such as SudokuWiki's or a forum's jigsaw",
            TYPE_IT,
        ),
        text if text.starts_with(".~R") => ("a string of the Interactive Sudoku Solver", TYPE_IT),
        _ => return None,
    };
    Some(location.error(format!("this is {what}; {advice}")))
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
    let host = text
        .split('/')
        .next()
        .filter(|host| host.len() < text.len())
        .unwrap_or_default();
    let has_domain = host
        .rsplit_once('.')
        .is_some_and(|(_, top)| top.len() > 1 && top.bytes().all(|byte| byte.is_ascii_lowercase()));
    (has_domain || text.starts_with("http")) && text.contains('/') && !text.contains(' ')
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
    let is_rounded = |word: &str| {
        word.contains(['E', 'e'])
            && word.contains('.')
            && word
                .parse::<f64>()
                .is_ok_and(|number| number.is_finite() && number > SMALLEST_PUZZLE)
    };
    text.contains(['E', 'e']) && words_of(text).next().is_some_and(is_rounded)
}

/// Such as `3x3:a3_9b4` or `3x3k#12345`.
fn is_solo_id(text: &str) -> bool {
    let is_made_of = |part: &str, others: &str| {
        part.chars()
            .all(|c| c.is_ascii_digit() || c.is_ascii_lowercase() || others.contains(c))
    };
    let Some((parameters, description)) = text.split_once([':', '#']) else {
        return false;
    };
    let starts_with_size =
        parameters.starts_with(|c: char| c.is_ascii_digit()) && parameters.contains(['x', 'j']);
    let has_runs_of_blanks = description.contains(char::is_lowercase) || text.contains('#');
    starts_with_size
        && has_runs_of_blanks
        && description.len() > 3
        && is_made_of(parameters, "")
        && is_made_of(description, "_,")
}

/// A colour for each cell, a comma, and two digits of a sum for each cell.
fn is_sudokuwiki_killer(text: &str) -> bool {
    let last_word = text.rsplit('=').next().unwrap_or_default();
    let is_digits =
        |part: &str, count| part.len() == count && part.bytes().all(|byte| byte.is_ascii_digit());
    last_word
        .split_once(',')
        .is_some_and(|(colours, sums)| is_digits(colours, CELLS) && is_digits(sums, 2 * CELLS))
}

/// Two characters for each cell.
fn is_packed_pair(text: &str) -> bool {
    text.len() == 2 * CELLS
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'.')
}
