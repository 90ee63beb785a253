//! A table with a header and one puzzle in each record, as in Kaggle's and QQWing's files.

use super::format::{Context, ItemFormat};
use super::nested::Payload;
use super::spreadsheet_number;
use crate::common::error::{Location, Result};
use crate::import::cells::row_or_puzzle::board_size_for;
use crate::import::cells::{Token, WrittenCell, agrees_with_givens};
use crate::import::draft::{Draft, DraftGrid};
use crate::import::event::Event;
use crate::import::leftover::{
    GridRole, Leftover, Note, PUZZLE_NAMES, Source, is_title_key, may_hold_rules,
};
use crate::import::one_line;
use crate::import::options::{Layout, ReadSettings};
use crate::import::text::{CsvParser, DELIMITERS, Input, Line, LineKind, is_well_quoted};
use crate::syntax::Word;

/// A header counts only if a puzzle stands in its column within this many records.
const RECORDS_CHECKED: usize = 3;
const MAX_COLUMNS: usize = 100;

pub struct Table {
    /// One for each of the delimiters.
    parsers: [CsvParser; DELIMITERS.len()],
    header: Option<Header>,
}

struct Header {
    /// The index of its parser.
    parser: usize,
    line_count: usize,
    columns: Vec<Column>,
    /// The index of the column of puzzles.
    puzzles: usize,
}

struct Column {
    name: String,
    location: Location,
    is_for_solutions: bool,
    first_grid: Option<Vec<WrittenCell>>,
    holds_links: bool,
}

impl Default for Table {
    fn default() -> Self {
        Self {
            parsers: DELIMITERS.map(CsvParser::new),
            header: None,
        }
    }
}

/// Whether the first line is a header that names its column of puzzles.
pub fn starts_input(input: &mut Input) -> bool {
    let header = Table::default().peek_header(input, true);
    header.is_some_and(|header| puzzle_rank(&header.columns[header.puzzles]).is_some())
}

impl ItemFormat for Table {
    fn take(&mut self, input: &mut Input, context: Context, events: &mut Vec<Event>) -> bool {
        let Some(line) = input.peek(0) else {
            return false;
        };
        if !matches!(context.settings.layout, None | Some(Layout::Lines)) {
            return false;
        }
        // Among links, a record that lacks its link would pass for a header.
        let may_head_links =
            self.header.is_none() && !context.preceding.is_just_after_packed_item(line);
        if let Some(header) = self.peek_header(input, may_head_links) {
            events.extend(header.explanations().map(Event::Note));
            input.skip(header.line_count);
            self.header = Some(header);
            return true;
        }
        let Some((draft, line_count)) = self.peek_record(input, context) else {
            return false;
        };
        events.push(Event::Item(draft));
        input.skip(line_count);
        true
    }

    fn has_header(&self) -> bool {
        self.header.is_some()
    }
}

impl Table {
    /// The next record as a header, if one of its columns is sure to hold puzzles.
    fn peek_header(&mut self, input: &mut Input, may_head_links: bool) -> Option<Header> {
        input.peek(0).filter(|line| may_start_header(line))?;
        // `rev` makes the first of the delimiters win a tie.
        let (parser, _) = (0..DELIMITERS.len())
            .map(|index| (index, count_names(&mut self.parsers[index], input)))
            .rev()
            .filter(|&(_, count)| count > 1)
            .max_by_key(|&(_, count)| count)?;
        let csv = &mut self.parsers[parser];
        let record = csv.record_at(input, 0)?;
        let line_count = record.line_count;
        let names = csv.fields(&record).into_iter().take(MAX_COLUMNS);
        let mut columns: Vec<Column> = names.map(Column::new).collect::<Option<_>>()?;

        let mut has_same_columns = None;
        let mut index = line_count;
        for _ in 0..RECORDS_CHECKED {
            let Some(record) = csv.record_at(input, index) else {
                break;
            };
            index += record.line_count;
            let fields = csv.fields(&record);
            has_same_columns.get_or_insert(fields.len() == columns.len());
            for (column, field) in columns.iter_mut().zip(fields) {
                if !column.holds_grids() {
                    column.first_grid = grid_in(field);
                }
                column.holds_links |= may_head_links && Payload::find(field.text).is_some();
            }
        }
        Some(Header {
            puzzles: column_of_puzzles(&columns, has_same_columns?)?,
            parser,
            line_count,
            columns,
        })
    }

    /// The next record's puzzle, and the number of its lines.
    fn peek_record(&mut self, input: &mut Input, context: Context) -> Option<(Draft, usize)> {
        let header = self.header.as_ref()?;
        let csv = &mut self.parsers[header.parser];
        // Empty fields may be followed by a quoted one that goes on in the next line.
        let opens_quote =
            |line: &Line| line.kind == LineKind::Filler && line.text.matches('"').count() % 2 == 1;
        let line = input
            .peek(0)
            .filter(|line| !line.is_gap() || opens_quote(line))?;
        let (is_prose, run_size) = (
            line.kind == LineKind::Prose,
            context.preceding.size_of_run_near(line),
        );
        let record = csv.record_at(input, 0)?;
        let fields = csv.fields(&record);
        // QQWing ends its table with a sentence about the time taken.
        if is_prose && fields.len() == 1 {
            return None;
        }
        let missing = Word {
            text: "",
            location: record.start,
        };
        let puzzle = fields.get(header.puzzles).copied().unwrap_or(missing);
        let mut draft = match Payload::find(puzzle.text) {
            Some(payload) => payload.open(puzzle.location).draft,
            None => Draft::of(read_puzzle(
                puzzle,
                record.start,
                run_size,
                context.settings,
            )),
        };
        let is_full = || draft.grid.as_ref().is_ok_and(DraftGrid::looks_full);
        if header.puzzles > 0 && fields.len() > header.columns.len() && is_full() {
            draft.heading.record_error(record.start.error(
                "this record has more fields than the header, so its puzzle's place may hold its \
                 solution; put quotes around a field with a delimiter in it",
            ));
        }
        for (index, (column, field)) in header.columns.iter().zip(fields).enumerate() {
            if index != header.puzzles && !column.is_for_solutions {
                draft.heading.leftovers.push(column.leftover(field));
            }
        }
        Some((draft, record.line_count))
    }
}

impl Header {
    fn explanations(&self) -> impl Iterator<Item = Note> {
        self.columns.iter().enumerate().map(|(index, column)| {
            let meaning = if index == self.puzzles {
                "the column of puzzles"
            } else if column.is_for_solutions {
                "a column of solutions, which is not used"
            } else if may_hold_rules(&column.name) {
                "a column that may state rules"
            } else {
                "a column of remarks"
            };
            Note::meaning_of(&column.name, column.location, meaning)
        })
    }
}

impl Column {
    /// `None` if the field is a puzzle, and no name.
    fn new(field: Word) -> Option<Self> {
        let name = unquoted(field);
        if one_line::find(&Line::of_cells(name, field.location)).is_some()
            || Payload::find(name).is_some()
        {
            return None;
        }
        let is_solution = GridRole::suggested_by(name) == Some(GridRole::Solution);
        Some(Self {
            name: name.to_owned(),
            location: field.location,
            is_for_solutions: is_solution && !may_hold_rules(name),
            first_grid: None,
            holds_links: false,
        })
    }

    fn holds_grids(&self) -> bool {
        self.first_grid.is_some()
    }

    /// Those of its first grid, with 0 for a blank. `None` unless it is all numbers and dots.
    fn first_values(&self) -> Option<Vec<u16>> {
        let value_of = |cell: &WrittenCell| match cell.token {
            Token::Char('.') => Some(0),
            Token::Number(number) => number.try_into().ok(),
            _ => None,
        };
        self.first_grid.as_ref()?.iter().map(value_of).collect()
    }

    /// Whether its first grid is a solution of the other's.
    fn solves(&self, other: &Self) -> bool {
        let (Some(values), Some(givens)) = (self.first_values(), other.first_values()) else {
            return false;
        };
        let is_puzzle = givens.contains(&0) && givens.iter().any(|&given| given != 0);
        is_puzzle && !values.contains(&0) && agrees_with_givens(&values, &givens)
    }

    fn leftover(&self, field: Word) -> Leftover {
        let mut leftover = Leftover::field(&self.name, unquoted(field), field.location);
        if is_title_key(&self.name) {
            leftover.source = Source::Label;
        }
        leftover
    }
}

fn unquoted(field: Word<'_>) -> &str {
    field.text.trim().trim_matches('"')
}

/// Names between delimiters. Whether they head puzzles shows in the lines below.
fn may_start_header(line: &Line) -> bool {
    // A long list is nearly all lines of this kind, so this test comes first.
    let starts_with_cell = line
        .text
        .starts_with(|c: char| c.is_ascii_digit() || c == '.');
    if line.kind == LineKind::Data && starts_with_cell {
        return false;
    }
    (line.text.contains(DELIMITERS) || line.text.starts_with('"'))
        && line.text.contains(char::is_alphabetic)
        && one_line::find(line).is_none()
}

/// The number of fields in the next record, or 0 if this parser cuts through its quotes.
fn count_names(csv: &mut CsvParser, input: &mut Input) -> usize {
    let Some(record) = csv.record_at(input, 0) else {
        return 0;
    };
    let fields = csv.fields(&record);
    let are_sound = fields.iter().all(|field| is_well_quoted(field.text));
    if are_sound { fields.len() } else { 0 }
}

/// The cells of a field that is a grid, or was one before a spreadsheet rounded it.
fn grid_in(field: Word) -> Option<Vec<WrittenCell>> {
    let cells = one_line::read_field(field).cells;
    let is_grid =
        board_size_for(cells.len()).is_some() || spreadsheet_number::check(field).is_err();
    is_grid.then_some(cells)
}

/// Lower for a likelier name.
fn puzzle_rank(column: &Column) -> Option<usize> {
    let mut names = PUZZLE_NAMES.iter();
    names.position(|name| column.name.eq_ignore_ascii_case(name))
}

fn column_of_puzzles(columns: &[Column], has_same_columns: bool) -> Option<usize> {
    let best_named = |is_fit: &dyn Fn(&Column) -> bool| {
        let fit = columns
            .iter()
            .enumerate()
            .filter(|(_, column)| is_fit(column));
        let ranked = fit.filter_map(|(index, column)| Some((puzzle_rank(column)?, index)));
        ranked.min().map(|(_, index)| index)
    };
    // The first puzzles may be missing, and their solutions must not take their place.
    let has_solutions = columns
        .iter()
        .any(|column| column.is_for_solutions && column.holds_grids());
    // A column named `grid` may hold the solutions of the puzzles under `clues`.
    let solves_another = |column: &Column| {
        let mut named = columns.iter().filter(|other| puzzle_rank(other).is_some());
        named.any(|other| column.solves(other))
    };
    let by_name = best_named(&|column| {
        (column.holds_grids() && !solves_another(column)) || column.holds_links
    })
    .or_else(|| best_named(&|_| has_solutions));
    if by_name.is_some() || !has_same_columns {
        return by_name;
    }
    let may_hold_puzzles =
        |column: &Column| column.holds_grids() && GridRole::suggested_by(&column.name).is_none();
    let with_grids = columns.iter().position(may_hold_puzzles);
    let is_only_one = columns.iter().filter(|each| may_hold_puzzles(each)).count() == 1;
    // A title may have a comma too. It is taken for a header only if a rule could be lost otherwise,
    // or a solution be taken for a puzzle.
    let has_rules = columns.iter().any(|column| may_hold_rules(&column.name));
    match with_grids {
        Some(index) if !columns[index].holds_links => {
            (has_rules || (has_solutions && is_only_one)).then_some(index)
        }
        _ => columns.iter().position(|column| column.holds_links),
    }
}

/// `run_size` is that of the puzzles before it.
fn read_puzzle(
    field: Word,
    record: Location,
    run_size: Option<usize>,
    settings: &ReadSettings,
) -> Result<DraftGrid> {
    if let Some(grid) = one_line::clean_grid(field.text, field.location, settings) {
        return Ok(grid);
    }
    spreadsheet_number::check(field)?;
    one_line::read_field(field).into_grid(record, settings.size.or(run_size))
}
