//! Cuts the input into pieces: items, lines of our own syntax, text and gaps. It says what is
//! there, and not what belongs to what.

use std::collections::VecDeque;

use super::draft::Draft;
use super::grid::ReadGrid;
use super::items;
use super::line::{Kind, Line};
use super::lines::Input;
use super::options::ReadSettings;
use super::records::{self, Document, Opened, RecordTable};
use super::refusals::{is_url, link_without_puzzle, other_stage};
use super::sections::Section;
use super::text::Doubt;
use crate::common::error::Location;
use crate::puzzle::Symbols;
use crate::syntax::Keyword;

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
    ready: VecDeque<Piece>,
    document: Option<Document>,
    table: Option<RecordTable>,
    /// Of an HTML page whose lines are being read, in their order.
    page_doubts: VecDeque<Doubt>,
    last_size: Option<usize>,
    last_item: LastItem,
    /// In SadMan's files, the sections after `[Puzzle]` are the player's.
    is_past_puzzle_section: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum LastItem {
    None,
    OneLine,
    Link,
    Other,
}

impl Scanner {
    pub fn new(settings: ReadSettings) -> Self {
        Self {
            has_fixed_symbols: settings.symbols.is_some(),
            settings,
            ready: VecDeque::new(),
            document: None,
            table: None,
            page_doubts: VecDeque::new(),
            last_size: None,
            last_item: LastItem::None,
            is_past_puzzle_section: false,
        }
    }

    pub fn next(&mut self, input: &mut Input) -> Option<Piece> {
        loop {
            if let Some(piece) = self.ready.pop_front() {
                return Some(piece);
            }
            if let Some(draft) = self.next_record(input) {
                return Some(self.item(draft, LastItem::Other));
            }
            let line = input.peek(0)?;
            // Nearly every line of a long list is like this.
            if self.last_item == LastItem::OneLine
                && let Some(grid) =
                    ReadGrid::of_digits(&line.text, Location::line(line.number), &self.settings)
                && Some(grid.size) == self.last_size
            {
                input.skip(1);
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
    }

    fn next_record(&mut self, input: &mut Input) -> Option<Draft> {
        let draft = match (&mut self.document, &mut self.table) {
            (Some(document), _) => document.next(&self.settings),
            (None, Some(table)) => table.next(input, &self.settings),
            (None, None) => return None,
        };
        if draft.is_none() {
            (self.document, self.table) = (None, None);
        }
        draft
    }

    fn item(&mut self, draft: Draft, kind: LastItem) -> Piece {
        self.last_size = draft.grid.as_ref().ok().map(|grid| grid.size);
        self.last_item = kind;
        Piece::Item(draft)
    }

    fn push_item(&mut self, draft: Draft, kind: LastItem) {
        let piece = self.item(draft, kind);
        self.ready.push_back(piece);
    }

    /// Takes at least one line, or opens a document or a table.
    fn scan(&mut self, input: &mut Input) -> Option<()> {
        let line = input.peek(0)?;
        let is_link = is_url(&line.text);
        if let Some(error) = other_stage(&line.text, line.location()) {
            input.stop(error);
        } else if let Kind::Own(keyword) = line.kind {
            let opening = input.pop()?;
            self.read_own_line(input, keyword, opening);
        } else if line.kind == Kind::Blank
            && !line.text.contains('\t')
            && !line.text.starts_with("    ")
        {
            input.skip(1);
            self.ready.push_back(Piece::Gap);
        } else if let Some(opened) =
            records::open(input, self.last_item == LastItem::None, &self.settings)
        {
            match opened {
                Opened::Document(document) => self.document = Some(document),
                Opened::Table(table) => self.table = Some(table),
                Opened::Page(doubts) => self.page_doubts = doubts.into(),
                Opened::Failed(error) => self.push_item(Draft::failed(error), LastItem::Other),
            }
        } else if !self.take_items(input, is_link) {
            let line = input.pop()?;
            self.read_text(input, line, is_link);
        }
        Some(())
    }

    fn take_items(&mut self, input: &mut Input, is_link: bool) -> bool {
        let number = input.at(0).number;
        let Some(taken) = items::take(input, self.last_item == LastItem::OneLine, &self.settings)
        else {
            return false;
        };
        self.ready
            .extend(taken.head.map(|head| Piece::Text(Line::new(number, head))));
        let kind = match taken.is_one_line {
            true if is_link => LastItem::Link,
            true => LastItem::OneLine,
            false => LastItem::Other,
        };
        for draft in taken.drafts {
            self.push_item(draft, kind);
        }
        true
    }

    fn read_own_line(&mut self, input: &mut Input, keyword: Keyword, opening: Line) {
        // A symbol may be one that starts a remark.
        let (_, argument) = opening.text.split_once(':').unwrap_or_default();
        match Symbols::parse(argument.trim()) {
            _ if keyword != Keyword::Symbols => {
                self.ready.push_back(Piece::Own(Section::take(
                    input,
                    keyword,
                    opening,
                    self.last_size,
                )));
            }
            Ok(symbols) if !self.has_fixed_symbols => self.settings.symbols = Some(symbols),
            Ok(_) => {}
            Err(error) => input.stop(error.at(opening.location())),
        }
    }

    fn read_text(&mut self, input: &mut Input, line: Line, is_link: bool) {
        if is_link && self.stands_in_a_list(input) {
            return self.push_item(
                Draft::failed(link_without_puzzle(line.location())),
                LastItem::Link,
            );
        }
        match line.text.trim() {
            "[Puzzle]" => self.is_past_puzzle_section = true,
            "[State]" | "[PencilMarks]" | "[Colours]" if self.is_past_puzzle_section => {
                while input
                    .peek(0)
                    .is_some_and(|next| !next.text.is_empty() && !next.text.starts_with('['))
                {
                    input.skip(1);
                }
                return;
            }
            _ => {}
        }
        let has_name = line.kind == Kind::Comment || line.text.contains(char::is_alphanumeric);
        self.ready.extend(match line.kind {
            _ if line.text.trim().is_empty() => Some(Piece::Gap),
            _ if has_name => Some(Piece::Text(line)),
            _ => None,
        });
    }

    /// For a link with no puzzle in it. Beside a typed grid it only says where that is from.
    fn stands_in_a_list(&self, input: &mut Input) -> bool {
        let next = input.peek(0);
        let precedes_link = next.is_some_and(|next| is_url(&next.text));
        let precedes_puzzle =
            || next.is_some_and(|next| super::typed::holds_a_puzzle(next, &self.settings));
        match self.last_item {
            LastItem::Link => true,
            LastItem::OneLine => precedes_puzzle(),
            LastItem::None => {
                precedes_link && precedes_puzzle()
                    || precedes_link
                        && next.is_some_and(|next| super::links::find(&next.text).is_some())
            }
            LastItem::Other => false,
        }
    }
}
