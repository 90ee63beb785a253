//! How a puzzle spells its values.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use crate::common::error::{Error, Result};
use crate::common::text::{is_unprintable, push_number, quoted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbols {
    /// 1 to N.
    Numbers,
    /// 0 to N − 1.
    FromZero,
    /// One character for each value, in order.
    Characters(Arc<[char]>),
}

impl Symbols {
    /// Reads `numbers`, `from-zero`, or the characters themselves, where `A-F` stands for a range.
    pub fn parse(text: &str) -> Result<Self> {
        match text {
            "numbers" => return Ok(Self::Numbers),
            "from-zero" => return Ok(Self::FromZero),
            _ => {}
        }
        let characters = expand_ranges(text);
        let mut seen = HashSet::new();
        for &character in &characters {
            let fault = if is_unprintable(character) {
                "cannot be printed, so it cannot be a symbol"
            } else if character.is_whitespace() || ",;|\"".contains(character) {
                "separates cells, so it cannot be a symbol"
            } else if !seen.insert(character) {
                "is among the symbols twice"
            } else {
                continue;
            };
            return Err(Error::input(format!("{character:?} {fault}")));
        }
        Ok(Self::Characters(characters.into()))
    }

    /// Numbers take the place of characters that cannot all be printed.
    pub fn printable(self) -> Self {
        match &self {
            Self::Characters(all) if all.iter().any(|&c| is_unprintable(c)) => Self::Numbers,
            _ => self,
        }
    }

    /// In upper case, unless it takes both cases to tell the symbols apart.
    pub fn upper_cased(self) -> Self {
        match &self {
            Self::Characters(characters) if !self.needs_case() => {
                Self::Characters(characters.iter().map(char::to_ascii_uppercase).collect())
            }
            _ => self,
        }
    }

    /// Whether some letter is there in both cases.
    pub fn needs_case(&self) -> bool {
        let Self::Characters(characters) = self else {
            return false;
        };
        characters
            .iter()
            .any(|c| c.is_ascii_lowercase() && characters.contains(&c.to_ascii_uppercase()))
    }

    /// Whether these are the other's characters in another order.
    pub fn reorders(&self, other: &Self) -> bool {
        match (self.clone().upper_cased(), other) {
            (Self::Characters(own), Self::Characters(others)) => {
                own != *others
                    && own.len() == others.len()
                    && own.iter().all(|symbol| others.contains(symbol))
            }
            _ => false,
        }
    }

    pub fn check_size(&self, size: usize) -> Result<()> {
        match self {
            Self::Characters(characters) if characters.len() != size => Err(Error::input(format!(
                "a {size}x{size} board needs {size} symbols, but {} has {}",
                quoted(String::from_iter(characters.iter())),
                characters.len()
            ))),
            _ => Ok(()),
        }
    }

    /// The number of characters in the widest value.
    pub fn width(&self, size: usize) -> usize {
        match self {
            Self::Numbers => size.ilog10() as usize + 1,
            Self::FromZero => (size - 1).ilog10() as usize + 1,
            Self::Characters(_) => 1,
        }
    }

    /// Writes a value from 1 to N, or a dot for a blank.
    #[inline]
    pub fn push(&self, out: &mut Vec<u8>, value: u16) {
        match self {
            _ if value == 0 => out.push(b'.'),
            Self::Numbers if value < 10 => out.push(b'0' + value as u8),
            Self::Numbers => push_number(out, value),
            Self::FromZero => push_number(out, value - 1),
            Self::Characters(characters) => {
                let character = characters[usize::from(value) - 1];
                out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
    }

    pub fn spell(&self, value: u16) -> String {
        let mut bytes = Vec::new();
        self.push(&mut bytes, value);
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

/// As [`Symbols::parse`] takes them.
impl fmt::Display for Symbols {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numbers => out.write_str("numbers"),
            Self::FromZero => out.write_str("from-zero"),
            Self::Characters(characters) => out.write_str(&String::from_iter(characters.iter())),
        }
    }
}

/// Expands ranges such as `a-p`, and `0-F` or `1-G`, which run from the digits on into the letters.
fn expand_ranges(text: &str) -> Vec<char> {
    let written: Vec<char> = text.chars().collect();
    let mut characters = Vec::new();
    let mut rest = written.as_slice();
    loop {
        rest = match rest {
            [first, '-', last, tail @ ..]
                if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
            {
                let in_case = |c: &char| {
                    c.is_ascii_digit() || c.is_ascii_lowercase() == last.is_ascii_lowercase()
                };
                let range = (*first..=*last).filter(char::is_ascii_alphanumeric);
                characters.extend(range.filter(in_case));
                tail
            }
            [first, tail @ ..] => {
                characters.push(*first);
                tail
            }
            [] => return characters,
        };
    }
}
