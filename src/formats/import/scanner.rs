//! Tells the assembler what comes next: an item, a line of our own syntax, text or a gap. It says
//! what is there, and not what belongs to what.

use super::assembler::{Assembler, ReadItem};
use super::draft::Draft;
use super::grid::ReadGrid;
use super::items::{self, Before, holds_a_puzzle};
use super::line::{Kind, Line};
use super::lines::Input;
use super::markup::length_of_code_head;
use super::options::ReadSettings;
use super::records::{self, Records};
use super::refusals::{is_url, no_puzzle_in, other_stage};
use super::sections::Section;
use super::token::is_delimiter;
use super::words::Role;
use crate::common::error::Location;
use crate::puzzle::syntax::Keyword;
use crate::puzzle::{MIN_SIZE, Symbols};

/// In SadMan's files, these sections after `[Puzzle]` are the player's.
const SECTIONS_OF_PLAYER: [&str; 3] = ["[State]", "[PencilMarks]", "[Colours]"];

#[derive(Default)]
pub struct Scanner {
    /// With the symbols of the last `symbols:` line, unless the options name some.
    settings: ReadSettings,
    assembler: Assembler,
    symbols_line: Option<u64>,
    records: Option<Records>,
    before: Before,
    last_size: Option<usize>,
    /// The form of the line just above, if that was an item.
    form_above: Option<Form>,
    is_past_puzzle_section: bool,
    has_ended: bool,
}

/// What the lines of one list have in common.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// An address, or a packed puzzle.
    Link,
    /// With this many delimiters.
    Fields(usize),
    /// Only digits and dots, and more than a puzzle's number has.
    Digits,
    Other,
}

impl Form {
    fn of(line: &Line) -> Self {
        const MIN_PACKED_LENGTH: usize = 40;
        let text = line.text.trim();
        let is_packed = text.len() >= MIN_PACKED_LENGTH
            && text.contains(char::is_alphabetic)
            && !text.contains(' ');
        let is_digits = text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.'));
        match text.matches(|c| is_delimiter(c) || c == '|').count() {
            0 if is_packed || is_url(text) => Self::Link,
            0 if is_digits && text.len() > MIN_SIZE => Self::Digits,
            0 => Self::Other,
            count => Self::Fields(count),
        }
    }
}

impl Scanner {
    pub fn new(settings: ReadSettings) -> Self {
        let mut scanner = Self::default();
        scanner.assembler.settings = settings.clone();
        Self {
            settings,
            ..scanner
        }
    }

    pub fn next(&mut self, input: &mut Input) -> Option<ReadItem> {
        while self.assembler.finished.is_empty() && !self.has_ended {
            if let Some(records) = &mut self.records {
                match records.next(input) {
                    Some(draft) => self.add_item(draft, Before::Record),
                    None => self.records = None,
                }
            } else if self
                .take_digits(input)
                .or_else(|| self.scan(input))
                .is_none()
            {
                self.has_ended = true;
                self.assembler.finish(input.error.take());
            }
        }
        self.assembler.finished.pop_front()
    }

    /// The fast path. Nearly every line of a long list is like this.
    fn take_digits(&mut self, input: &mut Input) -> Option<()> {
        let line = input.peek(0).filter(|_| self.before == Before::OneLine)?;
        let grid = ReadGrid::of_digits(&line.text, Location::line(line.number), &self.settings)
            .filter(|grid| Some(grid.size) == self.last_size)?;
        input.skip(1);
        self.form_above = Some(Form::Digits);
        self.assembler.add_item(Ok(grid).into());
        Some(())
    }

    fn add_item(&mut self, draft: Draft, kind: Before) {
        (self.last_size, self.before) = (draft.size(), kind);
        self.assembler.add_item(draft);
    }

    /// Takes at least one line, or opens a document or a table. `None` at the end.
    fn scan(&mut self, input: &mut Input) -> Option<()> {
        let line = input.peek(0)?;
        let (form, form_above) = (Form::of(line), self.form_above.take());
        if let Some(error) = other_stage(&line.text, line.location()) {
            input.stop(error);
        } else if let Kind::Own(keyword) = line.kind {
            let opening = input.pop()?;
            self.read_own_line(input, keyword, opening);
        } else if line.kind == Kind::Doubt {
            let line = input.pop()?;
            let doubts = &mut self.assembler.heading.about.doubts;
            doubts.add(line.location(), line.text);
        } else if line.text.is_empty() {
            input.skip(1);
            self.assembler.add_gap();
        } else if let Some(records) = records::open(input, self.before, &self.settings) {
            self.records = Some(records);
        } else if self.take_items(input, form).is_none() {
            let line = input.pop()?;
            if self.stands_for_a_puzzle(form, form_above, input) {
                self.add_item(Draft::failed(no_puzzle_in(&line)), Before::OneLine);
                self.form_above = Some(form);
            } else {
                self.read_text(input, line);
            }
        }
        Some(())
    }

    fn take_items(&mut self, input: &mut Input, form: Form) -> Option<()> {
        let name = name_before_cells(input.at(0));
        let reading = items::take(input, self.before, &self.settings)?;
        if let Some(name) = name {
            self.assembler.add_text(name);
        }
        self.form_above = reading.is_one_line.then_some(form);
        let kind = self.form_above.map_or(Before::Rows, |_| Before::OneLine);
        for draft in reading.drafts {
            self.add_item(draft, kind);
        }
        Some(())
    }

    /// For a line with no puzzle in it. If it has the form of its neighbours in a list, the results
    /// after it must keep their places. Elsewhere a link only says where a grid is from.
    fn stands_for_a_puzzle(&self, form: Form, form_above: Option<Form>, input: &mut Input) -> bool {
        let next = input.peek(0).filter(|_| form != Form::Other);
        let item_below = next.filter(|next| holds_a_puzzle(next, &self.settings));
        let form_below = item_below.map(Form::of);
        match (form, form_above, form_below) {
            (Form::Link, Some(_), Some(_)) | (Form::Link, _, Some(Form::Link)) => {
                self.before != Before::Rows
            }
            (Form::Digits, ..) => form_above == Some(form) && form_below == Some(form),
            _ => form != Form::Other && form_above == Some(form),
        }
    }

    fn read_own_line(&mut self, input: &mut Input, keyword: Keyword, opening: Line) {
        if keyword != Keyword::Symbols {
            let follows_symbols = self.symbols_line == Some(opening.number - 1);
            let mut section = Section::take(input, keyword, opening, self.last_size);
            section.follows_symbols = follows_symbols;
            return self.assembler.add_own_line(&section);
        }
        self.symbols_line = Some(opening.number);
        let has_fixed_symbols = self.assembler.settings.symbols.is_some();
        match Symbols::parse(opening.argument_with_remark().trim()) {
            Ok(symbols) if !has_fixed_symbols => self.settings.symbols = Some(symbols),
            Ok(_) => {}
            Err(error) => input.stop(error.at(opening.location())),
        }
    }

    fn read_text(&mut self, input: &mut Input, line: Line) {
        let text = line.text.trim();
        self.is_past_puzzle_section |= text == "[Puzzle]";
        if self.is_past_puzzle_section && SECTIONS_OF_PLAYER.contains(&text) {
            let is_in_section = |next: &Line| {
                !next.text.is_empty()
                    && !next.text.starts_with('[')
                    && !matches!(next.kind, Kind::Own(_))
            };
            while input.peek(0).is_some_and(is_in_section) {
                input.skip(1);
            }
        } else if line.kind == Kind::Blank && line.remark().is_empty() && !text.contains('=') {
            self.assembler.add_gap();
            // Its markup may have words, as in `\begin{killer}`.
            let doubts = &mut self.assembler.heading.about.doubts;
            doubts.judge_comment(text, line.location());
        } else if text.contains(char::is_alphanumeric) {
            self.assembler.add_text(line);
        }
    }
}

/// Code may name its grid, as in `grid = [[`, and YAML may call a line `solution:`.
fn name_before_cells(line: &Line) -> Option<Line> {
    let body = line.body();
    let length = match line.kind {
        Kind::Text => body
            .find([':', '='])
            .filter(|&end| Role::of(&body[..end]).names_another_grid()),
        _ => length_of_code_head(body),
    };
    Some(Line::text(line.number, &body[..length?]))
}
