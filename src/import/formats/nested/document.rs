//! Recognises and reads an XML or HTML document.

use std::mem;

use super::element::{Attribute, Element, count_ended_by, just_before};
use super::element_nodes::{key_of, members_of, node_of};
use super::html_cells::CellReader;
use super::node::{MAX_NODES, too_many_nodes};
use super::stream::Stream;
use super::tags::{Tags, Token};
use crate::common::error::{Error, Location, Result};
use crate::import::cells;
use crate::import::draft::{Draft, Origin};
use crate::import::event::{Event, GroupKind};
use crate::import::formats::format::FormatReader;
use crate::import::leftover::{Leftover, Source, unread_format};
use crate::import::options::ReadSettings;
use crate::import::text::{Input, Line};

/// Web pages nest far more deeply than data does.
const MAX_DEPTH: usize = 200;
/// Up to this many, an element has no spare room for more: a table may have a million cells.
const FEW_ATTRIBUTES: usize = 4;
/// Such tags only style the text in them, so it is read like any other.
const TEXT_TAGS: &[&str] = &[
    "pre",
    "code",
    "textarea",
    "br",
    "p",
    "b",
    "i",
    "tt",
    "span",
    "div",
    "font",
    "li",
    "ul",
    "ol",
    "h1",
    "h2",
    "h3",
    "a",
    "strong",
    "blockquote",
];
const EXPORT_AS_TEXT: &str = "export the puzzle as text from the program that saved it";

pub fn recognises(sample: &[&Line]) -> bool {
    let has_tag = |name: &str| {
        sample
            .iter()
            .any(|line| tag_names(line).any(|tag| tag.eq_ignore_ascii_case(name)))
    };
    let Some(first) = sample
        .first()
        .filter(|line| line.as_written().trim_start().starts_with('<'))
    else {
        return false;
    };
    let Some(first_tag) = tag_names(first).next() else {
        return false;
    };
    let starts_as_text = TEXT_TAGS.contains(&first_tag.to_ascii_lowercase().as_str());
    let has_lines_of_text = ["pre", "code", "textarea", "br"].into_iter().any(has_tag);
    // A line may also start with a name in a chat, or with a link between angle brackets.
    let has_syntax = |line: &&Line| {
        ["</", "/>", "<?", "<!", "=\""]
            .iter()
            .any(|mark| line.as_written().contains(mark))
    };
    let opens_element = opens_element(first, sample.get(1).copied());
    let is_markup = opens_element || sample.iter().any(has_syntax);
    has_tag("tr") || (is_markup && !starts_as_text && !has_lines_of_text)
}

/// Whether a tag is followed by another, or directly by digits. That may be all that is left of a
/// document that is cut off.
fn opens_element(first: &Line, second: Option<&Line>) -> bool {
    let (tag, rest) = first
        .as_written()
        .trim()
        .split_once('>')
        .unwrap_or_default();
    let next_line = second.map_or("", |line| line.as_written().trim_start());
    let is_followed = match rest.chars().next() {
        Some(next) => next == '<' || next.is_ascii_digit(),
        None => next_line.starts_with('<'),
    };
    is_followed && tag.chars().skip(1).all(char::is_alphanumeric)
}

/// Such as `puzzle`, `?xml` and `!DOCTYPE`.
fn tag_names(line: &Line) -> impl Iterator<Item = &str> {
    let tags = line.as_written().split('<').skip(1);
    let names = tags.filter_map(|tag| tag.split([' ', '>', '/']).next());
    names.filter(|name| {
        name.trim_start_matches(['?', '!', '-'])
            .starts_with(char::is_alphabetic)
            || name.starts_with("!--")
    })
}

#[derive(Default)]
pub struct DocumentReader {
    tags: Tags,
    /// An element with no name for the whole document, and then those that are open.
    open: Vec<Element>,
    /// How many of those, from the first, hand their children on one by one.
    streamed_count: usize,
    /// How many elements and attributes are held.
    node_count: usize,
    cells: CellReader,
    stream: Stream,
}

impl FormatReader for DocumentReader {
    fn read_on(&mut self, input: &mut Input, events: &mut Vec<Event>) -> bool {
        let has_more = self.read_tokens(input).unwrap_or_else(|error| {
            self.stream.close_all();
            self.stream.events.push(Event::damaged(error));
            false
        });
        mem::swap(events, &mut self.stream.events);
        for event in events {
            if let Event::Item(draft) = event {
                refuse_if_empty(draft);
            }
        }
        has_more
    }

    fn unknown_shape(&self) -> Option<Error> {
        let what = "XML or HTML in a layout that is not known";
        Some(unread_format(Location::line(1), what, EXPORT_AS_TEXT))
    }
}

impl DocumentReader {
    pub fn new(settings: ReadSettings) -> Self {
        Self {
            open: vec![Element::new(String::new(), Location::line(1))],
            stream: Stream::new(settings),
            ..Self::default()
        }
    }

    /// Returns whether there are more.
    fn read_tokens(&mut self, input: &mut Input) -> Result<bool> {
        let tokens = self.tags.next(input)?;
        if tokens.is_empty() {
            self.finish()?;
            return Ok(false);
        }
        for (token, location) in tokens {
            self.handle(token, location)?;
            if self.node_count > MAX_NODES {
                return Err(too_many_nodes(location));
            }
        }
        Ok(true)
    }

    fn innermost(&mut self) -> &mut Element {
        let depth = self.open.len() - 1;
        &mut self.open[depth]
    }

    fn handle(&mut self, token: Token, location: Location) -> Result<()> {
        match token {
            Token::Start(name) => self.start(name, location)?,
            Token::Attribute(name) => {
                self.node_count += 1;
                let value = String::new();
                let attributes = &mut self.innermost().attributes;
                if attributes.len() < FEW_ATTRIBUTES {
                    attributes.reserve_exact(1);
                }
                attributes.push(Attribute {
                    name,
                    value,
                    location,
                });
            }
            Token::Value(value) => {
                if let Some(attribute) = self.innermost().attributes.last_mut() {
                    attribute.value = value.replace('\n', " ");
                    attribute.location = just_before(location);
                }
            }
            Token::EndOfStartTag { is_empty } => {
                check_is_no_saved_game(self.innermost())?;
                if is_empty || self.innermost().is_void() {
                    self.close_from(self.open.len() - 1);
                }
            }
            // An end tag also ends the elements inside its own. One with no start tag is ignored.
            Token::End(name) => {
                if let Some(depth) = self.open.iter().rposition(|open| open.name == name) {
                    self.close_from(depth);
                }
            }
            Token::Text(text) if self.open.len() > 1 => self.innermost().add_text(&text, location),
            Token::Text(text) | Token::Comment(text) if !text.trim().is_empty() => {
                let remark = Leftover::text(Source::Remark, &text, location);
                self.stream.events.push(Event::Leftover(remark));
            }
            Token::Text(_) | Token::Comment(_) | Token::Other => {}
        }
        Ok(())
    }

    fn start(&mut self, name: String, location: Location) -> Result<()> {
        self.close_from(self.open.len() - count_ended_by(&name, &self.open));
        if self.open.len() > MAX_DEPTH {
            return Err(location.error(format!(
                "the elements are nested past the limit of {MAX_DEPTH}"
            )));
        }
        self.stream.is_in_page |= matches!(name.as_str(), "html" | "table");
        self.node_count += 1;
        self.open.push(Element::new(name, location));
        Ok(())
    }

    /// Closes the element at this depth, and those inside it.
    fn close_from(&mut self, depth: usize) {
        while self.open.len() > depth.max(1) {
            if self.open.len() == self.streamed_count {
                self.end_streamed();
            } else if let Some(child) = self.open.pop() {
                self.add_child(child);
            }
        }
    }

    fn end_streamed(&mut self) {
        self.hand_on();
        self.open.pop();
        self.streamed_count = self.open.len();
        self.stream.close();
    }

    fn add_child(&mut self, child: Element) {
        let depth = self.open.len() - 1;
        let children = &mut self.open[depth].children;
        // Most elements have one child, and a first push would make room for four.
        children.reserve_exact(usize::from(children.is_empty()));
        match child.name.as_str() {
            // A table may have a `tbody` for each band of boxes.
            "tbody" => children.extend(child.children),
            "thead" => {
                return self
                    .stream
                    .events
                    .extend(title_in(&child).map(Event::Leftover));
            }
            "colgroup" | "script" | "style" => return,
            _ => children.push(child),
        }
        let cells = &mut CellReader::default();
        let items = children.iter().map(|child| node_of(None, child, cells));
        if depth < self.streamed_count || self.stream.is_due(children.len(), items) {
            // Each goes by itself, since a list of them would end here and lose a last gap.
            let children = mem::take(children);
            self.hand_on();
            for child in &children {
                let node = node_of(Some(key_of(child).to_owned()), child, &mut self.cells);
                self.stream.add(&node);
            }
        }
    }

    /// Hands on what the open elements hold.
    fn hand_on(&mut self) {
        self.node_count = 0;
        for (depth, element) in self.open.iter_mut().enumerate() {
            if depth >= self.streamed_count {
                self.stream
                    .open(key_of(element), element.location, GroupKind::Record);
            } else if depth + 1 < self.streamed_count {
                continue;
            }
            let members = members_of(element, &mut self.cells);
            self.stream
                .events
                .extend(self.cells.take_notes().map(Event::Note));
            for member in &members {
                self.stream.add(member);
            }
            *element = Element::new(mem::take(&mut element.name), element.location);
        }
        self.streamed_count = self.open.len();
    }

    fn finish(&mut self) -> Result<()> {
        if let Some(element) = self.open[1..].iter().rfind(|open| !open.may_stay_open()) {
            let message = "this element has no end tag; the input looks cut off";
            return Err(element.location.error(message));
        }
        self.close_from(1);
        self.end_streamed();
        Ok(())
    }
}

/// The head of a table holds either the labels of its columns, or a title across them.
fn title_in(head: &Element) -> Option<Leftover> {
    let [cell] = &head.children.first()?.children[..] else {
        return None;
    };
    Some(Leftover::text(Source::Line, &cell.text, cell.text_location))
}

/// A page's table may be filled in by a script, or from attributes that we do not know.
fn refuse_if_empty(draft: &mut Draft) {
    if let Ok(grid) = &draft.grid
        && grid.origin == Origin::SeveralLines
        && grid.tokens().into_iter().all(cells::Token::is_mark)
    {
        let advice = "copy the grid as text, or use --empty for the empty board";
        draft.heading.record_error(
            grid.location
                .error(format!("no cell of this table has a value; {advice}")),
        );
    }
}

/// Some apps save a game in a code of their own.
fn check_is_no_saved_game(element: &Element) -> Result<()> {
    let data = element.attribute("data").unwrap_or_default();
    let app = match element.name.as_str() {
        "ksudoku" => "KSudoku",
        _ if data.starts_with("version:") => "OpenSudoku",
        _ => return Ok(()),
    };
    let what = format!("the XML of a game saved by {app}");
    Err(unread_format(element.location, &what, EXPORT_AS_TEXT))
}
