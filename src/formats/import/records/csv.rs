//! A table with a header, and a puzzle in each record. It is read a record at a time.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::grids::grid_of_text;
use super::record::{Content, Field, RecordReader};
use super::value::{Source, Value};
use crate::common::error::Location;
use crate::formats::import::draft::Draft;
use crate::formats::import::items::holds_a_puzzle;
use crate::formats::import::line::{Kind, Line};
use crate::formats::import::lines::Input;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::text::Doubts;
use crate::formats::import::words::Role;

const OPEN_QUOTE: &str = "this record opens a quote that it does not close";
const SEVERAL_PUZZLES: &str = "this record has several puzzles; give each a line";
/// A quote that stays open for longer is a stray one.
const MAX_LINES_IN_RECORD: usize = 256;
const MAX_COLUMNS: usize = 1 << 16;
/// The first records of a table may be damaged.
const RECORDS_TRIED: usize = 3;

pub struct RecordTable {
    splitter: Splitter,
    names: Vec<String>,
    roles: Vec<Role>,
    /// Of the comments among the records so far.
    doubts: Doubts,
    /// Nested JSON is read as text here, so this only names the format.
    source: Source,
}

impl RecordTable {
    /// Takes the next line if it is a header: it names the fields of the records below it.
    pub fn open(input: &mut Input, settings: &ReadSettings) -> Option<Self> {
        let is_text = |line: &&Line| matches!(line.kind, Kind::Text | Kind::Either);
        let line = input.peek(0).filter(is_text)?;
        let mut delimiters = vec![b'\t', b';', b','];
        delimiters.retain(|&delimiter| line.text.contains(char::from(delimiter)));
        if delimiters.is_empty() || holds_a_puzzle(line, settings) {
            return None;
        }
        let mut splitters = delimiters.into_iter().map(Splitter::new);
        splitters.find_map(|splitter| Self::open_with(splitter, input, settings))
    }

    fn open_with(
        mut splitter: Splitter,
        input: &mut Input,
        settings: &ReadSettings,
    ) -> Option<Self> {
        let is_puzzle = |field: &String| {
            let draft = grid_of_text(field, Location::default(), settings);
            draft.is_some_and(|draft| draft.grid.is_ok())
        };
        let (names, header_length) = splitter.record_at(input, 0)?;
        // A spreadsheet pads a title with empty fields.
        let is_title = names.iter().skip(1).all(String::is_empty);
        let is_no_name = |name: &String| name.contains([':', '=', '{']) || is_puzzle(name);
        if is_title || names.iter().any(is_no_name) {
            return None;
        }
        let mut index = header_length;
        (0..RECORDS_TRIED).find(|_| {
            let (fields, length) = splitter.record_at(input, index).unwrap_or_default();
            index += length;
            fields.len() == names.len() && fields.iter().any(is_puzzle)
        })?;
        input.skip(header_length);
        Some(Self {
            splitter,
            roles: names.iter().map(|name| Role::of(name)).collect(),
            names,
            doubts: Doubts::default(),
            source: Source::new(String::new(), "table", 0),
        })
    }

    /// `None` at the first line that is no record.
    pub fn next(&mut self, input: &mut Input, settings: &ReadSettings) -> Option<Draft> {
        loop {
            let line = input.peek(0)?;
            let location = Location::line(line.number);
            let is_comment = line.is_surely_a_comment();
            let has_one_field = !line
                .text
                .contains([char::from(self.splitter.delimiter), '"'])
                && !line.text.trim().is_empty();
            if (is_comment || has_one_field) && !self.goes_on(input) {
                return None;
            }
            if is_comment {
                self.doubts.judge_comment(&input.pop()?.text, location);
                continue;
            }
            let record = self.splitter.record_at(input, 0);
            let record = record.filter(|&(_, length)| !joins_records(input, length, settings));
            let Some((texts, length)) = record else {
                input.skip(1);
                return Some(Draft::failed(location.error(OPEN_QUOTE)));
            };
            let is_empty = texts.iter().all(|text| text.trim().is_empty());
            input.skip(length);
            if !is_empty && texts != self.names {
                let mut draft = self.read_record(&texts, location, settings);
                draft.about.doubts.extend(self.doubts.0.iter().cloned());
                return Some(draft);
            }
        }
    }

    /// Whether a record follows the next line and any comments, so that the header still holds.
    fn goes_on(&mut self, input: &mut Input) -> bool {
        let is_gap = |&index: &usize| input.peek(index).is_some_and(Line::is_gap);
        let start = 1 + (1..MAX_LINES_IN_RECORD).take_while(is_gap).count();
        (start..start + RECORDS_TRIED).any(|index| {
            let record = self.splitter.record_at(input, index);
            record.is_some_and(|(fields, _)| fields.len() == self.names.len())
        })
    }

    fn read_record(&self, texts: &[String], location: Location, settings: &ReadSettings) -> Draft {
        let fields = texts.iter().enumerate().map(|(index, text)| Field {
            name: self.names.get(index).map_or("", String::as_str).into(),
            role: self.roles.get(index).copied().unwrap_or_default(),
            value: Value::Text(text.trim().into()),
            location,
        });
        let source = &self.source;
        match (RecordReader { source, settings }).read(fields, location) {
            Content::Item(draft) => draft,
            Content::List(..) => Draft::failed(location.error(SEVERAL_PUZZLES)),
        }
    }
}

/// Two stray quotes would make one record of several, and hide the puzzles between them.
fn joins_records(input: &Input, length: usize, settings: &ReadSettings) -> bool {
    let has_a_puzzle = |&index: &usize| holds_a_puzzle(input.at(index), settings);
    length > 1 && (0..length).filter(has_a_puzzle).count() > 1
}

struct Splitter {
    delimiter: u8,
    /// Made only for a record with quotes, since that takes long.
    reader: Option<Box<Reader>>,
}

impl Splitter {
    fn new(delimiter: u8) -> Self {
        Self {
            delimiter,
            reader: None,
        }
    }

    /// The fields of the record that starts on this line, and how many lines it takes. `None` if it
    /// has no end.
    fn record_at(&mut self, input: &mut Input, start: usize) -> Option<(Vec<String>, usize)> {
        let first = &input.peek(start)?.text;
        if !first.contains('"') {
            let fields = first.splitn(MAX_COLUMNS, char::from(self.delimiter));
            return Some((fields.map(str::to_owned).collect(), 1));
        }
        let reader = self.reader.get_or_insert_with(|| {
            Box::new(ReaderBuilder::new().delimiter(self.delimiter).build())
        });
        reader.reset();
        let (mut fields, mut field) = (Vec::new(), Vec::new());
        for length in 1..=MAX_LINES_IN_RECORD {
            let line = format!("{}\n", input.peek(start + length - 1)?.text);
            let (mut rest, mut buffer) = (line.as_bytes(), vec![0; line.len()]);
            while !rest.is_empty() {
                let (outcome, read, written) = reader.read_field(rest, &mut buffer);
                rest = &rest[read..];
                field.extend_from_slice(&buffer[..written]);
                if let ReadFieldResult::Field { record_end } = outcome {
                    fields.push(String::from_utf8_lossy(&field).into_owned());
                    field.clear();
                    if record_end {
                        return Some((fields, length));
                    }
                }
            }
        }
        None
    }
}
