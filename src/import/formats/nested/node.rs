//! The tree that JSON, XML and pasted code are all read into.

use crate::common::error::{Error, Location};
use crate::common::text::parse_unsigned;
use crate::import::cells::{Token, WrittenCell};
use crate::import::one_line::MIN_CELLS;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

pub const MAX_DEPTH: usize = 64;
/// A tree may have several nodes for each cell of the largest board.
pub const MAX_NODES: usize = 3 * MAX_SIZE * MAX_SIZE;

pub struct Node {
    /// A key, a variable, an element or an attribute.
    pub name: Option<String>,
    /// Where the value starts. For a string, that is its opening quote.
    pub location: Location,
    pub value: Value,
}

pub enum Value {
    /// A short word or string that has no name.
    Cell(Token),
    /// A string, or a word such as `9` or `true`.
    Text(String),
    /// An array, or an object if its items have names.
    List { items: Vec<Node>, end: Location },
}

impl Node {
    pub fn of_word(name: Option<String>, word: &str, location: Location) -> Self {
        if let (None, &[digit @ b'0'..=b'9']) = (&name, word.as_bytes()) {
            let value = Value::Cell(Token::Number((digit - b'0').into()));
            return Self {
                name,
                location,
                value,
            };
        }
        let is_whole_puzzle = word.len() >= MIN_CELLS
            && word
                .bytes()
                .all(|byte| byte.is_ascii_digit() || byte == b'.');
        let is_rounded_puzzle = word.contains(['e', 'E'])
            && word
                .parse()
                .is_ok_and(|number: f64| number > f64::from(u32::MAX));
        if name.is_none() && !is_whole_puzzle && !is_rounded_puzzle {
            let value = Value::Cell(Token::from_word(without_trailing_point(word)));
            return Self {
                name,
                location,
                value,
            };
        }
        let location = Location {
            column: location.column.saturating_sub(1),
            ..location
        };
        Self {
            name,
            location,
            value: Value::Text(word.to_owned()),
        }
    }

    pub fn of_string(name: Option<String>, text: String, location: Location) -> Self {
        let is_cell = name.is_none() && text.trim().chars().nth(MIN_SIZE - 1).is_none();
        let value = if is_cell {
            Value::Cell(Token::from_word(text.trim()))
        } else {
            Value::Text(text)
        };
        Self {
            name,
            location,
            value,
        }
    }

    pub fn of_list(
        name: Option<String>,
        items: Vec<Node>,
        location: Location,
        end: Location,
    ) -> Self {
        Self {
            name,
            location,
            value: Value::List { items, end },
        }
    }

    /// Gives one location to the whole tree.
    pub fn move_to(&mut self, location: Location) {
        self.location = location;
        if let Value::List { items, end } = &mut self.value {
            *end = location;
            for item in items {
                item.move_to(location);
            }
        }
    }

    /// Empty if it has none.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    /// Empty if it is no list.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List { items, .. } => items,
            Value::Cell(_) | Value::Text(_) => &[],
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self.value, Value::List { .. })
    }

    pub fn is_object(&self) -> bool {
        self.items().iter().any(|item| item.name.is_some())
    }

    /// The first item with this name, in any case.
    pub fn member(&self, name: &str) -> Option<&Node> {
        self.items()
            .iter()
            .find(|item| item.name().eq_ignore_ascii_case(name))
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text.trim()),
            Value::Cell(_) | Value::List { .. } => None,
        }
    }

    pub fn cell(&self) -> Option<WrittenCell> {
        match self.value {
            Value::Cell(token) => Some(WrittenCell::new(token, self.location)),
            Value::Text(_) | Value::List { .. } => None,
        }
    }

    /// A whole number, quoted or not.
    pub fn number(&self) -> Option<usize> {
        match self.value {
            Value::Cell(Token::Number(number)) => Some(number as usize),
            _ => parse_unsigned(self.text()?),
        }
    }

    /// The items of a list that holds exactly `COUNT` numbers.
    pub fn numbers<const COUNT: usize>(&self) -> Option<[usize; COUNT]> {
        let items: &[Node; COUNT] = self.items().try_into().ok()?;
        let mut numbers = [0; COUNT];
        for (number, item) in numbers.iter_mut().zip(items) {
            *number = item.number().filter(|_| item.name.is_none())?;
        }
        Some(numbers)
    }

    pub fn is_true(&self) -> bool {
        self.text()
            .is_some_and(|text| text.eq_ignore_ascii_case("true") || text == "1")
    }

    /// Whether it is an empty list, an empty string, 0, false or null.
    pub fn holds_nothing(&self) -> bool {
        match &self.value {
            Value::Cell(token) => matches!(token, Token::Empty | Token::Null),
            Value::Text(text) => ["", "0", "false", "null", "none"]
                .iter()
                .any(|word| text.trim().eq_ignore_ascii_case(word)),
            Value::List { items, .. } => items.is_empty(),
        }
    }
}

/// numpy prints 5 as `5.`.
fn without_trailing_point(word: &str) -> &str {
    match word.strip_suffix('.') {
        Some(number) if number.ends_with(|c: char| c.is_ascii_digit()) => number,
        _ => word,
    }
}

pub fn too_deep(location: Location) -> Error {
    location.error(format!(
        "the brackets are nested past the limit of {MAX_DEPTH}"
    ))
}

pub fn too_many_nodes(location: Location) -> Error {
    location.error(format!(
        "there are more values here than the limit of {MAX_NODES}"
    ))
}
