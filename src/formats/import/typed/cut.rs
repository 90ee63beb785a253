//! The ways to cut a line into cells.

use crate::formats::import::line::{Line, words_of};
use crate::formats::import::lines::Input;
use crate::formats::import::token::{Token, WrittenCell, is_bar, is_separator, is_wrapping};
use crate::puzzle::MAX_SIZE;
use crate::puzzle::syntax::Word;

/// So many are no board, and the rest of a huge line must not fill the memory.
const MAX_CELLS: usize = MAX_SIZE * MAX_SIZE + 1;
/// A row with a typo is at most this many cells too long or too short.
pub const MAX_SLIP: usize = 2;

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
            Self::Fields(delimiter) if !text.text.contains(delimiter) => None,
            Self::Fields(delimiter) => Some(fields(text, |c| c == delimiter)),
            Self::Bars => Some(fields(inside_frame(text)?, is_bar)),
            Self::Characters => characters(text),
            Self::Columns(pitch) => columns(inside_frame(text)?, pitch),
        }
    }

    /// How many cells the line has, even if it cannot be cut.
    pub fn count(self, line: &Line) -> usize {
        let words = words_of(line.cells());
        match self.cells(line) {
            Some(cells) => cells.len(),
            None if self == Self::Characters => words.flat_map(str::chars).count(),
            None => words.count(),
        }
    }

    /// The width of the next line. If that is a damaged row, the two below it show the true width.
    pub fn usual_width(self, input: &mut Input) -> Option<usize> {
        let first = input.peek(0)?;
        let width = self.width_of(first);
        let below = first.may_be_row().then(|| self.widths_below(input));
        match below.as_deref() {
            Some(&[second, third]) if second == third => Some(second),
            _ => width,
        }
    }

    /// Those of the first two rows below the next line.
    pub fn widths_below(self, input: &mut Input) -> Vec<usize> {
        let widths = (1..=4).filter_map(|index| self.width_of(input.peek_row(index)?));
        widths.take(2).collect()
    }

    /// `None` unless most of its parts are cells.
    fn width_of(self, line: &Line) -> Option<usize> {
        let parts = self.cells(line)?;
        let cells = parts.iter().filter(|part| part.token.is_cell());
        (2 * cells.count() > parts.len()).then_some(parts.len())
    }
}

fn cells_of_words<'a>(words: impl Iterator<Item = Word<'a>>) -> Vec<WrittenCell> {
    words.map(WrittenCell::of).take(MAX_CELLS).collect()
}

fn words(text: Word) -> Option<Vec<WrittenCell>> {
    // Passing over an empty field would shift the cells after it.
    let mut fields = text.text.split([',', ';']);
    fields.next_back();
    if fields.any(|field| field.trim_matches([' ', '"']).is_empty()) {
        return None;
    }
    Some(cells_of_words(text.split(is_separator)))
}

fn fields(text: Word, is_delimiter: impl Fn(char) -> bool) -> Vec<WrittenCell> {
    let fields = text.fields(is_delimiter);
    cells_of_words(fields.map(|field| field.trim(is_wrapping)))
}

fn characters(text: Word) -> Option<Vec<WrittenCell>> {
    let mut lengths = words_of(text.text).map(|word| word.chars().count());
    // The first word may be the row's name.
    let first = lengths.next()?;
    let group_length = lengths.next().unwrap_or(first);
    let is_even =
        (first == 1 || first == group_length) && lengths.all(|length| length == group_length);
    let characters = text.split(is_separator).flat_map(Word::characters);
    (is_even && group_length > 1).then(|| cells_of_words(characters))
}

/// Without its outer bars. `None` if it has no bar.
fn inside_frame(text: Word) -> Option<Word> {
    let bar = text.text.find(is_bar)?;
    let mut inner = text;
    if text.text[..bar].trim().is_empty() {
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
            let characters = segment.characters().map(|each| each.trim(is_wrapping));
            cells.extend(cells_of_words(characters));
            continue;
        }
        // A segment may have one column of padding more or fewer than its cells take.
        let count = (segment.text.chars().count() + usize::from(pitch > 2)) / pitch;
        let first = cells.len();
        let empty = WrittenCell::of(Word {
            text: "",
            ..segment
        });
        cells.resize(first + count, empty);
        for word in segment.split(is_wrapping) {
            let last_column =
                word.location.column - segment.location.column + word.text.chars().count() - 1;
            let cell = &mut cells[first + (last_column / pitch).min(count.checked_sub(1)?)];
            if cell.token != Token::Empty {
                return None;
            }
            *cell = WrittenCell::of(word);
        }
    }
    Some(cells)
}
