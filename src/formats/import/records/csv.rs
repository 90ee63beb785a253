//! A table with a header, and a puzzle in each record. It is read a record at a time.

use std::iter;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use serde::Serializer;

use super::document::Document;
use super::grids::grid_of_text;
use super::record::Content;
use crate::common::error::Location;
use crate::formats::import::draft::Draft;
use crate::formats::import::items::holds_a_puzzle;
use crate::formats::import::json::Json;
use crate::formats::import::line::{Kind, Line};
use crate::formats::import::lines::Input;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::text::Doubts;

const OPEN_QUOTE: &str = "this record opens a quote that it does not close";
const SEVERAL_PUZZLES: &str = "this record has several puzzles; give each a line";
/// A quote that stays open for longer is a stray one.
const MAX_LINES_IN_RECORD: usize = 256;
const USUAL_RECORD_BYTES: usize = 256;
const MAX_COLUMNS: usize = 1 << 16;
/// The names are read again with each record.
const MAX_NAME_BYTES: usize = 256;
/// The first records of a table may be damaged.
const RECORDS_TRIED: usize = 3;

#[derive(Default)]
pub struct RecordTable {
    settings: ReadSettings,
    delimiter: char,
    /// Made only for a record with quotes, since that takes long.
    reader: Option<Box<Reader>>,
    names: Vec<String>,
    /// Of the comments among the records so far.
    doubts: Doubts,
}

impl RecordTable {
    /// Takes the next line if it is a header: it names the fields of the records below it.
    pub fn open(input: &mut Input, settings: &ReadSettings) -> Option<Self> {
        let is_text = |line: &&Line| matches!(line.kind, Kind::Text | Kind::Either);
        let line = input.peek(0).filter(is_text)?;
        let delimiters = Vec::from_iter("\t;,".chars().filter(|&each| line.text.contains(each)));
        if delimiters.is_empty() || holds_a_puzzle(line, settings) {
            return None;
        }
        delimiters.into_iter().find_map(|delimiter| {
            let settings = settings.clone();
            Self {
                settings,
                delimiter,
                ..Self::default()
            }
            .with_header(input)
        })
    }

    fn with_header(mut self, input: &mut Input) -> Option<Self> {
        let (names, header_length) = self.record_at(input, 0)?;
        // A spreadsheet pads a title with empty fields.
        let is_title = names.iter().skip(1).all(String::is_empty);
        let is_no_name = |name: &String| {
            name.len() > MAX_NAME_BYTES || name.contains([':', '=', '{']) || self.is_puzzle(name)
        };
        if is_title || names.iter().any(is_no_name) {
            return None;
        }
        let mut index = header_length;
        (0..RECORDS_TRIED).find(|_| {
            let (fields, length) = self.record_at(input, index).unwrap_or_default();
            index += length;
            fields.len() == names.len() && fields.iter().any(|field| self.is_puzzle(field))
        })?;
        input.skip(header_length);
        Some(Self { names, ..self })
    }

    fn is_puzzle(&self, field: &str) -> bool {
        let draft = grid_of_text(field, Location::default(), &self.settings);
        draft.is_some_and(|draft| draft.grid.is_ok())
    }

    /// `None` at the first line that is no record.
    pub fn next(&mut self, input: &mut Input) -> Option<Draft> {
        loop {
            let line = input.peek(0).filter(|line| line.kind != Kind::Doubt)?;
            let location = Location::line(line.number);
            let is_comment = line.is_surely_a_comment();
            let has_one_field =
                !line.text.contains([self.delimiter, '"']) && !line.text.trim().is_empty();
            if (is_comment || has_one_field) && !self.goes_on(input) {
                return None;
            }
            if is_comment {
                self.doubts.judge_comment(&input.pop()?.text, location);
                continue;
            }
            let record = self.record_at(input, 0);
            let record = record.filter(|&(_, length)| !self.joins_records(input, length));
            let Some((texts, length)) = record else {
                input.skip(1);
                return Some(Draft::failed(location.error(OPEN_QUOTE)));
            };
            input.skip(length);
            if texts.iter().any(|text| !text.trim().is_empty()) && texts != self.names {
                let mut draft = self.read_record(&texts, location);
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
            let record = self.record_at(input, index);
            record.is_some_and(|(fields, _)| fields.len() == self.names.len())
        })
    }

    /// Two stray quotes would make one record of several, and hide the puzzles between them.
    fn joins_records(&self, input: &Input, length: usize) -> bool {
        let has_a_puzzle = |&index: &usize| holds_a_puzzle(input.at(index), &self.settings);
        length > 1 && (0..length).filter(has_a_puzzle).count() > 1
    }

    fn read_record(&self, texts: &[String], location: Location) -> Draft {
        let names = self.names.iter().map(String::as_str);
        let values = texts.iter().map(|text| text.trim());
        let members = names.chain(iter::repeat("")).zip(values);
        let mut writer = serde_json::Serializer::new(Vec::with_capacity(USUAL_RECORD_BYTES));
        writer.collect_map(members).expect("it writes to memory");
        let object = String::from_utf8(writer.into_inner()).unwrap_or_default();
        let document = Document::new(object, "table", location, &self.settings);
        match document.read(Json(&document.text), 0) {
            Content::Item(draft) => draft,
            Content::List(..) => Draft::failed(location.error(SEVERAL_PUZZLES)),
        }
    }

    /// The fields of the record that starts on this line, and how many lines it takes. `None` if it
    /// has no end.
    fn record_at(&mut self, input: &mut Input, start: usize) -> Option<(Vec<String>, usize)> {
        let first = &input.peek(start)?.text;
        if !first.contains('"') {
            let fields = first.splitn(MAX_COLUMNS, self.delimiter);
            return Some((fields.map(str::to_owned).collect(), 1));
        }
        let new_reader = || Box::new(ReaderBuilder::new().delimiter(self.delimiter as u8).build());
        let reader = self.reader.get_or_insert_with(new_reader);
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
