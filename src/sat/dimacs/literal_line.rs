//! A line of literals by itself, whether it is from a formula, a proof or an answer.

use super::literal::parse_literal;
use crate::common::text::words;

/// What may stand before the literals.
const KEYWORDS: [&[u8]; 4] = [b"v", b"d", b"c satrun core", b"c satrun backbone"];

pub struct LiteralLine<'a> {
    /// Empty for a clause.
    pub keyword: &'a [u8],
    /// With any 0 among them.
    pub literals: Vec<i32>,
    /// One that follows the literals, or else empty.
    pub comment: &'a [u8],
}

impl<'a> LiteralLine<'a> {
    /// `line` must have no space at either end.
    pub fn parse(line: &'a [u8]) -> Option<Self> {
        let (keyword, rest) = split_keyword(line);
        let comment_start = memchr::memchr(b'c', rest).unwrap_or(rest.len());
        let (numbers, comment) = rest.split_at(comment_start);
        let literals = match python_list(line) {
            Some(literals) => literals,
            None => words(numbers).map(parse_literal).collect::<Option<_>>()?,
        };
        (!literals.is_empty()).then_some(Self {
            keyword,
            literals,
            comment,
        })
    }

    pub fn starts_like_one(line: &[u8]) -> bool {
        let (_, rest) = split_keyword(line);
        words(rest).next().and_then(parse_literal).is_some()
    }
}

fn split_keyword(line: &[u8]) -> (&[u8], &[u8]) {
    let starts_line = |keyword: &&[u8]| {
        let rest = line.strip_prefix(*keyword);
        rest.and_then(<[u8]>::first)
            .is_some_and(u8::is_ascii_whitespace)
    };
    let keyword = KEYWORDS.into_iter().find(starts_line);
    line.split_at(keyword.map_or(0, <[u8]>::len))
}

/// The numbers of a line such as `[1, -2, 3]`.
pub fn python_list(line: &[u8]) -> Option<Vec<i32>> {
    let items = line.strip_prefix(b"[")?.strip_suffix(b"]")?;
    let items = items.split(|&byte| byte == b',');
    items.map(|item| parse_literal(item.trim_ascii())).collect()
}
