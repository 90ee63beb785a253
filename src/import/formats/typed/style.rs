//! How the rows of one grid are written, and whether a line is one of them.

use super::columns::Columns;
use crate::import::cells::row_or_puzzle::RowPattern;
use crate::import::cells::{MAX_DIGIT, MAX_ROW_BYTES, Row, Split, Token, WrittenCell, tally};
use crate::import::options::ReadSettings;
use crate::import::text::{Line, LineKind, is_bar};

/// A line of the right width is a row if at most one of its cells in this many is unknown.
const CELLS_PER_UNKNOWN: usize = 4;
const MIN_CELLS_IN_DAMAGED_ROW: usize = 3;
/// A few rows do not show the whole alphabet, so letters this far past the last one seen count too.
const MAX_UNSEEN_LETTERS: u32 = 3;

pub enum RowCutter {
    Split(Split),
    Columns(Columns),
}

pub struct RowStyle {
    cutter: RowCutter,
    pub width: usize,
    blank: Option<Token>,
    /// The letters that several rows use, in lower case and in order.
    letters: Vec<char>,
    has_lower_case: bool,
    /// Those of `--symbols`. A draft may have too few givens to show its letters.
    named_symbols: Vec<char>,
    /// Each cell is a run of digits, its candidates.
    pub lists_candidates: bool,
    /// It has delimiters or a frame, so it may have a row of column names.
    pub is_table: bool,
    /// For a table whose blanks are written out: its delimiter, in case some row leaves one empty.
    pub fields: Option<Split>,
}

/// What a line is among rows of one style.
pub enum LineRole {
    /// Perhaps a damaged one.
    Row(Row),
    Frame,
    Gap,
    Text,
}

impl RowStyle {
    pub fn new(cutter: RowCutter, width: usize, rows: &[Row], settings: &ReadSettings) -> Self {
        let counts = tally(rows.iter().flat_map(Row::tokens));
        let blank = counts
            .into_iter()
            .find(|&(token, count)| token.is_mark() || count > rows.len());
        let mut letters = letters_in_several_rows(rows);
        let has_lower_case = letters.iter().any(|letter| letter.is_lowercase());
        for letter in &mut letters {
            letter.make_ascii_lowercase();
        }
        letters.sort_unstable();
        Self {
            cutter,
            width,
            blank: blank.map(|(token, _)| token),
            letters,
            has_lower_case,
            named_symbols: settings.named_symbols().to_vec(),
            lists_candidates: false,
            is_table: false,
            fields: None,
        }
    }

    pub fn split(&self) -> Option<Split> {
        match self.cutter {
            RowCutter::Split(split) => Some(split),
            RowCutter::Columns(_) => None,
        }
    }

    pub fn pattern(&self) -> RowPattern {
        RowPattern {
            split: self.split(),
            width: self.width,
        }
    }

    pub fn cut(&self, line: &Line) -> Row {
        match &self.cutter {
            RowCutter::Split(split) => {
                let row = split.row(line);
                if row.width() >= self.width {
                    return row;
                }
                self.with_empty_fields_as_blanks(line).unwrap_or(row)
            }
            RowCutter::Columns(columns) => columns.row(line),
        }
    }

    fn with_empty_fields_as_blanks(&self, line: &Line) -> Option<Row> {
        let mut row = self.fields?.row(line);
        // The names of the columns, as in `,0,1,2,3`.
        let follow_each_other = |pair: &[WrittenCell]| match (pair[0].token, pair[1].token) {
            (Token::Number(number), Token::Number(next)) => number.checked_add(1) == Some(next),
            _ => false,
        };
        if row.cells.get(1..)?.windows(2).all(follow_each_other)
            && row.cells[0].token == Token::Empty
        {
            return None;
        }
        for cell in &mut row.cells {
            if cell.token == Token::Empty {
                cell.token = self.blank?;
            }
        }
        // A line of bare delimiters is a gap in such a table.
        (row.width() == self.width && line.kind == LineKind::Data).then_some(row)
    }

    pub fn role_of(&self, line: &Line) -> LineRole {
        match line.kind {
            LineKind::Blank | LineKind::Comment => LineRole::Gap,
            LineKind::Directive(_) => LineRole::Text,
            _ if line.text.len() > MAX_ROW_BYTES => LineRole::Text,
            LineKind::Frame => self
                .as_row_of_blanks(line)
                .map_or(LineRole::Frame, LineRole::Row),
            LineKind::Filler => self
                .as_row_of_blanks(line)
                .map_or(LineRole::Gap, LineRole::Row),
            LineKind::Prose | LineKind::Data => match self.cut(line) {
                row if row.width() == 0 => LineRole::Frame,
                row if self.is_row(&row, line) => LineRole::Row(row),
                _ => LineRole::Text,
            },
        }
    }

    /// The further a line is from the right width, the fewer unknown cells it may have.
    fn is_row(&self, row: &Row, line: &Line) -> bool {
        if let RowCutter::Columns(_) = self.cutter {
            return line.text.contains(is_bar);
        }
        let unknown = row.tokens().filter(|&token| !self.knows(token)).count();
        if row.width() == self.width {
            let is_cell = |token| self.knows(token) || self.is_named_symbol(token);
            return CELLS_PER_UNKNOWN * unknown <= self.width || row.tokens().all(is_cell);
        }
        let min_width = match unknown {
            0 => MIN_CELLS_IN_DAMAGED_ROW,
            1 => MIN_CELLS_IN_DAMAGED_ROW.max(self.width.div_ceil(2)),
            _ => return false,
        };
        (min_width..=2 * self.width).contains(&row.width())
    }

    /// A line such as `- - - -` or `,,,` is a row if its marks are this grid's blanks.
    fn as_row_of_blanks(&self, line: &Line) -> Option<Row> {
        let row = self.cut(line);
        let blank = self.blank.or_else(|| own_blank(&row))?;
        // Separate blanks are a row even with one too many or too few. An unbroken run is a frame.
        let has_separate_blanks = self.split() == Some(Split::Words) && self.blank.is_some();
        let has_right_width = row.width().abs_diff(self.width) <= usize::from(has_separate_blanks);
        let is_row = has_right_width
            && row.error.is_none()
            && row
                .tokens()
                .all(|token| token == blank || token.is_number())
            && row.tokens().any(|token| token == blank);
        is_row.then_some(row)
    }

    /// Whether a token could be a cell of this grid.
    fn knows(&self, token: Token) -> bool {
        match (token, token.letter()) {
            (_, Some(letter)) => self.knows_letter(letter),
            (Token::Number(_), _) if self.lists_candidates => true,
            (Token::Char(mark), _) => self.blank == Some(token) || ".-_*".contains(mark),
            _ => token.fits(self.width.max(MAX_DIGIT)),
        }
    }

    fn is_named_symbol(&self, token: Token) -> bool {
        matches!(token, Token::Char(symbol) if self.named_symbols.contains(&symbol))
    }

    fn knows_letter(&self, letter: char) -> bool {
        // Among rows in capitals, a run of small letters is a word.
        let is_in_a_word = self.split() == Some(Split::Characters)
            && letter.is_lowercase()
            && !self.has_lower_case;
        if is_in_a_word {
            return false;
        }
        let letter = letter.to_ascii_lowercase();
        if self.letters.contains(&letter) {
            return true;
        }
        let blank_letters = usize::from(self.blank.and_then(Token::letter).is_some());
        let Some(&last) = self
            .letters
            .last()
            .filter(|_| self.letters.len() > blank_letters)
        else {
            return false;
        };
        let is_near_last = u32::from(letter) <= u32::from(last) + MAX_UNSEEN_LETTERS;
        let is_among_first_n = u32::from(letter) < u32::from('a') + self.width as u32;
        is_near_last || is_among_first_n
    }
}

fn letters_in_several_rows(rows: &[Row]) -> Vec<char> {
    let letters_of = |row: &Row| {
        let counts = tally(row.tokens().filter_map(Token::letter));
        counts.into_iter().map(|(letter, _)| letter)
    };
    let rows_with_letter = tally(rows.iter().flat_map(letters_of));
    rows_with_letter
        .into_iter()
        .filter(|&(_, rows)| rows > 1)
        .map(|(letter, _)| letter)
        .collect()
}

/// The blank that a line of marks would have, if the other rows show none. Dashes between bars are
/// a frame, and a `#` starts a number.
fn own_blank(row: &Row) -> Option<Token> {
    match row.tokens().next()? {
        Token::Empty => Some(Token::Empty),
        Token::Char('#') => None,
        _ if row.has_bars => None,
        first => Some(first),
    }
}
