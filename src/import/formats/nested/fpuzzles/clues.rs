//! The keys that hold a list of constraints.

use super::fields::{Clue, items_of, read_number, unknown_key};
use crate::common::error::{Error, Result};
use crate::common::text::quoted;
use crate::import::draft::Heading;
use crate::import::formats::nested::node::Node;
use crate::puzzle::{
    Cell, CellRule, Constraint, LineRule, MAX_CELLS_IN_CONSTRAINTS, OutsideRule, PairRule, Step,
    repeated_cell, too_many_cells,
};
use crate::syntax::LineForm;
use crate::syntax::fpuzzles::{DIRECTIONS, KEYS};

/// Any clue may say how it is drawn.
const FIELDS_OF_STYLE: &[&str] = &["baseC", "outlineC", "fontC", "width", "height"];
const MIN_CELLS_IN_LINE: usize = 2;

fn form_of(member: &Node) -> Option<LineForm> {
    let &(_, form) = KEYS.iter().find(|(key, _)| *key == member.name())?;
    Some(form)
}

/// Such as `whispers` for `German Whispers`. The longest key that fits wins, so a `Double Arrow` is
/// no `arrow`.
pub fn key_meant_by(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase().replace([' ', '-'], "");
    let keys = KEYS.iter().map(|&(key, _)| key);
    let fitting = keys.filter(|key| name.contains(key) || key.starts_with(&name));
    fitting.max_by_key(|key| key.len())
}

fn fields_of(form: LineForm) -> &'static [&'static str] {
    match form {
        LineForm::Cage | LineForm::Pair(_) => &["cells", "value"],
        LineForm::ExtraRegion => &["cells"],
        LineForm::Clone => &["cells", "cloneCells"],
        LineForm::Quadruple => &["cells", "values"],
        LineForm::Line(_) => &["lines"],
        LineForm::Whispers => &["lines", "value"],
        LineForm::Arrow => &["lines", "cells"],
        LineForm::MarkedCells(_) => &["cell", "cells"],
        LineForm::OutsideClue(OutsideRule::LittleKiller) => {
            &["cell", "cells", "direction", "value"]
        }
        LineForm::OutsideClue(_) => &["cell", "value"],
    }
}

pub fn is_list_of_clues(member: &Node) -> bool {
    form_of(member).is_some() && member.items().iter().any(Node::is_object)
}

/// `cells_read` counts the cells of all the puzzle's clues so far.
pub fn read_clues(
    member: &Node,
    size: usize,
    cells_read: &mut usize,
    heading: &mut Heading,
) -> Result<()> {
    let key = member.name();
    let form = form_of(member).ok_or_else(|| unknown_key(member, &quoted(key)))?;
    let in_context = |error: Error| {
        Error::input(format!("in {}: {}", quoted(key), error.message()))
            .at(error.location().unwrap_or(member.location))
    };
    for node in items_of(member, "a list").map_err(in_context)? {
        let mut reader = ClueReader {
            key,
            clue: Clue { node, size },
            cells_read,
            heading,
        };
        reader.read(form).map_err(in_context)?;
    }
    Ok(())
}

struct ClueReader<'a> {
    key: &'a str,
    clue: Clue<'a>,
    cells_read: &'a mut usize,
    heading: &'a mut Heading,
}

impl ClueReader<'_> {
    fn read(&mut self, form: LineForm) -> Result<()> {
        let is_known = |name| fields_of(form).contains(&name) || FIELDS_OF_STYLE.contains(&name);
        let mut fields = self.clue.node.items().iter();
        if let Some(field) = fields.find(|field| !is_known(field.name()) && !field.holds_nothing())
        {
            return Err(unknown_key(field, &quoted(field.name())));
        }
        match form {
            LineForm::Cage => self.read_cage(),
            LineForm::ExtraRegion => self.add(Constraint::ExtraRegion {
                cells: self.clue.cells()?,
            }),
            LineForm::Clone => self.add(Constraint::Clone {
                cells: self.clue.cells()?,
                copies: self.clue.cells_in(self.clue.field("cloneCells")?)?,
            }),
            LineForm::Quadruple => self.read_quadruple(),
            LineForm::Line(rule) => self.read_lines(rule),
            LineForm::Whispers => self.read_whispers(),
            LineForm::Arrow => self.read_arrow(),
            LineForm::Pair(rule) => self.read_pair(rule),
            LineForm::MarkedCells(rule) => self.read_marks(rule),
            LineForm::OutsideClue(rule) => self.read_outside_clue(rule),
        }
    }

    fn error(&self, message: impl Into<String>) -> Error {
        self.clue.node.location.error(message)
    }

    /// `message` ends a sentence about the clue.
    fn warn(&mut self, message: &str) {
        let message = format!("this {} {message}", quoted(self.key));
        // Each clue gets its own warning, since it is changed or lost.
        let location = self.clue.node.location;
        let topic = format!("{message} at {location:?}");
        self.heading.warn(location, &topic, message);
    }

    fn add(&mut self, constraint: Constraint) -> Result<()> {
        let location = self.clue.node.location;
        constraint
            .check(self.clue.size)
            .map_err(|error| error.at(location))?;
        *self.cells_read += constraint.cells().count();
        if *self.cells_read > MAX_CELLS_IN_CONSTRAINTS {
            return Err(too_many_cells().at(location));
        }
        self.heading.constraints.push(constraint);
        Ok(())
    }

    fn read_cage(&mut self) -> Result<()> {
        if self.clue.value().is_some() && self.clue.number().is_none() {
            self.warn("shows no sum that can be read, so it only keeps values apart");
        }
        self.add(Constraint::Cage {
            sum: self.clue.number().filter(|&sum| sum != 0),
            cells: self.clue.cells()?,
        })
    }

    fn read_quadruple(&mut self) -> Result<()> {
        let cells = self.clue.cells()?;
        // An empty circle says nothing.
        let Some(list) = self
            .clue
            .node
            .member("values")
            .filter(|list| !list.holds_nothing())
        else {
            return Ok(());
        };
        let items = items_of(list, "a list of values")?.iter();
        let values = items.map(|item| read_number(item, "a value", 1, self.clue.size));
        let values = values.collect::<Result<_>>()?;
        self.add(Constraint::Quadruple { values, cells })
    }

    /// A shorter line says nothing. f-puzzles starts each line as one cell, and may leave it so.
    fn lines_of_at_least(&self, cells: usize) -> Result<Vec<Vec<Cell>>> {
        let mut lines = self.clue.lines()?;
        lines.retain(|line| line.len() >= cells);
        Ok(lines)
    }

    fn read_lines(&mut self, rule: LineRule) -> Result<()> {
        let counts_cells_once = matches!(rule, LineRule::Renban | LineRule::Nabner);
        // A double arrow needs a cell between its ends.
        let min_cells = MIN_CELLS_IN_LINE + usize::from(rule == LineRule::DoubleArrow);
        for cells in self.lines_of_at_least(min_cells)? {
            if let Some(cell) = repeated_cell(cells.iter().copied()).filter(|_| !counts_cells_once)
            {
                self.warn(&format!(
                    "comes back to {cell}; it is read as an open line that passes that cell twice"
                ));
            }
            self.add(Constraint::Line { rule, cells })?;
        }
        Ok(())
    }

    fn read_whispers(&mut self) -> Result<()> {
        let usual = Constraint::usual_whispers(self.clue.size);
        let difference = self.clue.number_or(Some(usual))?;
        for cells in self.lines_of_at_least(MIN_CELLS_IN_LINE)? {
            self.add(Constraint::Whispers { difference, cells })?;
        }
        Ok(())
    }

    fn read_arrow(&mut self) -> Result<()> {
        let bulb = self.clue.cells()?;
        // A bulb with no line says nothing.
        if self.clue.node.member("lines").is_none() {
            return Ok(());
        }
        for line in self.lines_of_at_least(MIN_CELLS_IN_LINE)? {
            let Some((_, shaft)) = line.split_first().filter(|(start, _)| bulb.contains(start))
            else {
                return Err(self.error("expected each line to start in the bulb"));
            };
            self.add(Constraint::Arrow {
                bulb: bulb.clone(),
                shaft: shaft.to_vec(),
            })?;
        }
        Ok(())
    }

    fn read_pair(&mut self, rule: PairRule) -> Result<()> {
        let cells = self.clue.cells()?;
        let wrong_count = self.error(format!("expected 2 cells, found {}", cells.len()));
        let cells = cells.try_into().map_err(|_| wrong_count)?;
        let number = match (rule, self.clue.value().map(Node::text)) {
            (PairRule::Xv, None) => {
                self.warn("shows neither X nor V, so it is not applied");
                return Ok(());
            }
            (PairRule::Xv, Some(Some("X" | "x"))) => 10,
            (PairRule::Xv, Some(Some("V" | "v"))) => 5,
            (PairRule::Xv, _) => return Err(self.clue.wrong_value("\"X\" or \"V\"")),
            _ => self.clue.number_or(rule.usual_number())?,
        };
        self.add(Constraint::Pair {
            rule,
            number,
            cells,
        })
    }

    /// An indexer lists its `cells`, and any other mark has one `cell`.
    fn read_marks(&mut self, rule: CellRule) -> Result<()> {
        let mut cells = Vec::new();
        if let Some(name) = self.clue.node.member("cell") {
            cells.push(self.clue.cell(name)?);
        }
        if let Some(list) = self.clue.node.member("cells") {
            cells.extend(self.clue.cells_in(list)?);
        }
        self.add(Constraint::MarkedCells { rule, cells })
    }

    fn read_outside_clue(&mut self, rule: OutsideRule) -> Result<()> {
        let cells = match rule {
            OutsideRule::LittleKiller => self.diagonal()?,
            _ => self.row_or_column()?,
        };
        let Some(number) = self.clue.number() else {
            self.warn("shows no number, so it is not applied");
            return Ok(());
        };
        self.add(Constraint::OutsideClue {
            rule,
            number,
            cells,
        })
    }

    fn row_or_column(&self) -> Result<Vec<Cell>> {
        let size = self.clue.size as isize;
        let inwards = |line| isize::from(line < 0) - isize::from(line >= size);
        let (row, column) = self.clue.place_outside()?;
        self.cells_seen_along((inwards(row), inwards(column)))
    }

    /// Some programs go by the direction and others by the list of cells, so the two must agree.
    fn diagonal(&self) -> Result<Vec<Cell>> {
        let Some(direction) = self.clue.node.member("direction") else {
            return self.clue.cells();
        };
        let &(_, step) = DIRECTIONS
            .iter()
            .find(|(name, _)| direction.text() == Some(name))
            .ok_or_else(|| self.error("expected the direction UL, UR, DL or DR"))?;
        let cells = self.cells_seen_along(step)?;
        if self.clue.node.member("cells").is_some() {
            let listed = self.clue.cells()?;
            if listed.len() != cells.len() || !cells.iter().all(|cell| listed.contains(cell)) {
                return Err(self.error(format!(
                    "the listed cells are not the diagonal that starts at {}",
                    cells[0]
                )));
            }
        }
        Ok(cells)
    }

    /// There is at least one.
    fn cells_seen_along(&self, step @ (down, right): Step) -> Result<Vec<Cell>> {
        let (row, column) = self.clue.place_outside()?;
        let first = Cell::new(0, 0).step((row + down, column + right), self.clue.size);
        let first = first.ok_or_else(|| self.error("this clue does not point at the board"))?;
        Ok(first.ray(step, self.clue.size).collect())
    }
}
