//! Reads the values in an element. Cells, corners and the places around the board are each
//! numbered from 0 in reading order.

use crate::common::error::{Error, Result};
use crate::common::text::quoted;
use crate::import::formats::nested::node::Node;
use crate::puzzle::Cell;

/// These say how an element looks, or what the editor does with it.
const FIELDS_OF_EDITOR: &[&str] = &[
    "type",
    "name",
    "id",
    "style",
    "disabled",
    "enabled",
    "solverIgnored",
];

/// An element, or one of its clues.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    pub node: &'a Node,
    pub size: usize,
}

/// `what` is such as `a script`.
pub fn unsupported(what: &str) -> Error {
    Error::input(format!(
        "this SudokuMaker puzzle has {what}, which cannot be applied; switch that off in \
         SudokuMaker to solve the puzzle without it"
    ))
}

pub fn damaged(wanted: &str) -> Error {
    Error::input(format!(
        "this SudokuMaker puzzle is damaged: expected {wanted}"
    ))
}

impl<'a> Object<'a> {
    /// Any other field may change what the element means.
    pub fn with_only(self, known: &[&str]) -> Result<Self> {
        if !self.node.is_list() {
            return Err(damaged("an object"));
        }
        match self.other_field(known) {
            Some(name) => Err(unsupported(&format!("the field {}", quoted(name)))),
            None => Ok(self),
        }
    }

    /// The name of the first field that holds something, and is neither known nor the editor's.
    pub fn other_field(self, known: &[&str]) -> Option<&'a str> {
        let fields = self.node.items().iter();
        let mut names = fields
            .filter(|field| !field.holds_nothing())
            .map(Node::name);
        names.find(|name| !known.contains(name) && !FIELDS_OF_EDITOR.contains(name))
    }

    pub fn is_on(self, name: &str) -> bool {
        self.node.member(name).is_some_and(Node::is_true)
    }

    pub fn is_switched_off(self) -> bool {
        self.is_on("disabled") || self.node.member("enabled").is_some_and(Node::holds_nothing)
    }

    /// `None` if the field is left out, or empty.
    pub fn number_if_any(self, name: &str) -> Result<Option<u32>> {
        match self.node.member(name) {
            Some(field) if field.number().is_some() || !field.holds_nothing() => {
                number_in(field, name).map(Some)
            }
            _ => Ok(None),
        }
    }

    pub fn number(self, name: &str) -> Result<u32> {
        self.number_if_any(name)?
            .ok_or_else(|| damaged(&quoted(name)))
    }

    /// Empty if the field is left out.
    pub fn list(self, name: &str) -> Result<Vec<Self>> {
        match self.node.member(name) {
            Some(node) => Self { node, ..self }.as_list(name),
            None => Ok(Vec::new()),
        }
    }

    /// `name` is that of the field in which it lies.
    fn as_list(self, name: &str) -> Result<Vec<Self>> {
        let is_array = self.node.is_list() && !self.node.is_object();
        if !is_array && (self.node.number().is_some() || !self.node.holds_nothing()) {
            return Err(damaged(&format!("a list in {}", quoted(name))));
        }
        let items = self.node.items().iter();
        Ok(items.map(|node| Self { node, ..self }).collect())
    }

    pub fn numbers(self, name: &str) -> Result<Vec<u32>> {
        let items = self.list(name)?.into_iter();
        items.map(|item| number_in(item.node, name)).collect()
    }

    pub fn cells(self, name: &str) -> Result<Vec<Cell>> {
        self.list(name)?.into_iter().map(Self::as_cell).collect()
    }

    /// Each is a list of cells. One that is too short to say anything is left out.
    pub fn lines(self, name: &str, min_cells: usize) -> Result<Vec<Vec<Cell>>> {
        let mut lines = Vec::new();
        for line in self.list(name)? {
            let cells = line.as_list(name)?.into_iter().map(Self::as_cell);
            lines.push(cells.collect::<Result<Vec<_>>>()?);
        }
        lines.retain(|cells| cells.len() >= min_cells);
        Ok(lines)
    }

    fn as_cell(self) -> Result<Cell> {
        let index = self.node.number().filter(|&index| index < self.size.pow(2));
        let index = index.ok_or_else(|| damaged("the number of a cell"))?;
        Ok(Cell::from_index(index, self.size))
    }

    /// For a row and a column that were worked out, and may be off the board.
    pub fn cell_at(self, row: isize, column: isize) -> Result<Cell> {
        let cell = Cell::new(0, 0).step((row, column), self.size);
        cell.ok_or_else(|| unsupported("a clue that reaches off the board"))
    }

    /// The row and the column of a field that numbers a grid of this width.
    pub fn place(self, name: &str, width: usize) -> Result<(isize, isize)> {
        let number = self.number(name)? as usize;
        Ok(((number / width) as isize, (number % width) as isize))
    }
}

fn number_in(node: &Node, name: &str) -> Result<u32> {
    let number = node.number().and_then(|number| u32::try_from(number).ok());
    number.ok_or_else(|| damaged(&format!("a whole number in {}", quoted(name))))
}
