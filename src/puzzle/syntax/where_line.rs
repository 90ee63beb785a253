//! A line such as `where "The corners add up to 20": r1c1 + r1c9 + r9c1 + r9c9 = 20`.

use itertools::Itertools;

use super::arithmetic::{Names, parse_expression};
use super::word::{Word, parse_cell_name};
use crate::common::error::{Error, Location, Result};
use crate::common::text::{is_unprintable, join};
use crate::puzzle::{Condition, MAX_SIZE, Node};

const KEYWORD: &str = "where";
/// A word processor curls them.
const QUOTES: [char; 4] = ['"', '“', '”', '„'];

impl Condition {
    /// Reads a `where` line. docs/rules.md has the language.
    ///
    /// ```
    /// use sudoku_dimacs::{Condition, Constraint, Puzzle};
    ///
    /// let corners = Condition::parse("where \"Corners make 10\": r1c1 + r1c4 + r4c1 + r4c4 = 10")?;
    /// let puzzle = Puzzle::builder(4).constraint(Constraint::Where(corners)).build()?;
    /// assert!(puzzle.to_string().ends_with("r4c4 = 10\n"));
    ///
    /// let error = Condition::parse("where: r1c1 / 0 = 1").unwrap_err();
    /// assert_eq!(error.position(), Some((1, 15)));
    /// # Ok::<(), sudoku_dimacs::Error>(())
    /// ```
    pub fn parse(text: &str) -> std::result::Result<Self, Error> {
        let location = Location::line(1);
        let mut condition = parse_where(Word { text, location }, MAX_SIZE)?;
        condition.location = None;
        Ok(condition)
    }
}

/// Also for a damaged one. But a line such as `Where: room 12`, with its capital, is only text.
pub fn is_where_line(line: &str) -> bool {
    let Some(rest) = after_keyword(line) else {
        return false;
    };
    let mut words = rest.split(|c: char| !c.is_alphanumeric());
    let is_meant = line.trim_start().starts_with('w')
        || rest.contains(['=', '<', '>', '≠', '≤', '≥'])
        || words.any(|word| parse_cell_name(word).is_some());
    rest.starts_with(QUOTES) || (rest.starts_with(':') && is_meant)
}

/// Whether the line after a `where` line looks like more of its expression.
pub fn may_continue_where(line: &str) -> bool {
    let first_word = line.split_whitespace().next().unwrap_or_default();
    let starts_with_sign =
        first_word.starts_with(['+', '-', '*', '/', '%', '=', '<', '>', '!', '(', ')', ',']);
    // A frame has no letter or digit.
    (starts_with_sign && line.contains(char::is_alphanumeric))
        || ["or", "and"].contains(&first_word)
}

/// Where a `where` line's comment starts. Only `#` starts one, since `//` may be meant to divide.
pub fn start_of_where_comment(line: &str) -> Option<usize> {
    let (_, expression) = split_where(line)?;
    Some(line.len() - expression.len() + expression.find('#')?)
}

/// The words in quotes, if any, and what follows the colon. A colon or a `#` among the words is only
/// text.
fn split_where(line: &str) -> Option<(&str, &str)> {
    let rest = after_keyword(line)?;
    rest.match_indices(':').find_map(|(colon, _)| {
        let words = match rest[..colon].trim_end() {
            "" => "",
            in_quotes => in_quotes.strip_prefix(QUOTES)?.strip_suffix(QUOTES)?,
        };
        Some((words, &rest[colon + 1..]))
    })
}

fn after_keyword(line: &str) -> Option<&str> {
    let (start, rest) = line.trim_start().split_at_checked(KEYWORD.len())?;
    start
        .eq_ignore_ascii_case(KEYWORD)
        .then(|| rest.trim_start())
}

pub fn parse_where(line: Word, size: usize) -> Result<Condition> {
    let (words, text) = split_where(line.text)
        .ok_or_else(|| line.expected("a line such as `where \"words\": r1c1 + r1c2 = 7`"))?;
    // A space in its place could make a quote and a colon look like the end of the words.
    let words = join(words.split_whitespace(), " ").replace(is_unprintable, "?");
    let text = line.from(line.text.len() - text.len());
    let expression = parse_expression(text, Names::Cells(size))?;
    let cells = expression.nodes.iter().filter_map(|node| match *node {
        Node::Cell(cell) => Some(cell),
        _ => None,
    });
    Ok(Condition {
        words: Some(words).filter(|words| !words.is_empty()),
        text: join(text.text.split_whitespace(), " "),
        cells: cells.unique().collect(),
        expression,
        location: Some(line.location),
    })
}
