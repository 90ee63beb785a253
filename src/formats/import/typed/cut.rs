//! The ways to cut a line into cells.

use crate::formats::import::line::{Line, words_of};
use crate::formats::import::token::{Token, WrittenCell, is_bar, is_separator, is_wrapping};
use crate::puzzle::MAX_SIZE;
use crate::puzzle::syntax::Word;

/// So many are no board, and the rest of a huge line must not fill the memory.
const MAX_CELLS: usize = MAX_SIZE * MAX_SIZE + 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Cut {
    /// `1 0 12 4`
    Words,
    /// `1,,12,4`, with this delimiter.
    Fields(char),
    /// `| 1 |   | 12 | 4 |`
    Bars,
    /// `1.C4`, perhaps in groups of one length.
    Characters,
    /// `| 1     | 12  4 |`, where each cell takes this many columns.
    Columns(usize),
}

impl Cut {
    /// `Columns` finds a reading in nearly any frame, so it is tried only if none of these does.
    pub const BY_SEPARATORS: [Self; 6] = [
        Self::Words,
        Self::Fields(','),
        Self::Fields(';'),
        Self::Fields('\t'),
        Self::Bars,
        Self::Characters,
    ];
    pub const BY_COLUMNS: [Self; 5] = [
        Self::Columns(1),
        Self::Columns(2),
        Self::Columns(3),
        Self::Columns(4),
        Self::Columns(5),
    ];

    /// `None` if the line cannot be cut this way.
    pub fn cells(self, line: &Line) -> Option<Vec<WrittenCell>> {
        self.cells_of(line.cells_as_word())
    }

    pub fn cells_of(self, text: Word) -> Option<Vec<WrittenCell>> {
        match self {
            Self::Words => words(text),
            Self::Fields(delimiter) => text
                .text
                .contains(delimiter)
                .then(|| fields(text, |c| c == delimiter)),
            Self::Bars => Some(fields(inside_frame(text)?, is_bar)),
            Self::Characters => characters(text),
            Self::Columns(pitch) => columns(inside_frame(text)?, pitch),
        }
    }
}

fn cell_of(word: Word) -> WrittenCell {
    WrittenCell::new(Token::from_word(word.text), word.location)
}

fn words(text: Word) -> Option<Vec<WrittenCell>> {
    // Passing over an empty field would shift the cells after it.
    let mut fields = text.text.split([',', ';']);
    fields.next_back();
    if fields.any(|field| field.trim_matches([' ', '"']).is_empty()) {
        return None;
    }
    Some(
        text.split(is_separator)
            .map(cell_of)
            .take(MAX_CELLS)
            .collect(),
    )
}

fn fields(text: Word, is_delimiter: impl Fn(char) -> bool) -> Vec<WrittenCell> {
    let cell = |field: Word| cell_of(field.trim(is_wrapping));
    text.fields(is_delimiter)
        .map(cell)
        .take(MAX_CELLS)
        .collect()
}

fn characters(text: Word) -> Option<Vec<WrittenCell>> {
    let mut lengths = words_of(text.text).map(|word| word.chars().count());
    // The first word may be the row's name.
    let first = lengths.next()?;
    let group_length = lengths.next().unwrap_or(first);
    let is_even =
        (first == 1 || first == group_length) && lengths.all(|length| length == group_length);
    let characters = text.split(is_separator).flat_map(Word::characters);
    (is_even && group_length > 1).then(|| characters.map(cell_of).take(MAX_CELLS).collect())
}

/// Without its outer bars. `None` if it has no bar.
fn inside_frame(text: Word) -> Option<Word> {
    text.text.find(is_bar)?;
    let mut inner = text;
    if text.text.trim_start().starts_with(is_bar) {
        let (bar, _) = text.text.char_indices().find(|&(_, c)| is_bar(c))?;
        inner = text.from(bar).trim_start(is_bar);
    }
    if inner.text.trim_end().ends_with(is_bar) {
        inner.text = inner.text.trim_end().trim_end_matches(is_bar);
    }
    Some(inner)
}

fn columns(text: Word, pitch: usize) -> Option<Vec<WrittenCell>> {
    let mut cells = Vec::new();
    for segment in text.fields(is_bar) {
        if pitch == 1 {
            cells.extend(
                segment
                    .characters()
                    .map(|each| cell_of(each.trim(is_wrapping))),
            );
            continue;
        }
        // A segment may have one column of padding more or fewer than its cells take.
        let length = segment.text.chars().count();
        let count = if pitch == 2 {
            length / 2
        } else {
            (length + 1) / pitch
        };
        let first = cells.len();
        cells.resize(
            first + count,
            WrittenCell::new(Token::Empty, segment.location),
        );
        for word in segment.split(is_wrapping) {
            let last_column =
                word.location.column - segment.location.column + word.text.chars().count() - 1;
            let cell = &mut cells[first + (last_column / pitch).min(count.checked_sub(1)?)];
            if cell.token != Token::Empty {
                return None;
            }
            *cell = cell_of(word);
        }
    }
    Some(cells)
}
