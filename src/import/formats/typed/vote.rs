//! Finds how the rows ahead are written. They vote on it, so that one damaged row is outvoted and
//! then shows as damaged.

use super::columns::Columns;
use super::style::{RowCutter, RowStyle};
use crate::import::cells::{
    MAX_CHARACTER_WIDTH, MAX_DIGIT, MAX_ROW_BYTES, Row, Split, Token, most_common, tally,
};
use crate::import::options::{Layout, ReadSettings};
use crate::import::text::{DELIMITERS, Input, Line, LineKind, is_bar};
use crate::puzzle::MIN_SIZE;

/// How many lines are searched for the next row.
pub const MAX_LINES_AHEAD: usize = 200;
const MAX_VOTERS: usize = 16;
const MIN_PERCENT_CELLS: usize = 75;
/// Fewer rows than this that are all letters are words.
const MIN_ROWS_OF_LETTERS: usize = 3;

pub fn vote_on_style(input: &mut Input, settings: &ReadSettings) -> Option<RowStyle> {
    let lines = likely_rows(input);
    let voters = &lines[..lines.len().min(MAX_VOTERS)];
    let field_splits = common_field_splits(voters);
    let splits = field_splits
        .iter()
        .copied()
        .chain([Split::Words, Split::Characters]);
    let winner = best_proposal(splits, voters, settings);

    let may_have_spaces_for_blanks = winner.as_ref().is_none_or(|winner| {
        let has_a_bar_per_cell = winner.split == Split::BARS && 2 * winner.width > lines.len();
        !winner.has_written_blanks() && !has_a_bar_per_cell
    });
    if field_splits.contains(&Split::BARS)
        && may_have_spaces_for_blanks
        && let Some(style) = style_by_columns(&lines, settings)
    {
        return Some(style);
    }

    let winner = winner?;
    let mut style = RowStyle::new(
        RowCutter::Split(winner.split),
        winner.width,
        &winner.rows,
        settings,
    );
    style.lists_candidates = winner.lists_candidates;
    style.is_table = !field_splits.is_empty();
    let gives_same_width = |split: &Split| {
        let agreeing = voters
            .iter()
            .filter(|line| split.row(line).width() == winner.width);
        agreeing.count() >= winner.rows.len()
    };
    if winner.split == Split::Words {
        style.fields = field_splits.into_iter().find(gives_same_width);
    }
    Some(style)
}

/// The lines of the grid ahead. They go on past a gap only while there are too few for any grid.
fn likely_rows<'a>(input: &'a mut Input) -> Vec<&'a Line> {
    let mut indices = Vec::new();
    for index in 0..MAX_LINES_AHEAD {
        let Some(line) = input.peek(index) else {
            break;
        };
        let needs_more = indices.len() < MIN_SIZE;
        match line.kind {
            LineKind::Data if line.text.len() <= MAX_ROW_BYTES => {
                indices.push(index);
                // The rows of a frame are counted to its end, since their number gives its size.
                if indices.len() >= MAX_VOTERS && !line.text.contains(is_bar) {
                    break;
                }
            }
            LineKind::Frame | LineKind::Filler => {}
            LineKind::Blank | LineKind::Comment if needs_more => {}
            LineKind::Prose if needs_more && !indices.is_empty() => {}
            _ => break,
        }
    }
    indices
        .into_iter()
        .filter_map(|index| input.peeked(index))
        .collect()
}

/// The splits into fields whose delimiter is in most of the lines.
fn common_field_splits(voters: &[&Line]) -> Vec<Split> {
    let is_common = |split: &Split| {
        let has_delimiter = |line: &&&Line| line.text.contains(|c| split.is_delimiter(c));
        2 * voters.iter().filter(has_delimiter).count() > voters.len()
    };
    DELIMITERS
        .map(Split::Fields)
        .into_iter()
        .chain([Split::BARS])
        .filter(is_common)
        .collect()
}

/// The first of the splits that at least two thirds as many rows agree on as on the best one.
fn best_proposal(
    splits: impl Iterator<Item = Split>,
    voters: &[&Line],
    settings: &ReadSettings,
) -> Option<Proposal> {
    let proposals: Vec<Proposal> = splits
        .filter_map(|split| Proposal::new(split, voters, settings))
        .filter(|proposal| proposal.is_plausible(settings))
        .collect();
    let most_rows = proposals.iter().map(|proposal| proposal.rows.len()).max()?;
    proposals
        .into_iter()
        .find(|proposal| 3 * proposal.rows.len() >= 2 * most_rows)
}

fn style_by_columns(lines: &[&Line], settings: &ReadSettings) -> Option<RowStyle> {
    let framed: Vec<&Line> = lines
        .iter()
        .copied()
        .filter(|line| line.text.contains(is_bar))
        .collect();
    let columns = Columns::find(&framed, settings.size)?;
    let rows: Vec<Row> = framed.iter().map(|line| columns.row(line)).collect();
    let width = columns.width();
    let mut style = RowStyle::new(RowCutter::Columns(columns), width, &rows, settings);
    style.is_table = true;
    Some(style)
}

/// One way to split the lines, with the rows that agree on a width under it.
struct Proposal {
    split: Split,
    width: usize,
    rows: Vec<Row>,
    lists_candidates: bool,
}

impl Proposal {
    fn new(split: Split, voters: &[&Line], settings: &ReadSettings) -> Option<Self> {
        let mut rows: Vec<Row> = voters.iter().map(|line| split.row(line)).collect();
        let first_width = rows.first()?.width();
        let widths = tally(
            rows.iter()
                .map(Row::width)
                .filter(|&width| width >= MIN_SIZE),
        );
        // Of two widths with as many rows, the one that was asked for wins, and then the first
        // row's.
        let rank = |&(width, count): &(usize, usize)| {
            (count, Some(width) == settings.size, width == first_width)
        };
        let (width, _) = widths.into_iter().max_by_key(rank)?;
        rows.retain(|row| row.width() == width);

        let mut proposal = Self {
            split,
            width,
            rows,
            lists_candidates: false,
        };
        proposal.lists_candidates = proposal.looks_like_candidates(settings);
        Some(proposal)
    }

    fn tokens(&self) -> impl Iterator<Item = Token> {
        self.rows.iter().flat_map(Row::tokens)
    }

    fn count(&self, test: impl Fn(Token) -> bool) -> usize {
        self.tokens().filter(|&token| test(token)).count()
    }

    /// At least two cells must have several digits, so that one mistyped `16` stays an error.
    fn looks_like_candidates(&self, settings: &ReadSettings) -> bool {
        if self.split == Split::Characters || self.width > MAX_DIGIT || settings.are_filled_grids {
            return false;
        }
        if settings.layout == Some(Layout::Candidates) {
            return true;
        }
        let other_cells = self.count(|token| token.candidates(self.width).is_none());
        let cells_with_several_digits = self.count(|token| !token.fits(self.width));
        other_cells <= 1 && cells_with_several_digits >= 2
    }

    fn is_plausible(&self, settings: &ReadSettings) -> bool {
        let cells = self.count(|token| token.fits(self.width.max(MAX_DIGIT)));
        let is_mostly_cells = 100 * cells >= MIN_PERCENT_CELLS * self.width * self.rows.len();
        let suits_its_split = match self.split {
            // Where blanks are written out, an empty field is only padding.
            Split::Fields(_) => !self.has_written_blanks(),
            Split::Characters => self.width <= settings.size.unwrap_or(0).max(MAX_CHARACTER_WIDTH),
            Split::Words => true,
        };
        self.rows.len() > 1
            && (is_mostly_cells || self.lists_candidates)
            && suits_its_split
            && !self.looks_like_words()
    }

    /// A few words of one length, or one title that comes again and again.
    fn looks_like_words(&self) -> bool {
        let are_all_letters = self
            .tokens()
            .all(|token| token.letter().is_some() && !token.is_likely_blank());
        let are_all_alike = self
            .rows
            .iter()
            .all(|row| row.tokens().eq(self.rows[0].tokens()));
        are_all_letters && (self.rows.len() < MIN_ROWS_OF_LETTERS || are_all_alike)
    }

    /// A value is there at most once in each row, so anything more frequent is the blank.
    fn has_written_blanks(&self) -> bool {
        let blanks = self
            .tokens()
            .filter(|&token| token != Token::Empty && token.is_likely_blank());
        most_common(blanks).is_some_and(|(_, count)| count > self.rows.len())
    }
}
