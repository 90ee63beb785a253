//! Builds trees from lexemes, and hands them on as soon as they are whole.

use std::mem;

use super::lexer::{Lexeme, Lexer};
use super::node::{MAX_DEPTH, MAX_NODES, Node, too_deep, too_many_nodes};
use super::rows::{MIN_CELLS_IN_DAMAGED_STRING, row_of};
use super::stream::Stream;
use crate::common::error::{Error, Location, Result};
use crate::import::cells::row_or_puzzle::list_is_a_puzzle;
use crate::import::event::{Event, GroupKind};
use crate::import::formats::format::FormatReader;
use crate::import::leftover::{Leftover, Note, Source, unread_format};
use crate::import::options::ReadSettings;
use crate::import::text::{Input, Line, LineKind};
use crate::syntax::Keyword;

#[derive(Default)]
pub struct BracketReader {
    lexer: Lexer,
    open_lists: Vec<OpenList>,
    /// How many values the open lists hold.
    node_count: usize,
    /// The name of the next value.
    pending_name: Option<String>,
    /// The last line ended in a character after which a value may follow.
    is_value_expected: bool,
    stream: Stream,
    first_bracket: Option<Location>,
}

struct OpenList {
    name: Option<String>,
    start: Location,
    closer: char,
    items: Vec<Node>,
    /// Where the items start that no semicolon has made into a row yet. It is 0 until one has.
    row_start: usize,
    /// Some of its items have been handed on, so the others follow one by one.
    is_streamed: bool,
}

impl FormatReader for BracketReader {
    fn read_on(&mut self, input: &mut Input, events: &mut Vec<Event>) -> bool {
        let next = self.lexer.next(input, self.open_lists.len());
        let has_more = next.is_some();
        let outcome = match next {
            Some((lexeme, location)) => self.handle(lexeme, location),
            None => self
                .open_lists
                .last()
                .map_or(Ok(()), |list| Err(cut_off(list, "input"))),
        };
        let goes_on = has_more && outcome.is_ok();
        if !goes_on {
            self.finish(outcome.err());
        }
        mem::swap(events, &mut self.stream.events);
        goes_on
    }

    fn unknown_shape(&self) -> Option<Error> {
        let what = "JSON or a program's list in a shape that is not known";
        let advice = "write the puzzle as a list of rows, or as a string of 81 characters";
        Some(unread_format(self.first_bracket?, what, advice))
    }
}

impl BracketReader {
    pub fn new(settings: ReadSettings) -> Self {
        Self {
            stream: Stream::new(settings),
            ..Self::default()
        }
    }

    fn handle(&mut self, lexeme: Lexeme, location: Location) -> Result<()> {
        let name = self.pending_name.take();
        let is_at_top_level = self.open_lists.is_empty();
        if matches!(lexeme, Lexeme::Open(_) | Lexeme::Json(_)) {
            self.first_bracket.get_or_insert(location);
        }
        match lexeme {
            Lexeme::NewLine => {
                self.pending_name = name;
                self.start_line();
            }
            Lexeme::Name(name) => self.pending_name = Some(name),
            Lexeme::Open(closer) => self.open(name, closer, location)?,
            Lexeme::Close(closer) if is_at_top_level => self.add_stray_closer(closer, location),
            Lexeme::Close(closer) => self.close(closer, location)?,
            Lexeme::EndOfRow => self.end_row(location),
            Lexeme::Word(word) if word == "null" && location.column == 1 => {
                self.add(Node::of_word(name, &word, location))?
            }
            // Types and keywords may stand between a name and its list, as in `grid = new int[][]
            // {`.
            Lexeme::Word(word) if is_at_top_level && word.len() < MIN_CELLS_IN_DAMAGED_STRING => {
                let is_value =
                    word.starts_with(char::is_numeric) || word.eq_ignore_ascii_case("true");
                self.pending_name = name.filter(|_| !is_value);
            }
            Lexeme::Json(node) => self.add(Node { name, ..node? })?,
            Lexeme::Word(word) => self.add(Node::of_word(name, &word, location))?,
            Lexeme::Text(text) => self.add(Node::of_string(name, text, location))?,
        }
        Ok(())
    }

    fn start_line(&mut self) {
        let Some(line) = self.lexer.line() else {
            return;
        };
        match self.open_lists.first() {
            None => {
                if matches!(
                    line.kind,
                    LineKind::Blank | LineKind::Directive(Keyword::Constraint)
                ) {
                    self.stream.end_rows();
                }
                self.stream.events.extend(event_of_line(line));
            }
            // In JSON Lines, a line that is cut off costs only its own puzzle.
            Some(outer) if self.starts_next_json_line(line, outer) => {
                self.stream.close_all();
                self.stream
                    .events
                    .push(Event::damaged(cut_off(outer, "line")));
                self.open_lists.clear();
                self.pending_name = None;
            }
            Some(_) => {}
        }
        if !line.is_gap() {
            self.is_value_expected = line.text.trim_end().ends_with(['[', '(', ',', ':', '=']);
        }
    }

    fn starts_next_json_line(&self, line: &Line, open: &OpenList) -> bool {
        let are_both_records =
            open.closer == '}' && open.start.column == 1 && line.text.starts_with("{\"");
        let was_first_cut_off = open.start.line + 1 == line.number && !self.is_value_expected;
        are_both_records && (self.lexer.has_object_per_line || was_first_cut_off)
    }

    /// What was read just before has lost its opening bracket, and perhaps some cells with it.
    fn add_stray_closer(&mut self, closer: char, location: Location) {
        // As in the title `1) Easy`.
        if closer == ')' {
            return;
        }
        let error = location.error(format!("this {closer} closes no bracket that is open"));
        let had_rows = self.stream.discard_rows();
        self.stream.events.push(if had_rows {
            Event::damaged(error)
        } else {
            Event::Fault(error)
        });
    }

    fn open(&mut self, name: Option<String>, closer: char, start: Location) -> Result<()> {
        if self.open_lists.len() == MAX_DEPTH {
            return Err(too_deep(start));
        }
        self.open_lists.push(OpenList {
            name,
            start,
            closer,
            items: Vec::new(),
            row_start: 0,
            is_streamed: false,
        });
        Ok(())
    }

    /// As in `[1 0; 0 2]`.
    fn end_row(&mut self, end: Location) {
        let Some(list) = self.open_lists.last_mut() else {
            return;
        };
        let row = &list.items[list.row_start..];
        if let Some(first) = row.first()
            && row.iter().all(|item| item.cell().is_some())
        {
            let start = first.location;
            let cells = list.items.split_off(list.row_start);
            list.items.push(Node::of_list(None, cells, start, end));
        }
        list.row_start = list.items.len();
    }

    fn close(&mut self, closer: char, end: Location) -> Result<()> {
        if self
            .open_lists
            .last()
            .is_some_and(|list| list.row_start > 0)
        {
            self.end_row(end);
        }
        let Some(list) = self.open_lists.pop_if(|list| list.closer == closer) else {
            return Err(end.error(format!(
                "this {closer} does not match the bracket that is open"
            )));
        };
        if list.is_streamed {
            self.stream.close();
            return Ok(());
        }
        // They are counted again with their list.
        self.node_count = self.node_count.saturating_sub(list.items.len());
        self.add(Node::of_list(list.name, list.items, list.start, end))
    }

    fn add(&mut self, node: Node) -> Result<()> {
        let Some(list) = self.open_lists.last_mut() else {
            self.node_count = 0;
            if !is_brackets_of_call(&node) {
                self.stream.add(&node);
            }
            return Ok(());
        };
        self.node_count += 1 + node.items().len();
        if self.node_count > MAX_NODES {
            return Err(too_many_nodes(node.location));
        }
        list.items.push(node);
        if list.is_streamed || self.stream.is_due(list.items.len(), list.items.iter()) {
            self.hand_on(self.open_lists.len());
        }
        Ok(())
    }

    /// Hands on what the outermost `count` lists hold.
    fn hand_on(&mut self, count: usize) {
        self.node_count = 0;
        for list in &mut self.open_lists[..count] {
            if !mem::replace(&mut list.is_streamed, true) {
                let kind = match list.closer {
                    '}' => GroupKind::Record,
                    _ => GroupKind::List,
                };
                let name = list.name.as_deref().unwrap_or_default();
                self.stream.open(name, list.start, kind);
                self.stream.rows.look_for_labels(&list.items);
            }
            list.row_start = 0;
            for item in list.items.drain(..) {
                self.stream.add(&item);
            }
        }
    }

    /// The puzzles of a list stand up to a fault. One in an object that is still open does not,
    /// since the object might have said more of it.
    fn finish(&mut self, fault: Option<Error>) {
        let is_puzzle = |item: &Node| match row_of(item) {
            Some(row) => list_is_a_puzzle(&row),
            None => self.stream.holds_a_puzzle(item),
        };
        let mut lists = self.open_lists.iter();
        if let Some(innermost) = lists.rposition(|list| {
            list.items
                .iter()
                .any(|item| item.name.is_none() && is_puzzle(item))
        }) {
            self.hand_on(innermost + 1);
        }
        self.stream.close_all();
        self.stream.events.extend(fault.map(Event::damaged));
    }
}

/// The brackets of `grid[81]` or `solve()`, in a program.
fn is_brackets_of_call(node: &Node) -> bool {
    let holds_little = match node.items() {
        [] => node.is_list(),
        [only] => only.cell().is_some(),
        _ => false,
    };
    holds_little && node.name.is_none() && node.location.column > 1
}

/// For a line that starts outside all brackets. Its values are read as lexemes.
fn event_of_line(line: &Line) -> Option<Event> {
    let (text, location) = (line.text.trim(), line.location());
    if text.starts_with("constraint ") {
        let message =
            "the constraints of a MiniZinc model are not read; the puzzle is taken to be classic";
        return Some(Event::Note(Note::warning(location, "MiniZinc", message)));
    }
    let is_bare_row = line.kind != LineKind::Prose && !text.contains([':', '=', '~']);
    let has_values = is_bare_row || text.contains(['[', '{', '"']);
    let (source, text) = match line.kind {
        LineKind::Comment => (Source::Label, text.trim_start_matches(['#', '/', '%'])),
        LineKind::Directive(Keyword::Constraint) => return Some(Event::Line(line.clone())),
        _ if has_values => return None,
        // In a program, a word between parentheses is no part of a title.
        _ if text.contains(['(', '\'']) => (Source::Remark, text),
        LineKind::Directive(_) => return Some(Event::Line(line.clone())),
        _ => (Source::Line, text),
    };
    Some(Event::Leftover(Leftover::text(source, text, location)))
}

/// `what` is what looks cut off.
fn cut_off(list: &OpenList, what: &str) -> Error {
    list.start.error(format!(
        "this bracket has no closing {}; the {what} looks cut off",
        list.closer
    ))
}
