//! A table with a header, and a puzzle in each record. It is read a record at a time.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::json::{Source, Value};
use super::lists::grid_of_text;
use super::record::{Content, Field, RecordReader};
use crate::common::error::Location;
use crate::import::draft::Draft;
use crate::import::items::holds_a_puzzle;
use crate::import::line::Kind;
use crate::import::lines::Input;
use crate::import::options::ReadSettings;
use crate::import::words::Role;

const OPEN_QUOTE: &str = "this record opens a quote that it does not close";
/// A quote that stays open for longer is a stray one.
const MAX_LINES_IN_RECORD: usize = 2048;
/// The first records of a table may be damaged.
const RECORDS_TRIED: usize = 3;

pub struct RecordTable {
    splitter: Splitter,
    columns: Vec<(String, Role)>,
    /// Nested JSON is read as text here, so this only names the format.
    source: Source,
}

impl RecordTable {
    /// Takes the next line if it is a header: it names the fields of the records below it.
    pub fn open(input: &mut Input, settings: &ReadSettings) -> Option<Self> {
        let line = input.peek(0)?;
        let delimiter = [b'\t', b';', b',']
            .into_iter()
            .find(|&each| line.text.as_bytes().contains(&each))?;
        if !matches!(line.kind, Kind::Text | Kind::Either) || holds_a_puzzle(line, settings) {
            return None;
        }
        let mut splitter = Splitter::new(delimiter);
        let (names, header_length) = splitter.record_at(input, 0)?;
        let is_puzzle = |field: &String| {
            grid_of_text(field, Location::default(), settings)
                .is_some_and(|draft| draft.grid.is_ok())
        };
        let mut index = header_length;
        let has_records = (0..RECORDS_TRIED).any(|_| {
            let (fields, length) = splitter.record_at(input, index).unwrap_or_default();
            index += length;
            fields.len() == names.len() && fields.iter().any(is_puzzle)
        });
        let is_no_name = |name: &String| name.contains([':', '=', '{']) || is_puzzle(name);
        let is_header = names.len() > 1 && has_records && !names.iter().any(is_no_name);
        is_header.then(|| {
            input.skip(header_length);
            Self {
                splitter,
                columns: names
                    .into_iter()
                    .map(|name| (name.clone(), Role::of(&name)))
                    .collect(),
                source: Source::new(String::new(), "table", 0),
            }
        })
    }

    /// `None` at the first line that is no record.
    pub fn next(&mut self, input: &mut Input, settings: &ReadSettings) -> Option<Draft> {
        loop {
            let location = Location::line(input.peek(0)?.number);
            let Some((texts, length)) = self.splitter.record_at(input, 0) else {
                input.skip(1);
                return Some(Draft::failed(location.error(OPEN_QUOTE)));
            };
            let is_empty = texts.iter().all(|text| text.trim().is_empty());
            let is_header = texts.iter().eq(self.columns.iter().map(|(name, _)| name));
            if (texts.len() == 1 && !is_empty)
                || input.at(0).kind == Kind::Comment && !input.at(0).text.contains('!')
            {
                return None;
            }
            // Two stray quotes would join records, and hide the puzzles between them.
            let lines = (0..length).map(|index| input.at(index));
            if length > 1 && lines.filter(|line| holds_a_puzzle(line, settings)).count() > 1 {
                input.skip(1);
                return Some(Draft::failed(location.error(OPEN_QUOTE)));
            }
            input.skip(length);
            if is_empty || is_header {
                continue;
            }
            let fields = texts.iter().enumerate().map(|(index, text)| {
                let (name, role) = self
                    .columns
                    .get(index)
                    .map_or(("", Role::Other), |(name, role)| (name.as_str(), *role));
                Field {
                    name: name.into(),
                    role,
                    value: Value::Text(text.trim().into()),
                    location,
                }
            });
            let source = &self.source;
            return Some(
                match (RecordReader { source, settings }).read(fields, location) {
                    Content::Item(draft) => draft,
                    Content::List(..) => Draft::failed(
                        location.error("this record has several puzzles; give each a line"),
                    ),
                },
            );
        }
    }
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
            return Some((
                first
                    .split(char::from(self.delimiter))
                    .map(str::to_owned)
                    .collect(),
                1,
            ));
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
