//! Cuts an expression into numbers, names and signs.

use super::word::Word;
use crate::common::error::{Error, Result};

/// Each sign that is not one ASCII character, and what it stands for.
const SIGNS: [(&str, &str); 11] = [
    ("!=", "!="),
    ("<=", "<="),
    (">=", ">="),
    ("..", ".."),
    ("==", "="),
    ("≠", "!="),
    ("≤", "<="),
    ("≥", ">="),
    ("×", "*"),
    ("−", "-"),
    ("–", "-"),
];

pub struct Tokens<'a> {
    /// Its text is empty at the end.
    pub next: Word<'a>,
    /// From `next` on.
    rest: Word<'a>,
    /// Whether no space comes before `next`.
    pub is_attached: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: Word<'a>) -> Self {
        let rest = text.trim_start(char::is_whitespace);
        let length = length_of_token(rest.text);
        let is_attached = rest.text.len() == text.text.len();
        let text = &rest.text[..length];
        let next = Word { text, ..rest };
        Self {
            next,
            rest,
            is_attached,
        }
    }

    pub fn pop(&mut self) -> Word<'a> {
        let token = self.next;
        *self = Self::new(self.rest.from(token.text.len()));
        token
    }

    /// Takes the next token if it is this sign, or this name in any case.
    pub fn take(&mut self, wanted: &str) -> bool {
        let text = self.next.text;
        let sign = SIGNS.iter().find(|&&(written, _)| written == text);
        let meaning = sign.map_or(text, |&(_, meaning)| meaning);
        let is_wanted = meaning.eq_ignore_ascii_case(wanted);
        if is_wanted {
            self.pop();
        }
        is_wanted
    }

    /// Takes the next token if the table has it.
    pub fn take_one_of<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        let &(_, meaning) = table.iter().find(|(name, _)| self.take(name))?;
        Some(meaning)
    }

    pub fn require(&mut self, wanted: &str) -> Result<()> {
        match self.take(wanted) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{wanted}`"))),
        }
    }

    pub fn expected(&self, wanted: &str) -> Error {
        let Word { text, location } = self.next;
        match text {
            "" => location.error(format!("expected {wanted}, but the line ends")),
            _ => self.next.expected(wanted),
        }
    }
}

fn length_of_token(text: &str) -> usize {
    let length_while = |is_part: fn(char) -> bool| text.find(|c| !is_part(c)).unwrap_or(text.len());
    match text.chars().next() {
        None => 0,
        Some('0'..='9') => length_while(|c| c.is_ascii_digit()),
        Some(first) if first.is_alphabetic() => length_while(char::is_alphanumeric),
        Some(first) => {
            let sign = SIGNS.iter().find(|(written, _)| text.starts_with(written));
            sign.map_or(first.len_utf8(), |(written, _)| written.len())
        }
    }
}
