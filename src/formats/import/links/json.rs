//! JSON that stays text until a part of it is needed. A tree of a large board would take many
//! times the memory of its text.

use std::borrow::Cow;
use std::iter;

use serde::de::value::MapDeserializer;
use serde::de::{Deserialize, Deserializer, Visitor};
use serde_json::value::RawValue;

use crate::common::error::{Error, Result};
use crate::common::text::{parse_unsigned, quoted};

/// No real object comes near this.
const MAX_FIELDS: usize = 1000;

/// A well-formed value. A field that is left out is `null`.
#[derive(Clone, Copy)]
pub struct Json<'a>(&'a RawValue);

pub type Member<'a> = (Cow<'a, str>, Json<'a>);

impl<'de: 'a, 'a> Deserialize<'de> for Json<'a> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        let value = Option::<&RawValue>::deserialize(source)?;
        Ok(Self(value.unwrap_or(RawValue::NULL)))
    }
}

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        serde_json::from_str(text).ok()
    }

    pub fn is_object(self) -> bool {
        self.0.get().starts_with('{')
    }

    pub fn is_list(self) -> bool {
        self.0.get().starts_with('[')
    }

    pub fn is_true(self) -> bool {
        matches!(&*self.text(), "true" | "1")
    }

    /// Programs write these where others leave the field out.
    pub fn is_empty(self) -> bool {
        if self.is_list() || self.is_object() {
            return self.0.get()[1..].trim_start().len() == 1;
        }
        matches!(self.0.get(), "null" | "false" | "\"\"")
    }

    /// The text of a string, or any other value as it is written.
    pub fn text(self) -> Cow<'a, str> {
        let written = self.0.get();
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

    pub fn expected(self, wanted: &str) -> Error {
        Error::input(format!(
            "expected {wanted}, found {}",
            quoted(&*self.text())
        ))
    }

    pub fn items(self) -> Result<impl Iterator<Item = Self>> {
        if !self.is_list() && !self.is_empty() {
            return Err(self.expected("a list"));
        }
        Ok(self.inner_values(self.is_list()))
    }

    /// There are none unless this is an object.
    pub fn members(self) -> impl Iterator<Item = Member<'a>> {
        let mut values = self.inner_values(self.is_object());
        iter::from_fn(move || Some((values.next()?.text(), values.next()?)))
    }

    pub fn member(self, name: &str) -> Option<Self> {
        let (_, value) = self.members().find(|(key, _)| key == name)?;
        Some(value)
    }

    /// Reads an object as a struct, and returns the members for which that has no field. Empty
    /// members count as left out.
    pub fn split<T: Deserialize<'a>>(self) -> Result<(T, Vec<Member<'a>>)> {
        if !self.is_object() && !self.is_empty() {
            return Err(self.expected("an object"));
        }
        let members = self.members().filter(|(_, value)| !value.is_empty());
        let mut members: Vec<Member> = members.take(MAX_FIELDS + 1).collect();
        if members.len() > MAX_FIELDS {
            let message = format!("an object has more fields than the limit of {MAX_FIELDS}");
            return Err(Error::input(message));
        }
        let known = T::deserialize(KnownFields(&mut members)).map_err(|error| {
            // Its position is within one value, and would mislead.
            let message = error.to_string();
            Error::input(
                message
                    .rsplit_once(" at line ")
                    .map_or(&*message, |parts| parts.0),
            )
        })?;
        Ok((known, members))
    }

    /// The items of a list, or the keys and the values of an object in turn.
    fn inner_values(self, has_any: bool) -> impl Iterator<Item = Self> {
        let mut rest = if has_any { &self.0.get()[1..] } else { "]" };
        iter::from_fn(move || {
            rest = rest.trim_start_matches([',', ':', ' ', '\t', '\r', '\n']);
            if rest.starts_with([']', '}']) {
                return None;
            }
            let mut parser = serde_json::Deserializer::from_str(rest);
            let value = <&RawValue>::deserialize(&mut parser).ok()?;
            rest = &rest[value.get().len()..];
            Some(Self(value))
        })
    }
}

/// Hands a struct the members that it has fields for, and leaves the others in the list. serde's
/// `deny_unknown_fields` cannot go on after one, and its `flatten` builds a tree of each.
struct KnownFields<'a, 'list>(&'list mut Vec<Member<'a>>);

impl<'de> Deserializer<'de> for KnownFields<'de, '_> {
    type Error = serde_json::Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &str,
        fields: &[&str],
        visitor: V,
    ) -> serde_json::Result<V::Value> {
        let known = self.0.extract_if(.., |(key, _)| fields.contains(&&**key));
        let known = known.map(|(key, value)| (key, value.0));
        visitor.visit_map(MapDeserializer::new(known))
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> serde_json::Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
