//! Sections such as `[Puzzle]` and `[State]`, as SadMan Sudoku writes them.
//!
//! A section that holds no puzzle is skipped, but only as far as its own content goes. A puzzle
//! after that is read, even if no other section has begun.

use super::format::{Context, ItemFormat};
use crate::common::text::quoted;
use crate::import::cells::{Split, has_many_blanks};
use crate::import::event::Event;
use crate::import::leftover::{GridRole, Note};
use crate::import::one_line;
use crate::import::text::{Input, Line, LineKind};
use crate::puzzle::MAX_SIZE;

const PROGRESS_SECTIONS: &[&str] = &["state", "pencilmarks", "colours", "colors", "moves"];
/// Between two solutions there may be blank lines, a comment and a title.
const MAX_LINES_BETWEEN_SOLUTIONS: usize = 4;

pub struct Sections;

impl ItemFormat for Sections {
    fn take(&mut self, input: &mut Input, context: Context, events: &mut Vec<Event>) -> bool {
        let Some(note) = skip_section(input, context.preceding.height) else {
            return false;
        };
        events.push(Event::Note(note));
        true
    }
}

/// `height` is that of the last grid, or 0 if there has been none.
fn skip_section(input: &mut Input, height: usize) -> Option<Note> {
    let opening = input.peek(0)?;
    let name = section_name(opening)?.to_ascii_lowercase();
    let location = opening.location();
    if name == "puzzle" {
        input.skip(1);
        return Some(Note::explanation(location, "the section of the puzzle"));
    }
    let is_progress = PROGRESS_SECTIONS.contains(&name.as_str());
    if GridRole::suggested_by(&name) == Some(GridRole::Solution) {
        input.skip(1);
        while let Some(length) = length_of_next_solution(input, height.max(1)) {
            input.skip(length);
            input.start_next_puzzle();
        }
    } else if is_progress {
        input.skip(1);
        skip_progress(input, height.max(1));
    } else {
        return None;
    }
    let (name, last) = (quoted(name), input.last_used());
    let meaning = format!("the section {name}, to line {last}, which is not used");
    Some(Note::explanation(location, meaning))
}

fn section_name(line: &Line) -> Option<&str> {
    let name = line
        .text
        .trim_ascii()
        .strip_prefix('[')?
        .strip_suffix(']')?;
    name.chars()
        .all(|c| c.is_ascii_alphabetic())
        .then_some(name)
}

fn is_in_section(line: &Line) -> bool {
    section_name(line).is_none() && !matches!(line.kind, LineKind::Directive(_))
}

/// The number of lines up to the end of the next grid, if that grid is full. It has `height` rows,
/// unless it stands on one line.
fn length_of_next_solution(input: &mut Input, height: usize) -> Option<usize> {
    let mut cells = Vec::new();
    let mut rows = 0;
    let mut other_lines = 0;
    for index in 0.. {
        let Some(line) = input.peek(index).filter(|line| is_in_section(line)) else {
            return (rows > 0 && !has_many_blanks(&cells)).then_some(index);
        };
        if line.kind != LineKind::Data {
            other_lines += 1;
            if other_lines > MAX_LINES_BETWEEN_SOLUTIONS {
                return None;
            }
            continue;
        }
        other_lines = 0;
        rows += 1;
        let words = Split::Words.row(line).cells;
        let has_a_word_per_cell =
            words.iter().all(|cell| cell.token.fits(MAX_SIZE)) && words.len() >= height.max(2);
        cells.extend(if has_a_word_per_cell {
            words
        } else {
            Split::Characters.row(line).cells
        });
        let is_whole_grid = rows == height || (rows == 1 && cells.len() == height * height);
        let is_row_of_larger_grid = height == 1 && cells.len().isqrt().pow(2) != cells.len();
        if is_whole_grid && !is_row_of_larger_grid {
            return (!has_many_blanks(&cells)).then_some(index + 1);
        }
    }
    None
}

/// Skips at least `height` lines with content, and goes on to the next blank line unless the
/// puzzles stand on single lines.
fn skip_progress(input: &mut Input, height: usize) {
    let mut skipped = 0;
    while let Some(line) = input.peek(0).filter(|line| is_in_section(line)) {
        let may_be_a_puzzle = height == 1 && one_line::find(line).is_some();
        if skipped >= height
            && (matches!(line.kind, LineKind::Blank | LineKind::Prose) || may_be_a_puzzle)
        {
            return;
        }
        skipped += usize::from(!matches!(line.kind, LineKind::Blank | LineKind::Frame));
        input.skip(1);
    }
}
