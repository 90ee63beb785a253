//! A puzzle of digits that a spreadsheet has rounded to a number, such as `1.30001E+80`.

use crate::common::error::Result;
use crate::common::text::{parse_unsigned, quoted};
use crate::import::draft::Draft;
use crate::import::one_line::MIN_CELLS;
use crate::import::text::Line;
use crate::syntax::Word;

/// The smallest puzzle has 16 digits, of which the first few may be zeros.
const MIN_EXPONENT: u32 = 10;

/// Fewer words may be the other columns of a table.
const MIN_WORDS_IN_SENTENCE: usize = 3;

pub fn read(line: &Line) -> Option<Draft> {
    memchr::memchr(b'+', line.text.as_bytes())?;
    let words: Vec<Word> = line
        .words_in(&line.text, |c| c.is_whitespace() || ",;\"".contains(c))
        .collect();
    // Such a number beside a puzzle with blanks is its solution or its ID.
    let is_puzzle = |word: &Word| {
        word.text.len() >= MIN_CELLS && word.text.contains(['0', '.']) && !word.text.contains('+')
    };
    let plain_words = words
        .iter()
        .filter(|word| word.text.chars().all(char::is_alphabetic));
    if words.iter().any(is_puzzle) || plain_words.count() >= MIN_WORDS_IN_SENTENCE {
        return None;
    }
    words
        .into_iter()
        .find_map(|word| check(word).err())
        .map(Draft::failed)
}

/// An error if the word is such a number. A comma may be its decimal point.
pub fn check(word: Word) -> Result<()> {
    let text = word.text.trim().trim_matches('"');
    let Some((digits, exponent)) = text.split_once(['E', 'e']) else {
        return Ok(());
    };
    let exponent = exponent.trim_start_matches('+');
    let is_number = digits.contains(['.', ',']) || text.contains('+');
    let is_number = is_number
        && digits
            .bytes()
            .all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
    if !is_number || parse_unsigned(exponent) < Some(MIN_EXPONENT) {
        return Ok(());
    }
    Err(word.location.error(format!(
        "expected a puzzle, found {}, which a spreadsheet has rounded; format the column as text, \
         and copy the puzzle in again",
        quoted(text)
    )))
}
