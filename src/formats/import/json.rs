//! JSON that stays text until a part of it is needed. A tree of a large board would take many
//! times the memory of its text.

use std::borrow::Cow;
use std::iter;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::common::error::{Error, Result};
use crate::common::text::{parse_unsigned, quoted};

/// No real object comes near this.
const MAX_FIELDS: usize = 1000;

/// A well-formed value, as it is written.
#[derive(Clone, Copy)]
pub struct Json<'a>(pub &'a str);

pub type Member<'a> = (Cow<'a, str>, Json<'a>);

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let value: &RawValue = serde_json::from_str(text).ok()?;
        Some(Self(value.get()))
    }

    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub fn is_list(self) -> bool {
        self.0.starts_with('[')
    }

    pub fn is_nested(self) -> bool {
        self.is_list() || self.is_object()
    }

    /// Whether it is empty, zero or false, also in a string.
    pub fn says_nothing(self) -> bool {
        let text = self.text();
        let is_it = |word: &&str| text.trim().eq_ignore_ascii_case(word);
        self.is_empty() || ["", "0", "false", "no"].iter().any(is_it)
    }

    pub fn is_true(self) -> bool {
        matches!(&*self.text(), "true" | "1")
    }

    /// Programs write these where others leave the field out.
    pub fn is_empty(self) -> bool {
        if self.is_nested() {
            return self.0[1..].trim_start().len() == 1;
        }
        matches!(self.0, "null" | "false" | "\"\"")
    }

    /// The text of a string, or any other value as it is written.
    pub fn text(self) -> Cow<'a, str> {
        let written = self.0;
        match written {
            "null" => Cow::Borrowed(""),
            _ if !written.starts_with('"') => Cow::Borrowed(written),
            _ if !written.contains('\\') => Cow::Borrowed(&written[1..written.len() - 1]),
            _ => serde_json::from_str(written).unwrap_or(Cow::Borrowed(written)),
        }
    }

    /// A whole number, also in a string.
    pub fn number<T: TryFrom<u64>>(self) -> Option<T> {
        let text = self.text();
        parse_unsigned(text.strip_suffix(".0").unwrap_or(&text).trim())
    }

    /// Unlike `number` and `is_true`, this takes no other type of value.
    pub fn to<T: Deserialize<'a>>(self) -> Result<T> {
        serde_json::from_str(self.0).map_err(|fault| Error::input(reason_of(&fault)))
    }

    pub fn expected(self, wanted: &str) -> Error {
        let found = quoted(&*self.text());
        Error::input(format!("expected {wanted}, found {found}"))
    }

    /// There are none unless this is a list.
    pub fn elements(self) -> impl Iterator<Item = Self> {
        self.values_after('[')
    }

    /// The elements of what must be a list, or empty.
    pub fn items(self) -> Result<impl Iterator<Item = Self>> {
        if !self.is_list() && !self.is_empty() {
            return Err(self.expected("a list"));
        }
        Ok(self.elements())
    }

    /// Each key and its value, with any repeats. There are none unless this is an object.
    pub fn members(self) -> impl Iterator<Item = (Self, Self)> {
        let mut values = self.values_after('{');
        iter::from_fn(move || Some((values.next()?, values.next()?)))
    }

    pub fn member(self, name: &str) -> Option<Self> {
        let (_, value) = self.members().find(|(key, _)| key.text() == name)?;
        Some(value)
    }

    /// The values of these keys, and the other members. An empty member counts as left out, and a
    /// key that is left out has `null`.
    pub fn split<const N: usize>(self, keys: [&str; N]) -> Result<([Self; N], Vec<Member<'a>>)> {
        if !self.is_object() && !self.is_empty() {
            return Err(self.expected("an object"));
        }
        let mut values = [Self("null"); N];
        let mut others = Vec::new();
        for (key, value) in self.members().filter(|(_, value)| !value.is_empty()) {
            let key = key.text();
            match keys.iter().position(|&each| each == key) {
                Some(index) if values[index].is_empty() => values[index] = value,
                Some(_) => return Err(Error::input(format!("duplicate field `{key}`"))),
                None if others.len() < MAX_FIELDS => others.push((key, value)),
                None => return Err(self.expected(&format!("at most {MAX_FIELDS} fields"))),
            }
        }
        Ok((values, others))
    }

    /// The elements of a list, or the keys and the values of an object in turn.
    fn values_after(self, bracket: char) -> impl Iterator<Item = Self> {
        let mut rest = self.0.strip_prefix(bracket).unwrap_or("]");
        iter::from_fn(move || {
            rest = rest.trim_start_matches([',', ':', ' ', '\t', '\r', '\n']);
            if rest.starts_with([']', '}']) {
                return None;
            }
            let mut parser = serde_json::Deserializer::from_str(rest);
            let value = <&RawValue>::deserialize(&mut parser).ok()?.get();
            rest = &rest[value.len()..];
            Some(Self(value))
        })
    }
}

/// Leaves out the parser's position, which is not the one in the file.
pub fn reason_of(fault: &serde_json::Error) -> String {
    let message = fault.to_string();
    let parts = message.rsplit_once(" at line ");
    parts.map_or(&*message, |(reason, _)| reason).to_owned()
}
