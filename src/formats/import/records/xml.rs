//! Writes XML as JSON on the same lines. Attributes and children become keys, and children of one
//! name a list.

use super::tags::{Tag, tags};
use crate::common::error::{Location, Result};
use crate::common::text::quoted;

const MAX_DEPTH: usize = 32;

#[derive(Default)]
struct Element {
    name: String,
    line: u64,
    text: String,
    /// Each name, with the JSON of the values that follow each other under it, and their number.
    members: Vec<(String, String, usize)>,
    /// The line breaks before its start tag, which no JSON has yet.
    line_breaks: u64,
}

impl Element {
    fn add(&mut self, name: String, json: &str) {
        match self.members.last_mut() {
            Some((last, values, count)) if *last == name => {
                values.extend([",", json]);
                *count += 1;
            }
            _ => self.members.push((name, json.to_owned(), 1)),
        }
    }

    fn into_json(mut self) -> String {
        let mut json = "\n".repeat(self.line_breaks as usize);
        let text = string(self.text.trim_matches(['\n', '\t']).trim_end());
        if self.members.is_empty() {
            return json + &text;
        }
        if !self.text.trim().is_empty() {
            self.add(self.name.clone(), &text);
        }
        let is_only_a_list = matches!(self.members[..], [(_, _, 2..)]);
        for (index, (name, values, count)) in self.members.iter().enumerate() {
            if !is_only_a_list {
                json.extend([if index == 0 { "{" } else { "," }, &string(name), ":"]);
            }
            match count {
                1 => json += values,
                _ => json.extend(["[", values, "]"]),
            }
        }
        json + if is_only_a_list { "" } else { "}" }
    }
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub fn to_json(xml: &str, first_line: u64) -> Result<String> {
    let mut open = vec![Element::default()];
    let mut lines_written = 0;
    for (tag, line) in tags(xml, false) {
        let location = Location::line(first_line + line);
        let closed_name = match tag {
            Tag::Text(text) => {
                if let Some(element) = open.last_mut() {
                    element.text += &text;
                }
                continue;
            }
            Tag::Start(..) if open.len() > MAX_DEPTH => {
                let message = format!("this XML is nested deeper than the limit of {MAX_DEPTH}");
                return Err(location.error(message));
            }
            Tag::Start(name, attributes, is_empty) => {
                let mut element = Element {
                    name: name.clone(),
                    line: location.line,
                    line_breaks: line - lines_written,
                    ..Element::default()
                };
                lines_written = line;
                for (name, value) in attributes {
                    element.add(name, &string(&value));
                }
                open.push(element);
                if !is_empty {
                    continue;
                }
                name
            }
            Tag::End(name) => name,
        };
        match (open.pop(), open.last_mut()) {
            (Some(element), Some(parent)) if element.name == closed_name => {
                parent.add(closed_name, &element.into_json())
            }
            _ => {
                let message = format!("this XML closes {}, which is not open", quoted(closed_name));
                return Err(location.error(message));
            }
        }
    }
    let last = open.pop().unwrap_or_default();
    if !open.is_empty() {
        let message = format!(
            "{} has no end tag; this XML looks cut off",
            quoted(last.name)
        );
        return Err(Location::line(last.line).error(message));
    }
    Ok(last.into_json())
}
