//! Writes a page of HTML as lines of text, with a table's cells separated by tabs.

use std::mem;

use super::tags::{Tag, tags};
use crate::formats::import::line::{Kind, Line};

const MARKED_UP_UNLIKE: &str =
    "the digits of this HTML table are not all marked up alike, so some may be no givens";
/// These attributes differ from cell to cell, whether or not it is a given.
const NAMES_OF_CELLS: [&str; 3] = ["id", "name", "value"];

#[derive(Default)]
struct Page {
    lines: Vec<Line>,
    /// The line under way, and where it starts.
    text: String,
    number: u64,
    /// In a table's row: how many cells have begun.
    cell_count: Option<usize>,
    /// The tags and attributes of the cell under way, and whether it has any text.
    markup: String,
    is_cell_filled: bool,
    /// Those of the table's first filled cell.
    usual_markup: Option<String>,
    /// The index of the table's first line, until it has been doubted.
    table_start: Option<usize>,
}

pub fn to_lines(html: &str, first_line: u64) -> Vec<Line> {
    let mut page = Page {
        table_start: Some(0),
        ..Page::default()
    };
    let mut is_in_script = false;
    for (tag, line) in tags(html, true) {
        let number = first_line + line;
        match tag {
            Tag::Start(name, attributes, _) => {
                is_in_script = name == "script" || name == "style";
                page.start(&name, attributes, number);
            }
            Tag::End(name) => {
                is_in_script = false;
                page.end(&name, number);
            }
            Tag::Text(text) if !is_in_script => page.add_text(&text, number),
            Tag::Text(_) => {}
        }
    }
    page.end_line(first_line);
    page.lines
}

impl Page {
    fn start(&mut self, name: &str, attributes: Vec<(String, String)>, number: u64) {
        match name {
            "table" => {
                self.end("table", number);
                (self.usual_markup, self.table_start) = (None, Some(self.lines.len()));
            }
            "tr" | "tbody" | "tfoot" => {
                self.end_line(number);
                self.cell_count = Some(0);
            }
            "td" | "th" => {
                self.end_cell();
                let count = self.cell_count.get_or_insert(0);
                self.text += if *count > 0 { "\t" } else { "" };
                *count += 1;
            }
            _ => self.end(name, number),
        }
        if self.cell_count > Some(0) {
            self.markup += name;
            for (attribute, value) in attributes {
                if attribute == "value" {
                    self.add_text(&value, number);
                } else if !NAMES_OF_CELLS.contains(&attribute.as_str()) {
                    self.markup.extend([" ", &attribute, "=", &value]);
                }
            }
        }
    }

    fn end(&mut self, name: &str, number: u64) {
        let is_inline = ["a", "b", "i", "em", "strong", "span", "code", "font"].contains(&name);
        if name == "tr" || name == "table" || (self.cell_count.is_none() && !is_inline) {
            self.end_line(number);
        }
        if name == "table" {
            self.lines.push(Line::new(number, String::new()));
        }
    }

    fn add_text(&mut self, text: &str, number: u64) {
        if self.cell_count.is_some() {
            self.is_cell_filled |= !text.trim().is_empty();
            self.text += &text.trim().replace(['\n', '\t'], " ");
            return;
        }
        for (part, offset) in text.split('\n').zip(0..) {
            if offset > 0 {
                self.end_line(number + offset);
            }
            self.text += part;
        }
    }

    /// Digits that are set apart may be a player's entries, pencil marks or hidden.
    fn end_cell(&mut self) {
        let markup = mem::take(&mut self.markup);
        if mem::take(&mut self.is_cell_filled)
            && !markup.starts_with("th")
            && *self.usual_markup.get_or_insert_with(|| markup.clone()) != markup
            && let Some(start) = self.table_start.take()
        {
            let mut doubt = Line::text(self.number.max(1), MARKED_UP_UNLIKE);
            doubt.kind = Kind::Doubt;
            self.lines.insert(start, doubt);
        }
    }

    /// The next line starts at `number`.
    fn end_line(&mut self, number: u64) {
        self.end_cell();
        let text = mem::take(&mut self.text);
        if self.cell_count.take() > Some(0) || !text.trim().is_empty() {
            self.lines.push(Line::new(self.number.max(1), text));
        }
        self.number = number;
    }
}
