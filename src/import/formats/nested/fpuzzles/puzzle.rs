//! The keys of a puzzle's object.

use super::board::{Board, has_only_cell_keys};
use super::clues::{is_list_of_clues, read_clues};
use super::drawings::{DRAWING_KEYS, Originals, texts_of_rules, warn_of_drawings};
use super::fields::unknown_key;
use super::negative::read_negative_rules;
use crate::common::error::{Location, Result};
use crate::common::text::quoted;
use crate::import::draft::{Draft, DraftGrid, Heading, Origin};
use crate::import::formats::nested::node::Node;
use crate::import::formats::nested::rows::row_of;
use crate::import::leftover::{Leftover, Source, speaks_of_negative_rule};
use crate::import::one_line::grid_of_cells;
use crate::puzzle::Rule;
use crate::syntax::fpuzzles::FLAGS;

/// Text, the settings of tools, and what the player may see.
const IGNORED_KEYS: &[&str] = &[
    "author",
    "successMessage",
    "disabledlogic",
    "truecandidatesoptions",
    "highlightConflicts",
    "fogofwar",
    "foglight",
    "triggereffect",
];
/// What SudokuPad keeps under `metadata`, besides the title and the rules.
const IGNORED_METADATA: &[&str] = &["author", "source", "solution", "msgcorrect", "msgincorrect"];

/// Other programs have a `size` and a `grid` of objects too, but give a blank cell a `value`, or
/// do not say which values are `given`.
pub fn recognises(object: &Node) -> bool {
    let Some(grid) = object.member("grid") else {
        return false;
    };
    let cells = || grid.items().iter().flat_map(Node::items);
    let values = || cells().filter_map(|cell| cell.member("value"));
    let is_object =
        |cell: &Node| cell.is_list() && cell.items().iter().all(|item| item.name.is_some());
    let is_given = |cell: &Node| cell.member("given").is_some_and(Node::is_true);
    let is_blank_with_value =
        |cell: &Node| cell.member("value").and_then(Node::number) == Some(0) && !is_given(cell);

    let has_own_cells = cells().all(is_object)
        && cells().any(has_only_cell_keys)
        && !cells().any(is_blank_with_value);
    let has_own_givens = || cells().any(is_given) || values().next().is_none();
    let members = || object.items().iter();
    let is_rule = |member: &Node| flag(member).is_some() || member.name() == "negative";
    let has_blanks = || values().count() < cells().count();
    has_own_cells
        && ((object.member("size").is_some() && has_own_givens())
            || members().any(is_list_of_clues)
            || (members().any(is_rule) && has_blanks()))
}

pub fn read(object: &Node) -> Draft {
    let mut heading = Heading::default();
    let grid = read_parts(object, &mut heading);
    let solution = object.member("solution").and_then(row_of);
    let solution = solution.and_then(|row| grid_of_cells(row.cells, row.end, None).ok());
    Draft {
        solution: solution.filter(DraftGrid::looks_full).map(Box::new),
        verifies_solution: true,
        ..Draft::new(grid, heading)
    }
}

fn read_parts(object: &Node, heading: &mut Heading) -> Result<DraftGrid> {
    let grid = object.member("grid").unwrap_or(object);
    let board = Board::read(grid, heading)?;
    let has_negative_rule = ["negative", "nonconsecutive"]
        .into_iter()
        .filter_map(|key| object.member(key))
        .any(|member| !member.holds_nothing());
    let mut reader = KeyReader {
        size: board.size,
        cells_read: 0,
        has_negative_rule,
        originals: Originals::of(object),
        heading,
    };
    for member in object.items() {
        let meaning = reader.read(member)?;
        reader
            .heading
            .explain_text(member.location, meaning, member.name());
    }
    read_negative_rules(object, board.size, heading)?;
    board.add_regions(grid.location, heading)?;
    Ok(DraftGrid::of_values(
        board.givens,
        grid.location,
        Origin::SeveralLines,
    ))
}

struct KeyReader<'a> {
    size: usize,
    /// In all the puzzle's clues so far.
    cells_read: usize,
    has_negative_rule: bool,
    originals: Originals<'a>,
    heading: &'a mut Heading,
}

impl KeyReader<'_> {
    /// Returns what the member was taken for.
    fn read(&mut self, member: &Node) -> Result<&'static str> {
        let (size, text) = (self.size, member.text().unwrap_or_default());
        match member.name() {
            _ if member.holds_nothing() => Ok("ignored"),
            key if IGNORED_KEYS.contains(&key) => Ok("ignored"),
            "grid" => Ok("the cells"),
            "solution" => Ok("a solution, which is only checked"),
            "size" if member.number() == Some(size) => Ok("the size"),
            "size" => Err(member.location.error(format!(
                "expected the size {size}, since the grid has {size} rows"
            ))),
            "title" => {
                self.heading.set_title(text);
                self.add_remark(text, member.location);
                Ok("the title")
            }
            "ruleset" => {
                self.read_text_of_rules(text, member.location);
                Ok("text, which is not read for rules")
            }
            "metadata" if member.is_object() => {
                self.read_metadata(member)?;
                Ok("the title and other text")
            }
            "negative" => Ok("negative rules"),
            key if DRAWING_KEYS.contains(&key) => {
                for (text, location) in texts_of_rules(member) {
                    self.read_text_of_rules(text, location);
                }
                warn_of_drawings(member, &self.originals, self.heading);
                Ok("drawings, which are not read")
            }
            _ => match flag(member) {
                Some(rule) => {
                    self.heading.add_rules(vec![rule]);
                    Ok("a rule")
                }
                None => {
                    read_clues(member, size, &mut self.cells_read, self.heading)?;
                    Ok("constraints")
                }
            },
        }
    }

    /// The title and the flags mean what they would mean in the puzzle itself.
    fn read_metadata(&mut self, metadata: &Node) -> Result<()> {
        for member in metadata.items() {
            match member.name() {
                key if IGNORED_METADATA.contains(&key) => {}
                "rules" if !member.is_list() => {
                    self.read_text_of_rules(member.text().unwrap_or_default(), member.location)
                }
                key if key == "title" || member.holds_nothing() || flag(member).is_some() => {
                    self.read(member)?;
                }
                key => {
                    return Err(unknown_key(
                        member,
                        &format!("{} under \"metadata\"", quoted(key)),
                    ));
                }
            }
        }
        Ok(())
    }

    fn add_remark(&mut self, text: &str, location: Location) {
        let remark = Leftover::text(Source::Remark, text, location);
        self.heading.leftovers.push(remark);
    }

    fn read_text_of_rules(&mut self, text: &str, location: Location) {
        self.add_remark(text, location);
        if speaks_of_negative_rule(text) && !self.has_negative_rule {
            let message = "this text speaks of a negative rule, but the puzzle states none";
            self.heading
                .warn(location, "negative rule", message.to_owned());
        }
    }
}

fn flag(member: &Node) -> Option<Rule> {
    let &(_, rule) = FLAGS.iter().find(|(key, _)| *key == member.name())?;
    member.is_true().then_some(rule)
}
