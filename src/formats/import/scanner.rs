//! Cuts the input into pieces: items, lines of our own syntax, text and gaps. It says what is
//! there, and not what belongs to what.

use std::collections::VecDeque;

use super::draft::Draft;
use super::grid::ReadGrid;
use super::items::{self, Before, holds_a_puzzle};
use super::line::{Kind, Line};
use super::lines::Input;
use super::markup::length_of_code_head;
use super::options::ReadSettings;
use super::records::{self, Opened, Records};
use super::refusals::{is_url, no_puzzle_in, other_stage};
use super::sections::Section;
use super::text::{Doubt, Doubts};
use super::token::is_delimiter;
use super::words::Role;
use crate::common::error::Location;
use crate::puzzle::syntax::Keyword;
use crate::puzzle::{MIN_SIZE, Symbols};

#[allow(
    clippy::large_enum_variant,
    reason = "most pieces of a long list are items"
)]
pub enum Piece {
    Item(Draft),
    Own(Section),
    Text(Line),
    /// It holds for the item that comes next.
    Doubt(Doubt),
    Gap,
}

pub struct Scanner {
    settings: ReadSettings,
    /// Those of the options, which no `symbols:` line overrules.
    has_fixed_symbols: bool,
    symbols_line: Option<u64>,
    ready: VecDeque<Piece>,
    records: Option<Records>,
    /// Of an HTML page whose lines are being read, in their order.
    page_doubts: VecDeque<Doubt>,
    before: Before,
    last_size: Option<usize>,
    /// The form of the line just above, if that was an item.
    form_above: Option<Form>,
    /// In SadMan's files, the sections after `[Puzzle]` are the player's.
    is_past_puzzle_section: bool,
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
        match text.matches(|c| is_delimiter(c) || c == '|').count() {
            0 if is_packed || is_url(text) => Self::Link,
            0 if text.len() > MIN_SIZE
                && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.')) =>
            {
                Self::Digits
            }
            0 => Self::Other,
            count => Self::Fields(count),
        }
    }
}

impl Scanner {
    pub fn new(settings: ReadSettings) -> Self {
        Self {
            has_fixed_symbols: settings.symbols.is_some(),
            settings,
            symbols_line: None,
            ready: VecDeque::new(),
            records: None,
            page_doubts: VecDeque::new(),
            before: Before::Nothing,
            last_size: None,
            form_above: None,
            is_past_puzzle_section: false,
        }
    }

    pub fn next(&mut self, input: &mut Input) -> Option<Piece> {
        while self.ready.is_empty() {
            if let Some(records) = &mut self.records {
                match records.next(input, &self.settings) {
                    Some(draft) => self.push_item(draft, Before::Record),
                    None => self.records = None,
                }
                continue;
            }
            let line = input.peek(0)?;
            // Nearly every line of a long list is like this.
            if self.before == Before::OneLine
                && let Some(grid) =
                    ReadGrid::of_digits(&line.text, Location::line(line.number), &self.settings)
                && Some(grid.size) == self.last_size
            {
                input.skip(1);
                self.form_above = Some(Form::Digits);
                return Some(Piece::Item(Ok(grid).into()));
            }
            if self
                .page_doubts
                .front()
                .is_some_and(|doubt| doubt.location.line <= line.number)
            {
                return self.page_doubts.pop_front().map(Piece::Doubt);
            }
            self.scan(input)?;
        }
        self.ready.pop_front()
    }

    fn push_item(&mut self, draft: Draft, kind: Before) {
        self.last_size = draft.size();
        self.before = kind;
        self.ready.push_back(Piece::Item(draft));
    }

    /// Takes at least one line, or opens a document or a table.
    fn scan(&mut self, input: &mut Input) -> Option<()> {
        let line = input.peek(0)?;
        let (form, form_above) = (Form::of(line), self.form_above.take());
        if let Some(error) = other_stage(&line.text, line.location()) {
            input.stop(error);
        } else if let Kind::Own(keyword) = line.kind {
            let opening = input.pop()?;
            self.read_own_line(input, keyword, opening);
        } else if line.text.is_empty() {
            input.skip(1);
            self.ready.push_back(Piece::Gap);
        } else if let Some(opened) = records::open(input, self.before, &self.settings) {
            match opened {
                Ok(Opened::Records(records)) => self.records = Some(records),
                Ok(Opened::Page(doubts)) => self.page_doubts = doubts.into(),
                Err(error) => self.push_item(Draft::failed(error), Before::Record),
            }
        } else if self.take_items(input) {
            self.form_above = Some(form).filter(|_| self.before == Before::OneLine);
        } else {
            let line = input.pop()?;
            if !self.stands_for_a_puzzle(form, form_above, input) {
                self.read_text(input, line);
                return Some(());
            }
            self.push_item(Draft::failed(no_puzzle_in(&line)), Before::OneLine);
            self.form_above = Some(form);
        }
        Some(())
    }

    fn take_items(&mut self, input: &mut Input) -> bool {
        let head = name_before_cells(input.at(0));
        let Some(taken) = items::take(input, self.before, &self.settings) else {
            return false;
        };
        self.ready.extend(head.map(Piece::Text));
        let kind = if taken.is_one_line {
            Before::OneLine
        } else {
            Before::Rows
        };
        for draft in taken.drafts {
            self.push_item(draft, kind);
        }
        true
    }

    /// For a line with no puzzle in it. If it has the form of its neighbours in a list, the results
    /// after it must keep their places. Elsewhere a link only says where a grid is from.
    fn stands_for_a_puzzle(&self, form: Form, form_above: Option<Form>, input: &mut Input) -> bool {
        let next = input.peek(0).filter(|_| form != Form::Other);
        let form_below = next
            .filter(|next| holds_a_puzzle(next, &self.settings))
            .map(Form::of);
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
            return self.ready.push_back(Piece::Own(section));
        }
        self.symbols_line = Some(opening.number);
        // A symbol may be one that starts a remark.
        let (_, argument) = opening.text.split_once(':').unwrap_or_default();
        match Symbols::parse(argument.trim()) {
            Ok(symbols) if !self.has_fixed_symbols => self.settings.symbols = Some(symbols),
            Ok(_) => {}
            Err(error) => input.stop(error.at(opening.location())),
        }
    }

    fn read_text(&mut self, input: &mut Input, line: Line) {
        let text = line.text.trim();
        self.is_past_puzzle_section |= text == "[Puzzle]";
        if self.is_past_puzzle_section && ["[State]", "[PencilMarks]", "[Colours]"].contains(&text)
        {
            let is_in_section = |next: &Line| {
                !next.text.is_empty()
                    && !next.text.starts_with('[')
                    && !matches!(next.kind, Kind::Own(_))
            };
            while input.peek(0).is_some_and(is_in_section) {
                input.skip(1);
            }
        } else if line.kind == Kind::Blank && line.remark().is_empty() && !text.contains('=') {
            // Its markup may have words, as in `\begin{killer}`.
            let mut doubts = Doubts::default();
            doubts.judge_comment(text, line.location());
            self.ready.push_back(Piece::Gap);
            self.ready.extend(doubts.0.into_iter().map(Piece::Doubt));
        } else if text.contains(char::is_alphanumeric) {
            self.ready.push_back(Piece::Text(line));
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
